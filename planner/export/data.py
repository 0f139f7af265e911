"""The plan for other programs: CSV by the minute, and JSON that pulseplan opens again."""

import csv
import io
import json
import re

from catalog.names import tidy
from catalog.text_file import MAX_TEXT_BYTES
from planner.export.summary import notes
from planner.result import Result

# Where a semicolon is the list separator, a spreadsheet starts a new cell after each one.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')


def csv_text(result: Result) -> str:
    """One rectangular table. The notes are in the last cell of minute 1."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["minute", "phase", "exercise", "pace", "name", "cue", "met", "hr", "kcal", "notes"])
    for row in result.schedule:
        words = [_cell(words or "") for words in (row.exercise, row.pace, row.name, row.cue)]
        figures = [f"{row.met:g}", f"{row.hr:.1f}", f"{row.kcal:.3f}"]
        remarks = _cell(" ".join(notes(result))) if row.minute == 1 else ""
        writer.writerow([row.minute, row.phase, *words, *figures, remarks])
    return text.getvalue()


def _cell(words: str) -> str:
    """An apostrophe makes a spreadsheet take as text what it would otherwise run."""
    return _FORMULA.sub(r"\1'", tidy(words))


def json_text(result: Result) -> str:
    data = result.model_dump(mode="json")
    text = json.dumps(data, indent=2)
    if len(text) >= MAX_TEXT_BYTES:
        text = json.dumps(data, separators=(",", ":"))
    return text + "\n"
