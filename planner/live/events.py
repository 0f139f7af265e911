"""What a workout tells whoever is showing it. The words are in tui/run/words.py."""

from dataclasses import dataclass
from typing import Literal

from planner.live.adapting import Why
from planner.live.intervals import Interval
from planner.live.strap import StrapStatus


@dataclass(frozen=True)
class Began:
    interval: Interval


@dataclass(frozen=True)
class Over:
    """A reading is over the ceiling."""

    bpm: float


@dataclass(frozen=True)
class Replanned:
    why: Why
    changed_minutes: int
    kcal_change: float
    dropped: tuple[str, ...]


@dataclass(frozen=True)
class Notice:
    kind: Literal["paused", "resumed", "noted", "no-harder", "paper", "nearly-done", "skipped-over"]
    bpm: float = 0


Event = Began | Over | Replanned | Notice | StrapStatus
