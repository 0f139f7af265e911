"""Which exercises: likes, bans, equipment and swaps."""

from dataclasses import replace

from tui.intents import (
    AddExercise,
    Allow,
    Ban,
    DontKnow,
    Group,
    HasEquipment,
    Include,
    Likes,
    MoreOf,
    Swap,
    WhyNot,
)
from tui.language.clause import Aside, Clause, Meaning, Outcome, rule
from tui.language.reading import choice
from tui.language.rules.objects import for_one, group, is_one_list, things
from tui.language.tags import SEPARATORS, Tag

_EVERYTHING = Group(everything=True)
_OF = "(exercise|work|train)?"


def _is_gear(clause: Clause) -> bool:
    """'I have a rope' is about the rope; 'can I have some rowing' and 'I have to row' are not."""
    first = next(things(clause.tags))
    return (clause.said("have") and not clause.said("can", "do", "some", "to")) or (
        clause.said("have") and first.follows("a", "my") and not clause.said("can")
    )


def _ban(clause: Clause, tags: list[Tag]) -> Outcome:
    if not is_one_list(tags):
        return None
    is_gear = clause.has("gone") or (clause.negated and clause.said("have", "home"))
    banned = group(clause, tags, by="equipment" if is_gear else "name")
    return Ban(banned, lasting=(clause.has("never") or clause.said("lasting")) and not clause.said("today"))


@rule(
    f"(NO|nothing|without) (like|add|allow|keep|choose)? all? {_OF} LIST {_OF}",
    f"(ban|dislike|cut|skip) out? all? {_OF} LIST {_OF} (ban|out)?",
    "keep LIST out",
    "enough LIST",
    "NUM LIST",
)
def banned_after_verb(clause: Clause) -> Outcome:
    items = list(things(clause.tags))
    if clause.has("NUM") and clause.value("NUM") != 0:
        return None
    if clause.negated and any(tag.follows("only", "just") for tag in items):
        return None
    if clause.has("NO") and clause.said("to") and clause.said("have") and not clause.said("want"):
        return None
    ban = _ban(clause, clause.tags)
    if (
        isinstance(ban, Ban)
        and clause.context.has_plan
        and [t.kind for t in clause.message.tags] == ["no", "EX", "query"]
        and not clause.tags[0].lead
    ):
        why = WhyNot(items[0].value.likely[0])
        return choice(
            "Shall I leave it out, or say why it is not in the plan?", ("Leave it out", ban), ("Say why", why)
        )
    if ban and clause.has("NO") and len(items) == 2 and clause.has("comma") and not clause.has("and or"):
        first, second = group(clause, items[:1]), group(clause, items[1:], by="likely")
        assert isinstance(ban, Ban)
        question = f"Is {items[1].words} out as well?"
        return [
            replace(ban, group=first),
            choice(question, ("Yes", Ban(group(clause, items[1:]))), ("No", Likes(second))),
        ]
    return ban


@rule(f"all? LIST {_OF} (ban|dislike|out|gone|nope|NO (like|fine|allow)?)", "gone LIST", cost=1)
def banned_before_verb(clause: Clause) -> Outcome:
    # In 'rowing no rope' and 'rowing, drop the rope', the verb belongs to what follows it.
    if (
        clause.tags[-1].kind not in ("out", "gone")
        and not clause.has("gone")
        and clause.after in ("EX", "THINGS", "GEAR")
    ):
        return None
    if clause.tags[-1].kind == "not" and not clause.said("for", "today", "i", "can", "want", "filler"):
        return None
    items = list(things(clause.tags))
    if items[0].follows("want", "only", "just") or not _reads_as_subject(clause):
        return None
    return _ban(clause, clause.tags)


def _reads_as_subject(clause: Clause) -> bool:
    """In 'rope, rowing is fine' the comma ends a clause; in 'rope, rowing and the bike are fine' it does not."""
    return (
        not clause.has("comma")
        or clause.has("and or")
        or (any(t.follows("be") and t.start for t in clause.tags) and clause.start == 0)
    )


@rule(
    "not (mind|ban|dislike|cut|skip) LIST",
    f"(allow|nomind) all? LIST {_OF} back?",
    f"LIST {_OF} (fine|yes|allow|working|free|not (ban|gone|problem|hurt))",
    "(add|bring)? (LIST back | back LIST)",
    "(working|fine) LIST",
)
def allowed(clause: Clause) -> Outcome:
    if not is_one_list(clause.tags) or not _reads_as_subject(clause):
        return None
    if clause.tags[0].kind == "fine" and not (clause.tags[1].follows("with") or clause.tags[0].follows("be")):
        return None
    if (
        clause.has("back")
        and clause.tags[0].kind == "back"
        and clause.tags[1].follows("to")
        and not clause.has("bring add")
    ):
        return None
    picked = group(clause, clause.tags, by="likely")
    if not clause.context.has_plan and picked.ids and not clause.has("allow back"):
        return Likes(picked)
    return Allow(picked)


