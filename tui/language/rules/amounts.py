"""How many minutes of an exercise."""

from itertools import chain

from tui.intents import (
    Duration,
    ExerciseMinutes,
    Group,
    Likes,
    MoreOf,
    Nudge,
)
from tui.language.clause import Clause, Outcome, frame, rule
from tui.language.patterns import kinds_in
from tui.language.rules.objects import PART_MINUTES, direction, for_one, group, is_one_list, minute_bounds
from tui.language.tags import Tag

_VERB = "keep|change|like|prefer|allow?"


@frame(
    f"EX DUR|DURS BOUND? BOUND? NO? {_VERB} length?",
    "EX DUR lower|raise|cut|ban|shorter|longer lower?",
    "EX NUM BOUND? NO?",
)
def minutes_of_an_exercise(clause: Clause) -> Outcome:
    amount, exercise = clause.one("DUR DURS NUM"), clause.one("EX")
    if clause.has("lower raise cut ban shorter longer") and not amount.follows("to"):
        return None
    # A bare number is minutes only where something says so: 'rowing max 10', 'and 10 of bike'.
    has_unit = (
        amount.kind != "NUM"
        or clause.has("BOUND")
        or clause.said("exactly")
        or (clause.context.has_plan and (amount.follows("for") or exercise.follows("of", "on")))
    )
    if clause.said("each") or not has_unit:
        return None
    # Among the first answers, '45 minutes of rowing' is the workout's length and a liking.
    is_a_share = _has_another_length(clause) and (exercise.follows("of") or amount.follows("for"))
    if not (clause.context.has_plan or clause.has("BOUND") or clause.said("exactly") or is_a_share):
        return None
    bounds = minute_bounds(clause)
    if not isinstance(bounds, tuple):
        return bounds
    if not clause.bound and amount.kind == "DUR" and amount.value >= 20 and _is_exclusive(exercise):
        return [Duration(int(amount.value)), Likes(Group(ids=exercise.value.likely), only=True)]
    least = None if clause.said("only", "just") and not clause.bound else bounds[0]
    return for_one(clause, exercise, lambda e: ExerciseMinutes(e, least, bounds[1]))


def _has_another_length(clause: Clause) -> bool:
    """Whether the message has minutes elsewhere that belong to no warm-up, interval or limit."""
    tags, owners = clause.message.tags, kinds_in("PHASE work rest sets out")
    for index, tag in enumerate(tags):
        beside = {other.kind for other in tags[max(0, index - 1) : index + 2]}
        is_a_limit = "EX" in beside and not beside.isdisjoint(kinds_in("BOUND"))
        is_elsewhere = not clause.start <= index < clause.end
        if tag.kind == "DUR" and is_elsewhere and not is_a_limit and beside.isdisjoint(owners):
            return True
    return False


def _is_exclusive(exercise: Tag) -> bool:
    """'An hour of just the bike', '30 minutes of rowing only'."""
    return (exercise.follows("of") and exercise.follows("just", "only")) or "only" in exercise.trail


@rule(
    "EX BOUND (DUR|NUM) (comma|and|but)* NO? BOUND DUR",
    "BOUND (DUR|NUM) (comma|and|but)* NO? BOUND DUR EX",
    "BOUND DUR EX (comma|and|but)+ NO? BOUND NUM",
)
def both_bounds(clause: Clause) -> Outcome:
    low, high = sorted(tag.value for tag in clause.all("DUR NUM"))
    if not clause.has("atleast over") or not (clause.has("atmost under max") or clause.negated):
        return None
    if clause.after == "EX" or (clause.tags[-1].kind == "NUM" and high >= 90):
        return None
    if low % 1 or high % 1:
        return PART_MINUTES
    return for_one(clause, clause.one("EX"), lambda e: ExerciseMinutes(e, int(low), int(high)))


@frame("EX|rest cap ban|no|clear|raise")
def no_bounds(clause: Clause) -> Outcome:
    return for_one(clause, clause.one("EX rest"), ExerciseMinutes)


