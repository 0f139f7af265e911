"""The plan as one HTML page that loads nothing else."""

from dataclasses import dataclass
from importlib.resources import files
from itertools import count

from catalog.names import tidy
from planner.export.chart import chart_of
from planner.export.summary import by_feel, how, notes, rows_of, total_kcal
from planner.result import Result
from planner.sets import sets_of, span_text

_COLOURS = 6


@dataclass(frozen=True)
class _Line:
    """A set, as the table and the strip under the chart show it."""

    number: str
    """Main sets count from 1, as in the chat. The others have their initial."""
    span: str
    title: str
    how: str
    pattern: str
    peak_hr: float
    kcal: float
    colour: str
    left: float
    width: float
    reps: list[tuple[float, float]]
    """The left edge and the width of each, in percent of the workout."""


def html_text(result: Result, name: str) -> str:
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    folder = files("planner.export")
    template = environment.from_string(folder.joinpath("page.html.jinja").read_text(encoding="utf-8"))
    return template.render(
        name=name,
        style=folder.joinpath("page.css").read_text(encoding="utf-8"),
        result=result,
        kcal=total_kcal(result),
        by_feel=by_feel(result),
        chart=chart_of(result),
        lines=_lines(result),
        notes=notes(result),
    )


def _lines(result: Result) -> list[_Line]:
    sets = sets_of(result.schedule)
    in_order = list(dict.fromkeys(one.exercise for one in sets if one.phase == "main" and one.reps))
    minute = 100 / len(result.schedule)
    lines, numbers = [], count(1)
    for one in sets:
        rows = rows_of(result, one)
        is_work = one.phase == "main" and one.reps
        starts = [one.first - 1 + rep * (one.work + one.rest) for rep in range(one.reps)]
        lines.append(
            _Line(
                number=str(next(numbers)) if is_work else one.title[0],
                span=span_text(one.first, one.last).replace("-", "–"),
                title=tidy(one.title),
                how=how(one),
                pattern=one.pattern,
                peak_hr=max(row.hr for row in rows),
                kcal=sum(row.kcal for row in rows),
                colour=f"c{in_order.index(one.exercise) % _COLOURS}" if is_work else "gentle",
                left=round((one.first - 1) * minute, 2),
                width=round(len(rows) * minute, 2),
                reps=[(round(start * minute, 2), round(one.work * minute, 2)) for start in starts],
            )
        )
    return lines
