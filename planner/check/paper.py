"""The paper's rules, replayed."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from catalog import paper_exercises
from planner.check.wishes import ROUNDED, Violation, misreported, outside
from planner.result import Result


def paper_violations(result: Result) -> Iterator[Violation]:
    rules, rows, table = result.spec.paper_rules, result.schedule, paper_exercises()

    hr = rules.hr_initial
    for row in rows:
        if row.minute > 1:
            hr += -rules.hr_recovery if row.resting else rules.hr_per_met * table[row.exercise].met
            yield from outside("hr_floor", f"minute {row.minute}'s rate", hr, rules.hr_floor, None)
        yield from outside("hr_ceiling", f"minute {row.minute}'s rate", hr, None, rules.hr_ceiling)
        yield from misreported(f"minute {row.minute}'s rate", row.hr, hr, ROUNDED)
    yield from outside("hr_final", "the final rate", hr, None, rules.hr_final)

    runs = [(exercise, len(list(run))) for exercise, run in groupby(row.exercise for row in rows)]
    time_on = Counter(row.exercise for row in rows if not row.resting)
    for exercise, minutes in time_on.items():
        what = f"time on {exercise}"
        yield from outside("max_exercise_minutes", what, minutes, None, rules.max_exercise_minutes)
        yield from outside("min_exercise_minutes", what, minutes, rules.min_exercise_minutes, None)
        yield from outside("min_indicator", what, minutes, None, 1 / rules.min_indicator)
        longest = max(length for name, length in runs if name == exercise)
        yield from outside(
            "block_minutes", f"the longest run of {exercise}", longest, rules.block_minutes, None
        )
    for length in (length for name, length in runs if name == "rest"):
        yield from outside("max_rest_streak", "a rest", length, None, rules.max_rest_streak - 1)
        yield from outside("min_rest_minutes", "a rest", length, rules.min_rest_minutes, None)

    yield from outside("min_exercises", "the number of exercises", len(time_on), rules.min_exercises, None)
    yield from outside("max_exercises", "the number of exercises", len(time_on), None, rules.max_exercises)
    yield from outside(
        "min_active_minutes", "time exercising", time_on.total(), rules.min_active_minutes, None
    )
    early = sum(not row.resting for row in rows[: rules.kickstart_window])
    yield from outside("kickstart_minutes", "early exercise", early, rules.kickstart_minutes, None)
    late = sum(row.resting and row.minute > len(rows) - rules.cool_down_minutes for row in rows)
    yield from outside("cool_down_max_rest", "rest at the end", late, None, rules.cool_down_max_rest)

    kcal = [sum(table[name].kcal[weight] * n for name, n in time_on.items()) for weight in range(4)]
    yield from outside("min_kcal", "kcal at 130 lb", kcal[0], rules.min_kcal, None)
    for weight, total in zip(("130", "155", "180", "205"), kcal, strict=True):
        yield from misreported(f"kcal at {weight} lb", (result.kcal_by_weight or {}).get(weight), total, 1e-3)
    objective = sum(kcal) - rules.rest_penalty * (len(rows) - time_on.total())
    yield from misreported("the objective", result.objective, objective, 1e-3)
