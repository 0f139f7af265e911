"""Weight, age and length, said outright or as a bare number."""

import re
from collections.abc import Iterable

from planner.spec import WeightUnit
from tui.intents import (
    Age,
    DontKnow,
    Duration,
    ExerciseMinutes,
    Intent,
    Nudge,
    Pick,
    RestingHr,
    Revisit,
    ShowWeightIn,
    Topic,
    UseModel,
)
from tui.language.clause import Aside, Clause, Meaning, Outcome, frame, rule
from tui.language.reading import Doubt, choice
from tui.language.rules.objects import PART_MINUTES
from tui.language.units import weight

_BELIEVABLE: dict[WeightUnit, tuple[float, float]] = {"lb": (88, 551), "kg": (30, 200), "st": (5, 29)}
_TOPICS: dict[str, Topic] = {
    "weigh": "weight",
    "age": "age",
    "resting": "resting_hr",
    "pulse": "resting_hr",
    "length": "minutes",
    "minute": "minutes",
    "fitness": "fitness",
    "effort": "effort",
    "exercise": "exercises",
    "health": "health",
}
TOPIC = "|".join(_TOPICS)
_GIVEN_BY = {
    "weight": {"MASS", "weigh"},
    "minutes": {"DUR"},
    "age": {"YEARS", "age"},
    "resting_hr": {"resting"},
}


def _bare_weight(clause: Clause, amount: float) -> Meaning:
    units = [unit for unit, (low, high) in _BELIEVABLE.items() if low <= amount <= high]
    usual = clause.context.weight_unit
    if usual in units or not units:
        return weight(amount, usual or "kg")
    if len(units) == 1:
        return weight(amount, units[0])
    labels = [f"{amount:g} {unit}" for unit in units]
    options = [(label, weight(amount, unit)) for label, unit in zip(labels, units, strict=True)]
    return choice(f"Is that {' or '.join(labels)}?", *options)


def _duration(minutes: float) -> Meaning:
    # 1.33 hours is a fair way to write 80 minutes; 90 seconds is not a workout.
    return PART_MINUTES if minutes % 1 and minutes < 10 else Duration(round(minutes))


def _open_topic(clause: Clause) -> Topic | None:
    """The question being asked, unless another part of the message answers it."""
    asking = clause.context.asking
    return None if clause.message.kinds & _GIVEN_BY.get(asking or "", set()) else asking


@frame("MASS weigh? change? BOUND?")
@rule("(lower|raise) weigh? MASS")
def weight_with_unit(clause: Clause) -> Outcome:
    meant: Intent = clause.value("MASS")
    if clause.has("lower raise") and not clause.one("MASS").follows("to"):
        return None
    is_a_difference = clause.after in ("easier", "heavier", "more", "less", "lower", "raise")
    is_an_ambition = (
        clause.said("want") and clause.said("i") and clause.said("to") and not clause.has("change")
    )
    return None if is_a_difference or is_an_ambition or clause.said("by") else meant


@rule("MASS or MASS | DUR or DUR")
def either_amount(clause: Clause) -> Outcome:
    """Both are passed on, and the question about rival answers follows."""
    return [tag.value if tag.kind == "MASS" else _duration(tag.value) for tag in clause.all("MASS DUR")]


@rule("change? weigh (kg|lb|stone)? NUM", "(kg|lb) NUM")
def weight_by_name(clause: Clause) -> Outcome:
    if clause.has("kg lb stone"):
        return weight(clause.value("NUM"), clause.one("kg lb stone").kind)
    return _bare_weight(clause, clause.value("NUM"))


@frame("kg|lb|stone weigh? show|swap|change|prefer? all?", cost=3)
def unit_to_show(clause: Clause) -> Outcome:
    return ShowWeightIn(weight(0, clause.one("kg lb stone").kind).unit) if clause.alone else None


@rule("change? age (NUM|YEARS) (last? CHAT)?", "change? YEARS age?", "NUM sex | sex NUM")
def age(clause: Clause) -> Outcome:
    if clause.has("CHAT") and clause.one("age").words != "turned":
        return None
    years = int(clause.value("NUM YEARS"))
    if clause.has("sex"):
        return Age(years) if 14 <= years <= 95 and _open_topic(clause) in (None, "age") else None
    is_a_period = clause.said("for", "in") and not clause.one("NUM YEARS").follows("a")
    return Age(years) if clause.has("age") or not is_a_period else None


