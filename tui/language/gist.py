"""A second look at unread parts: those whose sense does not depend on the words that no rule took."""

import re
from dataclasses import replace
from itertools import pairwise

from catalog import Joint
from tui.intents import (
    Age,
    Ban,
    Command,
    Duration,
    EffortLevel,
    FitnessLevel,
    Group,
    HasEquipment,
    Health,
    Intent,
    Likes,
    RestingHr,
    Weight,
    WhyNot,
)
from tui.language.any_verb import whatever_the_verb
from tui.language.clause import Aside, Clause, Meaning, Message
from tui.language.compose import Part, compose
from tui.language.patterns import kinds_in
from tui.language.reading import choice
from tui.language.remarks import IDLE, is_a_gloss, is_remark
from tui.language.rules.health import about_medicine
from tui.language.tags import Tag

_REVERSES = "NO nothing without ask why OTHERS healed fine gone"
_REQUESTS = (
    "DUR MORE LESS WHERE KCAL BPM MASS pulse resting age length rest keep lock free swap allow bans"
    " longer shorter harder easier ceiling floor"
)
_TAUGHT = "keep lock free ban allow swap change"
_FIGURES = (Weight, Duration, Age, RestingHr)
_ANSWERS: dict[str, type[Intent]] = {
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
    meant = {type(meaning) for part in reread for meaning in part.meanings or ()} - {Aside}
    if not meant:
        return reread
    has_the_figure = _ANSWERS.get(message.context.asking or "") in meant.intersection(_FIGURES)

    def asks_for_nothing(part: Part) -> bool:
        clause = Clause(message, part.start, part.end)
        return is_remark(clause) or (has_the_figure and is_a_gloss(clause))

    return [
        replace(part, meanings=(Aside(),)) if part.meanings is None and asks_for_nothing(part) else part
        for part in reread
    ]


def _gist(clause: Clause) -> tuple[Meaning, ...] | None:
    meant = (
        _ailment(clause)
        or _other_health_answer(clause)
        or _answer_among_chat(clause)
        or _enquiry(clause)
        or whatever_the_verb(clause)
    )
    return (meant,) if meant else _after_the_scene(clause) or _grievance(clause)


def _enquiry(clause: Clause) -> Intent | None:
    """These ask to be shown something, so words that only embroider the question need no reading."""
    if re.match(r"how (do|can) (i|you|we) ", clause.typed) and clause.has(_TAUGHT):
        return Command("help")
    if not clause.context.has_plan or clause.supposing or clause.has(f"{_REQUESTS} AMOUNT OTHERS BODY"):
        return None
    if (
        clause.tags[0].kind == "why"
        and len(clause.all("EX")) == 1
        and len(clause.all("NO ban out gone")) == 1
    ):
        likely = clause.value("EX").likely
        is_absent = len(likely) == 1 and not clause.has("more less much PACE nope")
        return WhyNot(likely[0]) if is_absent else None
    said = [tag for tag in clause.all("SAY") if tag.value in ("holding_back", "another_plan")]
    # One word, such as 'different', may belong to anything.
    if len(said) != 1 or " " not in said[0].words or clause.has("NO THING PACE ban less why"):
        return None
    return Command(said[0].value) if len(clause.all("UNKNOWN")) <= 2 else None


def _after_the_scene(clause: Clause) -> tuple[Meaning, ...] | None:
    """'I'm in a hotel with no equipment', 'no rope indoors': a place or a time beside a ban."""
    tags = [tag for tag in clause.tags if tag.kind != "CHAT"]
    if len(tags) == len(clause.tags) or not clause.has("THING"):
        return None
    first = clause.tags.index(tags[0]) if tags else 0
    if clause.tags[first : first + len(tags)] != tags or (first and not tags[0].follows("with", "i")):
        return None
    match compose(Message(clause.message.text, tags, clause.context)):
        case [Part(meanings=(Ban() as ban,))] if clause.has("NO ban gone"):
            return (ban,)
        case [Part(meanings=(Likes(_, True) | HasEquipment() as only,))]:
            return (only,)
    return None


def _grievance(clause: Clause) -> tuple[Meaning, ...] | None:
    """'The rope is too noisy for the neighbours': plainly a complaint, though it asks for nothing."""
    complains = clause.has("hurt bad poor") or re.search(r"\btoo \w|\btrip", clause.typed)
    is_plain = clause.context.has_plan and not clause.has("NO ask why AMOUNT WHERE") and not clause.supposing
    others = [tag for tag in clause.message.tags if tag.kind == "EX"]
    if not (complains and is_plain and len(clause.all("EX")) == len(others) == 1):
        return None
    return (choice(f"Shall I leave out {others[0].words}?", ("Yes", Ban(Group(ids=others[0].value.ids)))),)


def _ailment(clause: Clause) -> Meaning | None:
    """'I had a stent put in last spring': however it is told, the cautious reading is the right one."""
    is_when = clause.has("if") and clause.has("illness")
    if (
        clause.has(f"{_REVERSES} {_REQUESTS}")
        or (clause.has("THING") and not is_when)
        or clause.supposing
        or clause.after == "query"
    ):
        return None
    if clause.has("slowing"):
        return None if clause.has("ban out") else Health("medicine")
    if clause.has("illness") or (clause.has("heart chest") and clause.has("hurt problem")):
        return None if clause.has("medicine") else Health("doctor")
    joints: list[Joint] = [
        tag.value or "back" for tag in clause.all("BODY SORE") if tag.kind != "back" or tag.follows("my")
    ]
    if not joints or clause.all("UNKNOWN")[3:]:
        return None
    ban = Ban(Group(joints=tuple(dict.fromkeys(joints))), lasting=not clause.said("today"))
    if clause.has("hurt problem bad SORE") and not clause.has("ban"):
        return ban
    question = f"Shall I leave out whatever loads the {' or '.join(ban.group.joints)}?"
    return choice(question, ("Yes", ban)) if clause.said("my") and not clause.has("like") else None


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
    """'It was 64 at the doctor's last week': an answer with only idle words around it."""
    asked = _ANSWERS.get(clause.context.asking or "")
    if asked is None:
        return None
    # Other people may set the time ('before the kids wake up'), but their weight and age are their own.
    idle = kinds_in("CHAT" if asked is Likes else f"{IDLE} measure {'OTHERS' * (asked is Duration)}")
    if asked in _FIGURES and _unknown_words_are_idle(clause):
        idle |= {"UNKNOWN"}
    rest = [tag for tag in clause.tags if tag.kind not in idle]
    is_a_wish = clause.said("want") and asked not in (Duration, EffortLevel, Likes)
    if is_a_wish or not 0 < len(rest) < len(clause.tags):
        return None
    rest = [replace(tag, lead=frozenset()) if tag.kind == "NUM" else tag for tag in rest]
    match compose(Message(clause.message.text, rest, clause.context)):
        case [Part(meanings=(Intent() as meant,))] if isinstance(meant, asked):
            return meant
    return None


def _unknown_words_are_idle(clause: Clause) -> bool:
    """Not where one may be a unit ('70 grams'), a verb ('I bench 70 kg') or its owner ('my bag is 20 kg')."""
    for before, this in pairwise([Tag("stop", 0, 0), *clause.tags]):
        is_its_unit = before.kind in kinds_in("AMOUNT") and this.lead <= {"of"}
        precedes = any(tag.kind in kinds_in("AMOUNT") and tag.start > this.start for tag in clause.tags)
        if this.kind == "UNKNOWN" and (is_its_unit or (precedes and before.kind != "CHAT")):
            return False
    return len(clause.all("UNKNOWN")) <= 3
