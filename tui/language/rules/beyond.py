"""Wishes that no plan can hold. Each gets the reason, and the nearest wish that works."""

from catalog import REST, Joint
from tui.intents import Ban, ExerciseMinutes, Group, Intervals, Nudge, SetMinutes, SetRule, WhatIf
from tui.language.clause import Aside, Clause, Outcome, frame, rule
from tui.language.reading import Doubt, choice
from tui.language.rules.objects import PART_MINUTES, group, minute_bounds, spans
from tui.language.tags import SEPARATORS

_BAND_BPM = 15
_ACTIONS = "keep|lock|free|change|EX|rest|harder|easier|LEVEL|longer|shorter"


@frame("NO|ban|without EX|rest|jumping SPAN|RANGE|PHASE", cost=1)
def banned_in_part(clause: Clause) -> Outcome:
    return Doubt(
        "A ban covers the whole workout. For part of it, say what to do there: 'minutes 1-10 rowing'."
    )


@rule("(keep|lock|free) all comma? (without|but) (WHERE|EX)", cost=-1)
def all_but_a_part(clause: Clause) -> Outcome:
    return Doubt("Which minutes is that? For example: 'keep minutes 1-35', or 'unlock minutes 6-45'.")


@rule("all (but|without) (EX|rest) WHERE", "WHERE all (but|without) (EX|rest)", cost=-2)
def all_but_one_in_part(clause: Clause) -> Outcome:
    return banned_in_part(clause)


@rule("(ban|cut) out? SPAN out?")
def stretch_removed(clause: Clause) -> Outcome:
    span = spans(clause)[0]
    count = span.count or (span.last - span.first + 1 if span.last else 0)
    shorter = f"Make the workout {count} minutes shorter" if count else "Make the workout shorter"
    return choice(
        "Shall I shorten the workout, or rest there?",
        (shorter, Nudge("minutes", -1, count or None)),
        ("Rest there", SetMinutes(span, REST)),
    )


@frame(
    f"{_ACTIONS} first|second|last half {_ACTIONS}?",
    "keep|lock|free|harder|easier start|end",
    "keep|lock|free SPAN sets",
    f"halfway {_ACTIONS} DUR? {_ACTIONS}? add?",
    "rest after|before SPAN|EX|PHASE DUR? add?",
    cost=-1,
)
@rule(
    "longer SPAN | shorter SPAN | SPAN (longer|shorter)",
    "(swap|touch) (SPAN|EX) (start|end|first|last)",
    "rest (start|end|half)",
    "(keep|lock|free|change)? vague (set|sets|minute) (EX|rest|PACE)?",
    "EX (before|after) EX | swap SPAN",
    "(half EX JOIN*)+ | EX BOUND? half",
)
def vague_place(clause: Clause) -> Outcome:
    return Doubt("Which minutes, and what should happen in them? For example: 'minutes 10-20 rowing'.")


@rule(
    "(more|less|add|NUM more?) (sets|work|set)",
    "add? NUM (sets|work) EX",
    "add? NUM km? EX",
    "EX NUM (km|times) | add? (EX DISTANCE | DISTANCE EX)",
)
def counted_otherwise(clause: Clause) -> Outcome:
    if not clause.context.has_plan or not clause.alone or clause.value("NUM") == 0:
        return None
    return Doubt(
        "Plans go by minutes, not by counts or distance. Try '10 minutes of rowing' or 'shorter intervals'."
    )


@rule("(less|more|NUM) exercise | less swap (GEAR|exercise)?")
def number_of_exercises(clause: Clause) -> Outcome:
    if not clause.context.has_plan:
        return None
    return Doubt("Which exercises shall I use? For example: 'only rowing and the bike', or 'add stairs'.")


@rule("NO (work|sets)")
def no_intervals(clause: Clause) -> Outcome:
    return choice("Do you want one continuous effort?", ("Yes, no rests", ExerciseMinutes(REST, None, 0)))


