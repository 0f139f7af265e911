"""Names as they are typed: a plan's, a file's, an export format's."""

import re
from functools import cache
from pathlib import PurePath
from typing import Any, cast

from tui.intents import Named

LONGEST_COMMAND = 400
"""Characters. The patterns that find a name take quadratic time at worst."""
THE_PLAN = (
    r"(?:(?:(?:this|that|the|my) )?(?:(?:current|saved|new) )?(?:plan|workout|session|routine)"
    r"|(?:this|that) one|it|this|that)"
)
_FORMATS = {
    "fit": r"fit|garmin|watch|wahoo|coros",
    "html": r"html?|web ?page|page|phone|browser|print\w*",
    "intervals": r"intervals(?:\.icu)?",
    "markdown": r"markdown|md",
    "csv": r"csv|spreadsheet|excel",
    "json": r"json",
}


@cache
def regex(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


def unquoted(name: str) -> str | None:
    name = name.strip()
    if len(name) > 1 and name[0] in "\"'“‘" and name[-1] in "\"'”’":
        name = name[1:-1].strip()
    return name or None


def plan_name(name: str) -> str | None:
    if regex(THE_PLAN).fullmatch(name.strip()):
        return None
    return unquoted(
        regex(r"(?<=\S) (?:plan|workout|session|routine)$").sub("", name.strip()) if name else name
    )


def export(rest: str) -> Named | None:
    """What follows 'export': a file, a format, a destination, or nothing."""
    rest = regex(rf"^{THE_PLAN}(?!\S)").sub("", rest.strip()).strip()
    formats = "|".join(f"(?P<{name}>{words})" for name, words in _FORMATS.items())
    small = r"(?:(?:as|to|for|in|into|on|onto|a|an|my|the|out) )*"
    match = regex(
        rf"{small}(?:\.?(?:{formats})(?: (?:file|format|text|watch|page|workout|version))*|file|out)?"
        r"(?: (?:(?:that |so )?i can|to) (?:open|print|read|load|follow|use|paste|share)\b[a-z ]*)?"
    ).fullmatch(rest)
    if match:
        return Named("export", None, cast(Any, match.lastgroup))
    match = regex(
        rf"{small}(?:(?:{formats})(?: file)? (?:to|as|called|named) )?(?:file )?(?P<name>.+)"
    ).fullmatch(rest)
    name = unquoted(match["name"]) if match else None
    if not match or not name or not PurePath(name).suffix:
        return None
    return Named("export", name, cast(Any, next((key for key in _FORMATS if match[key]), None)))
