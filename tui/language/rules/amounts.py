"""How much: minutes of an exercise or of rest, the length of intervals, and a calorie goal."""

from typing import Literal

from catalog import REST
from tui.intents import CalorieGoal, Duration, ExerciseMinutes, Intervals, MoreOf, Nudge, Revisit
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import choice
from tui.language.rules.objects import PART_MINUTES, direction, for_one, is_one_list, minute_bounds

_VERB = "keep|change|like|prefer|allow?"


@frame(
    f"EX DUR|DURS BOUND? BOUND? NO? {_VERB} length?",
    "EX DUR lower|raise|cut|shorter|longer lower?",
    "EX NUM BOUND? NO?",
)
def minutes_of_an_exercise(clause: Clause) -> Outcome:
    amount, exercise = clause.one("DUR DURS NUM"), clause.one("EX")
    if clause.has("lower raise cut shorter longer") and not amount.follows("to"):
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
    if not clause.context.has_plan and not clause.has("BOUND") and not clause.said("exactly"):
        # Among the first answers, '45 minutes of rowing' is the workout's length and a liking.
        lengths = [tag for tag in clause.message.tags if tag.kind == "DUR"]
        if len(lengths) == 1 or not (exercise.follows("of") or amount.follows("for")):
            return None
    bounds = minute_bounds(clause)
    if not isinstance(bounds, tuple):
        return bounds
    least = None if clause.said("only", "just") and not clause.bound else bounds[0]
    return for_one(clause, exercise, lambda e: ExerciseMinutes(e, least, bounds[1]))


@rule(
    "EX BOUND (DUR|NUM) (comma|and|but)* NO? BOUND DUR", "BOUND (DUR|NUM) (comma|and|but)* NO? BOUND DUR EX"
)
def both_bounds(clause: Clause) -> Outcome:
    low, high = sorted(tag.value for tag in clause.all("DUR NUM"))
    if not clause.has("atleast over") or not (clause.has("atmost under max") or clause.negated):
        return None
    if low % 1 or high % 1:
        return PART_MINUTES
    return for_one(clause, clause.one("EX"), lambda e: ExerciseMinutes(e, int(low), int(high)))


@frame("EX|rest cap ban|no|clear|raise")
def no_bounds(clause: Clause) -> Outcome:
    return for_one(clause, clause.one("EX rest"), ExerciseMinutes)


@frame("EX|rest UP|DOWN|MORE|LESS DUR? UP|DOWN|MORE|out? length? like|prefer?", "EX|rest DUR ban|out")
def more_or_less(clause: Clause) -> Outcome:
    way, what, minutes = direction(clause), clause.one("EX rest"), clause.value("DUR MORE LESS")
    if way is None or (clause.has("DUR") and clause.one("DUR").follows("to")):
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


@rule("not too? much (EX|rest)", "not (EX|rest) too? much", "spare EX", cost=-1)
def not_much(clause: Clause) -> Outcome:
    if not clause.context.has_plan and not clause.has("too spare"):
        return None
    return for_one(clause, clause.one("EX rest"), lambda exercise: MoreOf(exercise, -1))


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
    if what.kind != "rest":
        return Intervals("rest" if what.follows("between") else "work", *bounds)
    is_each = what.words not in ("rest", "rest time", "downtime") or clause.said("each", "between")
    longest = bounds[1] or bounds[0] or 0
    if clause.said("total") or (not is_each and longest >= 6):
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


@rule("NUM colon NUM work")
def work_to_rest(clause: Clause) -> Outcome:
    """'3:1 intervals'."""
    work, rest = (tag.value for tag in clause.all("NUM"))
    if work % 1 or rest % 1 or work >= 15:
        return PART_MINUTES
    return [Intervals("work", int(work), int(work)), Intervals("rest", int(rest), int(rest))]


@frame("DUR BOUND NO|nothing?")
def longest_stretch(clause: Clause) -> Outcome:
    """'Nothing longer than 3 minutes at a time'."""
    bounds = minute_bounds(clause) if clause.said("each") else None
    return Intervals("work", *bounds) if isinstance(bounds, tuple) else bounds


@rule("(NO|without|ban) all? rest")
def no_rest(clause: Clause) -> Outcome:
    return ExerciseMinutes(REST, None, 0)


@frame("rest|work default|clear|whatever length? back?", "rest|work length all")
def any_interval(clause: Clause) -> Outcome:
    part: Literal["work", "rest"] = "rest" if clause.has("rest") else "work"
    return Intervals(part)


@frame(
    "KCAL burn? goal? shortest? BOUND? change|ban? length|long? train|exercise|enough? ask? CHAT?",
    "NUM goal kcal? burn?",
    "NUM burn shortest? BOUND?",
)
def calorie_goal(clause: Clause) -> Outcome:
    if (
        (clause.has("ban") and clause.one("ban").words not in ("lose", "get rid of", "kill", "drop"))
        or clause.said("by")
        or (clause.has("CHAT") and not clause.has("burn"))
        or clause.has("atmost under max cap")
    ):
        return None
    return CalorieGoal(clause.value("KCAL NUM"))


@rule("(ban|no|clear) kcal? goal")
def no_goal(clause: Clause) -> Outcome:
    return Revisit("minutes")


@rule("burn? KCAL BOUND? DUR")
def goal_in_a_time(clause: Clause) -> Outcome:
    kcal, minutes = clause.value("KCAL"), round(clause.value("DUR"))
    if not clause.tags[-1].follows("in") and not clause.tags[-2].follows("in"):
        return None
    return choice(
        "I can fix the calories or the length. Which matters more?",
        (f"The shortest workout that burns {kcal:g} kcal", CalorieGoal(kcal)),
        (f"The most that I can burn in {minutes} minutes", Duration(minutes)),
    )


@rule("ban weigh | burn (kcal|CHAT) | keep? fit", cost=3)
def motive(clause: Clause) -> Outcome:
    return Aside() if clause.said("want", "to") else None


@rule("rest", cost=3)
def wants_a_break(clause: Clause) -> Outcome:
    return MoreOf(REST, 1) if clause.alone and clause.context.has_plan and clause.said("want") else None


@rule("BOUND? DUR EX (JOIN+ EX)+", "EX (JOIN+ EX)+ BOUND? DUR")
def minutes_of_each(clause: Clause) -> Outcome:
    bounds = minute_bounds(clause) if clause.said("each") else None
    if not isinstance(bounds, tuple):
        return bounds
    return [
        m for tag in clause.all("EX") for m in for_one(clause, tag, lambda e: ExerciseMinutes(e, *bounds))
    ]


@rule(
    "(longer|shorter|more|less) (length? rest | rest length) (sets|work|exercise)",
    "rest (sets|work|exercise) (longer|shorter)",
    "(more|less) length (sets|work|exercise)",
)
def rest_between(clause: Clause) -> Outcome:
    way = direction(clause)
    return Nudge("rest", way) if way and clause.said("between") else None
