"""Words whose tag depends on their neighbours: 'skip', 'hr', 'so', 'too', a verb that opens a question."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import takewhile

from tui.language.reading import Context
from tui.language.tags import SEPARATORS, Tag

_EDGE = Tag("stop", 0, 0)
_OBJECTS = ("EX", "GEAR", "IMPACT", "jumping", "PHASE", "rest", "all", "first", "last", "minute")
_LABELS = ("weigh", "age", "resting", "pulse", "maxhr")
_LIFTED = ("dumbbell", "dumbbells", "kettlebell", "kettlebells")
_GRADED = ("LEVEL", "SPEEDY", "long", "short", "much", "high", "low", "fit", "bad", "fine")


@dataclass(frozen=True)
class _Place:
    this: Tag
    earlier: list[Tag]
    ahead: list[Tag]
    text: str
    context: Context

    @property
    def before(self) -> Tag:
        return self.earlier[-1] if self.earlier else _EDGE

    @property
    def after(self) -> Tag:
        return self.ahead[0] if self.ahead else _EDGE

    @property
    def next_content(self) -> Tag:
        return next((tag for tag in self.ahead if not tag.soft), _EDGE)

    @property
    def clause_so_far(self) -> list[Tag]:
        return list(takewhile(lambda tag: tag.kind not in SEPARATORS, reversed(self.earlier)))[::-1]

    @property
    def opens_a_sentence(self) -> bool:
        return self.before.kind in ("comma", "stop", "query", "but", "then") or self.before.words == "so"

    @property
    def is_question(self) -> bool:
        return self.text.rstrip().endswith("?")


def in_their_senses(tags: list[Tag], text: str, context: Context) -> list[Tag]:
    settled: list[Tag] = []
    for index, this in enumerate(tags):
        sense = _BY_WORD.get(this.words) or _BY_KIND.get(this.kind)
        kind = sense(_Place(this, settled, tags[index + 1 : index + 8], text, context)) if sense else None
        settled.append(replace(this, kind=kind, soft=kind in ("filler", "to", "sorry")) if kind else this)
        if _parts_a_number_from_its_unit(settled, tags[index + 1 : index + 2]):
            number, word = settled[-2:]
            settled[-2:] = replace(word, start=number.start), replace(number, end=word.end)
    return settled


def _parts_a_number_from_its_unit(settled: list[Tag], following: list[Tag]) -> bool:
    """'10+ minutes', '10 or more minutes' and '20 rest minutes' are read with the number by its unit."""
    if len(settled) < 2 or settled[-2].kind != "NUM":
        return False
    word = settled[-1]
    has_unit = any(tag.words in ("minutes", "mins") for tag in following)
    is_a_label = len(settled) > 2 and settled[-3].kind in ("minute", "set", "dash", "to")
    is_between = word.kind in ("atleast", "atmost", "rest") and has_unit and not is_a_label
    return is_between or (word.kind == "atleast" and word.words == "+")


def _skip(place: _Place) -> str | None:
    is_bare = place.this.words != "skipping"
    takes_object = place.next_content.kind in _OBJECTS and place.after.kind not in ("for", "in", "on", "to")
    if takes_object and (is_bare or place.after.words in ("the", "my")):
        return "ban"
    return "skip" if is_bare and not place.earlier and not place.ahead else None


def _so(place: _Place) -> str:
    parts_clauses = len(place.earlier) > 1 and place.before.kind not in ("not", "be", "why")
    is_a_degree = place.after.kind in _GRADED and " " not in place.after.words
    return "comma" if parts_clauses and place.ahead and not is_a_degree else "filler"


def _hr(place: _Place) -> str:
    before = place.before
    is_hour = before.value <= 4 if before.kind == "NUM" else before.kind in ("a", "half")
    is_hour &= len(place.earlier) < 2 or place.earlier[-2].kind != "set"
    is_hour |= [tag.kind for tag in place.ahead[:3]] == ["and", "a", "half"]
    return "hour" if is_hour else "pulse"


def _on(place: _Place) -> str | None:
    """'Two minutes on, one off'."""
    then_off = any(tag.words == "off" or tag.kind == "rest" for tag in place.ahead[:5])
    is_interval = place.before.kind in ("minute", "NUM", "m", "second") and place.next_content.kind != "EX"
    return "work" if then_off and is_interval else None


def _workout(place: _Place) -> str | None:
    return (
        "train"
        if place.after.kind in ("FREQ", "COUNT") or place.before.kind in ("i", "never", "not")
        else None
    )


def _would(place: _Place) -> str | None:
    is_request = place.after.words in ("you", "be") or place.after.kind in ("like", "prefer")
    is_request |= place.after.words.startswith("not") and not place.is_question
    is_request |= any(tag.kind == "measure" for tag in place.ahead[:3])
    return "whatif" if place.opens_a_sentence and not is_request else None


def _auxiliary(place: _Place) -> str | None:
    """'Is rowing good' and 'do I need a rope' are questions; 'do rowing' and 'am 35' are not."""
    verb, after = place.this.words, place.after
    if after.words.startswith("possible"):
        return None
    if not place.opens_a_sentence:
        return _reported(place) if verb == "did" else None
    if verb in ("is", "are", "does", "has"):
        is_statement = after.kind in ("too", "very", "not", "fine") or after.words == "about"
        is_a_request = any(
            tag.words in ("possible", "achievable", "feasible", "doable") for tag in place.ahead
        )
        is_statement |= after.kind == "NUM" and (
            is_a_request or not (place.is_question and place.context.has_plan)
        )
        return None if is_statement else "ask"
    has_subject = after.words in ("i", "we") or (verb != "will" and after.words == "you")
    return "ask" if has_subject or (verb != "do" and (place.is_question or after.words == "it")) else None


def _reported(place: _Place) -> str | None:
    """'I rowed for 20 minutes' reports the past. After 'what if', the same words are a request."""
    typed = place.text[place.this.start : place.this.end].lower()
    is_past = typed in ("ran", "swam", "burnt", "did") or typed.endswith("ed")
    is_supposed = any(tag.kind in ("whatif", "howabout", "want") for tag in place.earlier)
    is_theirs = any(tag.kind == "i" for tag in place.earlier[-2:]) and place.after.kind != "not"
    return (
        "UNKNOWN" if is_past and is_theirs and not is_supposed and place.context.asking != "fitness" else None
    )


def _is_a_pronoun(place: _Place) -> bool:
    """'A gentle one'."""
    is_described = place.before.kind in (
        "LEVEL",
        "SPEEDY",
        "short",
        "long",
        "longer",
        "shorter",
        "harder",
        "easier",
        "minute",
        "hour",
    )
    if place.before.kind in ("minute", "hour") and not any(t.kind == "a" for t in place.earlier[-4:]):
        return False
    return is_described and place.after.kind not in ("minute", "hour", "and", "out", "rest")


def _left(place: _Place) -> str:
    """'I left my rope at home', against 'my left knee' and '20 minutes left'."""
    is_mine = place.after.kind == "my"
    return (
        "gone"
        if place.next_content.kind in ("EX", "GEAR") and (place.before.kind in ("i", "have") or is_mine)
        else "filler"
    )


def _plus(place: _Place) -> str | None:
    """'+10 min' and '10+ min'."""
    if place.before.kind == "NUM" and place.before.end == place.this.start and place.after.kind != "NUM":
        return "atleast"
    is_a_sign = place.this.end == place.after.start and place.text[: place.this.start][-1:] in ("", " ")
    return "more" if (is_a_sign or place.before.kind in SEPARATORS) and place.after.kind == "NUM" else None


def _follows_an_exercise(place: _Place) -> bool:
    """'The rowing block' is the rowing; 'shorter rowing sets' is about their length."""
    is_about_length = any(t.kind in ("longer", "shorter", "minute") for t in place.earlier + place.ahead)
    return place.before.kind == "EX" and place.after.kind != "NUM" and not is_about_length


def _asks_to_suppose(place: _Place) -> str | None:
    """'What would an hour look like', 'how would rowing compare'."""
    is_pictured = place.after.words == "does" and any(tag.kind == "outcome" for tag in place.ahead)
    is_supposed = place.after.words == "would" and place.next_content.kind not in ("measure", "stop", "query")
    is_a_method = any(tag.kind == "measure" for tag in place.ahead[:4])
    return "whatif" if (is_pictured or is_supposed) and not is_a_method else None


def _middle(place: _Place) -> str | None:
    """'A break in the middle' is a place; alone, 'in the middle' is an effort."""
    is_a_place = any(tag.kind in ("EX", "rest", "keep", "lock") for tag in place.earlier)
    return "halfway" if is_a_place and place.context.has_plan else None


def _if(place: _Place) -> str | None:
    """'If I drop the bike, what happens' is a what-if, with or without its question mark."""
    rest = place.text[place.this.end :].lower()
    asks = place.is_question or any(word in rest for word in ("what ", "how ", "would "))
    return "whatif" if place.opens_a_sentence and asks else None


def _and_with(place: _Place) -> str | None:
    """'And without the rope?'."""
    opens = not place.earlier and place.after.kind in ("with", "without")
    return "whatif" if opens and place.is_question else None


def _outcome(place: _Place) -> str | None:
    """'How many calories would I lose without the rope' opens on what it wants to know."""
    opens = place.opens_a_sentence and place.this.words.startswith(("how", "what"))
    return "whatif" if opens and place.next_content.kind not in SEPARATORS else None


def _minutes(place: _Place) -> str | None:
    """In 'resting 62 minutes 45', each label comes before its figure."""
    earlier = [tag.kind for tag in place.earlier if not tag.soft][-2:]
    ahead = [tag.kind for tag in place.ahead if not tag.soft]
    is_labelled = len(earlier) == 2 and earlier[0] in _LABELS and earlier[1] == "NUM"
    has_a_figure = ahead[:1] == ["NUM"] and ahead[1:2] not in (["kg"], ["lb"], ["stone"], ["years"])
    stands_alone = place.opens_a_sentence and ahead[1:2] in ([], ["comma"], ["stop"])
    return "length" if (is_labelled or stands_alone) and has_a_figure and not place.context.has_plan else None


def _m(place: _Place) -> str | None:
    """'35M' is how forums write a man of 35."""
    is_an_age = place.before.kind == "NUM" and 14 <= place.before.value <= 95 and not place.context.has_plan
    has_a_length = re.search(r"(?i)min|hour|\d ?h", place.text) and place.after.kind != "EX"
    return "sex" if is_an_age and (has_a_length or place.context.asking == "age") else None


def _ceiling(place: _Place) -> str | None:
    """The room's, in 'no rope, the ceiling is too low'."""
    is_low = any(tag.kind == "low" for tag in place.ahead[:4])
    is_indoors = re.search(r"(?i)rope|jump|skip|\bhere\b|room", place.text)
    return "CHAT" if is_low and is_indoors else None


