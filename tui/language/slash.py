"""Slash commands. Each means what its words would mean without the slash."""

from dataclasses import replace
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from tui.intents import Command, Intent, Named, UseModel, Verb
from tui.language.menu import BY_NAME
from tui.language.named import LONGEST_COMMAND, export, unquoted
from tui.language.own_exercise import new_exercise
from tui.language.reading import Context, Doubt, Reading, choice
from tui.language.sentences import read_sentences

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


def read_slash(text: str, context: Context) -> Reading:
    typed, _, rest = text.strip().partition(" ")
    name, rest = _ALIASES.get(typed.lower(), typed.lower()), rest.strip()
    if name not in BY_NAME:
        return Reading(doubts=(_nearest(typed, rest, context),))
    # Completion offers ids, and an earlier liking must not turn one of them into another.
    ids = tuple(word for word in rest.replace(",", " ").split() if word in context.catalog)
    context = replace(context, liked=ids or context.liked)
    meant = _direct(name, rest, context)
    if isinstance(meant, Intent):
        return Reading((meant,), (text.strip(),))
    if meant is None and rest and name not in _VERBS and name != "/export":
        reading = read_sentences(f"{_AS_WORDS.get(name, name[1:])} {rest}", context)
        if name == "/why" and reading.unread:
            reading = read_sentences(f"why {rest}", context)
        if not reading.unread:
            return Reading(reading.intents, (text.strip(),) if reading.intents else (), (), reading.doubts)
    command = BY_NAME[name]
    return Reading(doubts=(meant or Doubt(f"Use it as {command.usage}. {command.summary}."),))


def _direct(name: str, rest: str, context: Context) -> Intent | Doubt | None:
    if name in _VERBS:
        return Command(_VERBS[name]) if not rest or name == "/help" else None
    if name in _NAMED:
        verb: Any = name[1:]
        return Named(verb, unquoted(rest))
    if name == "/export":
        return export(rest) or Named("export", unquoted(rest))
    if name == "/add" and len(rest) > LONGEST_COMMAND:
        return Doubt("That is too long for the name of an exercise.")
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
    longer = [name for name in BY_NAME if name.startswith(typed.lower())]
    near = process.extractOne(typed.lower()[:40], list(BY_NAME), scorer=OSA.normalized_distance)
    name = longer[0] if longer else near[0]
    meant = read_slash(f"{name} {rest}", context)
    options = ((f"{name} {rest}".strip(), meant.intents),) if meant.intents and not meant.doubts else ()
    return Doubt(f"There is no {typed[:40]} command. Did you mean {name}?", options)
