"""The range of heart rates that each minute can reach. An empty range proves a case impossible at once."""

from dataclasses import dataclass
from itertools import groupby

from planner.paper.data import Case

_SLACK = 1e-7


@dataclass(frozen=True)
class Breach:
    rule: str
    minute: int
    bpm: float
    """The nearest that any plan comes to the rule's limit."""


def out_of_reach(case: Case | None) -> bool:
    """Whether arithmetic alone shows that there is no plan. False proves nothing."""
    if case is None:
        return True
    must_rest = [not open_to.any() for open_to in case.allowed[1:].T]
    longest = max((len(list(run)) for resting, run in groupby(must_rest) if resting), default=0)
    return longest >= case.rules.max_rest_streak or first_breach(case) is not None


def first_breach(case: Case) -> Breach | None:
    rules = case.rules
    low = high = rules.hr_initial
    for minute in range(1, case.minutes + 1):
        if minute > 1:
            changes = case.hr_change[case.allowed[:, minute - 1]]
            low, high = low + changes.min(), high + changes.max()
            if high < rules.hr_floor - _SLACK:
                return Breach("hr_floor", minute, high)
            low = max(low, rules.hr_floor)
        if low > rules.hr_ceiling + _SLACK:
            return Breach("hr_ceiling", minute, low)
        high = min(high, rules.hr_ceiling)
    return Breach("hr_final", case.minutes, low) if low > rules.hr_final + _SLACK else None
