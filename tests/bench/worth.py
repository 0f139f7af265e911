"""Is optimising worth it? Calories of a greedy plan and of fixed circuits, against the solver's."""

import random
from collections import Counter, defaultdict
from statistics import fmean

from planner import Step, check, solve
from planner.personal.blocks import Blocks
from planner.personal.formulation import met_cap
from planner.personal.setting import Setting
from planner.replay import replay
from tests.bench.timing import PEOPLE, percentile
from tests.people import person

REST = Step(phase="main", exercise="rest")


def around(plan, setting, main):
    """The solver's own warm-up and cool-down around another main part. Spare minutes cool down."""
    warm_up = [row.step for row in plan.schedule[: setting.main.start]]
    if not main or main[0].exercise != warm_up[-1].exercise:
        warm_up[-1] = Step(phase="warm-up", exercise="rest")
    cool_down = [plan.schedule[-1].step] * (setting.minutes - len(warm_up) - len(main))
    return replay(plan.spec, [*warm_up, *main, *cool_down], plan.limits)


def greedy(plan, setting):
    """From the solver's candidates, always the set that burns fastest within its share of the load left."""
    blocks, limits = Blocks.of(setting), plan.limits
    edges = sum(row.met for row in plan.schedule if row.minute - 1 not in setting.main)
    load_left, time_on, main = met_cap(setting, limits.max_load) - edges, Counter(), []
    work = blocks.length - blocks.rest

    def fits(block, left):
        id_ = setting.exercises[blocks.exercise[block]].id
        must_be_new = (
            len(time_on) < limits.min_exercises and left - blocks.length[block] < 5 and id_ in time_on
        )
        return (
            blocks.length[block] <= left
            and not must_be_new
            and time_on[id_] + work[block] <= limits.exercise_caps.get(id_, setting.minutes)
            and len({*time_on, id_}) <= (limits.max_exercises or len(setting.exercises))
        )

    def rank(block, left):
        rate = blocks.met[block] / blocks.length[block]
        within = rate <= load_left / left
        return within, not blocks.odd[block], round(rate if within else -rate, 6), -blocks.length[block]

    sets = [block for block in range(blocks.set_count) if blocks.exercise[block] >= 0]
    while options := [block for block in sets if fits(block, len(setting.main) - len(main))]:
        left = len(setting.main) - len(main)
        block = max(options, key=lambda block: rank(block, left))
        main += blocks.steps(block, setting.main.start + len(main))
        time_on[setting.exercises[blocks.exercise[block]].id] += work[block]
        load_left -= blocks.met[block]
    return around(plan, setting, main)


def circuit(plan, setting, work, pace_of):
    """The solver's exercises in turn, `work` minutes on and one off."""
    ids = dict.fromkeys(row.exercise for row in plan.schedule if row.phase == "main" and not row.resting)
    stations = [plan.spec.catalog[id_] for id_ in ids]
    main = []
    for rep in range(len(setting.main) // (work + 1)):
        station = stations[rep % len(stations)]
        main += [Step(phase="main", exercise=station.id, pace=pace_of(station).id)] * work + [REST]
    return around(plan, setting, main)


def broken(plan):
    return {violation.rule for violation in check(plan)}


def tuned_circuit(plan, setting, work):
    """Each station at its hardest pace up to one MET, as high as the ceiling, load and pace limit allow."""
    for met in sorted(set(setting.mets), reverse=True):

        def pace_of(station, met=met):
            return [station.paces[0], *(pace for pace in station.paces if pace.met <= met)][-1]

        other = circuit(plan, setting, work, pace_of)
        if not broken(other) & {"hr_ceiling", "max_load", "pace_limit"}:
            break
    return other


def rivals(plan):
    setting = Setting.of(plan.spec)
    yield "Greedy", greedy(plan, setting)
    for work in (1, 4):
        yield f"{work}:1 circuit, paces tuned to the person", tuned_circuit(plan, setting, work)
    for work in (1, 4):
        yield (
            f"{work}:1 circuit, middle paces",
            circuit(plan, setting, work, lambda e: e.paces[len(e.paces) // 2]),
        )


def main():
    plans = [plan for seed in range(PEOPLE) if (plan := solve(person(random.Random(seed)))).schedule]
    outcomes = defaultdict(list)
    for plan in plans:
        outcomes["pulseplan"].append((broken(plan), 1))
        for name, other in rivals(plan):
            outcomes[name].append((broken(other), other.kcal / plan.kcal))
    print(
        "| Plan | Breaks the ceiling | Breaks the load | Breaks any rule "
        "| Calories if it breaks none: mean | 10th percentile | Highest |\n|---|" + "--:|" * 6
    )
    for name, pairs in outcomes.items():
        tests = (lambda rules: "hr_ceiling" in rules, lambda rules: "max_load" in rules, bool)
        breaks = [f"{fmean(test(rules) for rules, _ in pairs):.0%}" for test in tests]
        shares = [share for rules, share in pairs if not rules]
        burns = (
            [f"{x:.1%}" for x in (fmean(shares), percentile(shares, 0.1), max(shares))]
            if shares
            else [""] * 3
        )
        print(f"| {name} | {' | '.join(breaks + burns)} |")
    print(f"\n{len(plans)} of {PEOPLE} people have a plan. Calories are shares of pulseplan's.")
