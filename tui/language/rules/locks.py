"""Keeping, setting and freeing stretches of the plan."""

from itertools import pairwise

from catalog import REST
from tui.intents import Allow, ExerciseMinutes, Free, Group, Intent, Keep, SetMinutes, Span
from tui.language.clause import Aside, Clause, Meaning, Outcome, frame, rule
from tui.language.patterns import kinds_in
from tui.language.reading import Doubt, choice
from tui.language.rules.objects import PART_MINUTES, for_one, pace, spans
from tui.language.tags import SEPARATORS

_OPENERS = ("make", "want", "do", "i", "only", "just", "can", "use", "some", "have")
_PLACES = "(WHERE|DURS|EX) (JOIN* (WHERE|DURS|EX))*"


def _places(clause: Clause) -> list[Span]:
    named = [
        Span("exercise", exercise=e) for tag in clause.all("EX") for e in _planned(clause, tag.value.likely)
    ]
    return spans(clause) + named


def _planned(clause: Clause, ids: tuple[str, ...]) -> list[str]:
    return [exercise for exercise in ids if exercise in clause.context.liked] or list(ids)


def _is_list_of_places(clause: Clause) -> bool:
    """'Lock 10-15 rowing' names one place and what to do there, not two places."""
    places = [i for i, tag in enumerate(clause.tags) if tag.kind in ("SPAN", "RANGE", "PHASE", "DURS", "EX")]
    is_joined = all(later - earlier > 1 for earlier, later in pairwise(places))
    later = [clause.tags[i] for i in places[1:]]
    return is_joined and not any(t.follows(*_OPENERS) or t.shades & {"mostly", "stay"} for t in later)


@rule(
    f"(keep|lock) asis? {_PLACES} (asis|lock)?",
    f"{_PLACES} (asis|lock|keep)",
    f"not (change|touch|swap|free) {_PLACES}",
    "(like WHERE | WHERE fine) (comma|and|stop)* (keep|lock|yes) asis?",
)
def kept(clause: Clause) -> Outcome:
    if not _is_list_of_places(clause) or (
        clause.has("yes") and not clause.one("yes").words.startswith("keep")
    ):
        return None
    if (
        clause.tags[0].words == "leave"
        and clause.has("EX")
        and not clause.has("asis")
        and not clause.said("in")
    ):
        return None
    if clause.tags[0].words == "fix" and clause.has("PHASE EX"):
        return None
    return [Keep(span) for span in _places(clause)]


@rule("WHERE (JOIN* WHERE)* | EX")
def stays(clause: Clause) -> Outcome:
    is_last_word = clause.typed.rstrip(" .!").endswith(("stay", "stays"))
    return [Keep(span) for span in _places(clause)] if is_last_word and clause.context.has_plan else None


@rule("(keep|lock) all asis?", "lock asis?")
def all_kept(clause: Clause) -> Outcome:
    is_whole = (clause.has("all") and "else" not in clause.one("all").words) or clause.said("plan")
    return Keep(Span("all")) if is_whole and clause.tags[0].words != "fix" else None


@rule(
    f"free {_PLACES}",
    f"(ban|clear|no) (lock|locks) {_PLACES}",
    "(clear|not (lock|keep)) WHERE (JOIN* WHERE)*",
    "WHERE (free|whatever|all) | whatever WHERE",
    "change WHERE | WHERE change",
    "(ban|clear|not) (WHERE|EX) (lock|locks)",
    "(ban|clear) rest WHERE",
    "WHERE not lock",
)
def freed(clause: Clause) -> Outcome:
    is_known_rest = clause.has("rest") and (
        clause.one("rest").follows("filler", "my", "it") or clause.tags[0].words.endswith("the")
    )
    if (clause.has("rest") and not is_known_rest) or (clause.has("all") and not clause.said("can")):
        return None
    if (clause.has("clear") and clause.has("PHASE") and not clause.has("lock locks")) or (
        clause.has("change")
        and not clause.tags[-1].follows("can")
        and not any(leave in clause.typed for leave in ("you can", "you may", "free to"))
    ):
        return None
    return [Free(span) for span in _places(clause)] if _is_list_of_places(clause) else None


@rule("locks WHERE", cost=1)
def also_freed(clause: Clause) -> Outcome:
    """'Remove the ban on the rope and the lock on set 2'."""
    earlier = clause.message.tags[: clause.start]
    is_removed = clause.before == "and" and any(
        tag.kind == "allow" and " ban" in tag.words for tag in earlier
    )
    return [Free(span) for span in spans(clause)] if is_removed else None


@rule("free all? locks?", "(ban|clear|no) all? (locks|lock)", "not (lock all | all lock)", "nothing lock")
def all_freed(clause: Clause) -> Outcome:
    return (
        Free(Span("all"))
        if clause.has("all locks lock") or (clause.alone and clause.tags[0].words != "free")
        else None
    )


