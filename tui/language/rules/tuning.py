"""Longer or shorter, harder or easier, heart-rate limits, warm-up and cool-down."""

from typing import Literal

from tui.intents import EffortLevel, MoreOf, Nudge, SetMinutes, SetRule, Setting
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import Doubt, choice
from tui.language.rules.objects import PART_MINUTES, direction, for_one, spans
from tui.language.tags import SEPARATORS


@frame(
    "longer|shorter NUM",
    "longer|shorter DUR? length? like|prefer? all?",
    "UP|DOWN|ban|out DUR|length length|DUR? out|UP|DOWN? end?",
    "MORE|LESS add|cut? length?",
    "UP|DOWN minute out?",
    "more|less DUR",
)
def longer_or_shorter(clause: Clause) -> Outcome:
    way, minutes = direction(clause), clause.value("DUR NUM MORE LESS")
    if way is None or (clause.has("DUR") and clause.one("DUR").follows("to")):
        return None
    if (clause.has("NUM") and not clause.one("NUM").follows("by")) or (minutes or 0) < 0:
        return None
    if _quotes_a_figure(clause):
        return Nudge("minutes", way)
    if (
        clause.has("shorter")
        and not clause.context.has_plan
        and "DUR" in clause.message.kinds
        and not minutes
    ):
        return Aside(worth_noting=False)
    if (
        clause.has("ban out add") and minutes is None and not clause.has("minute")
    ) or clause.context.asking == "minutes":
        return None
    if clause.before == "but" and not clause.said("plan", "total") and (earlier := clause.wanted_before):
        that = MoreOf(earlier.value.likely[0], way, int(minutes) if minutes else None)
        whole = Nudge("minutes", way, minutes)
        return choice(
            f"The {earlier.words}, or the whole workout?",
            (f"The {earlier.words}", that),
            ("The whole workout", whole),
        )
    return PART_MINUTES if minutes and minutes % 1 else Nudge("minutes", way, minutes)


def _quotes_a_figure(clause: Clause) -> bool:
    """'An hour is too long' does not ask for an hour less."""
    return clause.has("AMOUNT") and clause.tags[-1].value == "too" and clause.tags[-1].follows("be")


@rule("not too (long|short)", "keep? short")
def not_too_long(clause: Clause) -> Outcome:
    is_longer = clause.negated and clause.has("short")
    if not clause.context.has_plan:
        return Aside(worth_noting=False) if "DUR" in clause.message.kinds else None
    return Nudge("minutes", 1 if is_longer else -1)


@frame(
    "harder|easier|faster|slower effort|work|all|train? like|prefer|swap|change?",
    "effort more|less|raise|lower bring?",
)
def harder_or_easier(clause: Clause) -> Outcome:
    way = direction(clause)
    if clause.tags[0].kind == "work" and clause.before in ("longer", "shorter"):
        return None
    if way and clause.context.asking == "effort":
        return EffortLevel("hard" if way > 0 else "easy")
    return Nudge("effort", way) if way else None


@rule("less", cost=2)
def too_much(clause: Clause) -> Outcome:
    return (
        Nudge("effort", -1)
        if clause.value("less") == "too" and clause.alone and clause.context.has_plan
        else None
    )


@rule(
    "NO (longer|shorter|harder|easier|faster|slower) ((and|or) (longer|shorter|harder|easier))?",
    "instead (longer|shorter|harder|easier)",
    "not (change|raise|lower) (length|effort|all|ceiling)?",
    "keep (length|effort|ceiling) asis? | keep asis | asis (length|effort|kcal) | (length|effort|all) asis",
)
def no_change(clause: Clause) -> Outcome:
    others = clause.message.tags[: clause.start] + clause.message.tags[clause.end :]
    if any(tag.kind not in SEPARATORS for tag in others):
        return Aside(worth_noting=False)
    return Doubt("Then that stays as it is. What would you like to change?")


def _limit(clause: Clause) -> Literal["hr_ceiling", "hr_floor"]:
    return "hr_floor" if clause.has("floor atleast") else "hr_ceiling"


@frame(
    "NUM|BPM BOUND pulse|heart|ceiling? BOUND? NO|nothing|without? keep|change|allow|like|fine? max|work?",
    "NUM|BPM ceiling|floor pulse|heart? change|keep|UP|DOWN? cap|bring?",
)
def heart_rate_limit(clause: Clause) -> Outcome:
    amount = clause.one("NUM BPM")
    if amount.follows("by") or (clause.has("UP DOWN") and not amount.follows("to")):
        return None
    if clause.has("ceiling floor") and not clause.has("over under") and not clause.negated:
        return SetRule(_limit(clause), amount.value)
    if not clause.has("pulse heart BPM ceiling") and not (
        90 <= amount.value <= 220 and clause.context.asking is None
    ):
        return None
    if not clause.bound or (all(tag.kind == "max" for tag in clause.all("BOUND")) and not clause.has("keep")):
        return None
    if clause.context.asking == "resting_hr" and amount.value < 100:
        return None
    return SetRule("hr_floor" if clause.bound > 0 else "hr_ceiling", amount.value)


