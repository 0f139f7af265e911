"""Exercises that they like or ask for, and equipment that they have."""

from tui.intents import (
    AddExercise,
    Allow,
    Ban,
    Command,
    DontKnow,
    Duration,
    Group,
    HasEquipment,
    Include,
    Likes,
    MoreOf,
)
from tui.language.clause import Aside, Clause, Meaning, Outcome, rule
from tui.language.reading import choice
from tui.language.rules.objects import EVERYTHING, OF, ban_of, for_one, group, is_one_list, things
from tui.language.tags import SEPARATORS

_OPENINGS = SEPARATORS | {"fine", "yes", "SAY", "EX", "DUR", "gone", "outcome", "model"}


def _is_gear(clause: Clause) -> bool:
    """'I have a rope' is about the rope; 'can I have some rowing' and 'I have to row' are not."""
    first = next(things(clause.tags))
    return (clause.said("have") and not clause.said("can", "do", "some", "to")) or (
        clause.said("have") and first.follows("a", "my") and not clause.said("can")
    )


def _is_an_inventory(clause: Clause) -> bool:
    """'All I have is a mat and some dumbbells'."""
    first, *others = things(clause.tags)
    is_listed = bool(others) and all(tag.lead <= {"a", "some", "my", "filler"} for tag in others)
    return is_listed and first.lead >= {"only", "have"} and not first.follows("can", "want", "to")


def _only(clause: Clause) -> Outcome:
    picked = group(clause, clause.tags, by="likely")
    if picked.impact and picked == Group(impact=picked.impact):
        return Ban(Group(impact=tuple(i for i in ("low", "medium", "high") if i not in picked.impact)))
    if _is_gear(clause) or _is_an_inventory(clause) or not picked.ids:
        equipment = group(clause, clause.tags, by="equipment").equipment
        return HasEquipment(equipment) if equipment else None
    if picked.ids == ("bodyweight",) and clause.one("EX").words.startswith("body"):
        return HasEquipment(())
    return Likes(picked, only=True)


@rule(
    f"FREQ? (like|prefer|choose)? {OF} LIST {OF} (like|prefer|FREQ)?",
    "(swap|change) EX (JOIN* EX)*",
    "keep IMPACT",
    "all LIST",
    cost=2,
)
def wanted(clause: Clause) -> Outcome:
    context, items = clause.context, list(things(clause.tags))
    is_joined = len(items) == 1 or clause.has("JOIN THINGS")
    if _is_an_inventory(clause):
        return _only(clause)
    if context.has_plan and not (is_one_list(clause.tags) and (is_joined or clause.said("only", "just"))):
        return None
    if clause.has("FREQ") and context.asking != "exercises":
        return None
    if clause.has("swap change") and not items[0].follows("to"):
        return None
    picked = group(clause, clause.tags, by="likely")
    is_low_impact = picked == Group(impact=("low",)) and context.asking != "exercises"
    if (
        clause.said("only")
        or items[0].follows("just")
        or (context.has_plan and items[0].lead >= {"make", "each"})
        or is_low_impact
        or clause.has("swap change")
        or (clause.has("all") and (context.has_plan or not picked.ids))
    ):
        return _only(clause) if not clause.has("all") or picked.ids or picked.impact else None
    if clause.has("like prefer") or not context.has_plan:
        if context.asking == "fitness" and not clause.has("like prefer") and clause.before == "and":
            return Aside(worth_noting=False)
        if (
            context.asking in ("fitness", "health")
            and not clause.has("like prefer")
            and clause.said("i", "can")
        ):
            return None
        return Likes(picked)
    if not picked.ids or (_is_gear(clause) and not clause.typed.startswith("let")):
        return Allow(picked) if clause.said("have", "can") else None
    return _asked_for(clause, picked)


def _asked_for(clause: Clause, picked: Group) -> Outcome:
    """Exercises named with no verb but a small word, once there is a plan."""
    if clause.said("in_its_place"):
        if any(tag.kind in ("EX", "jumping", "JOINT") for tag in clause.message.tags[: clause.start]):
            return Include(picked.ids)
        return _what_about(clause, picked)
    if clause.typed.startswith(("i can", "you can")) or (
        clause.said("now") and (clause.said("can") or "i may" in clause.typed)
    ):
        return Allow(picked)
    if clause.hints("mostly"):
        return [MoreOf(exercise, 1) for exercise in picked.ids]
    if (
        clause.hints("also")
        or ("in" in clause.tags[-1].trail and clause.tags[0].kind == "EX")
        or (clause.before == "and" and clause.start == 1)
    ):
        return Include(picked.ids)
    # 'I get dizzy doing burpees' asks for none.
    if clause.before not in _OPENINGS and not clause.said("want", "some", "make", "use", "can", "i"):
        return None
    if clause.said("want", "some", "do", "make", "use", "can", "with", "go", "in") or clause.supposing:
        return (
            Include(picked.ids)
            if clause.after in SEPARATORS
            or clause.after in ("no", "not", "ban", "without", "outcome", "healed", "SAY")
            else None
        )
    if any(
        tag.kind in ("no", "ban") for tag in clause.message.tags[clause.end : clause.end + 2]
    ) and "EX" in {tag.kind for tag in clause.message.tags[clause.end :]}:
        return Include(picked.ids)
    return _what_about(clause, picked) if clause.alone else None


