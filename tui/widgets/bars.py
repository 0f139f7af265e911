"""The lines of text around the chat: the headline, the answers so far, and the keys."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from textual.content import Content

if TYPE_CHECKING:
    from planner import Result

CHAT_KEYS = {"enter": "send", "↑": "history", "/": "commands", "f1": "help", "^c ^c": "quit"}
CHOICE_KEYS = {"↑↓": "choose", "enter": "take it", "f1": "help", "^c ^c": "quit"}
TICK_KEYS = {"arrows": "move", "space": "tick", "enter": "done", "or": "type their names"}
PLAN_KEYS = {"tab": "timeline"}
TIMELINE_KEYS = {
    "←→": "move",
    "space": "select",
    "l": "lock",
    "u": "unlock",
    "r": "rest",
    "e": "set",
    "b": "ban",
    "z": "undo",
    "esc": "chat",
}
WISH_KEYS = {"←→": "choose", "enter": "remove it", "esc": "chat"}
BUSY_KEYS = {"esc": "stop, and keep the best plan so far"}


def keys(shown: Mapping[str, str]) -> Content:
    return Content("  ").join(
        Content.assemble((key, "bold $text-accent"), f" {does}") for key, does in shown.items()
    )


def headline(
    plan: "Result | None", answers: Sequence[tuple[str, str]], *, searching: bool = False
) -> Content:
    if plan is None:
        done = sum(bool(answer) for _, answer in answers)
        figures = f"{'●' * done}{'○' * (len(answers) - done)}"
    else:
        status = "searching" if searching else "optimal" if plan.status == "optimal" else "not proved"
        parts = (
            f"{plan.kcal or 0:.0f} kcal",
            f"{len(plan.schedule)} min",
            f"peak {plan.peak_hr:.0f}, ceiling {plan.limits.hr_ceiling:g}",
            status,
            *(["paper model"] if plan.spec.model == "paper" else []),
        )
        figures = " · ".join(parts)
    return Content.assemble(("pulseplan  ", "bold $text-primary"), (figures, "bold"))


def checklist(answers: Sequence[tuple[str, str]]) -> Content:
    rows = [
        Content.assemble(
            ("✓ ", "$text-success") if answer else ("· ", "$text-muted"),
            (f"{label:<15}", "$text-muted"),
            answer,
        )
        for label, answer in answers
    ]
    return Content("\n").join(
        [*rows, Content(), Content.styled("Your plan will appear here.", "$text-muted")]
    )


def command_hints(text: str, completions: list[str], most: int) -> Content:
    """Usages while a command's name is being typed, and after it the words that may follow."""
    from tui.language import SLASH_COMMANDS

    name, space, _ = text.partition(" ")
    commands = [c for c in SLASH_COMMANDS if (c.name == name.lower() if space else c.name in completions)]
    if len(commands) > most:
        return Content.styled(" ".join(command.name for command in commands), "$text-muted")
    lines = [Content.assemble((f"{c.usage}  ", "bold"), (c.summary, "$text-muted")) for c in commands]
    if space and completions:
        words = [line.rpartition(" ")[2] for line in completions]
        lines.append(Content.styled(f"tab: {' '.join(words[:8])}{' …' * (len(words) > 8)}", "$text-muted"))
    return Content("\n").join(lines)
