"""What has been said."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

if TYPE_CHECKING:
    from tui.dialogue import Line

MOST_MESSAGES = 80
LONGEST_ECHO = 400
_STYLES = {"say": "", "note": "$text-muted", "warn": "$text-warning", "table": ""}


class Transcript(VerticalScroll, can_focus=False):
    def add_theirs(self, text: str) -> None:
        shown = "".join(c if c.isprintable() else " " for c in text[:LONGEST_ECHO])
        self._add(Static(Content(f"› {shown}{'…' * (len(text) > LONGEST_ECHO)}"), classes="theirs"))

    def add_asked(self, question: str) -> None:
        self._add(Static(Content(question), classes="asked"))

    def add_reply(self, lines: "Sequence[Line]") -> None:
        parts = [
            Content.styled("! " * (line.tone == "warn") + line.text, _STYLES[line.tone]) for line in lines
        ]
        if parts:
            self._add(Static(Content("\n").join(parts), classes="reply"))

    def _add(self, message: Static) -> None:
        self.remove_children(self.children[:-MOST_MESSAGES])
        self.mount(message)
        self.call_after_refresh(self.show_latest)

    def show_latest(self) -> None:
        """A reply that is taller than the window is shown from its start."""
        if self.children:
            self.scroll_to(
                y=min(self.max_scroll_y, self.children[-1].virtual_region.y), animate=False, immediate=True
            )

    def on_resize(self) -> None:
        self.call_after_refresh(self.show_latest)
