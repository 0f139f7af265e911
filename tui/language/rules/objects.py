"""What a clause is about: its exercises, its stretch of the plan, its pace."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from catalog import REST
from tui.intents import Ban, Group, Intent, PaceWish, Span
from tui.language.clause import Clause, Meaning
from tui.language.mentions import Mention
from tui.language.reading import Doubt
from tui.language.tags import Tag

PART_MINUTES = Doubt("Plans go by whole minutes, so seconds and parts of a minute are not possible.")
EVERYTHING = Group(everything=True)
OF = "(exercise|work|train)?"
"""The noun in 'jumping exercises' and 'rope work'."""
_MACHINES = ("machine", "bike", "elliptical", "treadmill")
_VERBS = ("i", "want", "make", "can", "have", "be", "only", "just", "some")


def things(tags: Iterable[Tag]) -> Iterator[Tag]:
    for tag in tags:
        if tag.kind == "THINGS":
            yield from things(tag.value)
        elif tag.kind in ("EX", "GEAR", "IMPACT", "jumping"):
            yield tag


def is_one_list(tags: Iterable[Tag]) -> bool:
    """False where a new verb begins part-way: 'no rope and I want rowing'."""
    items = list(things(tags))
    return not any(tag.follows(*_VERBS) for tag in items[1:]) and not any("be" in t.trail for t in items[:-1])


def ends_on_only(tags: Iterable[Tag]) -> bool:
    """In 'no rope and rowing only', the last item is a clause of its own."""
    items = list(things(tags))
    return len(items) > 1 and "only" in items[-1].trail


def _gear(clause: Clause, item: str) -> list[str]:
    if item != "machine":
        return [item]
    owned = (name for exercise in clause.context.catalog.values() for name in exercise.equipment)
    return [name for name in owned if any(word in name for word in _MACHINES)]


def group(
    clause: Clause, tags: Iterable[Tag], *, by: Literal["name", "likely", "equipment"] = "name"
) -> Group:
    ids: list[str] = []
    equipment: list[str] = []
    items = list(things(tags))
    for tag in items:
        if tag.kind == "GEAR":
            equipment += _gear(clause, tag.value)
        elif tag.kind == "EX" and by == "equipment":
            needed = [item for e in tag.value.ids for item in clause.context.catalog[e].equipment]
            equipment += needed
            ids += () if needed else tag.value.ids
            if "treadmill" in tag.words:
                equipment += (item for item in _gear(clause, "machine") if "treadmill" in item)
        elif tag.kind == "EX":
            ids += tag.value.likely if by == "likely" else tag.value.ids
    return Group(
        ids=tuple(dict.fromkeys(ids)),
        equipment=tuple(dict.fromkeys(equipment)),
        impact=tuple(dict.fromkeys(tag.value for tag in items if tag.kind == "IMPACT")),
        jumping=any(tag.kind == "jumping" for tag in items),
    )


def for_one(clause: Clause, tag: Tag, meaning: Callable[[str], Intent | list[Intent]]) -> list[Meaning]:
    """The meaning for the one exercise that `tag` names, or a doubt if it names several."""

    def intents(exercise: str) -> tuple[Intent, ...]:
        meant = meaning(exercise)
        return tuple(meant) if isinstance(meant, list) else (meant,)

    if tag.kind == "rest":
        return [*intents(REST)]
    named: Mention = tag.value
    if len(named.likely) == 1:
        return [*intents(named.likely[0])]
    options = tuple((clause.context.catalog[exercise].name, intents(exercise)) for exercise in named.likely)
    return [Doubt(f"Which do you mean: {' or '.join(label for label, _ in options)}?", options)]


def spans(clause: Clause) -> list[Span]:
    found: list[Span] = []
    for tag in clause.all("WHERE DURS"):
        if tag.kind == "DURS":
            found.append(Span("range", int(tag.value[0]), int(tag.value[1])))
        else:
            found += [Span(tag.value)] if tag.kind == "PHASE" else tag.value
    return found


def pace(clause: Clause) -> PaceWish | None:
    if clause.has("WATTS"):
        return PaceWish(watts=clause.value("WATTS"))
    if clause.has("SPEED"):
        return PaceWish(kmh=clause.value("SPEED"))
    if clause.has("harder faster easier slower spare"):
        return PaceWish(level="hard" if clause.has("harder faster") else "easy")
    return PaceWish(level=clause.value("LEVEL SPEEDY")) if clause.has("LEVEL SPEEDY") else None


def direction(clause: Clause) -> Literal[1, -1] | None:
    """Which way the clause's comparatives point, if they agree."""
    up, down = clause.has("UP MORE harder faster"), clause.has("DOWN LESS easier slower ban out")
    return None if up == down else 1 if up else -1


def minute_bounds(clause: Clause) -> tuple[int | None, int | None] | Doubt | None:
    """The least and the most minutes that the clause asks for. 'Under 10' is read as 10 or fewer."""
    side, amount = clause.bound, clause.one("DUR DURS RANGE NUM")
    if amount.kind == "RANGE":
        low, high = amount.value[0].first, amount.value[0].last
    else:
        low, high = amount.value if amount.kind == "DURS" else (amount.value, amount.value)
    if low % 1 or high % 1:
        return PART_MINUTES
    if side is None:
        return None
    return None if side < 0 else int(low), None if side > 0 else int(high)


def ban_of(clause: Clause, tags: list[Tag]) -> Ban | None:
    if not is_one_list(tags) or ends_on_only(tags):
        return None
    is_absent = clause.hints("there") and clause.tags[0].follows("be")
    is_lasting = clause.has("never") or clause.said("lasting") or clause.hints("ever")
    is_gear = clause.has("gone") or (clause.negated and (clause.said("have", "home") or is_absent))
    banned = group(clause, tags, by="equipment" if is_gear else "name")
    return Ban(banned, lasting=is_lasting and not clause.said("today"))
