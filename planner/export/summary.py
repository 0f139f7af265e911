"""The figures and sentences that every export gives, whatever its format."""

from collections.abc import Sequence

from catalog.names import tidy
from planner.result import Minute, Result
from planner.sets import Set


def by_feel(result: Result) -> bool:
    """Medicine that slows the pulse makes a heart-rate target misleading."""
    return result.spec.caution == "medicine"


def rows_of(result: Result, one: Set) -> Sequence[Minute]:
    return result.schedule[one.first - 1 : one.last]


def hr_trace(result: Result) -> list[float]:
    """The rate at the start, then at the end of each minute. The paper's model starts at minute 1."""
    rates = [row.hr for row in result.schedule]
    resting_hr = result.spec.resting_hr if result.spec.model == "personal" else None
    return [resting_hr or rates[0], *rates]


def total_kcal(result: Result) -> float:
    return sum(row.kcal for row in result.schedule) if result.kcal is None else result.kcal


def summary(result: Result) -> str:
    return (
        f"About {total_kcal(result):.0f} kcal in {len(result.schedule)} minutes. "
        f"Predicted peak {result.peak_hr:.0f} bpm; ceiling {result.limits.hr_ceiling:g}."
    )


def how(one: Set) -> str:
    """The cue, led by the exercise where the set's title is only 'Warm-up' or 'Cool-down'."""
    return ", ".join(filter(None, [tidy(one.name) if one.title != one.name else "", tidy(one.cue)]))


def notes(result: Result) -> list[str]:
    """Two standing cautions, then the plan's own notes."""
    predictions = "Heart rates are predictions, not measurements."
    if result.limits.hr_margin and not by_feel(result):
        predictions += f" Yours may be {result.limits.hr_margin:.0f} bpm off, sometimes more."
    stop = "Stop if you feel chest pain, dizziness or unusual breathlessness."
    return [predictions, stop, *(tidy(note) for note in result.notes)]
