"""The length of work intervals and of rests."""

from typing import Literal

from catalog import REST
from tui.intents import (
    Duration,
    ExerciseMinutes,
    Intervals,
    MoreOf,
    Nudge,
    SetRule,
)
from tui.language.clause import Clause, Outcome, frame, rule
from tui.language.reading import choice
from tui.language.rules.objects import PART_MINUTES, direction, minute_bounds

_VERB = "keep|change|like|prefer|allow?"


@frame(
    f"rest|work|sets DUR|DURS|RANGE BOUND? BOUND? NO? {_VERB} length|long? all|after? sets|work?",
    "rest|work DUR UP|DOWN",
)
def interval_length(clause: Clause) -> Outcome:
    amount, what = clause.one("DUR DURS RANGE"), clause.one("rest work sets")
    if clause.has("UP DOWN") and not amount.follows("to"):
        return None
    if (amount.kind == "RANGE" and what.kind == "rest") or (
        amount.follows("at") and what.words == "rest" and not clause.has("BOUND keep")
    ):
        return None
    if len(clause.all("rest work sets")) > 1 and not clause.said("between", "each"):
        return None
    bounds = minute_bounds(clause)
    if not isinstance(bounds, tuple):
        return bounds
    if what.kind == "work" and amount.kind == "DUR" and amount.value >= 20 and not clause.context.has_plan:
        return Duration(int(amount.value))
    if (
        what.kind == "rest"
        and "every" in clause.typed
        and clause.tags[-1] is amount
        and amount.follows("each")
    ):
        return Intervals("work", None, bounds[1])
    if what.kind != "rest":
        return Intervals("rest" if what.follows("between") else "work", *bounds)
    is_each = what.words not in ("rest", "rest time", "downtime") or clause.said("each", "between")
    longest = bounds[1] or bounds[0] or 0
    if clause.has("allow") and bounds[0] == bounds[1]:
        bounds = None, bounds[1]
    is_total = clause.said("total") and not (is_each and " last" in clause.typed)
    if is_total or (not is_each and longest >= 6):
        return ExerciseMinutes(REST, *bounds)
    if is_each or longest <= 3:
        return Intervals("rest", *bounds)
    return choice(
        "Is that each rest, or all of them together?",
        ("Each rest", Intervals("rest", *bounds)),
        ("In total", ExerciseMinutes(REST, *bounds)),
    )


@rule(
    "work? (DUR|NUM) (work|LEVEL)? (comma|and|then)* (DUR|NUM) (out|rest|LEVEL) work?",
    "work (DUR|NUM) (comma|and|then)* rest (DUR|NUM)",
    cost=-1,
)
def on_and_off(clause: Clause) -> Outcome:
    first, second = clause.all("DUR NUM")
    if not clause.has("work LEVEL") and not second.follows("on") and "on" not in first.trail:
        return None
    if [tag.value for tag in clause.all("LEVEL")] not in ([], ["hard"], ["hard", "easy"]):
        return None
    if first.value % 1 or second.value % 1 or (first.kind == "NUM" and first.value >= 15):
        return PART_MINUTES
    work, rest = int(first.value), int(second.value)
    return [Intervals("work", work, work), Intervals("rest", rest, rest)]


@rule("(longer|shorter) (rest|work|sets|PHASE) BOUND? DUR BOUND?", cost=-1)
def compared_then_named(clause: Clause) -> Outcome:
    """'Longer rests 2 minutes' names the new length; 'extend the rests 2 minutes' names the difference."""
    if clause.tags[0].words not in ("longer", "shorter") or clause.said("by") or clause.value("DUR") > 15:
        return None
    bounds = minute_bounds(clause)
    if not isinstance(bounds, tuple):
        return bounds
    if clause.has("PHASE"):
        return SetRule("warm_up" if clause.value("PHASE") == "warm-up" else "cool_down", clause.value("DUR"))
    return Intervals("rest" if clause.has("rest") else "work", *bounds)


@frame("all|exercise DUR BOUND? NO? keep?", cost=-1)
def minutes_of_every_exercise(clause: Clause) -> Outcome:
    """'Every exercise for at least 5 minutes'."""
    is_each = "every" in clause.typed or (clause.has("exercise") and clause.said("each"))
    bounds = minute_bounds(clause) if is_each else None
    if not isinstance(bounds, tuple):
        return bounds
    return choice("Is that the length of each interval?", ("Yes", Intervals("work", *bounds)))


@rule("NUM colon NUM work")
def work_to_rest(clause: Clause) -> Outcome:
    """'3:1 intervals'."""
    work, rest = (tag.value for tag in clause.all("NUM"))
    if work % 1 or rest % 1 or work >= 15:
        return PART_MINUTES
    return [Intervals("work", int(work), int(work)), Intervals("rest", int(rest), int(rest))]


@rule("(not over | atmost)? DUR (without|before) rest", cost=-1)
def longest_without_a_break(clause: Clause) -> Outcome:
    is_a_limit = clause.has("over atmost") or (clause.said("can") and clause.said("only"))
    minutes = clause.value("DUR")
    return Intervals("work", None, int(minutes)) if is_a_limit and minutes >= 1 else None


@frame("DUR BOUND? NO|nothing?")
def longest_stretch(clause: Clause) -> Outcome:
    """'Nothing longer than 3 minutes at a time'."""
    is_a_limit = clause.has("BOUND") or clause.said("only")
    bounds = minute_bounds(clause) if clause.said("each") and is_a_limit else None
    if isinstance(bounds, tuple) and not clause.has("BOUND"):
        return Intervals("work", None, bounds[1])
    return Intervals("work", *bounds) if isinstance(bounds, tuple) else bounds


@rule("(NO|without|ban) all? rest")
def no_rest(clause: Clause) -> Outcome:
    return ExerciseMinutes(REST, None, 0)


@frame("rest|work default|clear|whatever length? back?", "rest|work length all|fine")
def any_interval(clause: Clause) -> Outcome:
    part: Literal["work", "rest"] = "rest" if clause.has("rest") else "work"
    return Intervals(part)


@rule("rest", cost=3)
def wants_a_break(clause: Clause) -> Outcome:
    return MoreOf(REST, 1) if clause.alone and clause.context.has_plan and clause.said("want") else None


@rule(
    "(longer|shorter|more|less) (length? rest | rest length) (sets|work|exercise)",
    "rest (sets|work|exercise) (longer|shorter)",
    "(more|less) length (sets|work|exercise)",
    "(longer|shorter) (sets|work)",
    cost=-1,
)
def rest_between(clause: Clause) -> Outcome:
    way = direction(clause)
    return Nudge("rest", way) if way and clause.said("between") else None
