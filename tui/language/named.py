"""Commands that carry a name: a plan's, a person's, a file's or a new exercise's.

A name can be anything, so these are found in the raw text before the grammar sees the rest.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import PurePath
from typing import Any, cast

from tui.intents import AddExercise, Intent, Named
from tui.language.reading import Context, Doubt, choice
from tui.language.tagging import tag

Found = Intent | Doubt | None

_POLITE = (
    r"(?:(?:please|pls|ok(?:ay)?|now|just|then|also|kindly|let['’]?s|(?:can|could|would|will|may) (?:you|i|we)"
    r"|i(?:['’]?d| would) like to|i (?:want|need) to|i wanna|go ahead and)[ ,]+){0,4}"
)
_IT = r"(?:(?:(?:this|that|the|my) )?(?:(?:current|saved|new) )?(?:plan|workout|session|routine)|(?:this|that) one|it|this|that)"
_PLAN = r"(?:(?:the|my|a) )?(?:saved )?(?:(?:plan|workout|session|routine)\b ?)?(?:(?:called|named) )?"
_PERSON = r"(?:(?:the|a|to) )*(?:person|user|profile|account)\b ?(?:(?:to|called|named|for) )?"
_FILE = r"(?P<name>\S.*\.(?:csv|tsv|txt|fit|tcx|gpx|json|html?|md)[\"'’”]?)"
_NAME = r"(?P<name>.*)"
_FORMATS = {
    "fit": r"fit|garmin|watch|wahoo|coros",
    "html": r"html?|web ?page|page|phone|browser|print\w*",
    "intervals": r"intervals(?:\.icu)?",
    "markdown": r"markdown|md",
    "csv": r"csv|spreadsheet|excel",
    "json": r"json",
}
_NEXT_COMMAND = r"(?:,? (?:and then|and|then)|[,;.]) (?=(?:then )?(?:save|export|copy|start|switch|quit|exit|open|show|send|print|make|let|no)\b)"
_TRAILING = r"(?:[ ,]+(?:please|pls|thanks|thank you|for me|for later|now))*[ .!?]*$"


@cache
def _regex(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


def unquoted(name: str) -> str | None:
    name = name.strip()
    if len(name) > 1 and name[0] in "\"'“‘" and name[-1] in "\"'”’":
        name = name[1:-1].strip()
    return name or None


def _plan_name(name: str) -> str | None:
    if _regex(_IT).fullmatch(name.strip()):
        return None
    return unquoted(
        _regex(r"(?<=\S) (?:plan|workout|session|routine)$").sub("", name.strip()) if name else name
    )


def export(rest: str) -> Named | None:
    """What follows 'export': a file, a format, a destination, or nothing."""
    rest = _regex(rf"^{_IT}(?!\S)").sub("", rest.strip()).strip()
    formats = "|".join(f"(?P<{name}>{words})" for name, words in _FORMATS.items())
    small = r"(?:(?:as|to|for|in|into|on|onto|a|an|my|the|out) )*"
    match = _regex(
        rf"{small}(?:\.?(?:{formats})(?: (?:file|format|text|watch|page|workout|version))*|file|out)?"
    ).fullmatch(rest)
    if match:
        return Named("export", None, cast(Any, match.lastgroup))
    match = _regex(
        rf"{small}(?:(?:{formats})(?: file)? (?:to|as|called|named) )?(?:file )?(?P<name>.+)"
    ).fullmatch(rest)
    name = unquoted(match["name"]) if match else None
    if not match or not name or not PurePath(name).suffix:
        return None
    return Named("export", name, cast(Any, next((key for key in _FORMATS if match[key]), None)))


def new_exercise(rest: str, context: Context) -> AddExercise | Doubt | None:
    """What follows 'add an exercise': a name, then a MET value, a likeness or a cue."""
    cue = _regex(r"[,; ]+(?:with the )?cue:? (.+)$").search(rest)
    rest = rest[: cue.start()] if cue else rest
    met = _regex(
        r"(?:^|[,;:( ]+)(?:(?:it['’]?s|it is|at|with|about|around|an?) )*(?:(\d+(?:[.,]\d+)?) ?mets?|mets?(?: value)?(?: of| is|[:=])? ?(\d+(?:[.,]\d+)?))\)?$"
    ).search(rest)
    like = _regex(
        r"[,;:( ]+(?:(?:it['’]?s|it is|which is|about|roughly|a bit) )*(?:as (?:hard|tough|intense|easy) as|similar to|(?:the )?same as|like) ([^)]+)\)?$"
    ).search(rest)
    detail = met or like
    name = unquoted(rest[: detail.start()] if detail else rest)
    likeness = None
    if like and not met:
        tags = tag(like[1], context)
        if [this.kind for this in tags] != ["EX"]:
            return Doubt(
                f"I don't know how hard {like[1]} is. Name an exercise from the list, or give a MET value."
            )
        likeness = tags[0].value.likely[0]
    value = min(float((met[1] or met[2]).replace(",", ".")), 1e9) if met else None
    return AddExercise(name, value, likeness, unquoted(cue[1]) if cue else None)


def _maybe_new_exercise(match: re.Match[str], context: Context) -> Found:
    """'Add tennis' may be a new exercise or a typo, so it takes a MET value or a likeness, or else a question."""
    added = new_exercise(match["name"], context)
    if not isinstance(added, AddExercise) or added.met or added.like:
        return added
    name = _regex("^(?:some|a bit of) ").sub("", added.name or "")
    if (
        not name
        or len(name.split()) > 3
        or any(this.kind not in ("UNKNOWN", "SPORT") for this in tag(name, context))
    ):
        return None
    return choice(
        f"I don't know {name}. Add it as an exercise of your own?", ("Yes, add it", AddExercise(name))
    )


def _maybe_person(match: re.Match[str], context: Context) -> Found:
    name = unquoted(_regex(r"['’]s (?:profile|account)$").sub("", match["name"]))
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
    as_file = export(name) if name else None
    return (
        as_file
        if as_file and (as_file.format or _regex(_FILE).fullmatch(name))
        else Named("save", unquoted(name))
    )


def _short(verb: Any) -> Callable[[re.Match[str], Context], Found]:
    """For verbs with everyday senses too: a long or negated 'name' is more likely a sentence."""

    def build(match: re.Match[str], context: Context) -> Found:
        name = _plan_name(match["name"])
        is_quoted = match["name"][:1] in "\"'“‘"
        if (
            name
            and not is_quoted
            and (
                len(name.split()) > 4
                or _regex(r"(?:with|at|by|from|off|up|in|on|for|to|my|not?|minutes?|sets?)\b").match(name)
            )
        ):
            return None
        is_grammatical = all(
            this.kind not in ("UNKNOWN", "CHAT", "FREQ", "OTHERS") for this in tag(name or "", context)
        )
        if (
            name
            and name.islower()
            and verb in ("start", "forget")
            and is_grammatical
            and not is_quoted
            and not _regex("plan|workout").search(match[0])
        ):
            return None
        return Named(verb, name)

    return build


def _plain(verb: Any) -> Callable[[re.Match[str], Context], Found]:
    return lambda match, context: Named(verb, unquoted(match.groupdict().get("name") or ""))


# Each is a pattern, what to make of a match, and whether the grammar has first claim on the words.
_COMMANDS: tuple[tuple[str, Callable[[re.Match[str], Context], Found], bool], ...] = (
    (
        rf"(?:save|store)\b(?: {_IT}\b)?(?: (?:as|under|to|with))?(?: the name)?(?: and (?:call|name) it| called| named)?:? ?{_NAME}",
        _save,
        False,
    ),
    (rf"(?:(?:call|name) {_IT}|(?:remember|keep) {_IT} as) (?P<name>.+)", _plain("save"), True),
    (rf"remember {_IT}", _plain("save"), False),
    (rf"(?:export|download)\b ?{_NAME}", lambda match, context: export(match["name"]), False),
    (
        r"(?:send|put|get|sync|upload|transfer|give me|i (?:want|need)|have|make|write) (?P<name>.+)",
        lambda m, c: _wanted_format(m["name"]),
        True,
    ),
    (rf"print(?: {_IT})?(?: out| off)?", lambda match, context: Named("export", None, "html"), False),
    (
        rf"(?:import|(?:load|add|read) (?:my |the )?(?:own )?exercises)\b(?: (?:my|the|a|an|some|own|exercises|from|in|csv|file|spreadsheet)(?!\S))* ?{_NAME}",
        _plain("import"),
        False,
    ),
    (r"(?:load|read|open) (?P<name>\S.*\.[ct]sv[\"'’”]?)", _plain("import"), False),
    (
        rf"(?:re)?calibrate\b(?: (?:me|it|my|the|this|heart rate|profile|model|from|with|using|on|against|file|recording|last|workout)(?!\S))* ?{_NAME}",
        _plain("calibrate"),
        False,
    ),
    (
        r"(?:forget|delete|erase|wipe|remove|clear) (?:me|(?:all |everything )?about me|(?:all )?(?:of )?my (?:data|profile|details|account|info))",
        _plain("forget"),
        False,
    ),
    (rf"(?:forget|delete|erase|remove) {_PERSON}{_NAME}", _plain("forget"), False),
    (
        r"(?:forget|delete|erase|remove) (?P<name>.+)['’]s (?:profile|data|account|details)",
        _plain("forget"),
        False,
    ),
    (rf"(?:switch|change|new|add|different|another) {_PERSON}{_NAME}", _plain("person"), False),
    (
        r"(?:switch to |it['’]?s |i['’]?m |this is )?some(?:one|body) else|(?:that['’]?s |this is )?not me|i(?:['’]?m| am) not (?-i:[A-Z][a-z]+)",
        _plain("person"),
        False,
    ),
    (r"(?:log|sign) ?in as (?P<name>.+)", _plain("person"), False),
    (r"(?:switch(?: over)? to|this is(?= (?-i:[A-Z]))) (?P<name>.+)", _maybe_person, True),
    (
        r"(?:(?:add|create|make|define) (?:(?:a|an|my|own|new|custom|another) )*|(?:new|custom) )exercise\b(?: of my own)?(?: called| named|[:,])? ?"
        + _NAME,
        lambda match, context: new_exercise(match["name"], context),
        False,
    ),
    (
        r"add (?P<name>.+) as an? (?:new |custom )?exercise",
        lambda match, context: new_exercise(match["name"], context),
        True,
    ),
    (r"add (?P<name>.+)", _maybe_new_exercise, True),
    (
        rf"(?:open|reopen|load|bring up|pull up)\b ?(?:up )?{_PLAN}(?P<name>.*?)(?: again)?",
        _short("open"),
        True,
    ),
    (
        rf"(?:delete|remove|erase|get rid of) (?:(?:the|my) )?(?:saved )?(?:plan|workout)\b ?(?:(?:called|named) )?{_NAME}",
        _short("delete"),
        False,
    ),
    (
        r"(?:delete|remove|erase|get rid of) (?:(?:the|my) )(?P<name>.+ (?:plan|workout))",
        _short("delete"),
        True,
    ),
    (r"(?:delete|erase) (?!the |my |all |it$|that$)(?P<name>.+)", _short("delete"), True),
    (r"forget (?:about )?(?!the |my |all |what |every)(?P<name>.+)", _short("forget"), True),
    (
        rf"(?:start|begin|run|do) (?:the |this |my )?(?:workout|timer|session)|(?:start|begin)(?: {_IT})?|run {_IT}|go|(?:i['’]?m |i am )?ready(?: to (?:go|start))?|get (?:started|going)",
        _plain("start"),
        False,
    ),
    (rf"(?:start|begin) {_PLAN}(?P<name>.+)", _short("start"), True),
    (
        r"run (?:(?:the|my) )?(?:saved )?(?:plan|workout) (?:(?:called|named) )?(?P<name>.+)",
        _short("start"),
        False,
    ),
    (r"(?:run|do) (?:the|my) (?P<name>.+ (?:plan|workout))", _short("start"), True),
)
_FIRST_WORDS = (
    "save|store|call|name|remember|keep|export|download|send|put|get|sync|upload|transfer|give|i|have|make|write|print"
    "|import|load|add|read|open|reopen|bring|pull|(?:re)?calibrate|forget|delete|erase|wipe|remove|clear|switch|change"
    "|new|different|another|it['’]?s|i['’]?m|this|that['’]?s|not|some(?:one|body)|log|sign|login|create|define|custom|start|begin|run|do|go|ready"
)
_MOST_TRIED = 6


def _wanted_format(rest: str) -> Named | None:
    wish = export(rest)
    return (
        wish
        if wish and wish.format and wish.format != "intervals" and not _regex("(?:me )?fit").fullmatch(rest)
        else None
    )


def find_named(
    text: str, context: Context, is_grammar: Callable[[str], bool]
) -> tuple[int, int, Intent | Doubt] | None:
    """The first such command: where it starts, where it ends, and what it means."""
    for start, words, end in _candidates(text):
        for pattern, build, yields in _COMMANDS:
            match = _regex(pattern).fullmatch(words)
            if match and (found := build(match, context)):
                if yields and is_grammar(words):
                    break
                return start, end, found
    return None


def _candidates(text: str) -> Iterator[tuple[int, str, int]]:
    opening = _regex(rf"(?:^|[,;.!] +| and | then ) *({_POLITE})(?=(?:{_FIRST_WORDS})\b)")
    for match, _ in zip(opening.finditer(text), range(_MOST_TRIED), strict=False):
        rest = text[match.end() :]
        masked = _regex(r"\"[^\"]*\"|“[^”]*”").sub(lambda quoted: "_" * len(quoted[0]), rest)
        following = _regex(_NEXT_COMMAND).search(masked)
        words = rest[: following.start()] if following else rest
        if len(words) <= 400:
            yield match.start(1), _regex(_TRAILING).sub("", words), match.end() + len(words)
