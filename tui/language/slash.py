"""Slash commands. Each means what its words would mean without the slash."""

from dataclasses import dataclass
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from catalog import REST
from tui.intents import Command, Intent, Named, UseModel, Verb
from tui.language.named import export, new_exercise, unquoted
from tui.language.reading import Context, Doubt, Reading, choice
from tui.language.sentences import read_sentences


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
_BY_NAME = {command.name: command for command in SLASH_COMMANDS}
_ALIASES = {
    "/exit": "/quit",
    "/q": "/quit",
    "/?": "/help",
    "/": "/help",
    "/what-if": "/whatif",
    "/run": "/start",
}
_VERBS: dict[str, Verb] = {
    "/undo": "undo",
    "/redo": "redo",
    "/back": "back",
    "/restart": "restart",
    "/another": "another_plan",
    "/plan": "show_plan",
    "/wishes": "show_wishes",
    "/exercises": "show_exercises",
    "/profile": "show_profile",
    "/plans": "list_plans",
    "/people": "list_people",
    "/copy": "copy",
    "/history": "history",
    "/resume": "resume",
    "/help": "help",
    "/quit": "quit",
}
_NAMED = ("/save", "/open", "/delete", "/person", "/forget", "/import", "/start", "/calibrate")
_AS_WORDS = {"/whatif": "what if", "/why": "why not", "/goal": "goal"}
_TAKE_EXERCISES = ("/lock", "/unlock", "/ban", "/unban", "/why", "/whatif")


def read_slash(text: str, context: Context) -> Reading:
    typed, _, rest = text.strip().partition(" ")
    name, rest = _ALIASES.get(typed.lower(), typed.lower()), rest.strip()
    if name not in _BY_NAME:
        return Reading(doubts=(_nearest(typed, rest, context),))
    meant = _direct(name, rest, context)
    if isinstance(meant, Intent):
        return Reading((meant,), (text.strip(),))
    if meant is None and rest and name not in _VERBS and name != "/export":
        reading = read_sentences(f"{_AS_WORDS.get(name, name[1:])} {rest}", context)
        if name == "/why" and reading.unread:
            reading = read_sentences(f"why {rest}", context)
        if not reading.unread:
            return Reading(reading.intents, (text.strip(),) if reading.intents else (), (), reading.doubts)
    command = _BY_NAME[name]
    return Reading(doubts=(meant or Doubt(f"Use it as {command.usage}. {command.summary}."),))


def _direct(name: str, rest: str, context: Context) -> Intent | Doubt | None:
    if name in _VERBS:
        return Command(_VERBS[name]) if not rest or name == "/help" else None
    if name in _NAMED:
        verb: Any = name[1:]
        return Named(verb, unquoted(rest))
    if name == "/export":
        return export(rest) or Named("export", unquoted(rest))
    if name == "/add":
        known = read_sentences(f"add {rest}", context)
        return (
            known.intents[0] if len(known.intents) == 1 and not known.unread else new_exercise(rest, context)
        )
    if name == "/model" and not rest:
        return choice("Which model?", ("Personal", UseModel("personal")), ("Paper", UseModel("paper")))
    if name == "/unlock" and not rest:
        return read_sentences("unlock all", context).intents[0]
    return Command("holding_back") if name == "/why" and not rest else None


def _nearest(typed: str, rest: str, context: Context) -> Doubt:
    longer = [name for name in _BY_NAME if name.startswith(typed.lower())]
    near = process.extractOne(typed.lower()[:40], list(_BY_NAME), scorer=OSA.normalized_distance)
    name = longer[0] if longer else near[0]
    meant = read_slash(f"{name} {rest}", context)
    options = ((f"{name} {rest}".strip(), meant.intents),) if meant.intents and not meant.doubts else ()
    return Doubt(f"There is no {typed[:40]} command. Did you mean {name}?", options)


def complete(text: str, context: Context) -> list[str]:
    """Whole lines that `text` may be the start of."""
    if not text.startswith("/"):
        return []
    name, space, rest = text.partition(" ")
    if not space:
        return [command for command in _BY_NAME if command.startswith(name.lower())]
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
