"""Signs that a new request begins inside what a rule would take for one clause.

Most rules take their words in any order, so without punctuation they can reach into the next request.
"""

from itertools import pairwise

from tui.language.patterns import kinds_in
from tui.language.tags import SEPARATORS, Tag
from tui.language.units import WHOLE_WORKOUT

_VERBS = kinds_in("keep lock free ban add allow cap")
_OTHER_VERBS = ("lengthen", "shorten", "extend", "bump", "trim", "reduce", "increase", "change")
_COMPLETE = kinds_in("harder easier longer shorter LEVEL DUR MORE LESS")
_COMPARATIVES = kinds_in("harder easier longer shorter more less")
_CHANGES = _COMPARATIVES | kinds_in("MORE LESS cut lower")
_PLACES = kinds_in("WHERE all")
_PACES = kinds_in("PACE")
_THINGS = kinds_in("THING")


def count_seams(tags: list[Tag]) -> int:
    return sum(_is_a_seam(tags[:index], tags[index], tags[index + 1 :]) for index in range(1, len(tags)))


def count_bare_neighbours(tags: list[Tag]) -> int:
    """Exercises side by side may be a list, but in 'no rope bike for set 2' they are not."""
    return sum(
        before.kind in _THINGS and this.kind in _THINGS and not this.follows("for", "with", "to", "by")
        for before, this in pairwise(tags)
    )


def belong_together(before: Tag, this: Tag, following: str) -> bool:
    """'10 minutes of rowing', 'bike at 200 W' and '6 minutes at most' are not to be cut in two."""
    if before.kind == "DUR" and this.kind in kinds_in("BOUND"):
        return following not in kinds_in("AMOUNT")
    if before.kind == "DUR" and this.kind in ("longer", "shorter"):
        return not this.lead and this.value != "too" and following in SEPARATORS
    if before.kind == "DUR":
        return this.kind == "EX" and this.follows("of")
    if before.kind in ("longer", "shorter"):
        return this.kind in ("work", "rest", "sets", "PHASE") and not this.lead and not before.lead
    if before.kind in ("lock", "locks", "free"):
        return this.kind in _PLACES
    return before.kind == "EX" and this.kind in ("WATTS", "SPEED")


def _is_a_seam(earlier: list[Tag], this: Tag, later: list[Tag]) -> bool:
    if this.kind in SEPARATORS:
        return False
    said = [tag for tag in earlier if tag.kind not in SEPARATORS]
    if _turns_to_another_thing(said, this, later):
        return True
    if earlier[-1].kind in SEPARATORS:
        return False
    return _opens_a_request(said, this, later) or _closes_a_request(said, this)


def _opens_a_request(said: list[Tag], this: Tag, later: list[Tag]) -> bool:
    before = said[-1]
    is_whole = len(said) > 1 or before.kind in _COMPLETE or _is_a_whole_request(said)
    if this.follows("make") or (this.follows("can", "want") and this.follows("i")):
        is_the_workout = this.kind == "DUR" and this.follows("it") and this.value >= WHOLE_WORKOUT
        if is_the_workout or before.kind in _COMPLETE:
            return True
    if _changes_the_length(said) and _stands_apart(this):
        return True
    if _is_a_whole_request(said) and _is_about_the_workout([this, *later]):
        return True
    if not is_whole or before.kind in kinds_in("NO BOUND"):
        return False
    has_a_subject = this.follows("i") and this.follows("want", "have", "can", "be")
    if has_a_subject or (this.follows("it") and "seem" in this.shades):
        return True
    if this.kind in _PACES and any(tag.kind in _PACES | _COMPARATIVES for tag in said):
        return this.kind in ("WATTS", "SPEED")
    if this.kind in _VERBS or this.words in _OTHER_VERBS:
        return bool(later)
    if this.kind in _COMPARATIVES:
        is_of_the_plan = (
            this.follows("it")
            or (this.words == "not" and not this.follows("be"))
            or "there" in this.shades
            or " it " in this.words
        )
        return is_of_the_plan or (this.value == "too" and not this.follows("be") and before.kind != "DUR")
    return False


def _changes_the_length(said: list[Tag]) -> bool:
    kinds = {tag.kind for tag in said}
    return kinds <= _CHANGES | {"DUR", "length", "out"} and not kinds.isdisjoint(_CHANGES)


def _stands_apart(this: Tag) -> bool:
    """'5 minutes less rope' is one request. '5 minutes less, only rope' and '..., shorter rests' are two."""
    is_exclusive = this.follows("only", "just", "exactly") or "only" in this.trail or "mostly" in this.shades
    return is_exclusive or this.words in ("longer", "shorter") or this.kind in ("keep", "like")


def _is_a_whole_request(said: list[Tag]) -> bool:
    """'Drop the rope', 'rope out', 'only rowing', 'I want some rowing'."""
    kinds = [tag.kind for tag in said]
    if kinds == ["EX"]:
        return (
            said[0].follows("only", "just", "want") or "only" in said[0].trail or "mostly" in said[0].shades
        )
    return kinds in (["ban", "EX"], ["add", "EX"], ["EX", "out"])


def _is_about_the_workout(tags: list[Tag]) -> bool:
    changes_the_length = any(
        tag.kind in kinds_in("longer shorter cut more less MORE LESS") for tag in tags[:2]
    )
    return changes_the_length or tags[0].lead >= {"make", "it"}


def _closes_a_request(said: list[Tag], this: Tag) -> bool:
    first, before = said[0], said[-1]
    is_kept = len(said) == 2 and first.kind in ("keep", "lock") and before.kind in _PLACES | {"EX"}
    if is_kept and (this.kind in _COMPARATIVES or this.follows("only", "just", "make")):
        return True
    if len(said) == 1 and first.kind in _COMPARATIVES and first.follows("it"):
        return not this.follows("by", "to", "on", "for", "in", "at", "between", "with", "of", "from")
    if before.kind == "DUR" and all(tag.kind == "length" for tag in said[:-1]):
        is_their_time = first.lead >= {"i", "have"} and not first.follows("can") and not first.shades
        is_the_workout = before.lead >= {"make", "it"} and before.value >= WHOLE_WORKOUT
        return (is_their_time or is_the_workout) and not this.follows("of", "for", "on", "to", "in")
    return False


def _turns_to_another_thing(said: list[Tag], this: Tag, later: list[Tag]) -> bool:
    """A list of exercises or of places ends where the next item has a verb of its own."""
    first, before = said[0], said[-1]
    if this.kind in _PLACES and before.kind in _PLACES:
        return first.kind in ("keep", "lock") and any(tag.kind in ("EX", "rest") for tag in later)
    if this.kind not in _THINGS:
        return False
    if before.kind not in _THINGS:
        return "only" in this.trail and before.kind not in kinds_in("DUR NO keep like prefer")
    is_asked_for = first.kind == "add" or first.follows("only", "just", "want") or "only" in first.trail
    is_a_subject = bool(later) and (later[0].follows("be") or later[0].kind == "back")
    is_swapped = bool(later) and later[0].kind == "EX" and later[0].follows("to") and first.kind != "swap"
    is_exclusive = this.follows("only", "just", "use") or ("only" in this.trail and first.kind not in _THINGS)
    return (is_asked_for and is_a_subject) or is_swapped or is_exclusive
