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
_PASSING = ("lazy", "get puffed", "get winded", "get out of breath", "out of breath")
"""Beside an edit, these are a reason for it and not a new level of fitness."""
_GENTLE = frozenset({"walking", "yoga", "pilates", "tai-chi", "stretching"})


@frame("FIT fitness|fit|train|exercise|EX? change|name? NO?")
def named_fitness(clause: Clause) -> Outcome:
    level: Fitness = clause.value("FIT")
    if clause.one("FIT").words == "average" and clause.context.asking == "resting_hr":
        return DontKnow()
    if clause.one("FIT").words == "lazy" and clause.context.asking == "effort":
        return EffortLevel("easy")
    if clause.context.has_plan and clause.one("FIT").words.startswith(_PASSING):
        return Aside() if len(clause.message.kinds - SEPARATORS) > 1 else None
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


@rule("NO? too? (keep? fit enough? | fine fitness)", "not fit enough")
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


@rule("FIT (comma|but|and)+ not fine | not fine (comma|but|and)+ (FIT | not bad)", cost=-1)
def neither_good_nor_bad(clause: Clause) -> Outcome:
    """'Not bad, not great'."""
    is_middling = clause.context.asking == "fitness" and clause.value("FIT") in (None, "regular")
    return FitnessLevel("regular") if is_middling else None


@rule("NO much?", "nothing", cost=1)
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
    f"NO? {_DOING}? LEVEL? DUR? BOUND? FREQ {_DOING}? DUR? FREQ?",
    f"NO? {_DOING} much?",
    f"NO much {_DOING}",
    f"{_DOING} PERIOD",
)
def habit(clause: Clause) -> Outcome:
    weekly = min((tag.value for tag in clause.all("FREQ PERIOD")), default=None)
    if clause.context.asking != "fitness":
        # Unprompted, 'I train five times a week' is about fitness, and 'sometimes yoga' is not.
        is_report = clause.said("i") and not clause.said("want") and clause.has("train exercise EX")
        if (
            clause.context.asking == "exercises"
            or weekly is None
            or not (is_report or clause.has("train exercise"))
        ):
            return None
    if clause.negated:
        return FitnessLevel("beginner") if not clause.has("EX") and (weekly or 0) < _TRAINED_FROM else None
    if weekly is None:
        if not clause.said("i", "very") or clause.said("want", "can"):
            return None
        weekly = _TRAINED_FROM if clause.said("very") else _REGULAR_FROM
    is_gentle = clause.has("EX") and all(_GENTLE.issuperset(tag.value.ids) for tag in clause.all("EX"))
    return _by_frequency(min(weekly, _REGULAR_FROM) if is_gentle else weekly)


@frame(
    "LEVEL|SPEEDY|low|high|max effort? LEVEL? NO|nothing? too?"
    " change|swap|keep|like|prefer|work|train|start|model?",
    cost=1,
)
def effort(clause: Clause) -> Outcome:
    grade, context = clause.one("LEVEL SPEEDY low high max"), clause.context
    level: Effort = grade.value or _AS_EFFORT[grade.kind]
    if not clause.has("effort") and context.asking != "effort":
        if grade.words == "normal" and context.asking == "resting_hr":
            return DontKnow()
        describes_them = grade.follows("i") and grade.follows("be")
        answers_fitness = context.asking == "fitness" and len(clause.message.tags) < 3
        if (
            grade.kind != "LEVEL"
            or describes_them
            or answers_fitness
            or (clause.has("start") and context.has_plan)
        ):
            return None
    if any(tag.value != level for tag in clause.all("LEVEL")):
        return None
    if context.has_plan and not context.asking and _is_a_verdict(clause):
        return _verdict(clause, level)
    if not clause.negated:
        return EffortLevel(level)
    if level == "moderate":
        return None
    return Nudge("effort", -1 if level == "hard" else 1) if context.has_plan else EffortLevel("moderate")


def _is_a_verdict(clause: Clause) -> bool:
    """'It's hard' and 'that looks easy' judge the plan; 'make it hard' and 'it should be easy' ask."""
    is_request = clause.said("want", "make", "can", "to", "i") or clause.hints("ought") or clause.supposing
    is_described = clause.hints("seem") or (clause.tags[0].follows("be") and clause.said("it", "plan"))
    return is_described and not is_request and not clause.has("keep change like prefer")


def _verdict(clause: Clause, level: Effort) -> Outcome:
    if clause.negated or level == "moderate":
        return Aside()
    nudge = Nudge("effort", -1 if level == "hard" else 1)
    if clause.hints("bit") or clause.said("very"):
        return nudge
    return choice(f"Shall I make it {'easier' if level == 'hard' else 'harder'}?", ("Yes", nudge))


@rule("all (but|without) LEVEL")
def any_other_effort(clause: Clause) -> Outcome:
    others = [level for level in get_args(Effort) if level != clause.value("LEVEL")]
    return choice("Which, then?", *((level.title(), EffortLevel(level)) for level in others))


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
    if "FIT" in clause.message.kinds:
        return Aside(worth_noting=False)
    if clause.said("want") and not clause.supposing:
        return Aside()
    return choice("How fit?", ("Regular", FitnessLevel("regular")), ("Trained", FitnessLevel("trained")))


@rule("used_to (fit|FIT|train|exercise|SPORT|EX) FREQ?")
def former_fitness(clause: Clause) -> Outcome:
    return FitnessLevel("beginner") if clause.context.asking == "fitness" else None


@frame("SCORE fitness|effort?")
def out_of_ten(clause: Clause) -> Outcome:
    band = (clause.value("SCORE") > 3) + (clause.value("SCORE") > 7)
    topic = clause.one("fitness effort").kind if clause.has("fitness effort") else clause.context.asking
    if topic == "fitness":
        return FitnessLevel(get_args(Fitness)[band])
    return EffortLevel(get_args(Effort)[band]) if topic == "effort" else None


@rule(f"NO? all? {_DOING}? ages", "(NUM (dash|or)?)? NUM times | COUNT | RANGE times")
def rough_habit(clause: Clause) -> Outcome:
    """'Not in years', 'I've been lifting for years', and '3 times' with the week left unsaid."""
    has_lapsed = clause.negated and clause.has("ages") and clause.has("train exercise")
    if clause.context.asking != "fitness" and not has_lapsed:
        return None
    if clause.has("ages"):
        return FitnessLevel("beginner" if clause.negated else "regular")
    return (
        _by_frequency(clause.value("NUM COUNT") or clause.value("RANGE")[0].first)
        if clause.value("NUM") != 0
        else None
    )


def _by_frequency(weekly: float) -> FitnessLevel:
    return FitnessLevel(get_args(Fitness)[(weekly >= _REGULAR_FROM) + (weekly >= _TRAINED_FROM)])


@rule(f"{_DOING} YEARS")
def years_of_it(clause: Clause) -> Outcome:
    if clause.context.asking != "fitness" or not clause.one("YEARS").follows("for"):
        return None
    return FitnessLevel("trained" if clause.said("very") else "regular")


@rule("(not|nothing) too? much?")
def not_too_much(clause: Clause) -> Outcome:
    if clause.context.asking != "effort" or not (clause.has("much") or clause.said("very")):
        return None
    return EffortLevel("moderate" if clause.has("too") else "easy")


@rule("EX NUM km DUR? FREQ?")
def distance_covered(clause: Clause) -> Outcome:
    """'I can run 5k'."""
    is_asked = clause.context.asking == "fitness" and clause.said("i", "can")
    return FitnessLevel("regular") if is_asked and clause.value("NUM") >= 3 else None
