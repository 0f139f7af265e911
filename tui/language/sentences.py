"""Read free text with the grammar."""

from dataclasses import replace

from tui.intents import Command, Intent, Named, WhatIf, WhyNot
from tui.language import rules  # noqa: F401 (registers the rules)
from tui.language.clause import Aside, Message
from tui.language.compose import Part, compose
from tui.language.ellipses import fill_ellipses
from tui.language.gist import with_gist
from tui.language.phrases import join_phrases
from tui.language.pronouns import resolve_pronouns
from tui.language.reading import Context, Doubt, Reading
from tui.language.reconcile import Said, reconcile, without_padding
from tui.language.run_ons import with_a_comma, with_courtesies_set_off
from tui.language.tagging import tag
from tui.language.tags import Tag

_FIGURATIVE = (
    "dislike",
    "whatever",
    "yes",
    "SAY",
    "LEVEL",
    "FIT",
    "atmost",
    "outcome",
    "spare",
    "add",
    "ready",
    "fine",
)
_MOST_RETRIED = 30
_MOST_TAGS = 120
"""After lists are joined. Every answer at once takes about 30."""


def read_sentences(text: str, context: Context) -> Reading:
    """An idiom can hide a plain reading ('I can go harder' is not 'it can go'), so failures are retried."""
    tags = tag(text, context)
    reading = _read(tags, text, context)
    if reading.unread and len(tags) <= _MOST_RETRIED:
        for idiom in [this.words for this in tags if " " in this.words and this.kind in _FIGURATIVE][:3]:
            plain = _read(tag(text, context, literal=idiom), text, context)
            if not plain.unread and not plain.doubts:
                return plain
    return reading


def _read(tags: list[Tag], text: str, context: Context) -> Reading:
    if sum(this.kind not in ("EX", "comma") for this in tags) > 2 * _MOST_TAGS:
        return Reading(unread=(text.strip(),))
    tags = with_courtesies_set_off(join_phrases(tags))
    if len(tags) > _MOST_TAGS:
        return Reading(unread=(text.strip(),))
    message, parts = _parse(tags, text, context)
    if len(tags) <= _MOST_RETRIED:
        retries = (_parse(parted, text, context) for parted in with_a_comma(message.tags, parts))
        whole = (retry for retry in retries if _is_whole(retry[1]))
        message, parts = next(whole, (message, parts))
    return _reading(message, parts)


def _parse(tags: list[Tag], text: str, context: Context) -> tuple[Message, list[Part]]:
    message = Message(text, resolve_pronouns(fill_ellipses(tags), context.has_plan), context)
    return message, with_gist(compose(message), message)


def _is_whole(parts: list[Part]) -> bool:
    asks = any(not isinstance(meaning, Aside) for part in parts for meaning in part.meanings or ())
    return asks and all(part.meanings is not None for part in parts)


def _reading(message: Message, parts: list[Part]) -> Reading:
    reading = Reading()
    stated: Said = []
    supposed: Said = []
    is_supposing = False
    for part in parts:
        words = _words(message, part)
        reading += _other_than_intents(part, words)
        inside = part.start > message.supposing_from
        is_supposing |= inside and any(isinstance(meaning, Doubt) for meaning in part.meanings or ())
        for meaning in part.meanings or ():
            if isinstance(meaning, Intent):
                is_supposed = inside and not isinstance(meaning, Command | WhyNot | Named)
                (supposed if is_supposed else stated).append((meaning, words))
    stated, doubts = reconcile(without_padding(stated, bool(supposed or reading.doubts)), message)
    supposed, more_doubts = reconcile(supposed, message)
    intents = [intent for intent, _ in stated]
    if supposed or is_supposing or more_doubts:
        intents.append(WhatIf(tuple(intent for intent, _ in supposed)))
    understood = tuple(dict.fromkeys(words for _, words in stated + supposed))
    reading += Reading(tuple(intents), understood, doubts=doubts + more_doubts)
    if not (reading.intents or reading.doubts or reading.unread or reading.ignored):
        return Reading(unread=(message.text.strip(),))
    return replace(reading, doubts=tuple(dict.fromkeys(reading.doubts)))


def _words(message: Message, part: Part) -> str:
    return message.text[message.tags[part.start].start : message.tags[part.end - 1].end]


def _other_than_intents(part: Part, words: str) -> Reading:
    if part.meanings is None:
        return Reading(unread=(words,))
    noted = any(isinstance(meaning, Aside) and meaning.worth_noting for meaning in part.meanings)
    doubts = tuple(meaning for meaning in part.meanings if isinstance(meaning, Doubt))
    return Reading(doubts=doubts, ignored=(words,) if noted else ())
