"""The names of a catalog's exercises and equipment, and which exercise a name means to this person."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from tui.language.lexicon import Phrases, lexicon
from tui.language.reading import Catalog, Context
from tui.language.tokens import NUMBER_WORDS, tokenise

# Words that the catalog gives to one exercise, but that people use for its relatives too.
_LOOSE = {
    ("stationary-bike", "cycling"): (
        "bike",
        "bikes",
        "cycling",
        "cycle",
        "biking",
        "bicycle",
        "ride",
        "riding",
    ),
    ("boxing", "shadow-boxing"): ("boxing", "box"),
    ("stairs", "stair-machine"): ("stairs", "stair", "stair climbing"),
}
_OFTEN_TYPED = ("minutes", "pulse", "make", "more", "keep", "rest", "with", "that", "this", "what", "last")
_ALIASES = {
    "running": ("ran", "runner", "sprint", "running machine"),
    "swimming": ("swam", "swimmer"),
    "bike": (
        "bikes",
        "cyclist",
        "bike riding",
        "bike ride",
        "cycle ride",
        "riding bike",
        "riding my bike",
        "riding a bike",
        "ride my bike",
    ),
    "exercise bike": (
        "gym bike",
        "spinning bike",
        "stationary bicycle",
        "exercise bicycle",
        "spin class",
        "cycling (indoor)",
        "cycling indoors",
        "bike indoors",
    ),
    "outdoor bike": (
        "cycling outside",
        "cycling outdoors",
        "bike outside",
        "bike outdoors",
        "push bike",
        "mountain bike",
    ),
    "cross trainer": ("xtrainer", "x trainer", "elliptic"),
    "kettlebell": ("kb", "kbs", "kb swings", "kettle bell", "kettle bells"),
    "jumping jacks": ("jj", "jjs"),
    "fast rope": ("rope fast", "quick rope", "fast skipping rope"),
    "slow rope": ("rope slow", "easy rope", "slow skipping rope"),
    "leisure bike": (
        "leisure bicycling",
        "leisurely bike",
        "leisurely cycling",
        "leisurely bike ride",
        "leisurely bicycle ride",
        "easy cycling",
        "slow cycling",
    ),
    "racing bike": ("racing bicycle", "racing bicycling", "racing cycling", "bike racing", "cycling racing"),
    "rowing machine": ("row machine", "ergometer"),
    "jump rope": ("skip rope", "jump roping", "ropes", "jump ropes", "skipping ropes"),
    "punch bag": ("bag", "boxing bag"),
    "weights": ("lift weights", "lifting weights", "free weights", "dumbbell", "db", "dbs"),
    "walking": ("walker", "brisk walk", "brisk walks", "walk the dog", "walk my dog", "walking the dog"),
    "calisthenics": ("push up", "pushup", "sit up", "planks"),
    "bicycling": ("bicycle", "biking", "cycle", "bicycle ride", "bike ride"),
}


@dataclass(frozen=True)
class Mention:
    """A name for an exercise. `ids` is all that it may mean, and `likely` what to take when one is needed."""

    ids: tuple[str, ...]
    likely: tuple[str, ...]


@dataclass(frozen=True)
class Names:
    exercises: Phrases[tuple[str, ...]]
    equipment: Phrases[str]
    known: frozenset[str]
    """Every word of the catalog and the lexicon."""
    targets: tuple[str, ...]
    """The same words, in the order in which a typo should be matched to them."""


def _phrase(name: str) -> tuple[str, ...]:
    if name.isascii() and all(word.isalpha() and word in lexicon().words for word in name.lower().split()):
        return tuple(name.lower().split())
    return tuple(token.word for token in tokenise(name))


def names_in(catalog: Catalog) -> Names:
    return _index(tuple((e.id, e.name, e.synonyms, e.equipment) for e in catalog.values()))


@lru_cache(maxsize=4)
def _index(rows: tuple[tuple[str, str, tuple[str, ...], tuple[str, ...]], ...]) -> Names:
    shared: defaultdict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for exercise, name, synonyms, _ in rows:
        for text in (name, *synonyms):
            shared[_phrase(text)][exercise] = None
        bracketed = _phrase(name)
        shared[tuple(word for word in bracketed if word != ",")][exercise] = None
    exercises = {phrase: tuple(ids) for phrase, ids in shared.items() if phrase}
    for known, aliases in _ALIASES.items():
        if meant := exercises.get(_phrase(known)):
            exercises = {**dict.fromkeys(map(_phrase, aliases), meant), **exercises}
    exercises.update((_phrase(row[0]), (row[0],)) for row in rows)
    equipment = Phrases({_phrase(item): item for row in rows for item in row[3]})
    phrases = Phrases(exercises)
    common = {phrase[0] for phrase in lexicon().meanings if len(phrase) == 1}
    words = [
        *_OFTEN_TYPED,
        *sorted(phrases.words | equipment.words),
        *NUMBER_WORDS,
        *sorted(common),
        *sorted(lexicon().words),
    ]
    return Names(phrases, equipment, frozenset(words), tuple(w for w in dict.fromkeys(words) if len(w) >= 3))


def mention(words: str, named: tuple[str, ...], context: Context) -> Mention:
    family = next((kin for kin, loose in _LOOSE.items() if words in loose and named[0] in kin), None)
    # The tick list sends ids, and an earlier liking must not turn one of them into another.
    if family is None or (context.asking == "exercises" and words in context.catalog):
        return Mention(named, named)
    listed = tuple(exercise for exercise in family if exercise in context.catalog)
    liked = tuple(exercise for exercise in listed if exercise in context.liked)
    return Mention(liked or listed, liked or named)
