"""Where a comma may be missing: 'make it shorter i have to pick up the kids'."""

from collections.abc import Iterator
from itertools import pairwise

from tui.language.compose import Part
from tui.language.patterns import kinds_in
from tui.language.tags import SEPARATORS, Tag

_MOST_TRIED = 6
_REPLIES = ("no", "nope", "yes")
_OTHER_DAYS = ("tomorrow", "yesterday", "later")
_VERBS = "ban swap add keep lock no not change allow SAY"
# A clause that ends on one of these is not over: 'I said', 'my friend', 'don't'.
_UNFINISHED = "NO nothing without if ask why denial used_to too than instead show"
# What follows one of these may be negated, supposed or asked about, however far on it comes.
_GOVERNS = "if ask why denial used_to"


def with_courtesies_set_off(tags: list[Tag]) -> list[Tag]:
    """'No I'm fine thanks' as 'no, I'm fine, thanks'."""
    parted = tags[:1]
    for index, (before, this) in enumerate(pairwise(tags)):
        is_a_reply = index == 0 and before.kind in _REPLIES and not before.lead and this.follows("i", "sorry")
        is_courtesy = any(tag.kind == "SAY" and tag.value in ("thanks", "greeting") for tag in (before, this))
        is_joined = SEPARATORS.isdisjoint((before.kind, this.kind)) and not this.follows("to")
        if is_joined and (is_a_reply or is_courtesy):
            parted.append(_comma_before(this))
        parted.append(this)
    return parted


def _comma_before(tag: Tag) -> Tag:
    return Tag("comma", tag.start, tag.start)


def with_a_comma(tags: list[Tag], parts: list[Part]) -> Iterator[list[Tag]]:
    """The tags with one comma more, at each place in an unread part where a clause may begin."""
    places = [
        index
        for part in parts
        if part.meanings is None
        for index in range(part.start + 1, part.end)
        if _may_part(tags[part.start : index], tags[index : part.end])
    ]
    for index in places[:_MOST_TRIED]:
        yield [*tags[:index], _comma_before(tags[index]), *tags[index:]]


def _may_part(left: list[Tag], right: list[Tag]) -> bool:
    last, opener = left[-1], right[0]
    kinds = {tag.kind for tag in left}
    is_a_lone_no = len(left) == 1 and last.kind == "no" and opener.follows("i", "it", "make", "my")
    if len(left) == 1 and (last.words in _OTHER_DAYS or (last.kind == "CHAT" and opener.kind == "DUR")):
        return False
    if last.kind in SEPARATORS or opener.kind in SEPARATORS or kinds & kinds_in(_GOVERNS):
        return False
    if (last.kind in kinds_in(_UNFINISHED) and not is_a_lone_no) or ("not" in kinds and last.kind == "CHAT"):
        return False
    if opener.follows("i", "my", "make", "can") or opener.lead >= {"it", "be"}:
        return last.kind != "OTHERS" or opener.follows("i", "make")
    is_scenery = any(tag.kind in ("CHAT", "OTHERS") for tag in right)
    if opener.kind in ("before", "after", "OTHERS") or opener.follows("at", "in", "on", "for", "until", "to"):
        return is_scenery and last.kind not in ("OTHERS", "back")
    is_about_others = "OTHERS" in kinds and last.kind not in ("CHAT", "tired")
    return opener.kind in kinds_in(_VERBS) and opener.lead <= {"filler", "do"} and not is_about_others