@rule("(keep|lock|free) NUM", cost=2)
def one_minute(clause: Clause) -> Outcome:
    minute = clause.value("NUM")
    if minute % 1 or clause.tags[1].lead or (clause.has("keep") and clause.tags[1].words == "one"):
        return None
    span = Span("range", int(minute), int(minute))
    return Free(span) if clause.has("free") else Keep(span)


def _set(clause: Clause, places: list[Span]) -> list[Meaning] | None:
    wish = pace(clause)
    if not clause.has("EX rest"):
        return [SetMinutes(span, None, wish) for span in places] if wish else None
    what = clause.all("EX rest")[-1]
    if what.kind == "rest" and wish:
        return None

    def at_each_place(exercise: str) -> list[Intent]:
        return [SetMinutes(span, exercise, wish) for span in places]

    return for_one(clause, what, at_each_place)


_VERB = "keep|lock|change|swap|add|like|prefer?"
_HOW = "PACE|spare|harder|easier|faster|slower"


@frame(f"WHERE EX|rest {_HOW}? {_VERB} all? PACE?", f"WHERE {_HOW} {_VERB} effort?")
@rule(
    "(lock|change|swap)? (WHERE (JOIN+ WHERE)+ PACE? (EX|rest) PACE?"
    " | PACE? (EX|rest) PACE? WHERE (JOIN+ WHERE)+)"
)
def set_to(clause: Clause) -> Outcome:
    # A verdict on the whole plan comes first in 'that's too hard set 2 should be the bike'.
    if clause.tags[0].kind in kinds_in(_HOW) and (
        clause.tags[0].value == "too" or "seem" in clause.tags[0].shades
    ):
        return None
    if clause.has("PHASE") and (clause.has("rest") or clause.one("PHASE").follows("with")):
        return None
    if clause.has("rest") and (places := spans(clause))[0].kind == "range" and places[0].last is None:
        # 'A breather after minute 25' is not rest until the end.
        return (
            SetMinutes(Span("range", places[0].first, places[0].first), REST)
            if clause.one("rest").follows("a")
            else None
        )
    # 'Swap the rowing in minutes 5-10' does not say for what.
    has_target = any(tag.follows("to", "for", "with", "by") for tag in clause.all("EX rest PACE"))
    if clause.has("swap change") and clause.has("EX rest") and not has_target:
        return None
    if (
        clause.has("keep")
        and clause.has("rest")
        and clause.tags[1].words == "rest"
        and clause.tags[1].follows("filler")
    ):
        return [Keep(span) for span in spans(clause)]
    return _set(clause, spans(clause))


@rule("(WHERE EX | EX WHERE) comma PACE")
def set_with_a_pace_after(clause: Clause) -> Outcome:
    """'Minutes 30-35 on the bike, easy'. Among the first answers, the same word is the effort."""
    is_bare = clause.tags[-1].lead <= {"filler", "at", "very", "fairly"} and clause.after in SEPARATORS
    return _set(clause, spans(clause)) if is_bare and clause.context.has_plan else None


@rule("(swap|change) (EX|rest) WHERE PACE? (EX|rest) PACE?", "(swap|change) (EX|rest) (EX|rest) WHERE")
def swapped_there(clause: Clause) -> Outcome:
    is_for = any(tag.follows("to", "for", "with", "by") for tag in clause.tags[2:] if tag.kind != "SPAN")
    return _set(clause, spans(clause)) if is_for else None


@rule("(lock|change) (NUM|DURS) PACE? (EX|rest) PACE?", "rest NUM (JOIN+ NUM)*")
def set_by_bare_number(clause: Clause) -> Outcome:
    if clause.has("DURS"):
        return _set(clause, spans(clause))
    first, *others = numbers = clause.all("NUM")
    if any(tag.value % 1 for tag in numbers) or any(tag.lead - {"at"} for tag in others):
        return None
    if not (clause.has("lock change") or first.follows("at")):
        return None
    return _set(clause, [Span("range", int(tag.value), int(tag.value)) for tag in numbers])


@frame("rest DUR add?", cost=-1)
def rest_at_a_time(clause: Clause) -> Outcome:
    """'A break 20 minutes in', 'rest at the 20 minute mark'."""
    when = clause.one("DUR")
    is_a_time = when.follows("at") or ("in" in when.trail and clause.tags[-1] is when)
    if not is_a_time or when.value % 1 or when.value < 4 or clause.one("rest").words.endswith("s"):
        return None
    return SetMinutes(Span("range", int(when.value), int(when.value)), REST)


@frame("EX|rest DUR start|end|first|last PACE? add?")
def set_at_an_end(clause: Clause) -> Outcome:
    minutes = clause.value("DUR")
    span = Span("first" if clause.has("start first") else "last", count=int(minutes))
    return PART_MINUTES if minutes % 1 else _set(clause, [span])


