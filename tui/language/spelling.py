"""Unknown words to known ones: by their stem, or by undoing a slip that fingers really make."""

from collections.abc import Iterator, Sequence, Set

from rapidfuzz import process
from rapidfuzz.distance import OSA

_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_KEYS = {key: (row, column + row / 2) for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)}
_SOUND_ALIKE = ("aeiouy", "ck", "cs", "sz")

# Ordinary words that lie one slip from a word of the grammar.
_ORDINARY = """
    waking wailing walling waling wall walls roping roving robing rosing roaring ruining rubbing cunning role rose
    ripe rode bake bile bite baking biting bikini slipping shipping sipping sniping slimming skimming skinning
    spinal spine spit spun spiny stars stares starts stains stair sweating swinging swim swine bowling boiling
    logging hogging jigging joking dicing dunce dense lounge lounges lunch lunches plant plans planet planking
    weighty eights height heights yogi toga pirates plates squad squats squash squirt circus circle circles
    rower roller rover tower lover liver power hiding hiring hitting killing halls hell hills loop hope hoops
    rust roast test best nest west feet lick luck look lack lake late later lately latest lest list lose loose
    herd heard hearth harder hardy hoarder header hurry heat hear hate hats east eats eating easter short shirt
    shot shout sport sore sour store stop step steep stoop stove stoned pond ponds found sound round wound
    form fro tree three there free fee fir fist fast feast last least mine mint mind mouse house horse our
    tired tried trial trail fried friend fiend morning moaning night might light right fight sight tight
    kids kid kiss keen kneel keel sheep sleep sleeping sweep paint pant pants pair panic painting cheat cheese
    chess chests bank bang band bark black buck beck pool poll pull rain raining training trains brain grain
    wife wine wide while whale water waiter weather whether dinner diner bread breakfast beer bear cake coffee
    car cat cats dog dogs golf tennis soccer hockey rugby skating surfing sailing sledding climbing diving driving
    singing cooking reading ridding raiding sitting setting shopping talking working rolling racking rocking
    minor minus moth month mouth yeast tears rears lazy lady daily dairy diary hungry angry think thank thick
"""
_NEVER_MENDED = frozenset(_ORDINARY.split())


def stems(word: str) -> Iterator[str]:
    for ending in ("s", "es", "ed", "ing"):
        stem = word.removesuffix(ending)
        if stem != word and len(stem) >= 3:
            yield stem
            if ending in ("ed", "ing"):
                yield stem + "e"
                if stem[-1] == stem[-2]:
                    yield stem[:-1]


def _near(one: str, other: str) -> bool:
    if any(one in letters and other in letters for letters in _SOUND_ALIKE):
        return True
    if one not in _KEYS or other not in _KEYS:
        return False
    return all(abs(a - b) <= 1 for a, b in zip(_KEYS[one], _KEYS[other], strict=True))


def _is_slip(typed: str, meant: str, distance: int) -> bool:
    if sorted(typed) == sorted(meant) and distance == 1:
        return True
    if typed[0] != meant[0]:
        return distance == 1 and len(typed) == len(meant) >= 7 and _near(typed[0], meant[0])
    if distance == 2:
        return min(len(typed), len(meant)) >= 7 and len(meant) >= 8 and typed[:2] == meant[:2]
    at = next((i for i, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), None)
    if len(typed) == len(meant):
        return at is not None and len(typed) >= 4 and _near(typed[at], meant[at])
    if len(typed) < len(meant):
        return len(typed) >= 4
    at = len(meant) if at is None else at
    neighbours = typed[at - 1 : at] + typed[at + 1 : at + 2]
    return len(meant) >= 5 or typed[at] in neighbours or (len(meant) == 4 and typed[at] == "e")


def mend(word: str, known: Set[str], targets: Sequence[str]) -> str:
    """The known word that was meant, or the word unchanged. Ties go to the earlier of `targets`."""
    if word in _NEVER_MENDED or not 3 <= len(word) <= 24:
        return word
    for stem in stems(word):
        if stem in known:
            return stem
    reach = 2 if len(word) >= 7 else 1
    nearest = process.extract(word, targets, scorer=OSA.distance, score_cutoff=reach, limit=8)
    return next((meant for meant, distance, _ in nearest if _is_slip(word, meant, distance)), word)
