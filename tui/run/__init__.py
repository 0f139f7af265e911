"""Following a plan, on a screen or line by line. Textual is imported only for the screen."""

from typing import TYPE_CHECKING, Any

from planner import Result
from planner.store import Person

if TYPE_CHECKING:
    from tui.run.screen import RunScreen

__all__ = ["RunScreen", "run_workout"]


def __getattr__(name: str) -> Any:
    if name == "RunScreen":
        from tui.run.screen import RunScreen

        return RunScreen
    raise AttributeError(name)


def run_workout(
    plan: Result, *, name: str, person: Person | None, plain: bool, strap: bool | str = False
) -> int:
    """`strap` is True for the first one found, or an address or part of a name. Returns the exit status."""
    if plain:
        from tui.run.plain import run_plain

        return run_plain(plan, name=name, person=person, strap=strap)
    from tui.run.app import RunApp

    app = RunApp(plan, name=name, person=person, strap=strap)
    app.run()
    print(*app.workout.report, sep="\n")
    return app.return_code or 0
