"""Where a workout has got to, and what was really done. It reads a clock and never counts ticks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from planner.live.intervals import Interval, intervals_of
from planner.physiology import REST_MET
from planner.result import Minute

COUNTDOWN_SECONDS = 10

State = Literal["ready", "running", "finished", "stopped"]


@dataclass
class Stretch:
    """Time spent on one minute of the plan, or on a pause, which has no row."""

    row: Minute | None
    seconds: float

    @property
    def met(self) -> float:
        return self.row.met if self.row else REST_MET


class Timer:
    def __init__(self, schedule: Sequence[Minute], clock: Callable[[], float]) -> None:
        self._clock = clock
        self._read_at = clock()
        self.position = -float(COUNTDOWN_SECONDS)
        """Seconds of the plan that are behind, done or skipped."""
        self.elapsed = 0.0
        """Seconds since the countdown ended, pauses included."""
        self.paused = False
        self.stretches: list[Stretch] = []
        self._stopped = False
        self.follow(schedule)

    def follow(self, schedule: Sequence[Minute]) -> None:
        self.schedule = tuple(schedule)
        self.intervals = intervals_of(schedule)

    @property
    def length(self) -> int:
        return 60 * len(self.schedule)

    @property
    def state(self) -> State:
        if self.position >= self.length:
            return "finished"
        return "stopped" if self._stopped else "ready" if self.position < 0 else "running"

    @property
    def over(self) -> bool:
        return self.state in ("finished", "stopped")

    @property
    def index(self) -> int:
        """Of the present row of the schedule."""
        return min(max(int(self.position // 60), 0), len(self.schedule) - 1)

    @property
    def interval(self) -> Interval:
        """During the countdown, the first one."""
        return next(one for one in self.intervals if one.end > 60 * self.index)

    @property
    def upcoming(self) -> Interval | None:
        start = 0 if self.position < 0 else self.interval.end
        return next((one for one in self.intervals if one.start >= start), None)

    @property
    def working(self) -> bool:
        return self.state == "running" and not self.paused and not self.interval.row.resting

    @property
    def seconds_left(self) -> float:
        """Of the countdown or the interval."""
        return (0 if self.position < 0 else self.interval.end) - self.position

    def advance(self) -> list[Stretch]:
        """Catch up with the clock, however far it has moved, and return what that time went on."""
        now = self._clock()
        seconds, self._read_at = max(now - self._read_at, 0), now
        passed: list[Stretch] = []
        while seconds > 0 and not self.over and not (self.paused and self.position < 0):
            if self.paused:
                stretch = Stretch(None, seconds)
                seconds = 0
            else:
                counting_down = self.position < 0
                edge = 0 if counting_down else 60 * (self.index + 1)
                stretch = Stretch(self.schedule[self.index], min(seconds, edge - self.position))
                self.position = min(self.position + seconds, edge)
                seconds -= stretch.seconds
                if counting_down:
                    continue
            passed.append(stretch)
            self.elapsed += stretch.seconds
            if self.stretches and self.stretches[-1].row == stretch.row:
                self.stretches[-1].seconds += stretch.seconds
            else:
                self.stretches.append(Stretch(stretch.row, stretch.seconds))
        return passed

    def skip(self) -> None:
        self.position = 0 if self.position < 0 else self.interval.end

    def stop(self) -> None:
        self._stopped = True

    def worked(self) -> dict[int, Minute]:
        """By minute, the work that filled at least half of it. Any other past minute counts as rest."""
        seconds: dict[Minute, float] = {}
        for stretch in self.stretches:
            if stretch.row and not stretch.row.resting:
                seconds[stretch.row] = seconds.get(stretch.row, 0) + stretch.seconds
        return {row.minute: row for row, total in seconds.items() if total >= 30}