def _y(place: _Place) -> str | None:
    """'35 y', 'y no burpees', or a yes."""
    if place.before.kind == "NUM":
        return None
    return "why" if place.after.kind in ("no", "not", "be") else "yes"


def _last(place: _Place) -> str | None:
    """'At last 10 minutes of rowing' is a slip for 'at least'. After its subject, it may be either."""
    if place.before.words != "at" or place.after.kind != "NUM":
        return None
    return "last_or_least" if any(tag.kind in ("EX", "rest") for tag in place.clause_so_far) else "atleast"


def _as(place: _Place) -> str | None:
    """'As I tire quickly' and 'as it's raining' give a reason; 'keep it as it is' does not."""
    if place.this.kind == "asis":
        return "because" if place.opens_a_sentence and place.after.kind not in SEPARATORS else None
    has_subject = place.after.words in ("i", "we", "they", "there") or (
        place.after.kind == "my" and place.opens_a_sentence
    )
    return "because" if has_subject and place.before.kind not in ("asis", "keep", "LEVEL", "long") else None


def _rests_at(place: _Place) -> str | None:
    """'I rest at 64'. Once there is a plan, only 'bpm' shows that this is not minute 64."""
    is_a_rate = not place.context.has_plan or any(tag.kind == "bpm" for tag in place.ahead[:4])
    return "resting" if place.after.kind == "at" and place.next_content.kind == "NUM" and is_a_rate else None


