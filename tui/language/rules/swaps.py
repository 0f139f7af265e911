"""One exercise in place of another."""

from tui.intents import (
    Group,
    Swap,
)
from tui.language.clause import Clause, Outcome, rule
from tui.language.rules.objects import ban_of, ends_on_only, for_one, group, is_one_list, things
from tui.language.tags import Tag


def _swap(clause: Clause, old: list[Tag], new: list[Tag]) -> Outcome:
    leaving, coming = group(clause, old), list(things(new))
    if leaving == Group() or not coming or any(tag.kind != "EX" for tag in coming):
        return None
    if not is_one_list(old) or not is_one_list(new) or ends_on_only(old):
        return None
    if len(coming) == 1:
        return for_one(clause, coming[0], lambda exercise: Swap(leaving, (exercise,)))
    return Swap(leaving, group(clause, coming, by="likely").ids)


@rule("(swap|change|substitute|prefer) all? LIST out? LIST", "LIST (swap|change) out? LIST", "EX EX")
def swapped(clause: Clause) -> Outcome:
    """'Swap A for B' and 'A to B' drop A. 'Substitute A for B' and 'I prefer A to B' drop B."""
    tags = clause.tags
    first = tags.index(clause.one("THING"))
    cut = next(
        (i for i, tag in enumerate(tags) if i > first and tag.follows("for", "with", "to", "by")), None
    )
    if cut is None and len(tags) == 2 and tags[0].follows("make") and clause.context.has_plan:
        return _swap(clause, tags[:1], tags[1:]) if tags[0].follows("filler") else None
    if cut is None and len(tags) == 2 and tags[1].follows("be") and clause.said("in_its_place"):
        return _swap(clause, tags[:1], tags[1:])
    if cut is None:
        return None
    if first == 0 and len(tags) > 2 and not tags[cut - 1].follows("be", "go") and not clause.has("out"):
        return None
    if sum(tag.follows("for", "with", "to") for tag in tags[cut:]) > 1:
        return None
    is_preference = "prefer" in clause.typed or "rather" in clause.typed
    continues_a_swap = clause.before in ("and", "comma") and "swap" in clause.message.kinds
    if (
        len(tags) == 2
        and not continues_a_swap
        and not (
            clause.context.has_plan
            and tags[1].follows("to")
            and (is_preference or not tags[0].follows("want", "i"))
        )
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


@rule("(swap|change) LIST out? (SAY|all|whatever)?", cost=3)
def swapped_for_anything(clause: Clause) -> Outcome:
    if clause.has("SAY") and clause.value("SAY") != "another_plan":
        return None
    if any(tag.follows("for", "with", "to", "by") for tag in things(clause.tags)) or not clause.alone:
        return None
    is_clear = clause.has("SAY out all whatever") or clause.tags[0].words in (
        "swap out",
        "switch out",
        "replace",
    )
    return ban_of(clause, clause.tags) if is_clear else None


@rule("LIST (gone|out|dislike) comma? (swap|change|substitute) out? LIST", cost=-1)
def lost_and_replaced(clause: Clause) -> Outcome:
    """'Bike busy, swap for the elliptical'."""
    cut = clause.tags.index(clause.one("swap change substitute"))
    is_for = next(things(clause.tags[cut:])).follows("for", "with", "to")
    return _swap(clause, clause.tags[:cut], clause.tags[cut:]) if is_for else None


@rule("EX comma? add? EX", cost=-1)
def instead_without_of(clause: Clause) -> Outcome:
    """'Instead rope I want stairs'."""
    old, new = clause.tags[0], clause.tags[-1]
    is_swap = (
        old.lead - {"filler"} == {"in_its_place"}
        and not clause.start
        and (new.lead or clause.has("add comma"))
    )
    return _swap(clause, [old], [new]) if is_swap else None


@rule("add? EX ask EX")
def in_the_place_of(clause: Clause) -> Outcome:
    """'Put running where the rowing is'."""
    new, old = clause.all("EX")
    is_a_place = clause.one("ask").words == "where" and "be" in old.trail
    return _swap(clause, [old], [new]) if is_a_place else None


@rule("EX comma? not EX")
def this_not_that(clause: Clause) -> Outcome:
    this, that = clause.tags[0], clause.tags[-1]
    if clause.one("not").lead - {"filler"} or not clause.context.has_plan or that.follows("just", "only"):
        return None
    return for_one(clause, this, lambda exercise: Swap(group(clause, [that]), (exercise,)))
