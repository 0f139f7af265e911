"""Regular expressions over tags. Each kind of tag is one character, so `re` does the matching."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import count

from tui.language.tags import Tag

_NAME = re.compile(r"[A-Za-z_]\w*")
_MACROS = {
    "NO": "no|not|never",
    "JOIN": "comma|and|or",
    "THING": "EX|THINGS|GEAR|IMPACT|jumping",
    "LIST": "THING (JOIN* THING)*",
    "BODY": "JOINT|back",
    "BODIES": "BODY (JOIN* BODY)*",
    "BOUND": "over|under|atmost|atleast|max|cap",
    "WHERE": "SPAN|RANGE|PHASE",
    "PACE": "LEVEL|SPEEDY|WATTS|SPEED",
    "UP": "longer|more|raise|add",
    "DOWN": "shorter|less|lower|cut",
    "AMOUNT": "NUM|DUR|MASS|YEARS|BPM|KCAL",
}


_SYMBOLS: dict[str, str] = {}
_UNUSED = count(0x100)


def _symbol(kind: str) -> str:
    # Both steps are atomic, so two threads never give one kind two symbols or two kinds one.
    return _SYMBOLS.get(kind) or _SYMBOLS.setdefault(kind, chr(next(_UNUSED)))


def encode(tags: Iterable[Tag]) -> str:
    return "".join(_symbol(tag.kind) for tag in tags)


def _expanded(pattern: str) -> str:
    return _NAME.sub(
        lambda name: f"({_expanded(_MACROS[name[0]])})" if name[0] in _MACROS else name[0], pattern
    )


@cache
def kinds_in(pattern: str) -> frozenset[str]:
    return frozenset(_NAME.findall(_expanded(pattern)))


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    source = _NAME.sub(lambda name: _symbol(name[0]), _expanded(pattern))
    return re.compile(re.sub(r"\((?!\?)", "(?:", "".join(source.split())))
