"""A clash in sentences, with its minutes and bpm."""

from collections.abc import Iterator

from planner.explain.changes import suitable_exercises
from planner.explain.demands import Demand, demands_of, without
from planner.notes import too_hard
from planner.paper.data import Case
from planner.paper.reach import first_breach
from planner.personal.setting import RESTING, Setting
from planner.physiology import REST_MET, ceiling_of
from planner.result import Offer
from planner.sets import list_text
from planner.spec import Lock, Spec
from planner.words import activity_text, count_text, lower

MOST_NAMED = 8


def offer_sentence(offer: Offer) -> str:
    return f"It works if you {offer.change} (about {offer.kcal:.0f} kcal)."


def clash_sentences(spec: Spec, clash: list[Demand]) -> list[str]:
    banned = [lower(spec.name_of(str(demand.subject))) for demand in clash if demand.name == "ban"]
    labels = [demand.label for demand in clash if demand.name != "ban"]
    if banned:
        labels.insert(0, f"the {'ban' if len(banned) == 1 else 'bans'} on {list_text(banned)}")
    if [demand.name for demand in clash] == ["exercises"] and spec.model == "personal":
        lead = f"No plan can be made from {list_text([lower(spec.name_of(id_)) for id_ in spec.exercises])}."
    elif len(labels) > 1:
        lead = f"These cannot {'both' if len(clash) == 2 else 'all'} hold: {'; '.join(labels)}."
    else:
        lead = f"No plan of {spec.minutes} minutes can keep {labels[0] if labels else 'the rules'}."
    blamed = {demand.label for demand in clash}
    core = without(spec, (demand for demand in demands_of(spec, None) if demand.label not in blamed))
    figures = _paper_figures(core, clash) if spec.model == "paper" else _personal_figures(spec, core, clash)
    return [lead, *figures]


def _paper_figures(core: Spec, clash: list[Demand]) -> Iterator[str]:
    case, rules, names = Case.of(core), core.paper_rules, {demand.name for demand in clash}
    if case is None:
        return
    if breach := first_breach(case):
        bound, side = ("most", "under") if breach.rule == "hr_floor" else ("least", "over")
        limit = getattr(rules, breach.rule)
        yield f"In minute {breach.minute} the heart rate is at {bound} {breach.bpm:g} bpm, {side} {limit:g}."
    elif {"min_exercises", "block_minutes"} <= names:
        needed = rules.min_exercises * rules.block_minutes
        free = int(case.allowed[1:].any(axis=0).sum())
        yield f"The blocks take {needed} of the {free} minutes open to exercise, before any rest."
    elif names & {"hr_floor", "hr_ceiling", "hr_final"}:
        locks = [demand.subject for demand in clash if isinstance(demand.subject, Lock)]
        moves = [
            f"each minute of {activity_text(core, id_, None)} adds {case.hr_change[case.ids.index(id_)]:g}"
            for id_ in dict.fromkeys(lock.exercise for lock in locks if lock.exercise != "rest")
        ]
        moves.append(f"a minute of rest takes off {rules.hr_recovery:g}")
        yield f"The heart rate starts at {rules.hr_initial:g} bpm; {list_text(moves)}."


def _personal_figures(spec: Spec, core: Spec, clash: list[Demand]) -> Iterator[str]:
    setting, names = Setting.of(core), {demand.name for demand in clash}
    if setting is None:
        return
    heart, floor = setting.heart, core.personal_rules.hr_floor
    gentlest = [(setting.locked.get(minute) or (RESTING,))[0] for minute in range(core.minutes)]
    trace = heart.trace(setting.mets[activity] for activity in gentlest)
    over = [minute for minute, hr in enumerate(trace, 1) if hr > setting.ceiling]
    if not all(setting.locked.values()):
        lock = next(lock for lock in core.locks if not setting.locked.get(lock.last - 1, True))
        exercise = core.personal_catalog[lock.exercise]
        met = exercise.pace(lock.pace).met if lock.pace else exercise.paces[0].met
        yield (f"That takes {met:g} MET, beyond the {heart.met_max:.1f} that is estimated as your most.")
    elif over:
        how = "Even at the gentlest pace, with rest before it," if core.locks else "Even standing still,"
        yield (
            f"{how} your heart rate is predicted to pass {setting.ceiling:g} in minute {over[0]} "
            f"and reach {min(max(max(trace), setting.ceiling + 1), heart.max_hr):.0f} bpm."
        )
    elif floor and "hr_floor" in names:
        top = min(
            ceiling_of(spec), heart.steady(max(setting.mets[a] for a in [0, *setting.paces_of(core.allowed)]))
        )
        low = heart.trace([REST_MET] * setting.base_rest, top)[-1]
        yield f"Every interval ends in a rest, and that takes you from {top:.0f} bpm down to about {low:.0f}."
    elif names & {"quota", "max_total_rest", "warm_up_minutes", "cool_down_minutes", "min_exercises"}:
        main = count_text(len(setting.main), "minute")
        yield f"Warm-up and cool-down leave {main} for the sets and their rests."
    elif names & {"exercises", "ban", "min_work_minutes"} and "max_load" not in names:
        yield from _nothing_suits(spec)


def _nothing_suits(spec: Spec) -> Iterator[str]:
    if not spec.allowed:
        yield "No exercise is left to plan with."
    for id_ in spec.allowed[:MOST_NAMED]:
        if reason := too_hard(spec, spec.personal_catalog[id_]):
            yield f"{spec.name_of(id_)} is too hard for now: {reason}."
    if spec.exercises and (suitable := suitable_exercises(spec)):
        yield f"These suit you: {list_text([lower(spec.name_of(id_)) for id_ in suitable[:MOST_NAMED]])}."
