"""What the dialogue hands to a front end after each message. Every string is plain text, never markup."""

from dataclasses import dataclass
from typing import Literal

from planner import Result
from tui.intents import Intent


@dataclass(frozen=True)
class Line:
    text: str
    tone: Literal["say", "note", "warn", "table"] = "say"
    """A `table` is laid out in columns already: do not wrap it like prose."""


@dataclass(frozen=True)
class Choice:
    label: str
    says: str
    """The message to send when it is picked. Ticked choices are sent joined by ', '."""
    detail: str = ""
    ticked: bool = False


@dataclass(frozen=True)
class Question:
    text: str
    hint: str = ""
    """An example answer."""
    choices: tuple[Choice, ...] = ()
    many: bool = False
    """A tick list. Otherwise the choices are numbered from 1, and the number alone picks one."""


@dataclass(frozen=True)
class Wish:
    """A lock, ban, quota or rule of the person's own that is in force."""

    label: str
    remove: Intent


@dataclass(frozen=True)
class Action:
    """Something that only the front end can do."""

    kind: Literal["quit", "copy", "run"]
    text: str = ""


@dataclass(frozen=True)
class Turn:
    lines: tuple[Line, ...] = ()
    question: Question | None = None
    """Shown after the lines, which do not repeat it."""
    plan: Result | None = None
    """The last good plan."""
    show_plan: bool = False
    """The plan is new or was asked for, so a front end without a plan pane prints it."""
    preview: Result | None = None
    """A what-if that is waiting to be kept or dropped."""
    wishes: tuple[Wish, ...] = ()
    outcome: Literal["done", "unclear", "refused"] = "done"
    """`unclear`: bad input, or a question back. `refused`: understood, but it has no plan."""
    refusal: Result | None = None
    """The result behind `refused`."""
    action: Action | None = None
