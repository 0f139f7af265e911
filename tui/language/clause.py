"""A candidate clause as a rule sees it, and the register of rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Any

from tui.intents import Intent
from tui.language.patterns import compiled, kinds_in
from tui.language.reading import Context, Doubt
from tui.language.tags import SEPARATORS, Tag

LONGEST_CLAUSE = 24


@dataclass(frozen=True)
class Aside:
    """Words that are recognised and change nothing."""

    worth_noting: bool = True


Meaning = Intent | Doubt | Aside
Outcome = Meaning | Sequence[Meaning] | None
"""None declines the clause."""


@dataclass(frozen=True)
class Message:
    text: str
    tags: list[Tag]
    context: Context

    @cached_property
    def kinds(self) -> frozenset[str]:
        return frozenset(tag.kind for tag in self.tags)

    @cached_property
    def small_words(self) -> frozenset[str]:
        return frozenset(word for tag in self.tags for word in tag.lead | tag.trail)

    @cached_property
    def supposing_from(self) -> int:
        """Where a what-if begins. Before there is a plan, 'how about' merely suggests an answer."""
        openers = ("whatif", "howabout") if self.context.has_plan else ("whatif",)
        return next((i for i, tag in enumerate(self.tags) if tag.kind in openers), len(self.tags))


class Clause:
    def __init__(self, message: Message, start: int, end: int) -> None:
        self.message, self.context = message, message.context
        self.start, self.end = start, end
        self.tags = message.tags[start:end]

    def all(self, kinds: str) -> list[Tag]:
        wanted = kinds_in(kinds)
        return [tag for tag in self.tags if tag.kind in wanted]

    def has(self, kinds: str) -> bool:
        return bool(self.all(kinds))

    def one(self, kinds: str) -> Tag:
        return self.all(kinds)[0]

    def value(self, kinds: str) -> Any:
        return next((tag.value for tag in self.all(kinds)), None)

    def said(self, *small_words: str) -> bool:
        return any(tag.follows(*small_words) or not tag.trail.isdisjoint(small_words) for tag in self.tags)

    def hints(self, *shades: str) -> bool:
        return any(not tag.shades.isdisjoint(shades) for tag in self.tags)

    @property
    def typed(self) -> str:
        """The clause as it was typed, in lower case."""
        return self.message.text[self.tags[0].start : self.tags[-1].end].lower()

    @property
    def negated(self) -> bool:
        return self.has("NO nothing without")

    @property
    def supposing(self) -> bool:
        return self.start > self.message.supposing_from

    @property
    def before(self) -> str:
        return self.message.tags[self.start - 1].kind if self.start else "stop"

    @property
    def after(self) -> str:
        return self.message.tags[self.end].kind if self.end < len(self.message.tags) else "stop"

    @property
    def alone(self) -> bool:
        return self.before in SEPARATORS and self.after in SEPARATORS

    @property
    def wanted_before(self) -> Tag | None:
        """The exercise that the clause before this one asks for or praises, if it does."""
        earlier = list(
            takewhile(
                lambda t: t.kind not in SEPARATORS, reversed(self.message.tags[: max(0, self.start - 1)])
            )
        )
        if self.before not in SEPARATORS or any(
            t.kind in kinds_in("NO ban gone out dislike DUR WHERE") for t in earlier
        ):
            return None
        return next((tag for tag in earlier if tag.kind == "EX"), None)

    @property
    def bound(self) -> int | None:
        """1 for a lower bound, -1 for an upper one, 0 for neither; None if a negation has nothing to turn."""
        lower, upper = self.has("over atleast"), self.has("under atmost max cap")
        if lower and upper:
            return None
        # 'Keep it from going over 150' is 'not over 150'.
        if self.negated or any(tag.follows("from") for tag in self.all("over under")):
            return -1 if self.has("over") else 1 if self.has("under") else None
        return lower - upper


Handler = Callable[[Clause], Outcome]


@dataclass(frozen=True)
class Rule:
    pattern: str
    handler: Handler
    any_order: bool
    cost: int

    @cached_property
    def _slots(self) -> list[tuple[frozenset[str], bool]]:
        return [(kinds_in(slot), not slot.endswith("?")) for slot in self.pattern.split()]

    def may_match(self, kinds: frozenset[str]) -> bool:
        if self.any_order:
            return all(not slot.isdisjoint(kinds) for slot, required in self._slots if required)
        return not kinds_in(self.pattern).isdisjoint(kinds)

    def ends(self, tags: list[Tag], symbols: str, start: int) -> Iterator[int]:
        """Every place where a match that begins at `start` can end."""
        if self.any_order:
            empty = list(self._slots)
            for index in range(start, len(tags)):
                slot = next((slot for slot in empty if tags[index].kind in slot[0]), None)
                if slot is None:
                    return
                empty.remove(slot)
                if not any(required for _, required in empty):
                    yield index + 1
            return
        regex, limit = compiled(self.pattern), min(len(tags), start + LONGEST_CLAUSE)
        yield from (end for end in range(limit, start, -1) if regex.fullmatch(symbols, start, end))


RULES: list[Rule] = []


def rule(*patterns: str, cost: int = 0) -> Callable[[Handler], Handler]:
    """Read clauses whose tags match one of these regular expressions. A `cost` makes other readings win."""
    return _register(patterns, False, cost)


def frame(*patterns: str, cost: int = 0) -> Callable[[Handler], Handler]:
    """Read clauses that fill these slots in any order. `a|b` is either tag, and `a?` may be left empty."""
    return _register(patterns, True, cost)


def _register(patterns: tuple[str, ...], any_order: bool, cost: int) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        RULES.extend(Rule(pattern, handler, any_order, cost) for pattern in patterns)
        return handler

    return register
