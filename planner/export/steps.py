"""A plan as a device follows it: timed steps with heart-rate ranges, in blocks that repeat."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from catalog.names import tidy
from planner.export.summary import by_feel, hr_trace
from planner.result import Minute, Result
from planner.sets import sets_of

MIN_SLACK_BPM = 8
_LOWEST_TARGET_BPM = 30

Run = tuple[Minute, ...]
"""Minutes in a row of the same thing."""


@dataclass(frozen=True)
class TimedStep:
    row: Minute
    """Its first minute, which says what is done."""
    minutes: int
    target_bpm: tuple[int, int] | None

    @property
    def name(self) -> str:
        return tidy(self.row.name)

    @property
    def cue(self) -> str:
        return tidy(self.row.cue)


@dataclass(frozen=True)
class Block:
    times: int
    steps: tuple[TimedStep, ...]

    @property
    def size(self) -> int:
        """A watch counts the instruction to repeat as a step."""
        return len(self.steps) + (self.times > 1)


def blocks_by_set(result: Result) -> list[Block]:
    """The repeats that the person saw on screen. A last rep with another rest follows its block."""
    blocks = []
    for one in sets_of(result.schedule):
        runs = _runs(result.schedule[one.first - 1 : one.last])
        times = one.reps if one.last_rest == one.rest else one.reps - 1
        if times > 1:
            blocks.append(_block(result, runs[: 2 * times], times))
            runs = runs[2 * times :]
        if runs:
            blocks.append(_block(result, runs, 1))
    return blocks


def fewest_steps(result: Result) -> list[Block]:
    """The shortest list without nested repeats. It also finds circuits, which are not sets."""
    runs = _runs(result.schedule)
    kinds = [(run[0].phase, run[0].exercise, run[0].pace, len(run)) for run in runs]
    # best[start]: steps needed for runs[start:], and the period and count of its first block.
    best = {len(runs): (0, 0, 0)}
    for start in reversed(range(len(runs))):
        options = [(1 + best[start + 1][0], 1, 1)]
        for period in range(2, (len(runs) - start) // 2 + 1):
            end = start + period
            while kinds[end : end + period] == kinds[start : start + period]:
                end += period
                options.append((period + 1 + best[end][0], period, (end - start) // period))
        best[start] = min(options)
    blocks, start = [], 0
    while start < len(runs):
        _, period, times = best[start]
        blocks.append(_block(result, runs[start : start + period * times], times))
        start += period * times
    return blocks


def _runs(rows: Sequence[Minute]) -> list[Run]:
    return [tuple(run) for _, run in groupby(rows, lambda row: (row.phase, row.exercise, row.pace))]


def _block(result: Result, runs: Sequence[Run], times: int) -> Block:
    period = len(runs) // times
    steps = (TimedStep(runs[i][0], len(runs[i]), _target(result, runs[i::period])) for i in range(period))
    return Block(times, tuple(steps))


def _target(result: Result, repeats: Sequence[Run]) -> tuple[int, int] | None:
    """The heart lags, so the range runs from the rate that a step starts on, in every repeat of it."""
    ceiling = math.floor(result.limits.hr_ceiling)
    if by_feel(result) or ceiling <= _LOWEST_TARGET_BPM:
        return None
    trace = hr_trace(result)
    rates = [hr for run in repeats for hr in trace[run[0].minute - 1 : run[-1].minute + 1]]
    slack = max(MIN_SLACK_BPM, (result.limits.hr_margin or 0) / 2)
    high = min(max(math.ceil(max(rates) + slack), _LOWEST_TARGET_BPM + MIN_SLACK_BPM), ceiling)
    low = min(math.floor(min(rates) - slack), high - MIN_SLACK_BPM)
    return max(low, _LOWEST_TARGET_BPM), high
