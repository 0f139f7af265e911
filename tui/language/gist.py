"""A second look at unread parts: those whose sense does not depend on the words that no rule took."""

from dataclasses import replace

from tui.intents import (
    Age,
    Ban,
    Duration,
    EffortLevel,
    FitnessLevel,
    Group,
    Health,
    Intent,
    Likes,
    RestingHr,
    Weight,
)
from tui.language.clause import Aside, Clause, Meaning, Message
from tui.language.compose import Part, compose
from tui.language.patterns import kinds_in
from tui.language.reading import choice
from tui.language.rules.health import about_medicine

_IDLE = "CHAT fine bad poor if work length long short much too all first last start end before after out raise lower"
_REMARK = f"{_IDLE} OTHERS NO nothing like dislike gone FREQ tired sex name measure problem enough"
_MATTERS = "LIMB THING BODY SORE AMOUNT SPAN illness slowing medicine heart chest hurt pulse"
_REVERSES = "NO nothing without ask why OTHERS used_to healed fine gone"
_ANSWERS = {
    "weight": Weight,
    "minutes": Duration,
    "age": Age,
    "resting_hr": RestingHr,
    "fitness": FitnessLevel,
    "exercises": Likes,
    "effort": EffortLevel,
}


def with_gist(parts: list[Part], message: Message) -> list[Part]:
    reread = [
        part
        if part.meanings is not None
        else replace(part, meanings=_gist(Clause(message, part.start, part.end)))
        for part in parts
    ]
    if not any(not isinstance(meaning, Aside) for part in reread for meaning in part.meanings or ()):
        return reread
    return [
        replace(part, meanings=(Aside(),))
        if part.meanings is None and _is_remark(Clause(message, part.start, part.end))
        else part
        for part in reread
    ]


def _gist(clause: Clause) -> tuple[Meaning, ...] | None:
    meant = _ailment(clause) or _other_health_answer(clause) or _answer_among_chat(clause)
    return (meant,) if meant else _after_the_scene(clause)


def _after_the_scene(clause: Clause) -> tuple[Meaning, ...] | None:
    """'I'm in a hotel room with no equipment', 'no rope indoors': a place or a time at either end of a ban."""
    tags = [tag for tag in clause.tags if tag.kind != "CHAT"]
    if len(tags) == len(clause.tags) or not clause.has("THING") or not clause.has("NO ban gone"):
        return None
    first = clause.tags.index(tags[0]) if tags else 0
    if clause.tags[first : first + len(tags)] != tags or (first and not tags[0].follows("with", "i")):
        return None
    match compose(Message(clause.message.text, tags, clause.context)):
        case [Part(meanings=(Ban() as ban,))]:
            return (ban,)
    return None


def _ailment(clause: Clause) -> Intent | None:
    """'I had a stent put in last spring': however it is told, the cautious reading is the right one."""
    is_when = clause.has("if") and clause.has("illness")
    if (
        clause.has(f"{_REVERSES} DUR SPAN")
        or (clause.has("THING") and not is_when)
        or clause.supposing
        or clause.after == "query"
    ):
        return None
    if clause.has("slowing"):
        return None if clause.has("ban out") else Health("medicine")
    if clause.has("illness") or (clause.has("heart chest") and clause.has("hurt problem")):
        return None if clause.has("medicine") else Health("doctor")
    joints = [
        tag.value or "back" for tag in clause.all("BODY SORE") if tag.kind != "back" or tag.follows("my")
    ]
    if joints and clause.has("hurt problem SORE") and not clause.has("ban") and not clause.all("UNKNOWN")[3:]:
        return Ban(Group(joints=tuple(dict.fromkeys(joints))), lasting=not clause.said("today"))
    return None


def _other_health_answer(clause: Clause) -> Meaning | None:
    if clause.context.asking != "health" or clause.has("NO nothing ask why OTHERS THING DUR"):
        return None
    if clause.has("medicine"):
        return about_medicine("doctor")
    if clause.tags[0].kind == "yes" or clause.has("illness"):
        return Health("doctor")
    if clause.said("have", "only", "just") and clause.has("UNKNOWN CHAT"):
        return choice(
            "Has a doctor told you to be careful with exercise because of that?",
            ("Yes", Health("doctor")),
            ("No", Health("none")),
        )
    return None


def _answer_among_chat(clause: Clause) -> Intent | None:
    """'It was 64 at the doctor's last week': the answer that was asked for, with only idle words around it."""
    wanted = _ANSWERS.get(clause.context.asking or "")
    # Other people may set the time ('before the kids wake up'), but their weight and age are their own.
    idle = kinds_in("CHAT" if wanted is Likes else f"{_IDLE} measure {'OTHERS' * (wanted is Duration)}")
    rest = [tag for tag in clause.tags if tag.kind not in idle]
    if (
        wanted is None
        or not 0 < len(rest) < len(clause.tags)
        or (clause.said("want") and wanted not in (Duration, EffortLevel, Likes))
    ):
        return None
    rest = [replace(tag, lead=frozenset()) if tag.kind == "NUM" else tag for tag in rest]
    match compose(Message(clause.message.text, rest, clause.context)):
        case [Part(meanings=(Intent() as meant,))] if isinstance(meant, wanted):
            return meant
    return None


def _is_remark(clause: Clause) -> bool:
    """Beside a request, a reason or a remark needs no understanding if nothing in it bears on the plan."""
    if clause.before == "because":
        return not clause.has(_MATTERS)
    is_request = clause.said("want", "make", "can") and not clause.negated and not clause.said("to")
    is_idle = all(tag.kind in kinds_in(_REMARK) for tag in clause.tags) and not is_request
    if all(tag.kind in ("bad", "no", "not", "fine", "healed") for tag in clause.tags) and clause.has(
        "bad"
    ) != clause.has("not"):
        return clause.said("it", "them")
    is_pressed = clause.negated and clause.has("long length") and not clause.context.has_plan
    return is_idle and (clause.has("CHAT OTHERS tired") or is_pressed)