@rule("allow (all|bans|exercise)+", "(clear|ban|no|raise) all? bans", "(bring|add)? all back")
def all_allowed(clause: Clause) -> Outcome:
    return Allow(_EVERYTHING)


@rule("ban all exercise?")
def all_banned(clause: Clause) -> Outcome:
    return Ban(_EVERYTHING)


def _only(clause: Clause) -> Outcome:
    picked = group(clause, clause.tags, by="likely")
    if picked.impact and picked == Group(impact=picked.impact):
        return Ban(Group(impact=tuple(i for i in ("low", "medium", "high") if i not in picked.impact)))
    if _is_gear(clause) or not picked.ids:
        equipment = group(clause, clause.tags, by="equipment").equipment
        return HasEquipment(equipment) if equipment else None
    if picked.ids == ("bodyweight",) and clause.one("EX").words.startswith("body"):
        return HasEquipment(())
    return Likes(picked, only=True)


@rule(
    f"FREQ? (like|prefer|choose)? {_OF} LIST {_OF} (like|prefer|FREQ)?",
    "(swap|change) EX (JOIN* EX)*",
    "keep IMPACT",
    "all LIST",
    cost=2,
)
def wanted(clause: Clause) -> Outcome:
    context, items = clause.context, list(things(clause.tags))
    is_joined = len(items) == 1 or clause.has("JOIN THINGS")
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
    if not picked.ids or _is_gear(clause):
        return Allow(picked) if clause.said("have", "can") else None
    if clause.said("in_its_place"):
        if any(tag.kind in ("EX", "jumping", "JOINT") for tag in clause.message.tags[: clause.start]):
            return Include(picked.ids)
        return _what_about(clause, picked)
    if (clause.said("can") and clause.said("now")) or (
        clause.said("can") and clause.message.text[items[0].start :].lower().startswith("i can")
    ):
        return Allow(picked)
    typed = clause.typed
    if typed.startswith("you can"):
        return Allow(picked)
    if typed.startswith(("mostly", "mainly")):
        return [MoreOf(exercise, 1) for exercise in picked.ids]
    if typed.startswith(("also", "let", "maybe")) or (clause.before == "and" and clause.start == 1):
        return Include(picked.ids)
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
    names = " and ".join(clause.context.catalog[exercise].name.lower() for exercise in picked.ids[:4])
    return choice(
        f"What shall I do with {names}?",
        ("Add it to the plan", Include(picked.ids)),
        ("Use only that", Likes(picked, only=True)),
        ("Leave it out", Ban(picked)),
    )


@rule("(add|bring) LIST")
def included(clause: Clause) -> Outcome:
    picked = group(clause, clause.tags, by="likely")
    if not is_one_list(clause.tags):
        return None
    if not clause.context.has_plan or picked != Group(ids=picked.ids):
        return Likes(picked)
    undecided = [tag for tag in things(clause.tags) if len(tag.value.likely) > 1]
    if not undecided:
        return Include(picked.ids)
    return [m for tag in things(clause.tags) for m in for_one(clause, tag, lambda e: Include((e,)))]


_ANYTHING = "((like|fine)? (all|whatever) (exercise|fine|like)? | not mind all?)"


@rule(_ANYTHING, "train", f"{_ANYTHING} (comma? but | comma? without) LIST")
def anything(clause: Clause) -> Outcome:
    is_asked = clause.context.asking == "exercises"
    if clause.has("train"):
        return Likes(_EVERYTHING) if is_asked and clause.tags[0].words == "cardio" else None
    if not clause.has("THING"):
        is_plain = clause.has("exercise like") or "exercise" in clause.tags[0].words
        return Likes(_EVERYTHING) if is_asked or is_plain else None
    ban = _ban(clause, clause.tags)
    if not isinstance(ban, Ban):
        return None
    return [ban] if clause.context.has_plan else [Likes(_EVERYTHING), ban]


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


@rule("NO train")
def no_gym(clause: Clause) -> Outcome:
    return (
        Ban(Group(equipment=("*",)))
        if clause.tags[1].words == "gym" and clause.context.asking != "fitness"
        else None
    )


@rule("dislike | NO like | bad | hurt", "like", cost=6)
@rule("easier | less | strain", cost=-1)
def feeling_about_it(clause: Clause) -> Outcome:
    """'No burpees, I hate them' and 'drop the rope, it's too hard': the reason asks for nothing more."""
    if clause.has("easier less") and (clause.tags[0].value != "too" or clause.said("plan")):
        return None
    earlier = {tag.kind for tag in clause.message.tags[: clause.start]}
    is_against = not earlier.isdisjoint({"no", "not", "ban", "dislike", "out", "never", "less", "swap"})
    agrees = is_against != (clause.has("like") and not clause.negated)
    return Aside(worth_noting=False) if "EX" in earlier and agrees and clause.alone else None


