"""The coach's thread. Messages are handled one at a time and in order, so typing ahead is safe."""

import gc
import importlib
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from threading import Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planner import Result, Watch
    from tui.dialogue import Turn


@dataclass
class Errand:
    """The solving thread writes `stage` and `best`; the screen reads them when it next draws."""

    watch: "Watch" = field(init=False)
    began: float | None = None
    stage: str = ""
    best: "Result | None" = None

    def __post_init__(self) -> None:
        from planner import Watch

        self.watch = Watch(
            lambda stage: setattr(self, "stage", stage), lambda plan: setattr(self, "best", plan)
        )

    @property
    def seconds(self) -> float:
        return 0 if self.began is None else time.monotonic() - self.began


class Errands:
    def __init__(self) -> None:
        self._pool = ThreadPoolExecutor(1, thread_name_prefix="coach")
        self._closed = False

    def run(self, work: "Callable[[Watch], Turn]", done: "Callable[[Turn], object]") -> Errand:
        """`done` is called on the coach's thread."""
        errand = Errand()

        def job() -> None:
            errand.began = time.monotonic()
            done(work(errand.watch))

        self._pool.submit(job)
        return errand

    def warm_up(self) -> None:
        """Loads the grammar, and then the solver, while the person reads the first question."""
        self._pool.submit(importlib.import_module, "tui.dialogue.hearing")
        Thread(target=self._load_solver, name="loader").start()

    def _load_solver(self) -> None:
        for module in ("tui.widgets.plan_pane", "planner.explain", "planner.advice"):
            if not self._closed:
                importlib.import_module(module)
        try:
            # On the coach's thread, since CVXPY is not made for two solves at once.
            self._pool.submit(_first_solve)
        except RuntimeError:
            return

    def close(self) -> None:
        self._closed = True
        self._pool.shutdown(cancel_futures=True)


def _first_solve() -> None:
    import planner

    planner.preload()
    # A full collection of the solver's modules would hold every thread for longer than a key may wait.
    gc.freeze()
