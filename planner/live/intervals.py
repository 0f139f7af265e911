"""A schedule as the timer runs it: unbroken stretches of work or rest."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from planner.result import Minute
from planner.sets import sets_of

Kind = Literal["work", "rest", "change"]
TARGET_SLACK_BPM = 8


@dataclass(frozen=True)
class Interval:
    rows: tuple[Minute, ...]
    kind: Kind
    """`change` is the rest before another exercise, or that exercise itself when no rest comes first."""
    rep: int
    reps: int

    @property
    def row(self) -> Minute:
        return self.rows[0]

    @property
    def start(self) -> int:
        """In seconds of the plan, as is `end`."""
        return (self.row.minute - 1) * 60

    @property
    def end(self) -> int:
        return self.rows[-1].minute * 60

    def target(self, ceiling: float) -> tuple[int, int]:
        """The predicted rates of its minutes with some room either side, never past the ceiling."""
        rates = [row.hr for row in self.rows]
        high = int(min(max(rates) + TARGET_SLACK_BPM, ceiling))
        return min(round(min(rates)) - TARGET_SLACK_BPM, high - TARGET_SLACK_BPM), high


def intervals_of(schedule: Sequence[Minute]) -> list[Interval]:
    runs = [
        tuple(rows)
        for _, rows in groupby(
            schedule, lambda row: None if row.resting else (row.phase, row.exercise, row.pace)
        )
    ]
    reps = {
        one.first + rep * (one.work + one.rest): (rep + 1, one.reps)
        for one in sets_of(schedule)
        for rep in range(one.reps)
    }
    intervals = []
    for index, rows in enumerate(runs):
        row = rows[0]
        before = runs[index - 1][0] if index else None
        after = runs[index + 1][0] if index + 1 < len(runs) else None
        kind: Kind
        if row.resting:
            kind = "change" if before and after and before.exercise != after.exercise else "rest"
        else:
            kind = "change" if before and not before.resting and before.exercise != row.exercise else "work"
        intervals.append(Interval(rows, kind, *reps.get(row.minute, (0, 0))))
    return intervals
