"""A calorie goal."""

from tui.intents import (
    CalorieGoal,
    Duration,
    Revisit,
)
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import choice


@frame(
    "KCAL burn? goal? shortest? BOUND? change|ban? length|long? train|exercise|enough? ask? CHAT?",
    "KCAL shortest and burn",
    "NUM goal kcal? burn?",
    "NUM kcal",
    "NUM burn shortest? BOUND?",
)
def calorie_goal(clause: Clause) -> Outcome:
    if (
        (clause.has("ban") and clause.one("ban").words not in ("lose", "get rid of", "kill", "drop"))
        or clause.said("by")
        or (clause.has("ask") and clause.one("ask").words not in ("what", "how") and not clause.has("burn"))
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


@rule("ban weigh | burn max? (kcal|CHAT) | max kcal burn? | keep? fit", cost=3)
def motive(clause: Clause) -> Outcome:
    return (
        Aside() if clause.said("want", "to") or (clause.has("max") and not clause.context.has_plan) else None
    )
