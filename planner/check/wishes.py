"""The checks that both models share."""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.result import Minute, Result

TOLERANCE = 1e-5
ROUNDED = 0.0501
"""Reported heart rates have one decimal."""


@dataclass(frozen=True)
class Violation:
    rule: str
    detail: str


def outside(rule: str, what: str, value: float, low: float | None, high: float | None) -> Iterator[Violation]:
    if low is not None and value < low - TOLERANCE:
        yield Violation(rule, f"{what} is {value:g}, under {low:g}")
    if high is not None and value > high + TOLERANCE:
        yield Violation(rule, f"{what} is {value:g}, over {high:g}")


def misreported(what: str, reported: float | None, actual: float, within: float) -> Iterator[Violation]:
    if reported is None or abs(reported - actual) > within:
        yield Violation("figures", f"{what} is reported as {reported}, but is {actual:g}")


def planned_rows(result: Result) -> tuple[Minute, ...]:
    """The rows after what is already done, and after the rest that follows it."""
    if not result.spec.progress:
        return result.schedule
    rows = result.schedule[len(result.spec.progress.done) :]
    return rows[next((index for index, row in enumerate(rows) if not row.resting), len(rows)) :]


def wish_violations(result: Result) -> Iterator[Violation]:
    spec = result.spec
    asked = {quota.exercise for quota in spec.quotas if quota.at_least}
    for row in planned_rows(result):
        locks = [lock for lock in spec.locks if lock.first <= row.minute <= lock.last]
        for lock in locks:
            if row.exercise != lock.exercise or lock.pace not in (None, row.pace):
                yield Violation("lock", f"minute {row.minute} is not {lock.exercise} as locked")
        if row.exercise in spec.banned:
            yield Violation("ban", f"minute {row.minute} is {row.exercise}, which is banned")
        liked = not spec.exercises or row.exercise in {*spec.exercises, *asked, "rest"}
        if row.phase == "main" and not liked and not locks:
            yield Violation("exercises", f"minute {row.minute} is {row.exercise}, which is not liked")
    for quota in spec.quotas:
        phases = [row.phase for row in result.schedule if row.exercise == quota.exercise]
        yield from outside(
            "quota", f"main time on {quota.exercise}", phases.count("main"), quota.at_least, None
        )
        yield from outside("quota", f"time on {quota.exercise}", len(phases), None, quota.at_most)
    rest = sum(row.resting for row in result.schedule)
    yield from outside("max_total_rest", "total rest", rest, None, spec.rules.max_total_rest)
    yield from misreported("kcal", result.kcal, sum(row.kcal for row in result.schedule), 0.1)
