"""The plan as Markdown, for a notebook or a message."""

import html
import re

from catalog.names import tidy
from planner.export.summary import how, notes, rows_of, summary
from planner.result import Result
from planner.sets import sets_of, span_text

# Inline markup, what would start a list, and what GitHub would turn into a link.
_MARKUP = re.compile(r"[\\`*_\[\]|~#$@]|^[-+]|:(?=//)|(?<=www)\.")


def markdown_text(result: Result, name: str) -> str:
    lines = [
        f"# {_text(name)}",
        "",
        summary(result),
        "",
        "| Minutes | Set | How | Intervals | Predicted peak |",
        "|---|---|---|---|---|",
    ]
    for one in sets_of(result.schedule):
        peak = f"{max(row.hr for row in rows_of(result, one)):.0f} bpm"
        cells = [span_text(one.first, one.last), _text(one.title), _text(how(one)), one.pattern, peak]
        lines.append(f"| {' | '.join(cells)} |")
    lines += ["", "## Notes", "", *(f"- {_text(note)}" for note in notes(result))]
    return "\n".join(lines) + "\n"


def _text(words: str) -> str:
    # Entities, because not every renderer takes a backslash before an angle bracket.
    escaped = _MARKUP.sub(r"\\\g<0>", html.escape(tidy(words), quote=False))
    return re.sub(r"^(\d+)([.)](?: |$))", r"\1\\\2", escaped)
