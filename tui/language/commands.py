"""Commands that carry a name: a plan's, a person's, a file's or a new exercise's.

A name can be anything, so these are found in the raw text before the grammar sees the rest.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from tui.intents import Intent, Named
from tui.language.named import LONGEST_COMMAND, THE_PLAN, export, plan_name, regex, unquoted
from tui.language.own_exercise import maybe_new_exercise, new_exercise
from tui.language.reading import Context, Doubt, choice
from tui.language.spelling import mend
from tui.language.tagging import tag

Found = Intent | Doubt | None
Builder = Callable[[re.Match[str], Context], Found]

_POLITE = (
    r"(?:(?:please|pls|ok(?:ay)?|right|alright|great|cool|perfect|now|just|then|also|kindly|let['’]?s|let me"
    r"|(?:can|could|would|will|may) (?:you|u|i|we)|i(?:['’]?d| would) like to|i (?:want|need) to|i wanna"
    r"|go ahead and|how (?:do|can) i|time to)[ ,]+){0,4}"
)
_PLAN = (
    r"(?:(?:the|my|a) )?(?:saved )?(?:(?:plan|workout|session|routine|one)(?![^\s:]):? ?)?"
    r"(?:(?:called|named) )?"
)
_PERSON = r"(?:(?:the|a|to) )*(?:person|user|profile|account)(?![^\s:]):? ?(?:(?:to|called|named|for) )?"
_FILE = r"(?P<name>\S.*\.(?:csv|tsv|txt|fit|tcx|gpx|json|html?|md)[\"'’”]?)"
_NAME = r"(?P<name>.*)"
_DELETE = r"(?:delete|remove|erase|get rid of|bin|trash)"
_NEXT_COMMAND = (
    r"(?:,? (?:and then|and|then)|[,;.]) "
    r"(?=(?:then )?(?:save|export|copy|start|switch|quit|exit|open|show|send|print|make|let|no|put)\b)"
    r"|(?:(?<=\d met)|(?<=\d mets))(?:,| and) (?!(?:with the )?cue)"
)
_TRAILING = r"(?:[ ,]+(?:please|pls|plz|thanks|thank you|cheers|for me|for later|for next time|now))*[ .!?]*$"
_NO_NAME = r"(?:with|at|by|from|off|up|in|on|for|to|my|not?|more|minutes?|sets?)\b"
# These verbs are in no rule of the grammar, so its typo repair never reaches them.
_MENDED_VERBS = frozenset({"export", "import", "calibrate", "save"})
_MISTYPED = r"e[xp][a-z]{3,5}|i[mp][a-z]{3,5}|ca[a-z]{6,8}|svae|saev"
_MOST_TRIED = 6


def _maybe_person(match: re.Match[str], context: Context) -> Found:
    name = unquoted(regex(r"['’]s (?:profile|account)$").sub("", match["name"]))
    if not name or len(name.split()) > 3:
        return None
    switch = Named("person", name)
    return (
        switch
        if name[0].isupper() or name != match["name"]
        else choice(f"Is {name} a person?", ("Yes, switch", switch))
    )


def _save(match: re.Match[str], context: Context) -> Found:
    name = match["name"]
    # 'Save the first ten minutes' keeps them.
    if match[0][5:] == name and regex(r"(?:the )?(?:first|last|minutes?|set) .*(?:\d|minutes?|set)").match(
        name
    ):
        return None
    as_file = export(name) if name else None
    return (
        as_file
        if as_file and (as_file.format or regex(_FILE).fullmatch(name))
        else Named("save", unquoted(name))
    )


def _open_by_description(match: re.Match[str], context: Context) -> Found:
    """'Use my Monday plan', but not 'use the paper plan'."""
    is_a_name = any(this.kind in ("UNKNOWN", "CHAT") for this in tag(match["name"], context))
    return Named("open", unquoted(match["name"])) if is_a_name else None


def _short(verb: Any) -> Builder:
    """For verbs with everyday senses too: a long or negated 'name' is more likely a sentence."""

    def build(match: re.Match[str], context: Context) -> Found:
        name = plan_name(match["name"])
        if not name or match["name"][:1] in "\"'“‘":
            return Named(verb, name)
        if len(name.split()) > 4 or regex(_NO_NAME).match(name):
            return None
        if name.islower() and not regex("plan|workout|session|routine").search(match[0]):
            kinds = {this.kind for this in tag(name, context)}
            is_grammar = kinds.isdisjoint({"UNKNOWN", "CHAT", "FREQ", "OTHERS"})
            if (is_grammar and verb in ("start", "forget")) or regex(r"\w+ the (?!.* one$)").match(match[0]):
                return None
        return Named(verb, name)

    return build


def _plain(verb: Any) -> Builder:
    return lambda match, context: Named(verb, unquoted(match.groupdict().get("name") or ""))


def _wanted_format(match: re.Match[str], context: Context) -> Found:
    rest = match["name"]
    wish = export(rest)
    return (
        wish
        if wish and wish.format and wish.format != "intervals" and not regex("(?:me )?fit").fullmatch(rest)
        else None
    )


def _export(match: re.Match[str], context: Context) -> Found:
    is_pdf = regex(r"(?:.* )?pdf(?: file)?").fullmatch(match["name"])
    if is_pdf:
        return choice(
            "There is no PDF. Shall I write a page to print?", ("Yes", Named("export", None, "html"))
        )
    return export(match["name"])


def _format_alone(match: re.Match[str], context: Context) -> Found:
    return export(match["name"]) if context.has_plan else None


def _new_exercise(match: re.Match[str], context: Context) -> Found:
    return new_exercise(match["name"], context)


class _Form(NamedTuple):
    pattern: str
    build: Builder
    yields: bool = False
    """The grammar has first claim on the words: 'delete burpees' is a ban."""


_FORMS = (
    _Form(
        rf"(?:save(?! me\b)|store(?= (?:{THE_PLAN}|as)\b))\b(?: {THE_PLAN}(?![\w.-]\w))?"
        r"(?: (?:as|under|to|with)\b)?(?: the name)?"
        rf"(?:,?(?: and)? (?:call|name) it| called| named)?:? ?{_NAME}",
        _save,
    ),
    _Form(
        rf"(?:(?:call|name) {THE_PLAN}|(?:remember|keep) {THE_PLAN} as) (?P<name>.+)", _plain("save"), True
    ),
    _Form(rf"remember {THE_PLAN}", _plain("save")),
    _Form(rf"(?:export|download)\b ?{_NAME}", _export),
    _Form(
        r"(?:send|put|get|sync|upload|transfer|load|push|give me|i (?:want|need)|have|make(?: me)?"
        r"|write|turn) (?P<name>.+)",
        _wanted_format,
        True,
    ),
    _Form(r"(?P<name>garmin|wahoo|coros|html|csv|json|markdown)(?: file| export)?", _format_alone),
    _Form(
        rf"print(?: out)?(?: {THE_PLAN})?(?: out| off)?(?: (?:to|for|so) [a-z' ]+)?",
        lambda match, context: Named("export", None, "html"),
    ),
    _Form(
        r"(?:import|(?:load|add|read) (?:my |the )?(?:own )?exercises)(?![\w.-])"
        rf"(?: (?:my|the|a|an|some|own|exercises|from|in|csv|file|spreadsheet)(?!\S))* ?{_NAME}",
        _plain("import"),
    ),
    _Form(r"(?:load|read|open) (?P<name>\S.*\.[ct]sv[\"'’”]?)", _plain("import")),
    _Form(
        r"(?:re)?calibrate\b(?: (?:me|it|my|the|this|heart rate|profile|model|from|with|using|on|against|file"
        rf"|recording|last|workout)(?!\S))* ?{_NAME}",
        _plain("calibrate"),
    ),
    _Form(
        r"(?:forget|delete|erase|wipe|remove|clear) (?:me"
        r"|(?:all |everything )?(?:you (?:know|have) )?about me"
        r"|(?:all )?(?:of )?my (?:data|profile|details|account|info))",
        _plain("forget"),
    ),
    _Form(rf"(?:forget|{_DELETE}) {_PERSON}{_NAME}", _plain("forget")),
    _Form(rf"(?:forget|{_DELETE}) (?P<name>.+)['’]s (?:profile|data|account|details)", _plain("forget")),
    _Form(rf"(?:switch|change|new|add|create|different|another) {_PERSON}{_NAME}", _plain("person")),
    _Form(
        r"(?:switch to |it['’]?s |i['’]?m |this is (?:for )?)?some(?:one|body) else"
        r"|(?:that['’]?s |this is )?not me|i(?:['’]?m| am) not (?-i:[A-Z][a-z]+)",
        _plain("person"),
    ),
    _Form(r"(?:log|sign)(?: me)? ?in as (?P<name>.+)", _plain("person")),
    _Form(r"(?:switch(?: over)? to|this is(?= (?-i:[A-Z]))) (?P<name>.+)", _maybe_person, True),
    _Form(
        r"(?:(?:add|create|make|define) (?:(?:a|an|my|own|new|custom|another) )*|(?:new|custom) "
        r"|i(?: have|['’]?ve got) (?:my own|a new|a custom) )exercise\b(?! (?:bike|mat|machine))"
        rf"(?: of my own)?(?: called| named|[:,])? ?{_NAME}",
        _new_exercise,
    ),
    _Form(r"add (?P<name>.+) as an? (?:new |custom )?exercise", _new_exercise, True),
    _Form(r"add (?P<name>.+)", maybe_new_exercise, True),
    _Form(
        rf"(?:open|reopen|load|bring up|pull up)\b ?(?:up )?{_PLAN}(?P<name>.*?)(?: again)?",
        _short("open"),
        True,
    ),
    _Form(
        rf"{_DELETE} (?:(?:the|my) )?(?:saved )?(?:plan|workout)(?!\S) ?(?:(?:called|named) )?{_NAME}",
        _short("delete"),
    ),
    _Form(
        r"(?:use|show(?: me)?|go back to) (?:the |my )?(?P<name>.+?)(?:['’]s)? (?:plan|workout)",
        _open_by_description,
        True,
    ),
    _Form(rf"{_DELETE} (?:the|my) (?P<name>.+ (?:plan|workout))", _short("delete"), True),
    _Form(r"(?:delete|erase) (?!the |my |all\b|every|it$|that$)(?P<name>.+)", _short("delete"), True),
    _Form(r"forget (?:about )?(?!the |my |all |what |every)(?P<name>.+)", _short("forget"), True),
    _Form(
        r"(?:start|begin|run|do) (?:the |this |my )?(?:workout|timer|session|clock)"
        rf"|(?:start|begin)(?: {THE_PLAN})?|run {THE_PLAN}|go"
        r"|(?:i['’]?m |i am )?ready(?: to (?:go|start|begin))?"
        r"|get (?:started|going|cracking|moving|on with it|to it|stuck in)",
        _plain("start"),
    ),
    _Form(rf"(?:start|begin) {_PLAN}(?P<name>.+)", _short("start"), True),
    _Form(
        r"run (?:(?:the|my) )?(?:saved )?(?:plan|workout) (?:(?:called|named) )?(?P<name>.+)", _short("start")
    ),
    _Form(r"(?:run|do) (?:the|my) (?P<name>.+ (?:plan|workout))", _short("start"), True),
)
_FIRST_WORDS = (
    "save|store|call|name|remember|keep|export|download|send|put|get|sync|upload|transfer|push|give|i|ive|have"
    "|make|write|turn|print|import|load|add|read|open|reopen|bring|pull|(?:re)?calibrate|forget|delete|erase"
    "|wipe|remove|bin|trash|clear|switch|change|new|different|another|it['’]?s|i['’]?m|this|that['’]?s|not"
    "|some(?:one|body)|log|sign|login|create|define|custom|start|begin|run|do|go|ready|use|show"
    "|garmin|wahoo|coros|html|csv|json|markdown"
)


def find_named(
    text: str, context: Context, is_grammar: Callable[[str], bool]
) -> tuple[int, int, Intent | Doubt] | None:
    """The first such command: where it starts, where it ends, and what it means."""
    for start, words, end in _candidates(text):
        for pattern, build, yields in _FORMS:
            match = regex(pattern).fullmatch(words)
            if match and (found := build(match, context)):
                if yields and is_grammar(words):
                    break
                return start, end, found
    return None


def _candidates(text: str) -> Iterator[tuple[int, str, int]]:
    opening = regex(rf"(?:^|[,;.!] +| and | then ) *({_POLITE})(?=(?:{_FIRST_WORDS}|{_MISTYPED})\b)")
    for match in islice(opening.finditer(text), _MOST_TRIED):
        rest = text[match.end() :]
        masked = regex(r"\"[^\"]*\"|“[^”]*”").sub(lambda quoted: "_" * len(quoted[0]), rest)
        following = regex(_NEXT_COMMAND).search(masked)
        words = rest[: following.start()] if following else rest
        if len(words) <= LONGEST_COMMAND:
            yield match.start(1), regex(_TRAILING).sub("", _verb_mended(words)), match.end() + len(words)


def _verb_mended(words: str) -> str:
    verb, space, rest = words.partition(" ")
    return (
        mend(verb.lower(), _MENDED_VERBS, sorted(_MENDED_VERBS)) + space + rest
        if regex(_MISTYPED).fullmatch(verb)
        else words
    )