def _what_about(clause: Clause, picked: Group) -> Meaning:
    later = clause.message.tags[clause.end :]
    if any(tag.kind == "EX" and tag.value.likely == picked.ids for tag in later):
        return Aside(worth_noting=False)
    names = " and ".join(clause.context.catalog[exercise].name.lower() for exercise in picked.ids[:4])
    return choice(
        f"What shall I do with {names}?",
        ("Add it to the plan", Include(picked.ids)),
        ("Use only that", Likes(picked, only=True)),
        ("Leave it out", Ban(picked)),
    )


@rule("not EX (comma|but)+ LIST", cost=-1)
def not_only(clause: Clause) -> Outcome:
    """'Not just rowing, the bike too'."""
    is_both = clause.tags[1].follows("just", "only")
    return Likes(group(clause, clause.tags, by="likely")) if is_both else None


@rule("used_to (like|dislike)? (LIST|SPORT)", cost=2)
def former_liking(clause: Clause) -> Outcome:
    return Aside() if clause.after in ("but", "comma") and clause.context.asking != "fitness" else None


@rule("DUR and LIST", cost=-1)
def time_and_gear(clause: Clause) -> Outcome:
    """'I only have 25 minutes and a kettlebell'."""
    length, first = clause.tags[0], clause.tags[2]
    if not (length.lead >= {"only", "have"} and first.follows("a", "my") and first.lead <= {"a", "my"}):
        return None
    equipment = group(clause, clause.tags, by="equipment").equipment
    return [Duration(round(length.value)), HasEquipment(equipment)] if equipment else None


@rule("(add|bring) LIST")
def included(clause: Clause) -> Outcome:
    picked = group(clause, clause.tags, by="likely")
    if not is_one_list(clause.tags):
        return None
    is_an_answer = clause.context.asking is not None and not clause.context.has_plan
    if is_an_answer or picked != Group(ids=picked.ids):
        return Likes(picked)
    undecided = [tag for tag in things(clause.tags) if len(tag.value.likely) > 1]
    if not undecided:
        return Include(picked.ids)
    return [m for tag in things(clause.tags) for m in for_one(clause, tag, lambda e: Include((e,)))]


_ANYTHING = "((like|fine)? (all|whatever) (exercise|fine|like)? | not mind all?)"


@rule(_ANYTHING, "train", f"{_ANYTHING} (comma? but NO? | comma? without | NO) LIST")
def anything(clause: Clause) -> Outcome:
    is_asked = clause.context.asking == "exercises"
    if clause.has("train"):
        return Likes(EVERYTHING) if is_asked and clause.tags[0].words == "cardio" else None
    if not clause.has("THING"):
        is_plain = clause.has("exercise like") or "exercise" in clause.tags[0].words
        if clause.context.has_plan and clause.tags[0].words in ("surprise me", "dealer is choice"):
            return Command("another_plan")
        return Likes(EVERYTHING) if is_asked or is_plain else None
    ban = ban_of(clause, clause.tags)
    if not isinstance(ban, Ban):
        return None
    return [ban] if clause.context.has_plan else [Likes(EVERYTHING), ban]


@rule("nothing | dislike all | NO like all", cost=3)
def likes_none(clause: Clause) -> Outcome:
    if clause.context.asking != "exercises" or not clause.alone:
        return None
    return choice("Shall I choose from all of them, then?", ("Yes", Likes(EVERYTHING)))


@rule("skip")
def skip_or_skipping(clause: Clause) -> Outcome:
    if clause.context.asking != "exercises":
        return None
    ropes = tuple(e.id for e in clause.context.catalog.values() if "skipping" in e.synonyms)
    return choice(
        "Skip this question, or skip with a rope?",
        ("Skip the question", DontKnow()),
        ("Jump rope", Likes(Group(ids=ropes))),
    )


@rule("(like|prefer|add)? SPORT")
def not_in_the_catalog(clause: Clause) -> Outcome:
    name = clause.one("SPORT").words
    if clause.context.asking == "fitness" or (
        not clause.alone and clause.before != "EX" and clause.after != "EX"
    ):
        return None
    return choice(
        f"I don't know {name}. Add it as an exercise of your own?", ("Yes, add it", AddExercise(name))
    )


@rule("blank")
def any_of_them(clause: Clause) -> Outcome:
    is_any = clause.message.text.lower().split()[0].strip(".,!") == "any"
    return Likes(EVERYTHING) if is_any and clause.context.asking == "exercises" else None


@rule("like? (LEVEL|SPEEDY) EX", cost=-1)
def liked_at_a_pace(clause: Clause) -> Outcome:
    """'Gentle swimming' on the list of likes says nothing of the whole workout's effort."""
    return Likes(group(clause, clause.tags, by="likely")) if clause.context.asking == "exercises" else None


@rule("like? (EX (WATTS|SPEED) | (WATTS|SPEED) EX)")
def liked_at_a_figure(clause: Clause) -> Outcome:
    """'Rowing at 150 watts', before there are any minutes of rowing to give a pace."""
    if clause.context.has_plan:
        return None
    return choice(
        f"I pick the paces of a first plan, and then you can set one. Go on with {clause.one('EX').words}?",
        ("Yes", Likes(group(clause, clause.tags, by="likely"))),
    )


@rule("(ban all | nothing | NO all) (comma? but | without) LIST")
def nothing_but(clause: Clause) -> Outcome:
    return _only(clause)
