"""A word or phrase with its kind and value: the unit that the grammar works in."""

from dataclasses import dataclass
from typing import Any

SEPARATORS = frozenset({"comma", "stop", "query", "and", "but", "then", "because", "whatif", "howabout"})


@dataclass(frozen=True)
class Tag:
    kind: str
    start: int
    end: int
    value: Any = None
    words: str = ""
    lead: frozenset[str] = frozenset()
    """The small words just before it."""
    trail: frozenset[str] = frozenset()
    """The small words between it and the end of its clause."""
    soft: bool = False
    shades: frozenset[str] = frozenset()
    """What the fillers among those small words hint at, such as 'bit' or 'seem'."""

    def follows(self, *small_words: str) -> bool:
        return not self.lead.isdisjoint(small_words)
