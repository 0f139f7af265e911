"""The personal model's rules, replayed against the limits that the result reports."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise

from planner.check.wishes import ROUNDED, Violation, misreported, outside, planned_rows
from planner.result import Minute, Result

_PHASES = ("warm-up", "main", "cool-down")


def personal_violations(result: Result) -> Iterator[Violation]:
    spec = result.spec
    mets: dict[tuple[str, str | None], float] = {("rest", None): 1.3}
    mets.update({(e.id, pace.id): pace.met for e in spec.personal_catalog.values() for pace in e.paces})
    for row in result.schedule:
        if mets.get((row.exercise, row.pace)) != row.met:
            yield Violation("figures", f"minute {row.minute} has a pace or MET that the catalog does not")
    done = spec.progress.done if spec.progress else ()
    if tuple(row.step for row in result.schedule[: len(done)]) != done:
        yield Violation("progress", "the minutes already done have changed")
    locked = {minute for lock in spec.locks for minute in range(lock.first, lock.last + 1)}
    yield from _heart(result)
    yield from _phases(result, locked)
    yield from _variety(result)
    if not locked and not done:
        yield from _intervals(result)


def _heart(result: Result) -> Iterator[Violation]:
    spec, limits, rules = result.spec, result.limits, result.spec.personal_rules
    assert spec.resting_hr and spec.weight_kg and limits.max_hr and limits.met_max and limits.hr_margin
    reserve = limits.max_hr - spec.resting_hr
    yield from outside("hr_ceiling", "the ceiling", limits.hr_ceiling, None, limits.max_hr - limits.hr_margin)
    peak_share = {"easy": 0.59, "moderate": 0.75, "hard": 0.88}[
        spec.effort if spec.caution == "none" else "easy"
    ]
    by_effort = spec.resting_hr + peak_share * reserve
    yield from outside("hr_ceiling", "the ceiling", limits.hr_ceiling, None, rules.hr_ceiling or by_effort)
    if spec.caution != "none":
        yield from outside("hr_ceiling", "the ceiling", limits.hr_ceiling, None, by_effort)

    planned = {row.minute for row in planned_rows(result)}
    rests = {minute for lock in spec.locks if lock.exercise == "rest" for minute in lock.span}
    hr, load = spec.resting_hr, 0.0
    for row in result.schedule:
        if spec.progress and row.minute == len(spec.progress.done) + 1:
            hr = spec.progress.hr
        share = 0.12 + 0.88 * (row.met - 1) / (limits.met_max - 1)
        steady = spec.resting_hr + reserve * share
        hr += (0.63 if steady > hr else 0.35) * (steady - hr)
        load += share / spec.minutes
        what = f"minute {row.minute}'s rate"
        yield from misreported(what, row.hr, hr, ROUNDED)
        yield from misreported(
            f"minute {row.minute}'s kcal", row.kcal, row.met * 3.5 * spec.weight_kg / 200, 1e-3
        )
        if row.minute in planned:
            yield from outside("hr_ceiling", what, hr, None, limits.hr_ceiling)
            yield from outside(
                "pace_limit", f"minute {row.minute}'s MET", row.met, None, 1.1 * limits.met_max
            )
            if row.phase == "main" and not {row.minute - 1, row.minute} <= rests:
                yield from outside("hr_floor", what, hr, rules.hr_floor, None)
    yield from outside("max_load", "the mean load", load, None, rules.max_load or limits.max_load)
    yield from misreported("the objective", result.objective, sum(row.kcal for row in result.schedule), 0.1)


def _phases(result: Result, locked: set[int]) -> Iterator[Violation]:
    rules, rows = result.spec.personal_rules, result.schedule
    phases: list[str] = [row.phase for row in rows]
    if not result.spec.progress:
        if phases != sorted(phases, key=_PHASES.index):
            yield Violation("warm_up_minutes", "the warm-up, main part and cool-down are out of order")
        for phase, rule, chosen in (
            ("warm-up", "warm_up_minutes", rules.warm_up_minutes),
            ("cool-down", "cool_down_minutes", rules.cool_down_minutes),
        ):
            yield from outside(
                rule, f"the {phase}", phases.count(phase), 2 if chosen is None else chosen, chosen
            )
    for before, after in pairwise(planned_rows(result)):
        changes = before.exercise != after.exercise and not before.resting and not after.resting
        if changes and not {before.minute, after.minute} <= locked:
            yield Violation("changeover", f"minute {after.minute} changes exercise without a rest")


def _variety(result: Result) -> Iterator[Violation]:
    spec, limits, rules = result.spec, result.limits, result.spec.personal_rules
    time_on = Counter(row.exercise for row in result.schedule if row.phase == "main" and not row.resting)
    what = "the number of exercises"
    yield from outside("min_exercises", what, len(time_on), rules.min_exercises or limits.min_exercises, None)
    yield from outside("max_exercises", what, len(time_on), None, rules.max_exercises or limits.max_exercises)
    asked = {lock.exercise for lock in spec.locks} | {quota.exercise for quota in spec.quotas}
    asked |= {step.exercise for step in (spec.progress.done if spec.progress else ())}
    for exercise, minutes in time_on.items():
        cap = limits.exercise_caps.get(exercise)
        if rules.max_exercise_minutes and exercise not in asked:
            cap = rules.max_exercise_minutes
        yield from outside("max_exercise_minutes", f"time on {exercise}", minutes, None, cap)
        yield from outside(
            "min_exercise_minutes", f"time on {exercise}", minutes, rules.min_exercise_minutes, None
        )


def _intervals(result: Result) -> Iterator[Violation]:
    """Locks may override these, so they are checked only where there are none."""
    rules = result.spec.personal_rules
    main: list[Minute] = [row for row in result.schedule if row.phase == "main"]
    runs = [(exercise, len(list(run))) for exercise, run in groupby(row.exercise for row in main)]
    for index, (exercise, length) in enumerate(runs):
        if exercise != "rest":
            longest = None if rules.min_work_minutes else result.spec.personal_catalog[exercise].longest_rep
            yield from outside("longest_rep", f"an interval of {exercise}", length, None, longest)
            yield from outside(
                "work_minutes", "an interval", length, rules.min_work_minutes, rules.max_work_minutes
            )
        elif index:
            yield from outside(
                "rest_minutes", "a rest", length, rules.min_rest_minutes, rules.max_rest_minutes
            )
