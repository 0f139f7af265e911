"""How fit they are, and how hard they want to work."""

from typing import get_args

from planner.spec import Effort, Fitness
from tui.intents import DontKnow, EffortLevel, FitnessLevel, Nudge
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import choice
from tui.language.tags import SEPARATORS

_AS_FITNESS: dict[str, Fitness] = {
    "low": "beginner",
    "poor": "beginner",
    "bad": "beginner",
    "high": "trained",
}
_AS_EFFORT: dict[str, Effort] = {"low": "easy", "high": "hard", "max": "hard"}
_REGULAR_FROM, _TRAINED_FROM = 2, 5
"""Workouts a week."""
_GENTLE = frozenset({"walking", "yoga", "pilates", "tai-chi", "stretching"})


@frame("FIT fitness|fit|train|exercise|EX? change? NO?")
def named_fitness(clause: Clause) -> Outcome:
    level: Fitness = clause.value("FIT")
    if clause.one("FIT").words == "average" and clause.context.asking == "resting_hr":
        return DontKnow()
    if clause.context.has_plan and not (
        clause.said("i", "my") or clause.has("fitness change") or clause.one("FIT").words in get_args(Fitness)
    ):
        return None
    if clause.context.asking == "effort" and level == "regular" and not clause.has("fitness fit"):
        return EffortLevel("moderate")
    if clause.has("EX") and clause.context.asking != "fitness":
        return None
    if clause.negated:
        return FitnessLevel("regular") if level != "regular" and clause.context.asking == "fitness" else None
    return FitnessLevel(level)


@rule("NO? too? (keep? fit | fine fitness)", "not fit enough")
def how_fit(clause: Clause) -> Outcome:
    if clause.said("want", "go") or (clause.has("fine") and clause.said("make")):
        return None
    if clause.negated:
        return FitnessLevel("beginner")
    return FitnessLevel("trained" if clause.said("very") else "regular")


@frame("low|high|poor|bad|fine|LEVEL fitness? NO? too?", cost=2)
def graded_fitness(clause: Clause) -> Outcome:
    grade = clause.one("low high poor bad fine LEVEL")
    if not clause.has("fitness") and (clause.context.asking != "fitness" or not clause.alone):
        return None
    if grade.kind == "LEVEL":
        return FitnessLevel("regular") if grade.value == "moderate" and not clause.negated else None
    if grade.kind == "fine":
        if not clause.has("fitness") and not grade.lead and clause.end < len(clause.message.tags) - 1:
            return None
        is_high = clause.said("very") or grade.words == "excellent"
        return FitnessLevel("beginner" if clause.negated else "trained" if is_high else "regular")
    return FitnessLevel("regular" if clause.negated else _AS_FITNESS[grade.kind])


@rule("NO much?", "nothing", cost=4)
def hardly_fit(clause: Clause) -> Outcome:
    """'Not very', 'not at all' and 'not much', in answer to 'How fit are you?'."""
    is_answer = (
        clause.context.asking == "fitness" and clause.alone and clause.negated and not clause.has("no")
    )
    return FitnessLevel("beginner") if is_answer else None


@rule("blank")
def degree_alone(clause: Clause) -> Outcome:
    if clause.context.asking != "fitness" or not clause.said("very", "fairly"):
        return None
    return FitnessLevel("trained" if clause.said("very") else "regular")


_DOING = "((train|exercise|SPORT|EX) (JOIN* (train|exercise|SPORT|EX))*)"


@rule(
    f"NO? {_DOING}? LEVEL? DUR? BOUND? FREQ {_DOING}? DUR? FREQ?", f"NO? {_DOING} much?", f"NO much {_DOING}"
)
def habit(clause: Clause) -> Outcome:
    is_asked = clause.context.asking == "fitness"
    if not is_asked and (
        clause.context.asking == "exercises"
        or clause.value("FREQ") in (0.5, 2)
        and not clause.has("train exercise")
    ):
        return None
    if not is_asked and (
        clause.said("want") or not clause.has("FREQ") or not clause.has("train exercise EX")
    ):
        return None
    if clause.negated:
        is_general = not clause.has("THING")
        return FitnessLevel("beginner") if is_general and (clause.value("FREQ") or 0) < 5 else None
    if not clause.has("FREQ"):
        return FitnessLevel("trained") if clause.has("train exercise") and clause.said("very") else None
    weekly = min(tag.value for tag in clause.all("FREQ"))
    is_gentle = clause.has("EX") and all(_GENTLE.issuperset(tag.value.ids) for tag in clause.all("EX"))
    if weekly >= _TRAINED_FROM and not is_gentle:
        return FitnessLevel("trained")
    return FitnessLevel("regular" if weekly >= _REGULAR_FROM else "beginner")


@frame(
    "LEVEL|SPEEDY|low|high|max effort? change|keep|like|prefer|work|train|start? NO|nothing? too? LEVEL?",
    cost=1,
)
def effort(clause: Clause) -> Outcome:
    grade, context = clause.one("LEVEL SPEEDY low high max"), clause.context
    if grade.kind != "LEVEL" and not clause.has("effort") and context.asking != "effort":
        return None
    if (
        context.asking == "fitness"
        and not clause.has("effort")
        and clause.alone
        and len(clause.message.tags) < 3
    ):
        return None
    level: Effort = grade.value or _AS_EFFORT[grade.kind]
    if any(tag.value != level for tag in clause.all("LEVEL")):
        return None
    if not clause.negated:
        return EffortLevel(level)
    if level == "moderate" or (
        context.has_plan and clause.said("be") and not clause.said("want", "make", "can")
    ):
        return None
    return Nudge("effort", -1 if level == "hard" else 1) if context.has_plan else EffortLevel("moderate")


@rule("whatever | not mind")
def no_preference(clause: Clause) -> Outcome:
    return DontKnow() if clause.context.asking not in (None, "exercises", "health") and clause.alone else None


@rule("tired")
def tired(clause: Clause) -> Outcome:
    if any(tag.kind not in SEPARATORS for tag in clause.message.tags if tag.kind != "tired"):
        return Aside()
    if clause.context.asking == "effort":
        return EffortLevel("easy")
    return (
        choice("Shall I make it easier?", ("Yes", Nudge("effort", -1))) if clause.context.has_plan else None
    )


@rule("EX work FREQ?")
def commute(clause: Clause) -> Outcome:
    return (
        FitnessLevel("regular")
        if clause.context.asking == "fitness" and clause.tags[1].follows("to")
        else None
    )


@rule("fitter")
def fitter(clause: Clause) -> Outcome:
    if not clause.supposing:
        return Aside() if clause.said("want") else None
    return choice("How fit?", ("Regular", FitnessLevel("regular")), ("Trained", FitnessLevel("trained")))


@rule("used_to (fit|FIT|train|exercise|SPORT|EX) FREQ?")
def former_fitness(clause: Clause) -> Outcome:
    return FitnessLevel("beginner") if clause.context.asking == "fitness" else None
