"""Read free text with the grammar, and reconcile what its clauses say."""

from dataclasses import replace

from tui.intents import (
    Age,
    Ban,
    Command,
    DontKnow,
    Duration,
    EffortLevel,
    FitnessLevel,
    Health,
    Intent,
    Likes,
    RestingHr,
    Weight,
    WhatIf,
)
from tui.language import rules  # noqa: F401 (registers the rules)
from tui.language.clause import Aside, Message
from tui.language.compose import Part, compose
from tui.language.phrases import join_phrases
from tui.language.reading import Context, Doubt, Reading
from tui.language.tagging import tag

MOST_TAGS = 120
"""After lists are joined. Every answer at once takes about 30."""
_SINGLE = (Weight, Age, Duration, RestingHr, FitnessLevel, EffortLevel)
_MANNERS = (Command("thanks"), Command("greeting"))
_REPLIES = (Command("yes"), Command("no"))
_GRAVITY = {"none": 0, "doctor": 1, "medicine": 2}

Said = list[tuple[Intent, str]]


def read_sentences(text: str, context: Context) -> Reading:
    tags = tag(text, context)
    if sum(this.kind not in ("EX", "comma") for this in tags) > 2 * MOST_TAGS:
        return Reading(unread=(text.strip(),))
    tags = join_phrases(tags)
    if len(tags) > MOST_TAGS:
        return Reading(unread=(text.strip(),))
    message = Message(text, tags, context)
    reading = Reading()
    stated: Said = []
    supposed: Said = []
    is_supposing = False
    for part in compose(message):
        words = _words(message, part)
        reading += _other_than_intents(part, words)
        inside = part.start > message.supposing_from
        is_supposing |= inside and any(isinstance(meaning, Doubt) for meaning in part.meanings or ())
        for meaning in part.meanings or ():
            if isinstance(meaning, Intent):
                (supposed if inside and not isinstance(meaning, Command) else stated).append((meaning, words))
    stated, doubts = _reconcile(_without_padding(stated, bool(supposed or reading.doubts)), message)
    supposed, more_doubts = _reconcile(supposed, message)
    intents = [intent for intent, _ in stated]
    if supposed or is_supposing or more_doubts:
        intents.append(WhatIf(tuple(intent for intent, _ in supposed)))
    understood = tuple(dict.fromkeys(words for _, words in stated + supposed))
    reading += Reading(tuple(intents), understood, doubts=doubts + more_doubts)
    if not (reading.intents or reading.doubts or reading.unread or reading.ignored):
        return Reading(unread=(text.strip(),))
    return replace(reading, doubts=tuple(dict.fromkeys(reading.doubts)))


def _words(message: Message, part: Part) -> str:
    return message.text[message.tags[part.start].start : message.tags[part.end - 1].end]


def _other_than_intents(part: Part, words: str) -> Reading:
    if part.meanings is None:
        return Reading(unread=(words,))
    noted = any(isinstance(meaning, Aside) and meaning.worth_noting for meaning in part.meanings)
    doubts = tuple(meaning for meaning in part.meanings if isinstance(meaning, Doubt))
    return Reading(doubts=doubts, ignored=(words,) if noted else ())


def _without_padding(said: Said, has_more: bool) -> Said:
    """In 'ok, thanks, make it longer' and 'no, 40 minutes' only the request counts."""
    substance = [item for item in said if item[0] not in _MANNERS + _REPLIES]
    if substance or has_more:
        explicit = [
            (intent, words)
            for intent, words in said
            if intent in _REPLIES
            and " " in words
            and "," not in words
            and words.lower().split()[0] in ("keep", "drop", "take")
        ]
        return explicit + substance
    replies = [item for item in said if item[0] in _REPLIES]
    if any(intent == Command("thanks") for intent, _ in said) and all(
        words.lower() not in ("yes", "no")
        and not words.lower().startswith(("y", "n", "keep", "do", "take", "ok"))
        for _, words in replies
    ):
        return [item for item in said if item[0] == Command("thanks")][:1]
    return replies or said[:1]


def _reconcile(said: Said, message: Message) -> tuple[Said, tuple[Doubt, ...]]:
    doubts: list[Doubt] = []
    for kind in _SINGLE:
        rivals = {intent: words for intent, words in said if isinstance(intent, kind)}
        if len(rivals) < 2:
            continue
        said = [item for item in said if item[0] not in rivals]
        if "sorry" in message.small_words:
            said.append(list(rivals.items())[-1])
        else:
            options = tuple((words, (intent,)) for intent, words in rivals.items())
            doubts.append(Doubt(f"Which shall I use: {' or '.join(rivals.values())}?", options))
    cautions = [intent for intent, _ in said if isinstance(intent, Health)]
    gravest = max(cautions, key=lambda health: _GRAVITY[health.caution], default=None)
    is_answered = any(isinstance(intent, (*_SINGLE, Likes)) for intent, _ in said)
    kept: Said = []
    for intent, words in said:
        if isinstance(intent, Health) and intent != gravest:
            continue
        if intent == DontKnow() and is_answered and len(said) == 2:
            continue
        if isinstance(intent, Ban) and "today" in message.small_words and len(said) == 1:
            intent = replace(intent, lasting=False)
        if all(intent != earlier for earlier, _ in kept) or intent == Command("undo"):
            kept.append((intent, words))
    return kept, tuple(doubts)
