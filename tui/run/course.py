"""The whole workout on one line, with a mark at the present moment."""

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from planner import Minute

_HEIGHTS = "▂▃▄▅▆▇"


class Course(Widget):
    schedule: reactive[tuple[Minute, ...]] = reactive(())
    seconds = reactive(0)

    def render(self) -> Content:
        width, rows = self.size.width, self.schedule
        if not rows or not width:
            return Content()
        hardest = max(row.met for row in rows)
        columns = (rows[column * len(rows) // width] for column in range(width))
        bar = "".join(
            "▁" if row.resting else _HEIGHTS[round((len(_HEIGHTS) - 1) * row.met / hardest)]
            for row in columns
        )
        now = min(max(self.seconds, 0) * width // (60 * len(rows)), width - 1)
        return Content.assemble((bar[:now], "dim"), (bar[now:], "$primary"), "\n", " " * now, ("▲", "bold"))
