"""The phrases of words.toml, expanded for look-up."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import product
from typing import Generic, NamedTuple, TypeVar

Meaning = TypeVar("Meaning")


_LONGEST_PHRASE = 120
# These may interrupt a phrase without changing it: 'don't really care', 'what's actually holding me back'.
_ADVERBS = frozenset(
    [
        "really",
        "actually",
        "honestly",
        "even",
        "still",
        "just",
        "exactly",
        "currently",
        "please",
        "quite",
        "totally",
        "simply",
    ]
)


class Phrases(Generic[Meaning]):
    def __init__(self, meanings: Mapping[tuple[str, ...], Meaning]) -> None:
        self.meanings = meanings
        self.words = frozenset(word for phrase in meanings for word in phrase)
        self._prefixes = {phrase[:length] for phrase in meanings for length in range(1, len(phrase) + 1)}

    def longest(self, words: Sequence[str], start: int) -> tuple[Meaning, int] | None:
        """The meaning of the longest phrase that begins at `start`, and where it ends."""
        found = None
        phrase: tuple[str, ...] = ()
        for index in range(start, min(len(words), start + _LONGEST_PHRASE)):
            if (*phrase, words[index]) in self._prefixes:
                phrase += (words[index],)
                if phrase in self.meanings:
                    found = self.meanings[phrase], index + 1
            elif len(phrase) < 2 or words[index] not in _ADVERBS:
                break
        return found


class Entry(NamedTuple):
    kind: str
    value: str | float | None = None
    soft: bool = False


def _expand(pattern: str) -> Iterator[tuple[str, ...]]:
    slots = [
        ["/"] if slot == "/" else [*slot.removesuffix("?").split("/"), *([""] if slot.endswith("?") else [])]
        for slot in pattern.split()
    ]
    return (tuple(filter(None, words)) for words in product(*slots))


@cache
def lexicon() -> Phrases[Entry]:
    sections = tomllib.loads(files("tui.language").joinpath("words.toml").read_text(encoding="utf-8"))
    meanings: dict[tuple[str, ...], Entry] = {(",",): Entry("comma"), ("?",): Entry("query")}
    for section, entries in sections.items():
        for key, patterns in entries.items():
            kind, _, value = key.partition(":")
            entry = Entry(kind, float(value) if value[:1].isdigit() else value or None, section == "soft")
            for pattern in patterns.split(","):
                meanings.update((phrase, entry) for phrase in _expand(pattern) if phrase)
    return Phrases(meanings)
