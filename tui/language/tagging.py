"""Tokens to tags. Small words are folded into the tag that follows them, so rules see only content."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from tui.language.lexicon import lexicon
from tui.language.mentions import Names, mention, names_in
from tui.language.reading import Context
from tui.language.spelling import mend
from tui.language.tokens import Token, spelled_number, tokenise

SEPARATORS = frozenset({"comma", "stop", "query", "and", "but", "then", "because", "whatif", "howabout"})
# A text with more unknown words than this is not a typed request with slips in it.
_MOST_MENDED = 40
_AUXILIARIES = frozenset({"is", "are", "does", "did", "was", "has", "should", "will", "am", "do"})
_OBJECTS = frozenset({"EX", "GEAR", "IMPACT", "jumping", "PHASE", "rest", "all"})
_GRADED = frozenset({"LEVEL", "SPEEDY", "long", "short", "much", "high", "low", "fit", "bad"})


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

    def follows(self, *small_words: str) -> bool:
        return not self.lead.isdisjoint(small_words)


def tag(text: str, context: Context) -> list[Tag]:
    names = names_in(context.catalog)
    tokens = tokenise(text)
    words = _mended(text, tokens, names)
    return _fold(_disambiguate(list(_look_up(tokens, words, names, context)), text))


def _mended(text: str, tokens: list[Token], names: Names) -> list[str]:
    words = [token.word for token in tokens]
    unknown = [index for index, word in enumerate(words) if word.isalpha() and word not in names.known]
    for index in unknown[:_MOST_MENDED]:
        is_name = text[tokens[index].start : tokens[index].end].istitle() and words[index - 1] == "am"
        if not is_name:
            words[index] = mend(words[index], names.known, names.targets)
    return words


def _look_up(tokens: list[Token], words: list[str], names: Names, context: Context) -> Iterator[Tag]:
    index = 0
    while index < len(tokens):
        found: list[tuple[int, str, Any, bool]] = []
        if exercise := names.exercises.longest(words, index):
            found.append((exercise[1], "EX", exercise[0], False))
        if phrase := lexicon().longest(words, index):
            found.append((phrase[1], *phrase[0]))
        if equipment := names.equipment.longest(words, index):
            found.append((equipment[1], "GEAR", equipment[0], False))
        if tokens[index].number is not None:
            found.append((index + 1, "NUM", tokens[index].number, False))
        elif number := spelled_number(words, index):
            found.append((number[1], "NUM", number[0], False))
        end, kind, value, soft = max(found, key=lambda f: f[0], default=(index + 1, "UNKNOWN", None, False))
        said = " ".join(words[index:end])
        if kind == "EX" and exercise:
            value = mention(said, exercise[0], context)
        yield Tag(kind, tokens[index].start, tokens[end - 1].end, value, said, soft=soft)
        index = end


def _disambiguate(tags: list[Tag], text: str) -> list[Tag]:
    """Settle the words whose tag depends on their neighbours."""
    edge = Tag("stop", 0, 0)
    settled: list[Tag] = []
    for index, this in enumerate(tags):
        before = settled[-1] if settled else edge
        ahead = tags[index + 1 : index + 8]
        after = ahead[0] if ahead else edge
        content = next((t for t in ahead if not t.soft), edge)
        opens = before.kind in SEPARATORS - {"and", "whatif", "howabout", "because"} or before.words == "so"
        kind = this.kind
        if this.words in ("skip", "skipping") and content.kind in _OBJECTS and _is_verb(this, after):
            kind = "ban"
        elif (
            this.words == "skip"
            and before.kind != "to"
            and (len(tags) == 1 or after.words in ("it", "this", "that"))
        ):
            kind = "skip"
        elif kind == "too" and after.kind not in _GRADED:
            kind = "filler"
        elif kind == "like" and content.kind == "NUM" and before.kind != "i":
            kind = "filler"
        elif this.words == "right" and after.kind == "JOINT" or kind == "side":
            kind = "filler"
        elif this.words == "lower" and after.kind == "JOINT":
            kind = "filler"
        elif this.words in ("workout", "session") and (
            after.kind in ("FREQ", "COUNT") or before.kind in ("i", "never")
        ):
            kind = "train"
        elif kind == "hr" and not _is_hour(before, settled):
            kind = "pulse"
        elif kind == "hr":
            kind = "hour"
        elif kind == "on" and before.kind in ("minute", "NUM") and _then_off(ahead):
            kind = "work"
        elif (
            opens and this.words == "would" and after.words not in ("you", "be") and not after.kind == "like"
        ):
            kind = "whatif"
        elif kind == "if" and opens and this.words == "if" and text.rstrip().endswith("?"):
            kind = "whatif"
        elif opens and this.words in _AUXILIARIES and _asks(this, after, text):
            kind = "ask"
        soft = kind == "filler" or (this.soft and kind == this.kind)
        settled.append(
            this if (kind, soft) == (this.kind, this.soft) else replace(this, kind=kind, soft=soft)
        )
    return settled


def _is_verb(skip: Tag, after: Tag) -> bool:
    return skip.words == "skip" and after.kind not in ("for", "in", "on") or after.words == "the"


def _is_hour(before: Tag, settled: list[Tag]) -> bool:
    if before.kind == "NUM":
        return bool(before.value <= 4)
    return before.kind in ("a", "half") and not any(t.kind == "max" for t in settled[-2:])


def _then_off(ahead: list[Tag]) -> bool:
    return any(t.words == "off" or t.kind == "rest" for t in ahead[:5]) and not any(
        t.kind == "EX" for t in ahead[:3]
    )


def _asks(verb: Tag, after: Tag, text: str) -> bool:
    """'Is rowing good' and 'do I need a rope' are questions; 'do rowing' and 'am 35' are not."""
    if verb.words in ("do", "am", "did", "should", "will", "was"):
        return after.words in ("i", "you", "we") or (verb.words != "do" and text.rstrip().endswith("?"))
    return after.kind != "NUM"


def _fold(tags: list[Tag]) -> list[Tag]:
    folded: list[Tag] = []
    waiting: list[Tag] = []

    def close_clause() -> None:
        if waiting and folded and folded[-1].kind not in SEPARATORS:
            folded[-1] = replace(folded[-1], end=waiting[-1].end, trail=frozenset(t.kind for t in waiting))
            waiting.clear()

    for this in tags:
        if this.soft:
            waiting.append(this)
        elif this.kind in SEPARATORS:
            close_clause()
            folded.append(this)
        else:
            start = waiting[0].start if waiting else this.start
            folded.append(
                replace(this, start=start, lead=frozenset(t.kind for t in waiting)) if waiting else this
            )
            waiting.clear()
    close_clause()
    # Small words after the last comma ('no rope, just for today') belong to the clause before it.
    content = [index for index, this in enumerate(folded) if this.kind not in SEPARATORS]
    if waiting and content:
        last = folded[content[-1]]
        folded[content[-1]] = replace(last, trail=last.trail | {t.kind for t in waiting})
    elif waiting:
        folded.append(
            Tag("blank", waiting[0].start, waiting[-1].end, lead=frozenset(t.kind for t in waiting))
        )
    return folded
