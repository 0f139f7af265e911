"""Leaving exercises out, and letting them back in."""

from dataclasses import replace

from tui.intents import (
    Allow,
    Ban,
    Group,
    HasEquipment,
    Include,
    Likes,
    WhyNot,
)
from tui.language.clause import Aside, Clause, Outcome, rule
from tui.language.reading import Doubt, choice
from tui.language.rules.objects import EVERYTHING, OF, ban_of, group, is_one_list, things
from tui.language.tags import SEPARATORS


@rule(
    f"(NO|nothing|without) much? (like|prefer|add|allow|keep|choose|show)? all? {OF} LIST {OF} much?",
    f"(ban|dislike|cut|skip) out? all? {OF} LIST {OF} (ban|out)?",
    "keep LIST out",
    "enough LIST",
    "NUM LIST",
)
def banned_after_verb(clause: Clause) -> Outcome:
    items = list(things(clause.tags))
    if clause.has("NUM") and clause.value("NUM") != 0:
        return None
    if clause.has("much") and not clause.has("like"):
        return None
    if clause.negated and any(tag.follows("only", "just") for tag in items):
        return None
    if clause.has("NO") and clause.said("to") and clause.said("have") and not clause.said("want"):
        return None
    ban = ban_of(clause, clause.tags)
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
        if items[1].lead - {"filler"} or clause.said("in_its_place"):
            return None
        first, second = group(clause, items[:1]), group(clause, items[1:], by="likely")
        question = f"Is {items[1].words} out as well?"
        return [
            replace(ban, group=first),
            choice(question, ("Yes", Ban(group(clause, items[1:]))), ("No", Likes(second))),
        ]
    return ban


@rule(f"all? LIST {OF} (ban|dislike|out|gone|nope|NO (like|fine|allow)?)", "gone LIST OTHERS?", cost=1)
def banned_before_verb(clause: Clause) -> Outcome:
    # In 'rowing no rope' and 'rowing, drop the rope', the verb belongs to what follows it.
    if (
        clause.tags[-1].kind not in ("out", "gone")
        and not clause.has("gone")
        and clause.after in ("EX", "THINGS", "GEAR")
    ):
        return None
    is_a_contrast = clause.said("be") and "fine" in clause.message.kinds and clause.start > 0
    is_refused = is_a_contrast or clause.said("for", "today", "i", "can", "want", "filler")
    if clause.tags[-1].kind == "not" and not is_refused:
        return None
    items = list(things(clause.tags))
    if clause.tags[-1].words == "away" and not clause.said("use", "make"):
        return None
    if items[0].follows("want", "only", "just") or not _reads_as_subject(clause):
        return None
    return ban_of(clause, clause.tags)


def _reads_as_subject(clause: Clause) -> bool:
    """The comma ends a clause in 'rope, rowing is fine', but not in 'rope, rowing and bike are fine'."""
    return (
        not clause.has("comma")
        or clause.has("and or")
        or (any(t.follows("be") and t.start for t in clause.tags) and clause.start == 0)
    )


