"""One case of the personal model: the person's numbers, their activities and their timeline."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from catalog import REST, Exercise, Pace
from planner.locks import Activity, locked_minutes
from planner.physiology import FALL, REST_MET, Heart, ceiling_of, load_of, pace_limit_of
from planner.spec import Phase, Spec

RESTING = 0
"""The activity number of rest."""
SLACK_BPM = 1e-9


def warm_up_minutes(spec: Spec) -> int:
    chosen = spec.personal_rules.warm_up_minutes
    return min(max(spec.minutes // 6, 3), 5) if chosen is None else chosen


def cool_down_minutes(spec: Spec) -> int:
    chosen = spec.personal_rules.cool_down_minutes
    return min(max(spec.minutes // 7, 2), 5) if chosen is None else chosen


@dataclass(frozen=True)
class Setting:
    """Minutes count from 0 here. An activity is a number: 0 for rest, or one pace of one exercise."""

    spec: Spec
    heart: Heart
    ceiling: float
    load: float
    exercises: tuple[Exercise, ...]
    activities: tuple[Activity, ...]
    paces: tuple[Pace | None, ...]
    mets: tuple[float, ...]
    exercise_of: tuple[int, ...]
    """By activity, an index into `exercises`; -1 for rest."""
    locked: dict[int, tuple[int, ...]]
    """By minute, the activities that its lock accepts, gentlest first."""
    main: range

    @classmethod
    def of(cls, spec: Spec) -> "Setting | None":
        """None if the locks contradict each other or a ban."""
        if (wishes := locked_minutes(spec)) is None:
            return None
        heart, exercises = Heart.of(spec), tuple(spec.personal_catalog.values())
        paced = [
            (index, exercise, pace) for index, exercise in enumerate(exercises) for pace in exercise.paces
        ]
        activities = ((REST, None), *((exercise.id, pace.id) for _, exercise, pace in paced))
        mets = (REST_MET, *(pace.met for _, _, pace in paced))
        limit = pace_limit_of(spec)
        accepted = {
            wish: tuple(
                number
                for number, (exercise, pace) in enumerate(activities)
                if exercise == wish[0] and wish[1] in (None, pace) and mets[number] <= limit
            )
            for wish in set(wishes.values())
        }
        return cls(
            spec,
            heart,
            ceiling_of(spec),
            load_of(spec),
            exercises,
            activities,
            (None, *(pace for _, _, pace in paced)),
            mets,
            (-1, *(index for index, _, _ in paced)),
            {minute: accepted[wish] for minute, wish in wishes.items()},
            range(warm_up_minutes(spec), spec.minutes - cool_down_minutes(spec)),
        )

    @property
    def minutes(self) -> int:
        return self.spec.minutes

    @cached_property
    def base_rest(self) -> int:
        return self.spec.personal_rules.min_rest_minutes or 1

    @cached_property
    def recovery_hr(self) -> float:
        """Where the shortest rest leaves a heart at the ceiling. Every piece starts and ends under it."""
        standing = self.heart.steady(REST_MET)
        return standing + max(self.ceiling - standing, 0) * (1 - FALL) ** self.base_rest

    @cached_property
    def choices(self) -> tuple[str, ...]:
        """What sets may use. Someone who named no exercise goes to a pool only if nothing else suits."""
        spec = self.spec
        named = {*spec.exercises, *(lock.exercise for lock in spec.locks)}
        named |= {quota.exercise for quota in spec.quotas if quota.at_least}
        in_water = {e.id for e in self.exercises if "pool" in e.equipment} - named
        dry = tuple(id_ for id_ in spec.allowed if id_ not in in_water)
        suits = any(self.holds_ceiling([activity], self.recovery_hr) for activity in self.paces_of(dry))
        return dry if suits else spec.allowed

    @cached_property
    def number(self) -> dict[Activity, int]:
        return {activity: number for number, activity in enumerate(self.activities)}

    @cached_property
    def past(self) -> tuple[int, ...]:
        """The minutes already done, and the rest after them that brings the heart back to `recovery_hr`."""
        if not (progress := self.spec.progress):
            return ()
        done = [self.number[step.exercise, step.pace] for step in progress.done]
        hr = progress.hr
        while len(done) < self.minutes and (
            hr > self.recovery_hr + SLACK_BPM or (done and done[-1] != RESTING)
        ):
            done.append(RESTING)
            hr = self.heart.step(hr, REST_MET)
        return tuple(done)

    def phase_of(self, minute: int) -> Phase:
        return "warm-up" if minute < self.main.start else "main" if minute < self.main.stop else "cool-down"

    def paces_of(self, ids: Iterable[str]) -> list[int]:
        """The activities of these exercises that the `pace_limit` rule allows."""
        wanted, limit = set(ids) - {REST}, pace_limit_of(self.spec)
        return [n for n, (id_, _) in enumerate(self.activities) if id_ in wanted and self.mets[n] <= limit]

    def start_hr(self, minute: int) -> float:
        """The most that the heart rate can be when a piece starts here."""
        if minute:
            return self.recovery_hr
        return self.spec.progress.hr if self.spec.progress else self.heart.resting_hr

    def holds_ceiling(self, activities: Iterable[int], hr: float) -> float | None:
        """The rate that these minutes end on, or None if they pass the ceiling."""
        for activity in activities:
            hr = self.heart.step(hr, self.mets[activity])
            if hr > self.ceiling + SLACK_BPM:
                return None
        return hr

    def holds_floor(self, activities: Iterable[int], start: int | None = None) -> bool:
        """From the lowest rate that a warm-up can leave. `start` places the minutes, or they are all main."""
        floor = self.spec.personal_rules.hr_floor
        if floor is None:
            return True
        before = self.main.start if start is None else min(start, self.main.start)
        hr = min([self.heart.resting_hr, *self.heart.trace([REST_MET] * before)][-1], self._lowest_reading)
        for offset, activity in enumerate(activities):
            hr = self.heart.step(hr, self.mets[activity])
            minute = None if start is None else start + offset
            if hr < floor and (minute is None or (minute in self.main and not self.is_pause(minute))):
                return False
        return True

    @property
    def _lowest_reading(self) -> float:
        return self.spec.progress.hr if self.spec.progress else math.inf

    def is_pause(self, minute: int) -> bool:
        """A locked rest after a locked rest: a break that the person asked for."""
        return self.locked.get(minute) == self.locked.get(minute - 1) == (RESTING,)

    def accepts(self, start: int, activities: Iterable[int]) -> bool:
        return all(a in self.locked.get(minute, (a,)) for minute, a in enumerate(activities, start))
