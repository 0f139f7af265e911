"""The plan as sets in plain words."""

import re

from rich.cells import cell_len, set_cell_size
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from planner import Result
from tui.dialogue.plan_text import set_rows
from tui.widgets.colours import colours_of
from tui.widgets.timeline import LOCKED

WIDEST_NAME = 20
NARROWEST_CUE = 22
_BOTH_UNITS = re.compile(r"([\d.-]+ km/h) \(([\d.-]+ mph)\)")


def _in_one_unit(cue: str, plan: Result) -> str:
    """Where room is short, the speed is given only in the system that the weight came in."""
    return _BOTH_UNITS.sub(r"\1" if plan.spec.weight_unit == "kg" else r"\2", cue)


class SetList(Widget):
    def __init__(self) -> None:
        super().__init__()
        self._plans: list[tuple[str, Result]] = []
        self._colour = colours_of()
        self._cursor: int | None = None

    def show(self, plan: Result, preview: Result | None = None, cursor: int | None = None) -> None:
        plans = [("What if", preview), ("Now", plan)] if preview else [("", plan)]
        is_new = [id(p) for _, p in plans] != [id(p) for _, p in self._plans]
        self._plans, self._colour, self._cursor = plans, colours_of(plan, preview), cursor
        self.refresh(layout=is_new)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.size.width))

    def _lines(self, width: int) -> list[Content]:
        lines = []
        for title, plan in self._plans:
            lines += [Content.styled(title, "bold underline")] if title else []
            lines += self._sets(plan, width)
        return lines

    def _sets(self, plan: Result, width: int) -> list[Content]:
        rows, lines = set_rows(plan), []
        numbers, spans = (
            max(len(text) for text in column)
            for column in zip(*((r.number, r.span) for r in rows), strict=True)
        )
        names = min(max(cell_len(row.set.title) for row in rows), WIDEST_NAME)
        # One long pattern would push every cue aside, so it alone runs past the column.
        patterns = max(len(row.set.pattern.partition(", last")[0].partition(", no last")[0]) for row in rows)
        for row in rows:
            at_cursor = self._cursor is not None and row.set.first <= self._cursor <= row.set.last
            title = (
                row.set.title
                if cell_len(row.set.title) <= names
                else set_cell_size(row.set.title, names - 1) + "…"
            )
            lead = Content.assemble(
                (f"{row.number:>{numbers}} ", "$text-muted"),
                f"{row.span:>{spans}}",
                (LOCKED if row.locked else " ", "$text-accent"),
                " ",
                (set_cell_size(title, names), f"bold {self._colour(row.set.exercise)}"),
                f"  {row.set.pattern}  ",
            )
            spare = width - lead.cell_length
            cue = Content(row.how if cell_len(row.how) <= spare else _in_one_unit(row.how, plan))
            lead = lead.pad_right(max(min(patterns - len(row.set.pattern), spare - cue.cell_length), 0))
            room = width - lead.cell_length
            if cue.cell_length <= room:
                parts = [lead + cue]
            elif room >= NARROWEST_CUE:
                first, *more = cue.wrap(room)
                parts = [lead + first, *(Content(" " * lead.cell_length) + part for part in more)]
            else:
                indent = numbers + spans + 5
                parts = [
                    lead.rstrip(),
                    *(Content(" " * indent) + part for part in cue.wrap(max(width - indent, 10))),
                ]
            lines += [part.stylize("on $accent 20%") if at_cursor else part for part in parts]
        return lines
