"""The parts of a plan that have a fixed start: warm-up, cool-down, and what a lock needs around it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, product

from planner.personal.reps import wants_little_rest
from planner.personal.setting import RESTING, SLACK_BPM, Setting
from planner.physiology import REST_MET
from planner.spec import Phase

GENTLE_SHARE = 0.5
MOST_PACE_CHOICES = 128

# Oddness, by the minute: how far a piece is from the regular shape. A plan has as little as it can.
ODD_SHORT, ODD_STRETCH, ODD_REST, ODD_LAST_RESORT = 1, 1, 3, 4


@dataclass(frozen=True)
class Piece:
    start: int
    minutes: tuple[int, ...]
    odd: int = 0
    phase: Phase | None = None
    """None takes each minute's phase from the timeline."""
    flows: bool = False
    """It ends without a changeover, so the next set must be the same exercise."""


def gentle_paces(setting: Setting) -> list[int]:
    """For warming up and cooling down: on a liked exercise if one suits, or else without equipment."""
    spec, heart = setting.spec, setting.heart
    rationed = {quota.exercise for quota in spec.quotas if quota.at_most is not None}
    free = [e.id for e in setting.exercises if not e.equipment and e.id not in spec.banned]
    fallbacks = [[e for e in ("walking",) if e in free], free]
    pools = [[e for e in pool if e not in rationed] for pool in (setting.choices, *fallbacks)]
    for pool in pools:
        if gentle := _gentle_of(setting, pool):
            return gentle + _gentle_of(setting, [e for e in setting.choices if e in rationed])
    for pool in (pools[1], pools[2], pools[0]):
        held = [a for a in setting.paces_of(pool) if heart.steady(setting.mets[a]) <= setting.ceiling]
        if held:
            return [min(held, key=setting.mets.__getitem__)]
    return [RESTING]


def _gentle_of(setting: Setting, ids: list[str]) -> list[int]:
    heart = setting.heart
    limit = min(heart.rate_at(GENTLE_SHARE), heart.resting_hr + (setting.ceiling - heart.resting_hr) * 2 / 3)
    suited = [a for a in setting.paces_of(ids) if (pace := setting.paces[a]) and pace.easy]
    return [a for a in suited if heart.steady(setting.mets[a]) <= limit]


def pieces_of(setting: Setting, period: int) -> list[Piece]:
    """Every piece that agrees with the locks. `period` is the longest gap that whole reps may leave."""
    gentle = gentle_paces(setting)
    pieces = [
        *_warm_ups(setting, gentle, period),
        *_cool_downs(setting, gentle, period),
        *_unbroken_mains(setting, gentle),
        *_locked_runs(setting),
        *_rests(setting),
    ]
    begin = len(setting.past)
    kept = [p for p in pieces if p.start >= begin and p.minutes and setting.accepts(p.start, p.minutes)]
    kept = [p for p in kept if p.phase or setting.holds_floor(p.minutes, p.start)]
    return [*([Piece(0, setting.past)] if begin else []), *dict.fromkeys(kept)]


def _edge_pool(setting: Setting, gentle: list[int], region: range) -> list[int]:
    """A lock in the warm-up or cool-down brings in its exercise, if it has an easy pace, for all of it."""
    locked = {setting.activities[a][0] for m in region for a in setting.locked.get(m, ())}
    pool = list(gentle)
    for exercise in sorted(locked):
        easy = [a for a in setting.paces_of([exercise]) if (pace := setting.paces[a]) and pace.easy]
        pool += _gentle_of(setting, [exercise]) or easy[:1]
    return list(dict.fromkeys(pool))


def _loose_ends(setting: Setting, region: range) -> list[int]:
    """The minutes inside a region at which a lock, or the past, may make a piece start or end."""
    near = range(-1, setting.base_rest + 2)
    return [
        minute
        for minute in region[1:]
        if minute == len(setting.past)
        or (
            (minute not in setting.locked or minute - 1 not in setting.locked)
            and any(minute - offset in setting.locked for offset in near)
        )
    ]


def _easy_stretch(setting: Setting, activity: int, start: int, stop: int) -> tuple[int, ...] | None:
    """The activity, and then as little rest as changes over and recovers."""
    for rest in range(1, stop - start + (activity == RESTING)):
        minutes = (activity,) * (stop - start - rest) + (RESTING,) * rest
        hr = setting.holds_ceiling(minutes, setting.start_hr(start))
        if hr is not None and hr <= setting.recovery_hr + SLACK_BPM:
            return minutes
    return None


def _warm_ups(setting: Setting, gentle: list[int], period: int) -> Iterator[Piece]:
    end = setting.main.start
    region = range(end)
    stretch = period if setting.spec.personal_rules.warm_up_minutes is None and setting.locked else 1
    inner = _loose_ends(setting, region)
    for activity, start in product(_edge_pool(setting, gentle, region), [0, *inner] if end else []):
        for stop in [*inner, *range(end, min(end + stretch, setting.main.stop))]:
            odd = ODD_SHORT * (stop - start) * (start > 0 or stop < end) + ODD_STRETCH * max(stop - end, 0)
            if stop > start and (minutes := _easy_stretch(setting, activity, start, stop)):
                yield Piece(start, minutes, odd, "warm-up")
        minutes = (activity,) * (end - start)
        hr = setting.holds_ceiling(minutes, setting.start_hr(start))
        if activity != RESTING and hr is not None and hr <= setting.recovery_hr + SLACK_BPM:
            yield Piece(start, minutes, ODD_SHORT * (end - start) * (start > 0), "warm-up", flows=True)


