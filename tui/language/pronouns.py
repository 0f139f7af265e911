"""What 'it' and 'them' stand for: the subject of the clause before, copied into this one."""

from dataclasses import replace
from itertools import groupby

from tui.language.patterns import kinds_in
from tui.language.tags import SEPARATORS, Tag
from tui.language.units import WHOLE_WORKOUT

_SUBJECTS = "BODY EX PHASE SPAN rest work sets ceiling floor"
_OWN_OBJECT = f"{_SUBJECTS} RANGE THING all length effort pulse BODY SAY locks bans"
_NEED_AN_OBJECT = "ban swap substitute allow free lock out back cap bring add touch whatever"
_LENGTHS = ("longer", "shorter")
_ON_IT = ("use it", "use that", "do it", "do that")
_TIMED = ("PHASE", "rest", "work", "sets")
_CHANGES = "DUR NUM BPM longer shorter harder easier faster slower more less raise lower LEVEL change"


def resolve_pronouns(tags: list[Tag], has_plan: bool) -> list[Tag]:
    chunks = [_without_quoted_amount(list(run)) for _, run in groupby(tags, lambda t: t.kind in SEPARATORS)]
    for index in range(2, len(chunks)):
        earlier, link, chunk = chunks[index - 2 : index + 1]
        # In 'rowing hurts my back, swap it', the joint is not what is swapped.
        subjects = (_of(earlier, "hurt") and _of(earlier, "EX")) or _subjects(earlier)
        if (
            len(subjects) == 1
            and subjects[0].kind == "EX"
            and chunk[0].words in ("put it back", "put that back")
        ):
            chunk[0] = replace(chunk[0], kind="allow", value=None, lead=frozenset({"it"}))
        if len(subjects) == 1 and [tag.kind for tag in chunk] == ["not", "yes"] and chunk[1].words in _ON_IT:
            chunk[1] = replace(subjects[0], start=chunk[1].start, end=chunk[1].end, lead=frozenset())
        if len(subjects) != 1 or chunk[0].kind in SEPARATORS or _has_own_object(chunk):
            continue
        is_complaint = _complains(earlier, subjects[0])
        small_words = {word for tag in chunk for word in tag.lead | tag.trail}
        refers = not small_words.isdisjoint({"it", "them"})
        if "plan" in small_words or "total" in small_words:
            continue
        if subjects[0].kind == "EX" and any(tag.trail >= {"of", "it"} for tag in _of(chunk, "DUR")):
            applies = True
        elif _of(chunk, "fine healed gone working"):
            applies = refers and link[-1].kind == "but"
        elif (
            _of(chunk, _NEED_AN_OBJECT)
            or [tag.kind for tag in chunk] == ["not", "change"]
            or (len(chunk) == 1 and chunk[0].kind in ("more", "less"))
        ):
            applies = refers or chunk[0].kind in ("more", "less")
        elif subjects[0].kind in _TIMED and _is_how_long(earlier, chunk):
            applies = link[-1].kind in ("comma", "stop", "query") and "have" not in small_words
        elif is_complaint:
            # Another complaint, or a length that only a whole workout has, is about the workout.
            is_apart = any(
                tag.value == "too" or (tag.kind == "DUR" and tag.value >= WHOLE_WORKOUT) for tag in chunk
            )
            is_a_change = bool(_of(chunk, _CHANGES)) and not is_apart
            applies = is_a_change and (refers or not small_words & {"i", "my"})
        else:
            is_wanted = subjects[0].kind == "EX" and not _is_against(earlier) and has_plan
            is_limit = bool(_of(chunk, "DUR")) and (bool(_of(chunk, "BOUND")) or "only" in small_words)
            applies = (
                is_wanted and is_limit and "have" not in small_words and link[-1].kind in ("but", "comma")
            )
        if applies:
            verbs = [
                i
                for i, tag in enumerate(chunk)
                if tag.kind in kinds_in(f"{_NEED_AN_OBJECT} change more less keep") - {"back", "out"}
                and not (tag.kind == "free" and tag.follows("be"))
            ]
            at = verbs[0] + 1 if verbs and verbs[0] <= (chunk[0].kind == "not") else 0
            edge = chunk[at - 1].end if at else chunk[0].start
            chunk.insert(at, replace(subjects[0], start=edge, end=edge, lead=frozenset(), trail=frozenset()))
    return [tag for chunk in chunks for tag in chunk]


def _of(chunk: list[Tag], kinds: str) -> list[Tag]:
    return [tag for tag in chunk if tag.kind in kinds_in(kinds)]


def _subjects(chunk: list[Tag]) -> list[Tag]:
    """In 'put the rope back', no joint is meant."""
    return [tag for tag in _of(chunk, _SUBJECTS) if tag.kind != "back" or tag.lead or not _of(chunk, "EX")]


def _is_against(chunk: list[Tag]) -> bool:
    return bool(_of(chunk, "NO ban gone out swap DUR")) and not _of(chunk, "mind")


def _is_how_long(earlier: list[Tag], chunk: list[Tag]) -> bool:
    """'A longer warm-up, say 10 minutes'."""
    lengths = _of(chunk, "DUR")
    is_an_amount = len(lengths) == 1 and chunk == _of(chunk, "DUR BOUND") and lengths[0].value <= 15
    return (
        is_an_amount and bool(_of(earlier, "longer shorter long short more less")) and not _of(earlier, "DUR")
    )


def _complains(chunk: list[Tag], subject: Tag) -> bool:
    """After 'I hate burpees' there are none left to change, so 'make it easier' is about the workout."""
    if any(tag.value == "too" for tag in chunk):
        return not _of(chunk, "allow keep gone ban")
    dislikes = bool(_of(chunk, "dislike")) != bool(_of(chunk, "not")) and bool(_of(chunk, "dislike like"))
    return dislikes and subject.kind != "EX"


def _has_own_object(chunk: list[Tag]) -> bool:
    """In 'swap it for rowing' and 'make it rowing' the exercise is not the object."""
    is_exchange = bool(_of(chunk, "swap change substitute"))
    return any(not (is_exchange and tag.follows("for", "with", "to")) for tag in _of(chunk, _OWN_OBJECT))


def _without_quoted_amount(chunk: list[Tag]) -> list[Tag]:
    """'45 minutes is too long' quotes the plan's figure; '10 minutes too long' asks for a change of 10."""
    if len(chunk) > 2 and chunk[0].kind == "DUR" and chunk[1].kind in _LENGTHS and chunk[1].follows("be"):
        return [replace(chunk[1], start=chunk[0].start), *chunk[2:]]
    if not (len(chunk) > 1 and chunk[-1].value == "too" and chunk[-1].follows("be", "filler")):
        return chunk
    if chunk[0].kind == "BPM" or (
        chunk[0].kind == "NUM" and chunk[0].value > 99 and chunk[-1].kind == "lower"
    ):
        return [replace(chunk[0], kind="ceiling"), *chunk[1:]]
    is_a_length = chunk[0].kind == "DUR" or (
        chunk[0].kind == "NUM" and chunk[1].kind in ("shorter", "longer")
    )
    return [replace(chunk[1], start=chunk[0].start), *chunk[2:]] if is_a_length else chunk
