"""Everything about the plan: its sets, its chart, its timeline and the wishes behind it."""

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from planner import Result
from tui.dialogue import Wish, plan_text
from tui.widgets.chart import HeartChart
from tui.widgets.sets import SetList
from tui.widgets.timeline import Timeline
from tui.widgets.wishes import WishList

BY_FEEL = "Your medicine slows the pulse, so this chart will not match it: go by feel."


class PlanPane(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self.sets, self.chart, self.timeline, self.wishes = (
            SetList(),
            HeartChart(ruler=False),
            Timeline(),
            WishList(),
        )
        self._scroll = VerticalScroll(self.sets, id="sets")
        self._heart = Vertical(self.chart, id="heart")
        self._notes = Static(id="notes")
        self._shown: tuple[Result, Result | None] | None = None

    def compose(self) -> ComposeResult:
        self._scroll.can_focus = False
        yield from (self._scroll, self._heart, self.timeline, self.wishes, self._notes)

    def show(self, plan: Result, preview: Result | None, wishes: tuple[Wish, ...]) -> None:
        self.wishes.show(wishes)
        if self._shown and self._shown[0] is plan and self._shown[1] is preview:
            return
        self._shown, shown = (plan, preview), preview or plan
        self.timeline.show(plan, preview)
        self._point_at(self.timeline.cursor if self.timeline.has_focus else None)
        self._scroll.scroll_home(animate=False)
        self._scroll.border_title = "Sets"
        self._heart.border_title = "Heart rate, what if" if preview else "Heart rate"
        self._heart.border_subtitle = BY_FEEL if shown.spec.caution == "medicine" else ""
        notes = filter(None, (plan_text.proof(shown), plan_text.uncertainty(shown), *shown.notes))
        self._notes.update(Content("\n".join(notes)))

    def page(self, way: int) -> None:
        self._scroll.scroll_relative(y=way * max(self._scroll.size.height - 1, 1), animate=False)

    def on_timeline_moved(self, moved: Timeline.Moved) -> None:
        self._point_at(moved.minute)

    def _point_at(self, minute: int | None) -> None:
        if self._shown:
            plan, preview = self._shown
            self.sets.show(plan, preview, minute)
            self.chart.show(preview or plan, cursor=minute, length=self.timeline.length)