@frame(
    "DUR|DURS length|long|train|exercise? long|short? BOUND? NO? all?"
    " change|keep|like|prefer|free|add|bring|fine?",
    cost=1,
)
@rule("change? (length|minute) NUM", "bring? (longer|shorter|raise|lower|cut|ban)+ length? lower? (DUR|NUM)")
def length(clause: Clause) -> Outcome:
    amount = clause.one("DUR DURS NUM")
    if (
        clause.bound is None
        or amount.follows("by")
        or (clause.has("longer shorter raise lower cut ban") and not amount.follows("to"))
    ):
        return None
    if amount.kind == "NUM" and amount.value > 90 and not clause.has("length minute longer shorter"):
        return None
    if clause.has("free") and clause.one("free").words != "free":
        return None
    if clause.said("each") or (
        clause.has("add") and (clause.context.has_plan or clause.one("add").words == "add")
    ):
        return None
    if (
        amount.follows("at", "in")
        and clause.context.has_plan
        and not clause.has("BOUND keep")
        and not clause.said("total", "plan", "it")
    ):
        return None
    if (
        clause.context.has_plan
        and amount.kind == "DUR"
        and amount.value <= 20
        and amount.lead <= {"for", "filler", "just", "only"}
        and not clause.said("plan", "total")
        and (earlier := clause.wanted_before)
    ):
        minutes, name = int(amount.value), earlier.words
        if len(earlier.value.likely) == 1:
            return choice(
                f"Is that {minutes} minutes of {name}, or the whole workout?",
                (f"{minutes} minutes of {name}", ExerciseMinutes(earlier.value.likely[0], minutes, minutes)),
                ("The whole workout", Duration(minutes)),
            )
    if amount.kind == "DURS":
        return _either(amount.value)
    if amount.value < 0 and clause.context.has_plan:
        return Nudge("minutes", -1, -amount.value)
    return _duration(amount.value)


@rule("change? NUM", cost=3)
def bare_number(clause: Clause) -> Outcome:
    number, context, topic = clause.value("NUM"), clause.context, _open_topic(clause)
    is_about_them = (clause.said("i") and clause.said("be")) or _goes_on_about_them(clause)
    if re.search(r"\bi (said|told you|typed|gave you)", clause.typed) and clause.after == "but":
        return Aside(worth_noting=False)
    if clause.message.kinds <= {"NUM", "stop", "SAY", "fine", "comma"} and not is_about_them:
        if number % 1 == 0 and 1 <= number <= context.choices:
            return Pick(int(number))
        if context.choices and topic not in _GIVEN_BY and number < 10:
            return Doubt(f"The choices go from 1 to {context.choices}.")
    is_a_length = (clause.said("make") and clause.said("it")) or (
        clause.said("have") and clause.said("only", "just")
    )
    is_a_length |= any(
        tag.value == "too" and tag.kind in ("shorter", "longer") for tag in clause.message.tags
    )
    if context.has_plan and is_a_length and not clause.said("sorry") and 10 <= number < 100:
        return _duration(number)
    is_lone = sum(tag.kind == "NUM" for tag in clause.message.tags) == 1
    if is_about_them and (topic != "weight" or (not is_lone and number < 88)):
        if number > 99 and "MASS" not in clause.message.kinds:
            return _bare_weight(clause, number)
        if topic != "resting_hr" or number < 45 or clause.message.kinds & {"unknown", "BPM"}:
            return Age(int(number))
        return _which_answer(number)
    if clause.said("by", "for", "in", "on") and topic not in ("minutes", "resting_hr", "age"):
        return None
    is_first = not any(tag.kind == "NUM" for tag in clause.message.tags[: clause.start])
    if topic in _GIVEN_BY and is_first and not (clause.said("sorry") and not _fits(topic, number)):
        if topic == "weight":
            return _bare_weight(clause, number)
        if topic == "minutes" and 0 < number <= 3:
            return choice(f"Do you mean {number * 60:g} minutes?", ("Yes", Duration(round(number * 60))))
        return (
            _duration(number)
            if topic == "minutes"
            else Age(int(number))
            if topic == "age"
            else RestingHr(number)
        )
    if not context.has_plan and _only_the_age_is_missing(clause) and _fits("age", number):
        return Age(int(number))
    return _which_answer(number, clause.message.kinds) if clause.alone or not context.has_plan else None


def _goes_on_about_them(clause: Clause) -> bool:
    """'I'm 82 kg and 36', and 'am 36' with its subject left out."""
    earlier = clause.message.tags[max(0, clause.start - 2) : clause.start]
    is_joined = [tag.kind for tag in earlier] == ["MASS", "and"] and earlier[0].lead >= {"i", "be"}
    return (is_joined and not clause.tags[0].lead) or clause.typed.startswith("am ")


