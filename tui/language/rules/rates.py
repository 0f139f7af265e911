"""Measured heart rates and VO2max."""

from tui.intents import (
    Intent,
    MaxHr,
    RestingHr,
    SetRule,
    Vo2Max,
)
from tui.language.clause import Clause, Outcome, frame, rule
from tui.language.reading import choice

# A 'max heart rate' this low is at least as likely to be a limit that they want as one that they measured.
LOW_FOR_A_MAX = 165


@rule("NUM CHAT? (last|CHAT|length)* (comma|and)* (max|maxhr)")
def highest_seen(clause: Clause) -> Outcome:
    """'I hit 196 in a race, so that's my max'."""
    is_theirs = clause.tags[-1].lead >= {"my", "be"} and clause.value("NUM") > LOW_FOR_A_MAX
    return MaxHr(clause.value("NUM")) if is_theirs else None


@rule(
    "change? resting (NUM|BPM)",
    "(NUM|BPM) resting",
    "pulse? (NUM|BPM) if? rest",
    "pulse (NUM|BPM) if? resting (?!NUM|BPM)",
)
def resting_rate(clause: Clause) -> Outcome:
    if clause.has("rest") and not clause.has("pulse BPM"):
        return None
    return RestingHr(clause.value("NUM BPM"))


@rule("resting (gone|lower|raise|ban|atmost) (NUM|BPM)")
def resting_rate_moved(clause: Clause) -> Outcome:
    """'My resting rate is down to 55'."""
    is_reached = clause.tags[-1].follows("to") or clause.tags[1].words == "up to"
    return RestingHr(clause.value("NUM BPM")) if is_reached else None


@rule("resting? (RANGE | BPMS | NUM or NUM)", "pulse (RANGE|BPMS)")
def resting_range(clause: Clause) -> Outcome:
    if not clause.has("resting") and clause.context.asking != "resting_hr":
        return None
    ends = [tag.value for tag in clause.all("NUM")] or clause.value("BPMS")
    ends = ends or (clause.value("RANGE")[0].first, clause.value("RANGE")[0].last)
    return RestingHr(sum(ends) / 2) if 0 < ends[1] - ends[0] <= 15 else None


@rule("change? pulse (NUM|BPM)", "measure? BPM pulse?", "NUM pulse", cost=2)
def unnamed_rate(clause: Clause) -> Outcome:
    bpm = clause.value("NUM BPM")
    if clause.context.asking == "resting_hr" or (not clause.context.has_plan and bpm <= 100):
        return RestingHr(bpm)
    options: list[tuple[str, Intent]] = [("My resting heart rate", RestingHr(bpm))] if bpm <= 120 else []
    if bpm >= 90:
        options += [
            ("A ceiling for this workout", SetRule("hr_ceiling", bpm)),
            ("My measured maximum", MaxHr(bpm)),
        ]
    return choice(f"What is {bpm:g} bpm?", *options)


@rule("(maxhr|max) CHAT* (and|comma)+ (NUM|BPM)")
def maximum_as_a_story(clause: Clause) -> Outcome:
    """'They measured my max at the hospital and it was 158'."""
    is_its_figure = clause.said("measured") and clause.tags[-1].follows("it")
    return MaxHr(clause.value("NUM BPM")) if is_its_figure else None


@rule("change? (maxhr|pulse? max) (NUM|BPM)", "(NUM|BPM) (maxhr|max)")
def maximum_rate(clause: Clause) -> Outcome:
    bpm, is_theirs = clause.value("NUM BPM"), clause.said("my") and clause.said("be")
    if clause.context.asking == "minutes" and not clause.has("maxhr pulse BPM"):
        return None
    if not clause.has("maxhr pulse BPM") and not clause.said("my", "measured") and not 100 <= bpm <= 230:
        return None
    if clause.tags[-1].kind == "max" and clause.context.has_plan and not clause.said("my", "measured"):
        return SetRule("hr_ceiling", bpm)
    if (
        clause.said("measured")
        or is_theirs
        or (bpm > LOW_FOR_A_MAX and (clause.has("maxhr") or clause.said("my") or not clause.context.has_plan))
    ):
        return MaxHr(bpm)
    return choice(
        f"Is {bpm:g} bpm a ceiling for this workout, or the highest that your heart can go?",
        ("A ceiling for this workout", SetRule("hr_ceiling", bpm)),
        ("My measured maximum", MaxHr(bpm)),
    )


@frame("maxhr|max default|clear|ban|unknown back?")
def estimated_maximum(clause: Clause) -> Outcome:
    return MaxHr(None)


@rule("change? vo2 NUM", "NUM vo2")
def vo2_max(clause: Clause) -> Outcome:
    return Vo2Max(clause.value("NUM"))