@frame("EX|rest UP|DOWN|MORE|LESS DUR? UP|DOWN|MORE|out? length? like|prefer|keep?", "EX|rest DUR ban|out")
def more_or_less(clause: Clause) -> Outcome:
    way, what, minutes = direction(clause), clause.one("EX rest"), clause.value("DUR MORE LESS")
    if way is None or (minutes or 0) < 0 or (clause.has("DUR") and clause.one("DUR").follows("to")):
        return None
    if clause.has("DUR") and any(tag.follows("with") for tag in clause.all("more less longer shorter")):
        return None
    if clause.has("add") and clause.tags[0].kind != "add" and clause.tags[-1] is what:
        return None
    if clause.tags[0] is what and what.follows("only", "just"):
        return None
    if minutes is None and not clause.has("more less longer shorter raise lower") and what.kind == "EX":
        return None
    if not clause.context.has_plan and clause.has("raise lower"):
        return None
    if minutes and minutes % 1:
        return PART_MINUTES
    if what.kind == "rest" and clause.has("longer shorter"):
        return Nudge("rest", way, minutes)
    return for_one(clause, what, lambda e: MoreOf(e, way, int(minutes) if minutes else None))


@rule("(more|less) EX (JOIN+ EX)+")
def more_of_several(clause: Clause) -> Outcome:
    way = direction(clause)
    if way is None or not is_one_list(clause.tags):
        return None
    return [meaning for tag in clause.all("EX") for meaning in for_one(clause, tag, lambda e: MoreOf(e, way))]


@rule("(minute|length) EX", cost=1)
def given_the_minutes(clause: Clause) -> Outcome:
    """'Drop the rope and give those minutes to rowing'."""
    is_given = (
        clause.start and clause.tags[0].follows("make", "use") and clause.tags[1].follows("to", "for", "on")
    )
    return for_one(clause, clause.tags[1], lambda e: MoreOf(e, 1)) if is_given else None


@rule("BOUND? DUR (EX|rest) (more|less)", cost=-2)
def amount_judged(clause: Clause) -> Outcome:
    """'10 minutes of rowing is not enough' quotes the plan. 'Over 10 minutes is too much' sets a limit."""
    verdict, what = clause.tags[-1], clause.one("EX rest")
    if not verdict.follows("be") or clause.value("DUR") % 1:
        return None
    minutes, way = int(clause.value("DUR")), direction(clause)
    if clause.has("over") and way == -1:
        return for_one(clause, what, lambda e: ExerciseMinutes(e, None, minutes))
    if clause.has("under") and way == 1:
        return for_one(clause, what, lambda e: ExerciseMinutes(e, minutes))
    return for_one(clause, what, lambda e: MoreOf(e, way)) if way and not clause.has("BOUND") else None


@rule("(more|less) (EX|rest) than like?", cost=-1)
def more_than_wanted(clause: Clause) -> Outcome:
    """'That's more skipping than I'd like' asks for less."""
    if not (clause.has("like") or "want" in clause.tags[-1].trail):
        return None
    return for_one(clause, clause.tags[1], lambda e: MoreOf(e, -1 if clause.has("more") else 1))


@rule("(more|less) EX than EX")
def more_of_one_than_another(clause: Clause) -> Outcome:
    return for_one(clause, clause.tags[1], lambda e: MoreOf(e, 1 if clause.has("more") else -1))


@rule("not too? much (EX|rest)", "not (EX|rest) too? much", "spare EX", cost=-1)
def not_much(clause: Clause) -> Outcome:
    if not clause.context.has_plan and not clause.has("too spare"):
        return None
    return for_one(clause, clause.one("EX rest"), lambda exercise: MoreOf(exercise, -1))


@rule("BOUND? DUR EX (JOIN+ EX)+", "like? EX (JOIN+ EX)+ comma? BOUND? DUR", cost=-1)
def minutes_of_each(clause: Clause) -> Outcome:
    bounds = minute_bounds(clause) if clause.said("each") else None
    if not isinstance(bounds, tuple):
        return bounds
    liked = [] if clause.context.has_plan else [Likes(group(clause, clause.tags, by="likely"))]
    each = [for_one(clause, tag, lambda e: ExerciseMinutes(e, *bounds)) for tag in clause.all("EX")]
    return [*liked, *chain.from_iterable(each)]