def _resting(place: _Place) -> str | None:
    """'Less resting' and 'resting in minute 30' are about the plan, not the pulse."""
    is_an_amount = place.before.kind in ("less", "more", "much", "no") and place.after.kind in SEPARATORS
    is_placed = place.context.has_plan and place.next_content.kind in ("minute", "first", "last")
    return "rest" if is_an_amount or is_placed else None


def _what(place: _Place) -> str | None:
    """'Keep what is in minutes 12-16' asks nothing."""
    return (
        "filler"
        if place.before.kind in ("keep", "lock", "free", "change", "swap")
        else _asks_to_suppose(place)
    )


def _help(place: _Place) -> str | None:
    """'Help me burn 500 calories'."""
    return "filler" if place.next_content.kind not in SEPARATORS | {"SAY"} else None


def _the_machine(place: _Place) -> str | None:
    """'The machine' is one that they have in mind, not every machine."""
    is_one = place.this.words == "machine" and place.before.words in ("the", "that", "this", "my")
    return "UNKNOWN" if is_one else None


def _stop(place: _Place) -> str | None:
    """'Stop for 2 minutes' is a rest, and 'avoid going over 150' is 'not over 150'."""
    if place.this.words == "stop" and place.after.kind == "for" and place.context.has_plan:
        return "rest"
    said = [tag.kind for tag in place.ahead if not tag.soft and tag.kind != "pulse"]
    return "not" if said[:1] in (["over"], ["under"]) else None


