"""The chat on a full screen. It passes messages to the coach, and turns to the widgets."""

import os
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, Vertical
from textual.content import Content
from textual.message import Message
from textual.widgets import Input, Static

from planner.store import Store
from tui.dialogue import Coach, Line, Turn
from tui.dialogue import phrases as say
from tui.errands import Errand, Errands
from tui.intents import Command, Group, Intent, Likes, Pick
from tui.widgets import bars
from tui.widgets.choices import Choices
from tui.widgets.entry import Entry
from tui.widgets.messages import Begun, Meant
from tui.widgets.transcript import Transcript

if TYPE_CHECKING:
    from planner import Result, Watch
    from planner.spec import Model
    from tui.widgets.plan_pane import PlanPane

TICK_SECONDS = 0.1
QUIET_SECONDS = 0.25
"""A reply that comes sooner needs no sign of progress."""
SECOND_CTRL_C_SECONDS = 4
VIEWS = ("sets", "chart", "chat")
SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
ROWS_BESIDE_PLAN = 9


def terminal_theme() -> str:
    """Some terminals give their background's colour number in COLORFGBG."""
    return "light" if os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15") else "dark"


class PulseplanApp(App[None]):
    TITLE = "pulseplan"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]  # noqa: RUF012 (Textual's type)
    VERTICAL_BREAKPOINTS = [(0, "-low"), (38, "-high")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "interrupt", priority=True),
        Binding("escape", "escape", priority=True),
        Binding("tab", "tab", priority=True),
        Binding("f1", "help"),
        Binding("f2,ctrl+o", "next_view"),
        Binding("f3,ctrl+t", "switch_theme"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
    ]

    @dataclass
    class Replied(Message):
        turn: Turn

    def __init__(
        self, *, person: str | None = None, model: "Model" = "personal", theme: str | None = None
    ) -> None:
        super().__init__()
        if theme or "TEXTUAL_THEME" not in os.environ:
            self.theme = f"textual-{theme or terminal_theme()}"
        self.coach = Coach(Store(), person=person, model=model)
        self.turn = Turn()
        self.view = VIEWS[0]
        self.choices = Choices()
        self.entry = Entry(self.choices, self.coach.completions)
        self.transcript = Transcript()
        self.pane: PlanPane | None = None
        self._parts = {
            name: Static(id=name) for name in ("headline", "answers", "question", "hints", "status", "keys")
        }
        self._body = Container(id="body")
        self._errands = Errands()
        self._waiting: deque[tuple[str, Errand]] = deque()
        self._leaving = False
        self._said_goodbye = False

    @property
    def busy(self) -> bool:
        return bool(self._waiting)

    def compose(self) -> ComposeResult:
        parts = self._parts
        yield parts["headline"]
        with self._body:
            yield parts["answers"]
            with Vertical(id="chat"):
                yield from (self.transcript, parts["question"], self.choices, parts["hints"], parts["status"])
                yield Horizontal(Static("›", id="prompt"), self.entry, id="entry")
        yield parts["keys"]

    async def on_mount(self) -> None:
        self.entry.focus()
        self._ticker = self.set_interval(TICK_SECONDS, self._show_progress, pause=True)
        await self._show(self.coach.greet())
        self.call_after_refresh(self._errands.warm_up)

    def on_unmount(self) -> None:
        self._cancel()
        self._errands.close()
        self.coach.close(resumable=not self._said_goodbye)

    # From the person to the coach

    def on_entry_sent(self, sent: Entry.Sent) -> None:
        text, ticked = sent.text, sent.ticked
        if ticked and not text:
            group = Group(ids=tuple(choice.exercise for choice in ticked))
            self._act(", ".join(choice.label for choice in ticked), (Likes(group),))
        elif not text and sent.highlighted is not None:
            self.on_choices_picked(Choices.Picked(sent.highlighted))
        elif text or (self.turn.question and not self.busy):
            also = tuple(choice.exercise for choice in ticked if not choice.ticked)
            self._send(text, partial(self.coach.hear, text, ticked=also))

    def on_choices_picked(self, picked: Choices.Picked) -> None:
        if not self.busy and picked.index < len(self.choices.choices):
            self._act(self.choices.choices[picked.index].label, (Pick(picked.index + 1),))

    def on_meant(self, meant: Meant) -> None:
        self._act(meant.words, meant.intents)

    def on_begun(self, begun: Begun) -> None:
        self.entry.put(begun.text)
        self.entry.focus()

    def _act(self, words: str, intents: tuple[Intent, ...]) -> None:
        self._send(words, partial(self.coach.act, intents, words))

    def _send(self, words: str, work: "Callable[[Watch], Turn]") -> None:
        self._waiting.append(
            (words, self._errands.run(work, lambda turn: self.post_message(self.Replied(turn))))
        )
        if len(self._waiting) == 1:
            self._echo(words)
        self._ticker.resume()

    def _echo(self, words: str) -> None:
        if self.turn.question:
            self.transcript.add_asked(self.turn.question.text)
        if words:
            self.transcript.add_theirs(words)
        self._put("question", "")
        self.choices.show(None)

    # From the coach to the screen

    async def on_pulseplan_app_replied(self, replied: Replied) -> None:
        await self._show(replied.turn)
        self._waiting.popleft()
        if self._waiting:
            self._echo(self._waiting[0][0])
        else:
            self._ticker.pause()
            self._put("status", "")
        self._show_keys()
        self._carry_out(replied.turn)

    async def _show(self, turn: Turn) -> None:
        self.turn, question = turn, turn.question
        await self._show_plan(turn.plan, turn.preview)
        self._put("answers", bars.checklist(turn.answers))
        self._put("question", question.text if question else "")
        self.choices.show(question)
        self.entry.placeholder = question.hint if question else "what would you change?"
        if question:
            self.entry.focus()
        self.transcript.add_reply(turn.lines)
        # On a small screen a long reply, or a long list, takes the room of the sets until the next turn.
        rows = sum(-(-len(text) // self.size.width) for line in turn.lines for text in line.text.splitlines())
        rows += 1 + len(question.choices) if question else 0
        self._body.set_class(rows > ROWS_BESIDE_PLAN and not (turn.show_plan or turn.preview), "-talkative")
        self._show_keys()

    async def _show_plan(
        self, plan: "Result | None", preview: "Result | None", *, searching: bool = False
    ) -> None:
        if plan and self.pane is None:
            from tui.widgets.plan_pane import PlanPane

            self.pane = PlanPane()
            await self._body.mount(self.pane, before=0)
        if plan and self.pane:
            self.pane.show(plan, preview, self.turn.wishes)
        if self.pane and not self.entry.has_focus and not (plan and self.focused and self.focused.display):
            self.entry.focus()
        self._body.set_class(plan is not None, "-planned")
        self._put("headline", bars.headline(plan, self.turn.answers, searching=searching))

    async def _show_progress(self) -> None:
        errand = self._waiting[0][1] if self._waiting else None
        if errand is None or errand.seconds < QUIET_SECONDS:
            return
        best = f" · best so far {errand.best.kcal:.0f} kcal" if errand.best else ""
        spinner = SPINNER[int(errand.seconds / TICK_SECONDS) % len(SPINNER)]
        self._put(
            "status", f"{spinner} {(errand.stage or 'working').capitalize()} · {errand.seconds:.1f} s{best}"
        )
        self._show_keys()
        if errand.best:
            await self._show_plan(errand.best, None, searching=True)

    def _put(self, part: str, content: str | Content) -> None:
        widget, content = self._parts[part], Content(content) if isinstance(content, str) else content
        if widget.content != content or widget.display != bool(content):
            widget.update(content)
            widget.set_class(not content, "-empty")

    def _show_keys(self) -> None:
        if self._leaving:
            shown = {"^c": "again to leave"}
        elif self._waiting and self._waiting[0][1].seconds >= QUIET_SECONDS:
            shown = bars.BUSY_KEYS
        elif self.pane and self.focused in (self.pane.timeline, self.pane.wishes):
            shown = bars.TIMELINE_KEYS if self.focused is self.pane.timeline else bars.WISH_KEYS
        else:
            shown = (
                bars.TICK_KEYS
                if self.choices.many
                else bars.CHOICE_KEYS
                if self.choices.choices
                else bars.CHAT_KEYS
            )
            if self.turn.plan and not self.choices.many:
                has_views = self.size.width < 120
                views = {"f2": VIEWS[(VIEWS.index(self.view) + 1) % len(VIEWS)]} if has_views else {}
                shown = {**views, **bars.PLAN_KEYS, **{k: v for k, v in shown.items() if v != "send"}}
        self._put("keys", bars.keys(shown))

    def _carry_out(self, turn: Turn) -> None:
        match turn.action.kind if turn.action else None:
            case "quit":
                self.leave()
            case "copy" if turn.action:
                self.copy_to_clipboard(turn.action.text)
                self.run_worker(partial(self._copy, turn.action.text), thread=True)
            case "run" if turn.action and turn.plan:
                from tui.run import RunScreen

                self.push_screen(
                    RunScreen(turn.plan, name=turn.action.text, person=self.coach.person), self._ran
                )

    def _copy(self, text: str) -> None:
        from tui.clipboard import copy_here

        self.call_from_thread(
            self.transcript.add_reply, [Line(say.COPIED if copy_here(text) else say.COPY_SENT)]
        )

    def _ran(self, report: list[str] | None) -> None:
        self.transcript.add_reply([Line(text) for text in report or ()])
        self._send("", self.coach.after_workout)

    # Keys

    async def on_event(self, event: events.Event) -> None:
        is_new_key = isinstance(event, events.Key) and not event.is_forwarded and not event.is_printable
        if is_new_key and self.entry.is_running:
            await self.entry.catch_up()
        await super().on_event(event)

    def action_tab(self) -> None:
        if self.focused is self.entry and self.entry.value.startswith("/"):
            self.entry.complete()
        else:
            self.screen.focus_next()

    def on_input_changed(self, changed: Input.Changed) -> None:
        text = changed.value
        self._put(
            "hints", bars.command_hints(text, self.coach.completions(text), 4) if text[:1] == "/" else ""
        )

    def on_descendant_focus(self) -> None:
        self._show_keys()

    def on_resize(self, _: events.Resize) -> None:
        self.call_after_refresh(self._show_keys)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        """The workout screen has keys of its own."""
        return len(self.screen_stack) == 1 or action not in ("escape", "tab", "help", "next_view", "page")

    def _cancel(self) -> None:
        for _, errand in self._waiting:
            errand.watch.cancel()

    def action_escape(self) -> None:
        if self.busy:
            self._cancel()
        elif self.focused is not self.entry:
            self.screen.set_focus(self.entry)
        elif self.entry.value:
            self.entry.take()
        elif self.turn.question and self.turn.declinable:
            self._send("no", partial(self.coach.hear, "cancel"))

    def action_interrupt(self) -> None:
        if self._leaving:
            self.leave()
            return
        if selected := self.screen.get_selected_text():
            self.copy_to_clipboard(selected)
            self.screen.clear_selection()
            return
        self._cancel()
        if stop := getattr(self.screen, "action_stop", None):
            stop()
        self._leaving = True
        self._show_keys()
        self.set_timer(SECOND_CTRL_C_SECONDS, self._stay)

    def _stay(self) -> None:
        self._leaving = False
        self._show_keys()

    def leave(self) -> None:
        self._said_goodbye = True
        self.exit()

    async def action_quit(self) -> None:
        self.leave()

    def action_help(self) -> None:
        self._act("help", (Command("help"),))

    def action_next_view(self) -> None:
        self.view = VIEWS[(VIEWS.index(self.view) + 1) % len(VIEWS)]
        for view in VIEWS:
            self._body.set_class(view == self.view, f"-{view}")
        self._body.remove_class("-talkative")
        self._show_keys()

    def action_switch_theme(self) -> None:
        self.theme = "textual-light" if self.current_theme.dark else "textual-dark"

    def action_page(self, way: int) -> None:
        if self.pane and not self.entry.has_focus:
            self.pane.page(way)
        else:
            self.transcript.scroll_relative(y=way * max(self.transcript.size.height - 1, 1), animate=False)
