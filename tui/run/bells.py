"""The heard half of each cue. A terminal has one sound, so cues differ in how many times it rings."""

import time
from collections.abc import Callable

from planner.live.events import Began, Event, Over

RINGS = {"rest": 1, "work": 2, "change": 3, "finish": 4, "over": 6}
GAP_SECONDS = 0.3


class Bells:
    def __init__(self, clock: Callable[[], float], ring: Callable[[], object]) -> None:
        self._clock = clock
        self._ring = ring
        self._left = 0
        self._next_at = 0.0

    def hear(self, event: Event) -> None:
        if isinstance(event, Began | Over):
            self.start(event.interval.kind if isinstance(event, Began) else "over")

    def start(self, cue: str) -> None:
        """The longer of two cues that meet is the one that matters more."""
        if not self._left:
            self._next_at = self._clock()
        self._left = max(self._left, RINGS[cue])

    def tick(self) -> None:
        if self._left and self._clock() >= self._next_at:
            self._left -= 1
            self._next_at = self._clock() + GAP_SECONDS
            self._ring()

    def ring_out(self) -> None:
        """Finish the cue now, when no more ticks will come."""
        while self._left:
            self._left -= 1
            time.sleep(GAP_SECONDS)
            self._ring()