def _is_an_epithet(place: _Place) -> bool:
    """'That awful rope'."""
    return place.before.words in ("the", "that", "those", "this", "these") and place.after.kind == "EX"


def _filler_if(test: Callable[[_Place], bool]) -> Callable[[_Place], str | None]:
    return lambda place: "filler" if test(place) else None


_BY_WORD: dict[str, Callable[[_Place], str | None]] = {
    **dict.fromkeys(("skip", "skipped", "skipping"), _skip),
    **dict.fromkeys(("is", "are", "does", "did", "was", "has", "should", "will", "am", "do"), _auxiliary),
    **dict.fromkeys(("workout", "session"), _workout),
    **dict.fromkeys(("right", "lower"), _filler_if(lambda p: p.after.kind in ("JOINT", "LIMB", "feet"))),
    "one": _filler_if(_is_a_pronoun),
    "left": _left,
    "last": _last,
    "fit": _filler_if(lambda p: p.after.words in ("it", "this")),
    **dict.fromkeys(("stop", "avoid", "prevent", "forbid"), _stop),
    "weights": lambda place: "weigh" if place.next_content.kind in ("kg", "lb", "stone") else None,
    "count": _filler_if(lambda p: p.next_content.kind == "EX" and any(t.kind == "out" for t in p.ahead)),
    "what": _what,
    "help me": _help,
    "alternate": _filler_if(lambda p: p.next_content.kind == "NUM"),
    **dict.fromkeys(
        ("quick", "short", "brief"), _filler_if(lambda p: p.before.kind == "a" and p.after.kind == "NUM")
    ),
    "know": _filler_if(lambda p: p.before.kind == "i" and p.after.words in ("my", "that")),
    "redo": lambda place: "change" if place.next_content.kind in ("rest", "all") else None,
    "steady": lambda place: "asis" if any(tag.words == "hold" for tag in place.clause_so_far) else None,
    "shift": lambda place: "burn" if place.after.kind == "NUM" and place.before.kind == "to" else None,
    "all": _filler_if(lambda p: p.before.kind == "be" and p.after.kind == "gone"),
    "pass": lambda place: "over" if place.after.kind == "NUM" else None,
    **dict.fromkeys(("strong", "powerful"), lambda p: "high" if p.context.asking == "effort" else None),
    **dict.fromkeys(("as", "as it is"), _as),
    "good": _filler_if(lambda p: p.before.kind == "a" and p.after.kind in ("EX", "NUM", "hour", "half")),
    "long": _filler_if(lambda p: p.after.kind == "EX" and not p.context.has_plan),
    "y": _y,
    "n": lambda place: None if place.earlier else "no",
    "k": lambda place: None if place.before.kind != "NUM" else "kg" if place.before.value > 29 else "km",
    "+": _plus,
    "up to": lambda place: "to" if place.before.kind in ("raise", "it") else None,
    **dict.fromkeys(
        ("section", "block", "set", "sets", "blocks", "segment"), _filler_if(_follows_an_exercise)
    ),
    "scratch that": lambda place: (
        "sorry" if any(tag.kind not in SEPARATORS and not tag.soft for tag in place.ahead) else None
    ),
    "undo": lambda place: (
        "clear" if any(tag.kind in ("locks", "lock", "bans") for tag in place.ahead[:4]) else None
    ),
    **dict.fromkeys(("in the middle", "middle"), _middle),
    "minutes": _minutes,
    "m": _m,
    **dict.fromkeys(("rest", "rests"), _rests_at),
    "resting": _resting,
    "ceiling": _ceiling,
    "trained": lambda place: "train" if place.before.kind in ("not", "never", "have", "i") else None,
    "so": _so,
    "hr": _hr,
    "on": _on,
    "would": _would,
    "if": _if,
    "and": _and_with,
    "too": _filler_if(lambda p: p.after.kind not in _GRADED),
    "like": _filler_if(lambda p: p.next_content.kind == "NUM" and p.before.kind != "i"),
    "love": _filler_if(lambda p: p.before.kind == "comma" and p.after.kind in SEPARATORS),
}
_BY_KIND: dict[str, Callable[[_Place], str | None]] = {
    "EX": _reported,
    "burn": _reported,
    **dict.fromkeys(("bad", "poor", "dislike", "CHAT"), _filler_if(_is_an_epithet)),
    "ask": _asks_to_suppose,
    "outcome": _outcome,
    "LEVEL": _filler_if(lambda p: p.this.words in ("light", "heavy") and p.after.words in _LIFTED),
    "GEAR": _the_machine,
    "side": lambda place: "filler",
}
