"""Slips that make another real word, and that only the words on either side give away."""

import re
from collections.abc import Sequence

from tui.language.tokens import NUMBER_WORDS

_NUMBER = rf"[\d.,]+|{'|'.join(NUMBER_WORDS)}"
_MINUTES = "min|mins|minutes?"
_GRADES = "hard|easy|long|short|much|many|high|low|intense|tough|difficult|fast|slow|heavy|light"
_ANY = ".*"
_EDGE = "[,.?]?"

# The word before, what was typed, the word after, and what was meant.
_SLIPS = (
    ("more|less|fewer|longer|shorter|higher|lower", "then", f"{_NUMBER}|an?|half", "than"),
    ("rather|other", "then", _ANY, "than"),
    (f"is|are|way|bit|little|far|not|nothing|{_EDGE}", "to", _GRADES, "too"),
    ("not", "no", _EDGE, "know"),
    ("at", "lest|lease|list|leas", _ANY, "least"),
    (_ANY, "hart|heat|hurt|heard|hearth", "rate|beat", "heart"),
    ("heart", "rat|rare|date|rage", _ANY, "rate"),
    (f"please|and|you|to|{_EDGE}", "ad", _ANY, "add"),
    ("i", "way|wait|weight", _NUMBER, "weigh"),
    ("my", "wait", "is", "weight"),
    ("an|one|1|half", "our", _ANY, "hour"),
    ("half", "and", "hour", "an"),
    (_ANY, "worm|warn|ward", "up", "warm"),
    (_ANY, "cook|col|coll|cold", "down", "cool"),
    ("cool", "town|dawn|don", _ANY, "down"),
    (_ANY, "fist|firs", f"{_NUMBER}|set|{_MINUTES}", "first"),
    (_ANY, "form", f"{_NUMBER}|{_MINUTES}", "from"),
    (_NUMBER, "minuets?|minters", _ANY, "minutes"),
    (_NUMBER, "ponds?", _ANY, "pounds"),
    (_NUMBER, "tears|yeas|ears", "old", "years"),
    (_ANY, "bun|born|barn", r"\d{3,4}", "burn"),
    ("longer|shorter|more|less|fewer|no|a|minute|min", "brakes?", _ANY, "breaks"),
    ("my|bad|left|right|sore", "knew|nee", _ANY, "knee"),
    ("is|are", "soar|sour", _EDGE, "sore"),
    (_EDGE, "male|mane|mike", "it", "make"),
    (_EDGE, "look|luck|lick", f"{_MINUTES}|first|last|set", "lock"),
    (_EDGE, "jeep|kelp", _ANY, "keep"),
    ("another|different|other|this", "plane|plant", _EDGE, "plan"),
    ("very|so|too", "mush", _ANY, "much"),
    ("what", "of|id", "i|we", "if"),
)
_COMPILED = [(re.compile(f"(?:{a}) (?:{typed}) (?:{b})"), meant) for a, typed, b, meant in _SLIPS]
_SUSPECT = re.compile("|".join(typed for _, typed, _, _ in _SLIPS))


def in_context(words: Sequence[str]) -> list[str]:
    padded = ["", *words, ""]
    return [
        _meant(" ".join(padded[index : index + 3]), word) if _SUSPECT.fullmatch(word) else word
        for index, word in enumerate(words)
    ]


def _meant(three_words: str, typed: str) -> str:
    return next((meant for pattern, meant in _COMPILED if pattern.fullmatch(three_words)), typed)