@rule(
    "(not|never) (mind|ban|dislike|cut|skip) LIST",
    "ban bans LIST",
    f"(allow|nomind) all? LIST {OF} back?",
    f"LIST {OF} (fine|yes|allow|working|free|not (ban|gone|problem|hurt))",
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
    if clause.tags[0].follows("only") and clause.has("free working"):
        return HasEquipment(group(clause, clause.tags, by="equipment").equipment)
    picked = group(clause, clause.tags, by="likely")
    if not clause.context.has_plan and picked.ids and not clause.has("allow back"):
        return Likes(picked)
    is_a_request = clause.has("mind") and clause.said("some") and picked == Group(ids=picked.ids)
    return Include(picked.ids) if is_a_request else Allow(picked)


@rule("allow (all|bans|exercise)+", "(clear|ban|no|raise) all? bans", "(bring|add)? all back")
def all_allowed(clause: Clause) -> Outcome:
    return Allow(EVERYTHING)


@rule("ban all exercise?")
def all_banned(clause: Clause) -> Outcome:
    """'Delete everything' and 'forget everything' are not about exercises."""
    is_meant = clause.has("exercise") or clause.tags[0].words in ("ban", "exclude")
    return Ban(EVERYTHING) if is_meant else None


@rule("LIST (CHAT|bad|strain|hurt)+ CHAT* OTHERS", "CHAT? OTHERS (LEVEL|dislike|CHAT|hurt)+ if LIST")
def disturbs_others(clause: Clause) -> Outcome:
    """'Jumping wakes the baby', 'the neighbours complain if I skip'."""
    disturbs = any(word in clause.typed for word in ("wake", "annoy", "complain", "kill", "hate", "disturb"))
    return ban_of(clause, clause.tags) if disturbs else None


@rule("(NO|nothing|ban) all? LIST comma? (without|but) LIST", cost=-1)
def banned_with_an_exception(clause: Clause) -> Outcome:
    """'No jumping except the rope'."""
    cut = clause.tags.index(clause.all("without but")[-1])
    banned, spared = ban_of(clause, clause.tags[:cut]), clause.tags[cut:]
    is_bare = clause.after in SEPARATORS and not any(t.follows("i", "want", "only") for t in spared)
    if not banned or not is_bare or (clause.tags[cut].kind == "but" and banned.group.ids):
        return None
    return [banned, Allow(group(clause, spared, by="likely"))]


@rule("LIST (gone|free|working|fine)", cost=-3)
def no_longer_so(clause: Clause) -> Outcome:
    """'The rower was taken, but it's free now'."""
    later = clause.message.tags[clause.end :]
    is_taken_up = any(tag.kind == "EX" and tag.value == clause.tags[0].value for tag in later)
    return Aside(worth_noting=False) if is_taken_up and " was " in clause.typed else None


@rule("exercise (without|NO) LIST")
def whatever_lacks_it(clause: Clause) -> Outcome:
    """'Only exercises without equipment'."""
    return ban_of(clause, clause.tags)


@rule("no LIST (working|free)")
def none_to_be_had(clause: Clause) -> Outcome:
    """'Neither the rope nor the rower is free'."""
    is_of_all = clause.tags[0].words == "neither" or len(clause.tags) == 3
    return Ban(group(clause, clause.tags, by="equipment")) if is_of_all else None


@rule("concession (dislike | NO like | like) LIST")
def conceded(clause: Clause) -> Outcome:
    """'It's not that I hate rowing' only leads up to the request."""
    return Aside(worth_noting=False) if clause.end < len(clause.message.tags) - 1 else None


@rule("(train|CHAT)+ (NO|without) LIST", cost=2)
def not_at_the_venue(clause: Clause) -> Outcome:
    """'The gym doesn't have a rower'."""
    return Ban(group(clause, clause.tags, by="equipment")) if clause.said("have", "be") else None


@rule("(sex|OTHERS) EX", cost=2)
def someone_is_on_it(clause: Clause) -> Outcome:
    is_there = clause.hints("there") and clause.tags[1].follows("on", "use")
    return Ban(group(clause, clause.tags, by="equipment")) if is_there else None


@rule("(more|add)? LIST query (no|not|nope|yes|fine)", "like LIST but not", cost=-1)
def answers_itself(clause: Clause) -> Outcome:
    """'Burpees? No way', 'I love rowing, but not today'."""
    if clause.after not in SEPARATORS or (clause.has("but") and not clause.said("today", "now")):
        return None
    if clause.has("yes fine"):
        return None if clause.has("more") else Allow(group(clause, clause.tags, by="likely"))
    return Doubt("Then that stays as it is.") if clause.has("more") else ban_of(clause, clause.tags)


@rule("NO train")
def no_gym(clause: Clause) -> Outcome:
    return (
        Ban(Group(equipment=("*",)))
        if clause.tags[1].words == "gym" and clause.context.asking != "fitness"
        else None
    )


@rule("dislike | NO like | bad | hurt | poor | gone", "like", cost=6)
@rule("easier | less | strain", cost=-1)
def feeling_about_it(clause: Clause) -> Outcome:
    """'No burpees, I hate them' and 'drop the rope, it's too hard': the reason asks for nothing more."""
    if clause.has("easier less") and (
        clause.tags[0].value != "too" or clause.said("plan") or "this" in clause.typed
    ):
        return None
    earlier = {tag.kind for tag in clause.message.tags[: clause.start]}
    is_against = not earlier.isdisjoint(
        {"no", "not", "ban", "dislike", "out", "never", "less", "swap", "gone"}
    )
    agrees = is_against != (clause.has("like") and not clause.negated)
    return Aside(worth_noting=False) if "EX" in earlier and agrees and clause.alone else None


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


@rule("measure? (NO|ban) LIST comma? but nope", cost=-1)
def ban_taken_back(clause: Clause) -> Outcome:
    """'I know I said no rowing, but I've changed my mind'."""
    is_taken_back = "my mind" in clause.tags[-1].words
    return Allow(group(clause, clause.tags, by="likely")) if is_taken_back else None


@rule("rethink (LIST|WHERE)")
def second_thoughts(clause: Clause) -> Outcome:
    if clause.has("WHERE"):
        return Aside(worth_noting=False) if clause.end < len(clause.message.tags) - 1 else None
    picked = group(clause, clause.tags, by="likely")
    if len(clause.message.kinds - SEPARATORS) > 2:
        return Aside(worth_noting=False)
    return choice("Is it in or out?", ("In", Allow(picked)), ("Out", Ban(picked)))
