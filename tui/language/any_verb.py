"""Requests that mean the same whatever their verb: 'squeeze it into 30 minutes', 'earmark set 2 for rowing'.

An unknown verb may be a negative one ('prevent', 'purge'), so only shapes that it cannot reverse are read.
"""

from tui.intents import (
    CalorieGoal,
    Duration,
    ExerciseMinutes,
    Intent,
    Keep,
    MaxHr,
    RestingHr,
    SetMinutes,
    SetRule,
)
from tui.language.clause import Clause, Message
from tui.language.compose import Part, compose
from tui.language.patterns import kinds_in
from tui.language.rules.rates import LOW_FOR_A_MAX

_VERBS = ("UNKNOWN", "CHAT")
_UNSETTLING = "NO nothing without ask why OTHERS used_to denial BOUND too than"
_AROUND_A_FIGURE = "UNKNOWN CHAT measure show like more less fine out change length last"


def whatever_the_verb(clause: Clause) -> Intent | None:
    if clause.tags[0].kind in _VERBS and not clause.tags[0].follows("i", "my", "be", "a", "it", "them"):
        return _imperative(clause)
    return None if clause.has(_UNSETTLING) else _labelled_figure(clause)


def _imperative(clause: Clause) -> Intent | None:
    said = Clause(clause.message, clause.start + 1, clause.end)
    if (
        not said.tags
        or said.has("NO")
        or not clause.context.has_plan
        or clause.tags[0].words.endswith(("s", "ed"))
    ):
        return None
    match compose(Message(clause.message.text, said.tags, clause.context)):
        case [Part(meanings=(Duration() as meant,))] if said.tags[0].lead >= {"it", "to"}:
            return meant
        case [Part(meanings=(SetMinutes() as meant,))] if _names_a_target(said):
            return meant
        case [Part(meanings=(ExerciseMinutes() | SetRule() as meant,))] if said.has("atmost atleast"):
            return meant
        case [Part(meanings=(Keep() as meant,))] if said.has("asis"):
            return meant
    return None


def _names_a_target(said: Clause) -> bool:
    place, *others = said.tags
    return place.kind in kinds_in("WHERE") and any(tag.follows("for", "to", "with") for tag in others)


def _labelled_figure(clause: Clause) -> Intent | None:
    """'My resting pulse is more like 66', 'stop when I hit 300 kcal'."""
    said = [tag for tag in clause.tags if tag.kind not in kinds_in(_AROUND_A_FIGURE)]
    if len(clause.all("UNKNOWN")) > 2 or clause.said("by") or clause.after == "query":
        return None
    match [tag.kind for tag in said]:
        case ["resting", "NUM" | "BPM"] if said[0].follows("my") and 30 <= said[1].value <= 120:
            return RestingHr(said[1].value)
        case ["maxhr", "NUM" | "BPM"] if said[0].follows("my") and said[1].value > LOW_FOR_A_MAX:
            return MaxHr(said[1].value)
        case ["ban" | "end", "if", "KCAL"] | ["ban" | "end", "if", "burn", "KCAL"]:
            return CalorieGoal(said[-1].value)
    return None
