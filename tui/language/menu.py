"""The list of slash commands, and their completion."""

from dataclasses import dataclass

from catalog import REST
from tui.language.reading import Context


@dataclass(frozen=True)
class SlashCommand:
    name: str
    usage: str
    summary: str


def _command(usage: str, summary: str) -> SlashCommand:
    return SlashCommand(usage.split()[0], usage, summary)


SLASH_COMMANDS = (
    _command("/lock MINUTES [EXERCISE]", "Keep minutes as they are, or set them: /lock 10-15 rowing"),
    _command("/unlock [MINUTES]", "Free those minutes, or all of them"),
    _command("/ban EXERCISE", "Leave an exercise out"),
    _command("/unban EXERCISE", "Allow it again; 'all' lifts every ban"),
    _command("/undo", "Take back the last change"),
    _command("/redo", "Make that change again"),
    _command("/back", "Return to the previous question"),
    _command("/restart", "Start again"),
    _command("/whatif CHANGE", "Compare with a changed plan: /whatif no rope"),
    _command("/why [EXERCISE]", "Why an exercise is left out, or what holds the plan back"),
    _command("/another", "A different plan that is nearly as good"),
    _command("/goal KCAL", "The shortest workout that burns this much"),
    _command("/plan", "Show the plan"),
    _command("/wishes", "Show the locks, bans and rules in force"),
    _command("/exercises", "List the exercises"),
    _command("/profile", "Show your answers"),
    _command("/model personal|paper", "Choose the model"),
    _command("/add [NAME[, N MET]]", "Add an exercise of your own"),
    _command("/import FILE", "Add exercises from a CSV file"),
    _command("/save [NAME]", "Save the plan"),
    _command("/open [NAME]", "Open a saved plan"),
    _command("/plans", "List the saved plans"),
    _command("/delete NAME", "Delete a saved plan"),
    _command("/person [NAME]", "Switch to another person"),
    _command("/people", "List the people on this machine"),
    _command("/forget [NAME]", "Erase what is stored about a person"),
    _command("/export [FILE|FORMAT]", "Write the plan as fit, html, intervals, markdown, csv or json"),
    _command("/copy", "Copy the plan to the clipboard"),
    _command("/start [NAME]", "Do the workout with a timer"),
    _command("/history", "Show past workouts"),
    _command("/calibrate [FILE]", "Fit the heart-rate prediction to a recording"),
    _command("/resume", "Pick up a conversation that was cut off"),
    _command("/help", "Show examples of what to say"),
    _command("/quit", "Leave"),
)
BY_NAME = {command.name: command for command in SLASH_COMMANDS}
_TAKE_EXERCISES = ("/lock", "/unlock", "/ban", "/unban", "/why", "/whatif")


def complete(text: str, context: Context) -> list[str]:
    """Whole lines that `text` may be the start of."""
    if not text.startswith("/"):
        return []
    name, space, rest = text.partition(" ")
    if not space:
        return [command for command in BY_NAME if command.startswith(name.lower())]
    name = name.lower()
    words = {
        "/model": ["personal", "paper"],
        "/export": ["fit", "html", "intervals", "markdown", "csv", "json"],
    }.get(name, [])
    if name in _TAKE_EXERCISES:
        ids = sorted(context.catalog, key=lambda exercise: exercise not in context.liked)
        words = {"/unlock": ["all"], "/unban": [*ids, "all"], "/lock": [*ids, REST]}.get(name, ids)
    begun = rest.rpartition(" ")[2].rpartition(",")[2]
    if name == "/lock" and not begun and not rest:
        return []
    stem = text[: len(text) - len(begun)]
    return [stem + word for word in words if word.lower().startswith(begun.lower())]