@rule("(EX DUR | DUR EX) ((comma|and)* then (EX DUR | DUR EX | rest DUR | DUR rest))+", cost=-1)
def in_turn(clause: Clause) -> Outcome:
    """'10 minutes of rowing, then 10 on the bike' gives an order, but not where it begins."""
    if not clause.context.has_plan:
        return None
    return Doubt("From which minute? For example: 'minutes 6-15 rowing, then 10 minutes on the bike'.")


@rule("(add|keep)? (EX|rest) last_or_least DUR")
def last_or_least(clause: Clause) -> Outcome:
    minutes = int(clause.value("DUR"))
    exercise = clause.value("EX").likely[0] if clause.has("EX") else REST
    return choice(
        f"At least {minutes} minutes, or the last {minutes}?",
        (f"At least {minutes} minutes", ExerciseMinutes(exercise, minutes)),
        (f"The last {minutes} minutes", SetMinutes(Span("last", count=minutes), exercise)),
    )


@frame("EX start|end|first|last PACE?", cost=1)
def open_or_close_with(clause: Clause) -> Outcome:
    opens = clause.has("start first")
    places = [("The warm-up", Span("warm-up")), ("The first set", Span("set", 1))]
    if not opens:
        places = [("The cool-down", Span("cool-down")), ("The last set", Span("set", -1))]
    exercise = clause.value("EX").likely
    if len(exercise) > 1:
        return Doubt(f"Which {clause.one('EX').words}, and for how many minutes?")
    options = tuple((label, (SetMinutes(span, exercise[0], pace(clause)),)) for label, span in places)
    return Doubt(f"In {places[0][0].lower()}, or {places[1][0].lower()}?", options)


@frame("EX|rest DUR SPAN|DUR|NUM PACE? add?")
def set_from_a_minute(clause: Clause) -> Outcome:
    """'Rest for 2 minutes at minute 20'."""
    marks = [tag for tag in clause.all("SPAN DUR NUM") if tag.kind == "SPAN" or tag.follows("at", "from")]
    lengths = [tag for tag in clause.all("DUR") if tag not in marks]
    if len(marks) != 1 or len(lengths) != 1:
        return None
    start = marks[0].value[0] if marks[0].kind == "SPAN" else Span("range", int(marks[0].value))
    if start.kind != "range" or start.last not in (None, start.first):
        return None
    minutes = lengths[0].value
    return (
        PART_MINUTES
        if minutes % 1
        else _set(clause, [Span("range", start.first, start.first + int(minutes) - 1)])
    )


@frame(f"EX {_HOW} {_VERB} effort? all?")
def pace_of_an_exercise(clause: Clause) -> Outcome:
    exercise, grade = clause.one("EX"), clause.one(_HOW)
    if clause.said("only"):
        return None
    if (
        not clause.context.has_plan
        or clause.has("add like prefer")
        or (
            grade.follows("be")
            and grade.value != "too"
            and grade.kind in ("LEVEL", "SPEEDY")
            and not (grade.follows("to") or clause.hints("ought"))
        )
        or (clause.hints("seem") and grade.value != "too")
    ):
        return None
    return for_one(clause, exercise, lambda e: SetMinutes(Span("exercise", exercise=e), None, pace(clause)))


@rule(
    "(change|free|swap) (rest|all after?|remainder)", "(keep|lock) (rest|all|remainder) (asis|lock)?", cost=1
)
def everything_else(clause: Clause) -> Outcome:
    """'Keep set 1 and change the rest'. What is not locked is free, and a new plan stays near the old."""
    other = clause.tags[1]
    is_remainder = (other.words == "rest" and other.follows("filler")) or other.words.endswith("else")
    is_remainder |= clause.has("after remainder")
    if not is_remainder or not clause.start:
        return None
    if clause.has("free"):
        return None if clause.has("after remainder") else Free(Span("all"))
    return Aside(worth_noting=False) if clause.tags[0].kind != "lock" else None


@rule("like WHERE | WHERE fine | (NO like | dislike) WHERE", cost=2)
def opinion_of_a_stretch(clause: Clause) -> Outcome:
    if any(tag.value == clause.value("WHERE") for tag in clause.message.tags[clause.end :]):
        return Aside(worth_noting=False)
    if clause.has("NO dislike"):
        return Doubt("What should those minutes be instead? For example: 'make the first set rowing'.")
    return Doubt("Shall I keep those minutes as they are?", (("Yes", tuple(map(Keep, spans(clause)))),))


@rule("(ban|clear) all? (locks and all? bans | bans and all? locks)", cost=-1)
def all_wishes_dropped(clause: Clause) -> Outcome:
    return [Free(Span("all")), Allow(Group(everything=True))]
