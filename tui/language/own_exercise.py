"""A person's own exercise: its name, and how hard it is."""

import re

from tui.intents import AddExercise
from tui.language.named import regex, unquoted
from tui.language.reading import Context, Doubt, choice
from tui.language.tagging import tag

_CUE = r"[,; ]+(?:with the )?cue:? (.+)$"
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_MET = (
    r"(?:^|[,;:( ]+)(?:(?:it['’]?s|it is|at|with|about|around|roughly|an?|-) )*"
    rf"(?:{_NUMBER} ?mets?|mets?(?: value)?(?: of| is|[:=])? ?{_NUMBER})\)?$"
)
_LIKE = (
    r"[,;:( ]+(?:(?:it['’]?s|it is|which is|about|roughly|a bit|-) )*"
    r"(?:as (?:hard|tough|intense|easy) as|similar to|(?:the )?same (?:effort )?as|like) ([^)]+)\)?$"
)


def new_exercise(rest: str, context: Context) -> AddExercise | Doubt:
    """What follows 'add an exercise': a name, then a MET value, a likeness or a cue."""
    cue = regex(_CUE).search(rest)
    rest = rest[: cue.start()] if cue else rest
    met, like = regex(_MET).search(rest), regex(_LIKE).search(rest)
    detail = met or like
    name = unquoted(rest[: detail.start()] if detail else rest)
    likeness = None
    if like and not met:
        tags = tag(like[1], context)
        if [this.kind for this in tags] != ["EX"]:
            return Doubt(
                f"I don't know how hard {like[1]} is. Name an exercise from the list, or give a MET value."
            )
        likeness = tags[0].value.likely[0]
    value = min(float((met[1] or met[2]).replace(",", ".")), 1e9) if met else None
    return AddExercise(name, value, likeness, unquoted(cue[1]) if cue else None)


def maybe_new_exercise(match: re.Match[str], context: Context) -> AddExercise | Doubt | None:
    """'Add tennis' may be a typo, so without a MET value or a likeness it gets a question."""
    added = new_exercise(match["name"], context)
    if not isinstance(added, AddExercise) or added.met or added.like:
        return added
    name = regex("^(?:some|a bit of) ").sub("", added.name or "")
    if (
        not name
        or len(name.split()) > 3
        or any(this.kind not in ("UNKNOWN", "SPORT") for this in tag(name, context))
    ):
        return None
    return choice(
        f"I don't know {name}. Add it as an exercise of your own?", ("Yes, add it", AddExercise(name))
    )