def _cool_downs(setting: Setting, gentle: list[int], period: int) -> Iterator[Piece]:
    begin, end = setting.main.stop, setting.minutes
    region = range(begin, end)
    stretch = period if setting.spec.personal_rules.cool_down_minutes is None else 1
    inner = _loose_ends(setting, region)
    starts = [*range(begin, max(begin - stretch, setting.main.start), -1), *inner] if region else []
    for activity, start, stop in product(_edge_pool(setting, gentle, region), starts, [end, *inner]):
        # One more minute of cooling down is no oddity, and lets even reps fill an odd number of minutes.
        odd = ODD_STRETCH * max(begin - start - 1, 0) + ODD_SHORT * (stop - start) * (
            start > begin or stop < end
        )
        minutes = (
            (activity,) * (stop - start) if stop == end else _easy_stretch(setting, activity, start, stop)
        )
        if minutes and setting.holds_ceiling(minutes, setting.recovery_hr):
            yield Piece(start, minutes, odd, "cool-down")


def _unbroken_mains(setting: Setting, gentle: list[int]) -> Iterator[Piece]:
    """For someone who wants no rest: the whole workout on one exercise, easing in and out."""
    main, rules = setting.main, setting.spec.personal_rules
    wanted = wants_little_rest(setting) or (rules.min_work_minutes or 0) >= len(main)
    if not wanted or not (rules.min_work_minutes or 0) <= len(main) <= (rules.max_work_minutes or len(main)):
        return
    for activity in setting.paces_of(setting.choices):
        exercise = setting.exercise_of[activity]
        if setting.exercises[exercise].longest_rep and not rules.min_work_minutes:
            continue
        same = [a for a in gentle if setting.exercise_of[a] == exercise]
        easy = max(same, key=setting.mets.__getitem__, default=setting.exercise_of.index(exercise))
        minutes = (easy,) * main.start + (activity,) * len(main) + (easy,) * (setting.minutes - main.stop)
        if setting.holds_ceiling(minutes, setting.start_hr(0)):
            yield Piece(0, minutes, ODD_SHORT)


def _locked_runs(setting: Setting) -> Iterator[Piece]:
    """Each run of locked exercise as a piece of its own, at each choice of pace."""
    locked, begin = setting.locked, len(setting.past)
    gentlest = [(locked.get(minute) or (RESTING,))[0] for minute in range(setting.minutes)]
    if not locked or not all(locked.values()):
        return
    for working, group in groupby(range(begin, setting.minutes), lambda minute: gentlest[minute] != RESTING):
        run = list(group)
        for paces in _pace_choices(setting, run) if working else ():
            timeline = gentlest[: run[0]] + paces + gentlest[run[-1] + 1 :]
            if piece := _with_rest_around(setting, timeline, run[0], run[-1] + 1):
                yield piece
    # With this, locks are impossible only if resting in every free minute passes the ceiling.
    if setting.holds_ceiling(gentlest[begin:], setting.start_hr(begin)):
        yield Piece(begin, tuple(gentlest[begin:]), ODD_LAST_RESORT * (setting.minutes - begin))


def _pace_choices(setting: Setting, run: list[int]) -> Iterator[list[int]]:
    parts, options = [], []
    for (accepted, phase), group in groupby(run, lambda m: (setting.locked[m], setting.phase_of(m))):
        gentle = _gentle_of(setting, [setting.activities[accepted[0]][0]])
        parts.append(len(list(group)))
        options.append(
            list(accepted) if phase == "main" else [a for a in accepted if a in gentle] or [accepted[0]]
        )
    if math.prod(map(len, options)) <= MOST_PACE_CHOICES:
        choices = list(product(*options))
    else:
        levels = sorted({setting.mets[a] for accepted in options for a in accepted})
        choices = [
            tuple(
                max((a for a in accepted if setting.mets[a] <= met), default=accepted[0])
                for accepted in options
            )
            for met in levels
        ]
    for choice in choices:
        yield [activity for activity, length in zip(choice, parts, strict=True) for _ in range(length)]


def _with_rest_around(setting: Setting, timeline: list[int], first: int, stop: int) -> Piece | None:
    """The shortest stretch of the timeline around a run that holds the ceiling and ends recovered."""
    begin = len(setting.past)
    if not setting.holds_ceiling(timeline[begin:], setting.start_hr(begin)):
        return None
    for start in range(first, begin - 1, -1):
        if start > begin and timeline[start - 1] != RESTING:
            continue
        hr, end = setting.holds_ceiling(timeline[start:stop], setting.start_hr(start)), stop
        while (
            hr
            and end < setting.minutes
            and (timeline[end - 1] != RESTING or hr > setting.recovery_hr + SLACK_BPM)
        ):
            hr, end = setting.holds_ceiling([timeline[end]], hr), end + 1
        if hr:
            return Piece(start, tuple(timeline[start:end]), ODD_SHORT * (end - start))
    return None


def _rests(setting: Setting) -> Iterator[Piece]:
    """A minute of rest on its own, wherever sets do not go."""
    if setting.heart.steady(REST_MET) > setting.ceiling:
        return
    # A warm-up of one minute has no room for both an exercise and the changeover from it.
    at_edges = setting.locked or setting.past or setting.main.start == 1
    for minute in range(setting.minutes):
        if minute in setting.locked or (minute not in setting.main and at_edges):
            yield Piece(minute, (RESTING,), 0 if setting.is_pause(minute) else ODD_REST)
