"""The phrases of words/*.toml, expanded for look-up.

Each key there is a tag, with its value after a colon, and lists the phrases that get that tag, parted by
commas. Within a phrase, a/b is either word and a? is optional. The longest phrase wins. Contractions are
spelled out ("do not"), and regular -s, -ed and -ing forms need no entry.
"""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import product
from typing import Generic, NamedTuple, TypeVar

Meaning = TypeVar("Meaning")

# Where two subjects list the same phrase, the later one has it.
_SUBJECTS = ("chat", "small", "logic", "units", "person", "health", "exercises", "plan", "talk")
_LONGEST_PHRASE = 120
# These may interrupt a phrase without changing it: 'don't really care', 'what's actually holding me back'.
_ADVERBS = frozenset(
    {"really", "actually", "honestly", "even", "still", "just", "exactly", "currently", "please", "quite"}
    | {"totally", "simply", "also", "possibly", "probably", "definitely", "absolutely", "already"}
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
    meanings: dict[tuple[str, ...], Entry] = {(",",): Entry("comma"), ("?",): Entry("query")}
    for subject in _SUBJECTS:
        source = files("tui.language").joinpath(f"words/{subject}.toml").read_text("utf-8")
        for key, patterns in tomllib.loads(source).items():
            kind, _, value = key.partition(":")
            entry = Entry(kind, float(value) if value[:1].isdigit() else value or None, subject == "small")
            for pattern in patterns.split(","):
                meanings.update((phrase, entry) for phrase in _expand(pattern) if phrase)
    return Phrases(meanings)