def _only_the_age_is_missing(clause: Clause) -> bool:
    """'88 kg, 47, resting 59, 45 minutes' leaves one thing for 47 to be."""
    message = clause.message
    missing = [topic for topic, kinds in _GIVEN_BY.items() if not message.kinds & kinds]
    is_said = any(tag.kind == "NUM" and tag.lead >= {"i", "be"} for tag in message.tags)
    return missing == ["age"] and not is_said


_USUAL = {"minutes": (10, 180), "age": (14, 95), "resting_hr": (30, 120), "weight": (5, 551)}


def _fits(topic: str, number: float) -> bool:
    return _USUAL[topic][0] <= number <= _USUAL[topic][1]


@frame("NUM BOUND NO?", cost=2)
def bounded_length(clause: Clause) -> Outcome:
    """'30 max', in answer to 'How long do you have?'."""
    is_asked = _open_topic(clause) == "minutes" and clause.bound is not None
    return _duration(clause.value("NUM")) if is_asked and clause.value("NUM") >= 10 else None


def _which_answer(number: float, kinds: frozenset[str] = frozenset()) -> Doubt:
    candidates: list[tuple[str, str, Intent]] = [
        ("minutes", f"{number:g} minutes", Duration(round(number))),
        ("age", f"My age, {number:g}", Age(int(number))),
        ("resting_hr", f"My resting heart rate, {number:g} bpm", RestingHr(number)),
    ]
    for unit in ("kg", "lb"):
        if _BELIEVABLE[unit][0] + 10 <= number <= _BELIEVABLE[unit][1]:
            candidates.append(("weight", f"My weight, {number:g} {unit}", weight(number, unit)))
    options = [
        (label, meant) for t, label, meant in candidates if _fits(t, number) and not kinds & _GIVEN_BY[t]
    ]
    return choice(f"What is {number:g}?", *options)


@rule("FACT+", "tall (FACT|NUM)", "sex")
def unused_fact(clause: Clause) -> Outcome:
    return Aside()


@rule("UNKNOWN UNKNOWN?")
def their_name(clause: Clause) -> Outcome:
    first = clause.tags[0]
    is_capitalised = all(clause.message.text[t.start : t.end].split()[-1].istitle() for t in clause.tags)
    is_name = (
        first.lead >= {"i", "be"} and is_capitalised and clause.context.asking not in ("health", "fitness")
    )
    return Aside() if is_name and not first.follows("a") else None


@frame(f"unknown|skip {TOPIC}? ask?", f"no|not|never measure {TOPIC}?")
def does_not_know(clause: Clause) -> Outcome:
    if "how" in clause.tags[0].words or (clause.has("skip") and clause.context.asking == "exercises"):
        return None
    return DontKnow(_TOPICS[clause.one(TOPIC).kind] if clause.has(TOPIC) else None)


@frame(f"change|wrong|back|lock|choose {TOPIC} change?")
def asks_to_revisit(clause: Clause) -> Outcome:
    return Revisit(_TOPICS[clause.one(TOPIC).kind])


@frame("MODEL|default model swap|change|like|prefer? back?", "MODEL swap|change? back?")
def model(clause: Clause) -> Outcome:
    return UseModel(clause.value("MODEL") or "personal")


@rule("DECADE")
def decade(clause: Clause) -> Outcome:
    return Doubt("I need it a little closer than that. What is the number, roughly?")


@rule("born NUM")
def year_of_birth(clause: Clause) -> Outcome:
    return Doubt("How old does that make you?")


@rule("RANGE | NUM or NUM", cost=2)
def either_length(clause: Clause) -> Outcome:
    if clause.context.asking != "minutes":
        return None
    span = clause.value("RANGE")
    return _either([span[0].first, span[0].last] if span else [tag.value for tag in clause.all("NUM")])


def _either(lengths: Iterable[float]) -> Doubt:
    return choice(
        "How many minutes shall I plan?", *((f"{n:g} minutes", Duration(round(n))) for n in lengths)
    )


@rule("turning NUM CHAT*")
def next_birthday(clause: Clause) -> Outcome:
    is_only_figure = sum(tag.kind in ("NUM", "YEARS") for tag in clause.message.tags) == 1
    return Age(int(clause.value("NUM"))) if is_only_figure else Aside(worth_noting=False)