def _swap(clause: Clause, old: list[Tag], new: list[Tag]) -> Outcome:
    leaving, coming = group(clause, old), list(things(new))
    if leaving == Group() or not coming or any(tag.kind != "EX" for tag in coming):
        return None
    if not is_one_list(old) or not is_one_list(new):
        return None
    if len(coming) == 1:
        return for_one(clause, coming[0], lambda exercise: Swap(leaving, (exercise,)))
    return Swap(leaving, group(clause, coming, by="likely").ids)


@rule("(swap|change|substitute|prefer) all? LIST out? LIST", "EX EX")
def swapped(clause: Clause) -> Outcome:
    """'Swap A for B' and 'A to B' drop A. 'Substitute A for B' and 'I prefer A to B' drop B."""
    tags = clause.tags
    first = tags.index(clause.one("THING"))
    cut = next(
        (i for i, tag in enumerate(tags) if i > first and tag.follows("for", "with", "to", "by")), None
    )
    if cut is None:
        return None
    is_preference = "prefer" in clause.typed or "rather" in clause.typed
    if first == 0 and not (
        clause.context.has_plan
        and tags[1].follows("to")
        and (is_preference or not tags[0].follows("want", "i"))
    ):
        return None
    if is_preference or (clause.has("substitute") and tags[cut].follows("for")):
        return _swap(clause, tags[cut:], tags[:cut])
    return _swap(clause, tags[:cut], tags[cut:])


@rule(
    "(add|prefer|like)? LIST (instead|than) LIST", "prefer LIST over LIST", "LIST (outcome|healed) than LIST"
)
def one_rather_than_another(clause: Clause) -> Outcome:
    if clause.has("than") and not (clause.supposing or clause.has("prefer") or clause.said("want")):
        return None
    cut = clause.tags.index(clause.one("instead over than"))
    return _swap(clause, clause.tags[cut:], clause.tags[:cut])


@rule("instead LIST comma? add? LIST")
def instead_of_one(clause: Clause) -> Outcome:
    starts_anew = (
        i
        for i, tag in enumerate(clause.tags)
        if i > 1 and (tag.kind in ("comma", "add") or tag.lead - {"filler"})
    )
    cut = next(starts_anew, None)
    return _swap(clause, clause.tags[:cut], clause.tags[cut:]) if cut else None


@rule("(swap|change) LIST out? SAY?", cost=3)
def swapped_for_anything(clause: Clause) -> Outcome:
    if clause.has("SAY") and clause.value("SAY") != "another_plan":
        return None
    if any(tag.follows("for", "with", "to", "by") for tag in things(clause.tags)) or not clause.alone:
        return None
    is_clear = clause.has("SAY out") or clause.tags[0].words in ("swap out", "switch out", "replace")
    return _ban(clause, clause.tags) if is_clear else None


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


@rule("likewise LIST")
def likewise(clause: Clause) -> Outcome:
    """'The rower is taken and so is the bike'."""
    earlier = clause.message.tags[max(0, clause.start - 4) : clause.start]
    kinds = {tag.kind for tag in earlier}
    is_against = len(kinds & {"gone", "out", "dislike", "no", "not", "ban"})
    if "EX" not in kinds or is_against > 1 or not (is_against or kinds & {"fine", "like"}):
        return None
    if is_against:
        return Ban(group(clause, clause.tags, by="equipment" if "gone" in kinds else "name"))
    picked = group(clause, clause.tags, by="likely")
    return Allow(picked) if clause.context.has_plan else Likes(picked)


@rule("blank")
def any_of_them(clause: Clause) -> Outcome:
    is_any = clause.message.text.lower().split()[0].strip(".,!") == "any"
    return Likes(_EVERYTHING) if is_any and clause.context.asking == "exercises" else None


@rule("EX not EX")
def this_not_that(clause: Clause) -> Outcome:
    this, that = clause.tags[0], clause.tags[2]
    if clause.tags[1].lead - {"filler"} or not clause.context.has_plan:
        return None
    return for_one(clause, this, lambda exercise: Swap(group(clause, [that]), (exercise,)))


@rule("like? (LEVEL|SPEEDY) EX", cost=-1)
def liked_at_a_pace(clause: Clause) -> Outcome:
    """'Gentle swimming' on the list of likes says nothing of the whole workout's effort."""
    return Likes(group(clause, clause.tags, by="likely")) if clause.context.asking == "exercises" else None


@rule("rethink LIST")
def second_thoughts(clause: Clause) -> Outcome:
    picked = group(clause, clause.tags, by="likely")
    if len(clause.message.kinds - SEPARATORS) > 2:
        return Aside(worth_noting=False)
    return choice("Is it in or out?", ("In", Allow(picked)), ("Out", Ban(picked)))


@rule("(ban all | nothing | NO all) (comma? but | without) LIST")
def nothing_but(clause: Clause) -> Outcome:
    return _only(clause)
