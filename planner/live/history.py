"""Workouts that were done or abandoned: what is kept of each, and the list of them."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from statistics import fmean
from typing import Self

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError

from catalog.text_file import printable
from planner.live.workout import Workout
from planner.physiology import kcal_per_minute
from planner.result import Minute
from planner.store import Person

VIGOROUS_MET = 6.0
"""The usual threshold of physical-activity guidelines."""
PAPER_WEIGHT_KG = 70.3
LISTED, WEEKS = 12, 6


class Totals(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    minutes: float = Field(ge=0)
    kcal: float = Field(ge=0)
    vigorous_minutes: float = Field(ge=0)

    @classmethod
    def of(cls, parts: Iterable[tuple[Minute, float]], weight_kg: float) -> Self:
        """From rows, each with the minutes spent on it."""
        parts = list(parts)
        # Calories stand in for the row's MET, which the paper's model lowers on purpose.
        vigorous_kcal = kcal_per_minute(VIGOROUS_MET, weight_kg) - 0.01
        return cls(
            minutes=round(sum(minutes for _, minutes in parts), 2),
            kcal=round(sum(row.kcal * minutes for row, minutes in parts), 1),
            vigorous_minutes=round(sum(minutes for row, minutes in parts if row.kcal >= vigorous_kcal), 2),
        )


class Done(BaseModel):
    """Fields that a later release adds are ignored."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    name: str
    started: AwareDatetime
    finished: bool
    planned: Totals
    done: Totals
    adaptations: tuple[str, ...] = ()
    peak_hr: float | None = None
    mean_hr: float | None = None
    pulse: tuple[tuple[float, float], ...] = ()
    """Minutes of the plan, and the measured rate there."""

    @classmethod
    def of(cls, workout: Workout, name: str, started: datetime) -> Self:
        weight_kg = workout.original.spec.weight_kg or PAPER_WEIGHT_KG
        rates = [reading.bpm for reading in workout.pulse.readings]
        return cls(
            name=printable(name),
            started=started,
            finished=workout.timer.state == "finished",
            planned=Totals.of(((row, 1) for row in workout.original.schedule), weight_kg),
            done=Totals.of(((s.row, s.seconds / 60) for s in workout.timer.stretches if s.row), weight_kg),
            adaptations=tuple(workout.adaptations),
            peak_hr=max(rates, default=None),
            mean_hr=round(fmean(rates), 1) if rates else None,
            pulse=tuple((round(at, 2), round(bpm, 1)) for at, bpm in workout.pulse.along_plan(60)),
        )


def history_lines(person: Person, today: date | None = None) -> list[str]:
    """Newest first, within 72 columns."""
    workouts, unreadable = [], 0
    for record in person.workouts():
        try:
            workouts.append(Done.model_validate(record))
        except ValidationError:
            unreadable += 1
    workouts.sort(key=lambda workout: workout.started, reverse=True)
    lines = [*_table(workouts), "", *_weeks(workouts, today or date.today())] if workouts else []
    if unreadable:
        lines.append(f"{unreadable} stored workout{' is' if unreadable == 1 else 's are'} unreadable.")
    return lines or ["No workouts yet. Say 'start' when you have a plan."]


def _table(workouts: list[Done]) -> list[str]:
    lines = ["Workouts, done / planned", f"{'Date':<12}{'Plan':<20}{'Minutes':>8}{'kcal':>11}{'Peak':>6}"]
    for one in workouts[:LISTED]:
        minutes = f"{one.done.minutes:.0f}/{one.planned.minutes:.0f}"
        kcal = f"{one.done.kcal:.0f}/{one.planned.kcal:.0f}"
        peak = f"{one.peak_hr:.0f}" if one.peak_hr else "-"
        ending = "stopped" if not one.finished else "adapted" if one.adaptations else "finished"
        lines.append(f"{one.started.date()}  {_cell(one.name, 20)}{minutes:>8}{kcal:>11}{peak:>6}  {ending}")
    if len(workouts) > LISTED:
        lines.append(f"and {len(workouts) - LISTED} earlier")
    return lines


def _weeks(workouts: list[Done], today: date) -> list[str]:
    def monday(day: date) -> date:
        return day - timedelta(days=day.weekday())

    minutes: dict[date, float] = {}
    counts = Counter(monday(one.started.date()) for one in workouts)
    for one in workouts:
        week = monday(one.started.date())
        minutes[week] = minutes.get(week, 0) + one.done.vigorous_minutes
    latest = max(monday(today), *minutes)
    lines = [f"Vigorous minutes ({VIGOROUS_MET:g} MET or more), by week from Monday"]
    for back in range(min(WEEKS, (latest - min(minutes)).days // 7 + 1)):
        week = latest - timedelta(weeks=back)
        total, count = minutes.get(week, 0), counts[week]
        bar = "#" * min(round(total / 5), 35)
        lines.append(
            f"{week}  {total:>4.0f} in {count:>2} workout{' ' if count == 1 else 's'}  {bar}".rstrip()
        )
    return lines


def _cell(text: str, width: int) -> str:
    """Cut or padded to a width on screen, where an East Asian letter or an emoji takes two columns."""

    def columns(part: str) -> int:
        return sum(
            0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in part
        )

    text = printable(text)[: 4 * width]
    if columns(text) > width:
        while columns(text) > width - 1:
            text = text[:-1]
        text += "…"
    return text + " " * (width - columns(text))