@frame("RANGE|BPMS pulse|heart? keep?", cost=1)
def heart_rate_band(clause: Clause) -> Outcome:
    low, high = clause.value("BPMS") or (clause.value("RANGE")[0].first, clause.value("RANGE")[0].last)
    if (
        not (clause.has("pulse heart BPMS") or low >= 100)
        or not 70 <= low < high
        or clause.context.asking == "resting_hr"
    ):
        return None
    return [SetRule("hr_floor", low), SetRule("hr_ceiling", high)]


@frame("ceiling|floor|pulse|cap raise|lower|more|less|ban NUM|BPM? pulse|cap? keep|bring?")
def heart_rate_nudge(clause: Clause) -> Outcome:
    way, amounts = direction(clause), clause.all("NUM BPM")
    if clause.has("ban") and (clause.one("ban").words != "drop" or not amounts):
        return None
    if amounts and amounts[0].follows("to"):
        return (
            SetRule(_limit(clause), amounts[0].value)
            if way == -1 or clause.has("ceiling floor cap")
            else None
        )
    return Nudge(_limit(clause), way, clause.value("NUM BPM")) if way else None


@rule("keep pulse low")
def pulse_kept_low(clause: Clause) -> Outcome:
    return Nudge("hr_ceiling", -1)


@frame("ceiling|floor ban|no|clear|default pulse? back?", "pulse cap ban|no|clear|default")
def default_limit(clause: Clause) -> Outcome:
    return SetRule(_limit(clause), None)


def _phases(clause: Clause) -> list[Literal["warm_up", "cool_down"]]:
    return ["warm_up" if tag.value == "warm-up" else "cool_down" for tag in clause.all("PHASE")]


@frame("PHASE DUR|NUM change|keep|like|cap|add|ban|UP|DOWN? length|long|lower? BOUND?")
@rule("DUR PHASE and PHASE | PHASE and PHASE DUR")
def phase_length(clause: Clause) -> Outcome:
    amount = clause.one("DUR NUM")
    is_a_difference = amount.follows("by") or (clause.has("UP DOWN ban") and not amount.follows("to"))
    if is_a_difference and not (clause.has("add") and amount.follows("a")):
        return None
    return PART_MINUTES if amount.value % 1 else [SetRule(phase, amount.value) for phase in _phases(clause)]


@frame("PHASE DUR EX LEVEL?")
def phase_length_and_exercise(clause: Clause) -> Outcome:
    minutes = clause.value("DUR")
    if clause.tags[0].kind == "EX" and clause.tags[1].follows("with"):
        return None
    if minutes % 1:
        return PART_MINUTES
    doing = for_one(clause, clause.one("EX"), lambda exercise: SetMinutes(spans(clause)[0], exercise))
    return [SetRule(_phases(clause)[0], minutes), *doing]


@rule("(NO|ban|cut|without) PHASE ((and|or) PHASE)?")
def no_phase(clause: Clause) -> Outcome:
    # 'Easy, except for the warm-up' does not drop it.
    if clause.has("without") and clause.tags[0].words not in ("without", "w / o", "w / out", "sans"):
        return None
    return [SetRule(phase, 0) for phase in _phases(clause)]


@frame("PHASE default|clear|back|add|LEVEL length? back?", cost=-1)
def default_phase(clause: Clause) -> Outcome:
    if clause.has("LEVEL") and clause.one("LEVEL").words not in ("normal", "standard"):
        return None
    return SetRule(_phases(clause)[0], None)


@frame(
    "PHASE|work|sets|rest UP|DOWN|MORE|LESS|long|short DUR? UP|DOWN|out? like|prefer|keep? length?", cost=1
)
@rule("(longer|shorter) PHASE and PHASE | PHASE and PHASE (longer|shorter)")
def part_longer_or_shorter(clause: Clause) -> Outcome:
    way = direction(clause) or (1 if clause.has("long") else -1 if clause.has("short") else None)
    minutes = clause.value("DUR MORE LESS")
    if way is None or (clause.has("DUR") and (clause.one("DUR").follows("to") or clause.has("long short"))):
        return None
    if clause.context.asking == "minutes" or (minutes and any(t.follows("with") for t in clause.tags[1:])):
        return None
    if not clause.has("PHASE") and not clause.has("longer shorter long short") and minutes is None:
        return None
    if minutes is None and clause.has("add cut") and not clause.has("longer shorter more less lower"):
        return None
    settings: list[Setting] = [*_phases(clause)] or ["rest" if clause.has("rest") else "work"]
    return PART_MINUTES if minutes and minutes % 1 else [Nudge(setting, way, minutes) for setting in settings]


@frame("pulse NUM|BPM allow|like? raise?", cost=1)
def may_reach(clause: Clause) -> Outcome:
    """'My pulse can reach 170'."""
    amount = clause.one("NUM BPM")
    is_permitted = (
        amount.follows("go") and (clause.said("can", "to") or clause.has("allow")) and amount.value >= 100
    )
    return SetRule("hr_ceiling", amount.value) if is_permitted else None