@frame("EX DUR BOUND? NO? work|sets?", cost=3)
def intervals_of_one_exercise(clause: Clause) -> Outcome:
    bounds = minute_bounds(clause) if clause.said("each") or clause.has("work sets") else None
    if not isinstance(bounds, tuple):
        return bounds
    return choice(
        "The interval length holds for every exercise. Set it for all?", ("Yes", Intervals("work", *bounds))
    )


@rule("NO (PACE EX | EX PACE)")
@frame("BOUND WATTS|SPEED EX? NO? keep?", "NO faster|slower than SPEED|WATTS EX?")
def pace_limit(clause: Clause) -> Outcome:
    return Doubt("I can set a pace ('rowing at 120 W', 'easy running'), but not a limit on it.")


@frame(
    "NUM percent max|maxhr|harder|easier|longer|shorter|effort|pulse? BOUND? keep|ceiling? pulse?",
    "zone NUM keep|BOUND? pulse?",
)
def by_percentage(clause: Clause) -> Outcome:
    return Doubt("I go by minutes and bpm, not percentages or zones. Try 'under 140 bpm' or 'easier'.")


@frame("KCAL more|less|add|under|atmost burn?", "NUM more|less kcal burn?")
def calories_by_difference(clause: Clause) -> Outcome:
    return Doubt("How many calories in all? For example: 'burn 400 kcal'.")


@rule("LIMB (hurt|problem|bad)+", "(hurt|problem|bad)+ LIMB", "feet hurt | hurt feet")
def sore_limb(clause: Clause) -> Outcome:
    joint: Joint = clause.value("LIMB") or "ankle"
    ban = Ban(Group(joints=(joint,)), lasting=not clause.said("today"))
    return choice(f"I go by joints. Shall I leave out whatever loads the {joint}?", ("Yes", ban))


@rule("why (much|choose|add|all)* EX (much|long)?")
def why_this(clause: Clause) -> Outcome:
    if clause.tags[0].words not in ("why", "how come"):
        return None
    without = WhatIf((Ban(group(clause, clause.tags)),))
    return choice(f"Shall I show the plan without {clause.one('EX').words}, to compare?", ("Yes", without))


@rule("less (jumping|IMPACT)")
def less_of_a_trait(clause: Clause) -> Outcome:
    return choice("Shall I leave it out altogether?", ("Yes", Ban(group(clause, clause.tags))))


@frame("double EX|rest|PHASE|work|length? length?")
def by_a_factor(clause: Clause) -> Outcome:
    return Doubt("To how many minutes? For example: 'make it 30 minutes', or '10 minutes of rowing'.")


@frame("MASS easier|heavier|less|more|ban|gone|lower|raise weigh?", "easier|heavier|less|more weigh")
def weight_by_difference(clause: Clause) -> Outcome:
    if any(tag.kind == "MASS" for tag in clause.message.tags[clause.end :]):
        return Aside(worth_noting=False)
    return Doubt("What weight is that in all?") if clause.context.has_plan else None


@rule("YEARS CHAT | CHAT")
def age_by_difference(clause: Clause) -> Outcome:
    is_an_age = clause.tags[-1].words in ("younger", "older") and clause.supposing
    return Doubt("What age is that?") if is_an_age else None


@rule("NO? long | all CHAT", cost=3)
def vague_length(clause: Clause) -> Outcome:
    is_all_there_is = len(clause.message.kinds - SEPARATORS) == len(clause.tags)
    return (
        Doubt("How many minutes, roughly?")
        if clause.context.asking == "minutes" and is_all_there_is
        else None
    )


@rule("tabata work?")
def tabata(clause: Clause) -> Outcome:
    return PART_MINUTES


@frame("NUM|BPM pulse goal|keep")
def target_rate(clause: Clause) -> Outcome:
    bpm = clause.value("NUM BPM")
    band = (SetRule("hr_floor", bpm - _BAND_BPM), SetRule("hr_ceiling", bpm + _BAND_BPM))
    options = (
        (f"A ceiling of {bpm:g}", (SetRule("hr_ceiling", bpm),)),
        (f"Between {bpm - _BAND_BPM:g} and {bpm + _BAND_BPM:g}", band),
    )
    return Doubt("Heart rate rises and falls with the intervals, so I need limits. Which?", options)
