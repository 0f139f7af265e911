"""A spec's locks, minute by minute."""

from planner.spec import Spec

Activity = tuple[str, str | None]
"""An exercise id or 'rest', and a pace. In a lock, no pace leaves it to the solver."""


def locked_minutes(spec: Spec) -> dict[int, Activity] | None:
    """By minute, counted from 0. None if two locks disagree, or one names a banned exercise."""
    past = len(spec.progress.done) if spec.progress else 0
    locked: dict[int, Activity] = {}
    for lock in spec.locks:
        for minute in range(max(lock.first - 1, past), lock.last):
            exercise, pace = locked.get(minute, (lock.exercise, None))
            if (
                exercise != lock.exercise
                or exercise in spec.banned
                or (pace and lock.pace not in (None, pace))
            ):
                return None
            locked[minute] = (exercise, pace or lock.pace)
    return locked
