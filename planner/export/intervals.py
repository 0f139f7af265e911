"""Text for the workout builder of intervals.icu.

Its syntax has no escapes: a line that starts with a dash is a step, any number in a step is a duration or a
target, and '3x' in another line repeats the steps under it. So names and cues are reworded.
"""

import math
import re
import unicodedata

from planner.export.steps import TimedStep, blocks_by_set
from planner.export.summary import by_feel, how, notes, summary
from planner.result import Result
from planner.sets import sets_of, span_text

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_KEYWORDS = re.compile(r"(?i)\b(ramp|freeride|press lap|hidepower|l?t?hr|pace|mmp|rpm)\b")
_HEADINGS = {"warm-up": "Warmup", "cool-down": "Cooldown"}


def intervals_advice(result: Result) -> list[str]:
    return ["In intervals.icu, add a workout to the calendar and paste in the text.", _basis(result)]


def intervals_text(result: Result, name: str) -> str:
    paces = [
        f"Min {span_text(one.first, one.last)}: {', '.join(filter(None, [one.title, how(one)]))}"
        for one in sets_of(result.schedule)
    ]
    paragraphs = [
        "\n".join(_prose(line) for line in lines)
        for lines in ([name, summary(result), _basis(result)], notes(result), paces)
    ]
    for block in blocks_by_set(result):
        heading = _HEADINGS.get(block.steps[0].row.phase) or _label(block.steps[0].name)
        lines = [f"{heading} {block.times}x" if block.times > 1 else heading]
        paragraphs.append("\n".join(lines + [_step(step, _max_hr(result)) for step in block.steps]))
    return "\n\n".join(paragraphs) + "\n"


def _max_hr(result: Result) -> float:
    """The paper's model knows no maximum, so its ceiling stands for one."""
    return result.limits.max_hr or result.limits.hr_ceiling


def _basis(result: Result) -> str:
    if by_feel(result):
        return "The steps have no heart-rate targets: go by feel."
    return f"Percentages assume a max heart rate of {_max_hr(result):g} bpm; check your setting there."


def _step(step: TimedStep, max_hr: float) -> str:
    line = f"- {_label(step.name)} {step.minutes}m"
    if step.target_bpm is None:
        return line
    # Rounded down, so that the top of a range stays under the ceiling.
    low, high = (math.floor(100 * bpm / max_hr) for bpm in step.target_bpm)
    return f"{line} {low}-{high}% HR"


def _label(name: str) -> str:
    spelt = re.sub(r"\d", lambda digit: f" {_DIGITS[int(digit[0])]} ", unicodedata.normalize("NFKC", name))
    letters = "".join(c if unicodedata.category(c)[0] in "LM" else " " for c in re.sub("['’]", "", spelt))
    return " ".join(_KEYWORDS.sub("", " ".join(letters.split())).split()) or "Exercise"


def _prose(line: str) -> str:
    line = re.sub(r"(?i)(?<=\d)(\s*)x(?![a-z])", r"\1×", line)
    # The site shows a description as Markdown.
    return line.translate(str.maketrans("<>[]", "‹›()")).lstrip("-–—*+#`~ ")
