"""Choosing a format, and putting its file on disk."""

import os
import re
import stat
from collections.abc import Callable, Mapping
from pathlib import Path

from catalog.names import slug, tidy
from catalog.record import suggestion
from catalog.text_file import MAX_TEXT_BYTES, FileProblem, printable, quoted
from planner.export.data import csv_text, json_text
from planner.export.fit import fit_advice, fit_bytes
from planner.export.intervals import intervals_advice, intervals_text
from planner.export.markdown import markdown_text
from planner.export.page import html_text
from planner.result import Result
from planner.sets import list_text
from planner.store.atomic import write_atomically
from planner.store.problems import AlreadyExists, write_cause

FORMATS: Mapping[str, str] = {
    "fit": ".fit",
    "html": ".html",
    "intervals": ".txt",
    "markdown": ".md",
    "csv": ".csv",
    "json": ".json",
}
_BY_ENDING = {ending: name for name, ending in FORMATS.items()} | {".htm": "html", ".markdown": "markdown"}
_TEXT: Mapping[str, Callable[[Result, str], str]] = {
    "html": html_text,
    "intervals": intervals_text,
    "markdown": markdown_text,
    "csv": lambda result, _: csv_text(result),
    "json": lambda result, _: json_text(result),
}
_DEFAULT_NAME = "Workout"
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


def file_name(plan_name: str, format: str) -> str:
    """Only letters, digits and hyphens before the ending, so it is never a path, an option or a device."""
    stem = slug(plan_name) or "workout"
    return f"{stem}{'-workout' if _WINDOWS_DEVICE.fullmatch(stem) else ''}{_ending(format)}"


def render(result: Result, format: str, name: str = _DEFAULT_NAME) -> str:
    _ending(format)
    if format not in _TEXT:
        raise FileProblem("A FIT workout is not text, so it cannot be copied. Export it to a .fit file.")
    _require_plan(result)
    return _TEXT[format](result, tidy(name) or _DEFAULT_NAME)


def export(result: Result, path: Path, *, name: str = _DEFAULT_NAME, overwrite: bool = False) -> list[str]:
    """Writes the format that the ending names. Returns what to say: where it went, then how to use it."""
    format = _BY_ENDING.get(path.suffix.lower())
    if format is None:
        raise FileProblem(
            f"The ending of {quoted(path.name)} names no format. "
            f"Use {list_text(list(FORMATS.values()), 'or')} (.txt is intervals.icu text)."
        )
    _require_plan(result)
    if format == "fit":
        data = fit_bytes(result, tidy(name) or _DEFAULT_NAME)
    else:
        text = render(result, format, name)
        # Excel reads an unmarked CSV in the local code page; other programs are happier without a mark.
        data = text.encode("utf-8-sig" if format == "csv" and not text.isascii() else "utf-8")
    _write(path, data, overwrite)
    return [f"Wrote {printable(path)}.", *_advice(result, format, len(data))]


def _ending(format: str) -> str:
    if format not in FORMATS:
        hint = suggestion(format, FORMATS) or f". Choose {list_text(list(FORMATS), 'or')}."
        raise FileProblem(f"There is no format {quoted(format)}{hint}")
    return FORMATS[format]


def _require_plan(result: Result) -> None:
    if not result.schedule:
        raise FileProblem("There is no plan to export.")


def _advice(result: Result, format: str, size: int) -> list[str]:
    if format == "fit":
        return fit_advice(result)
    if format == "intervals":
        return intervals_advice(result)
    if format == "html":
        return ["Open it in a browser to print it, or send it to your phone. It needs no connection."]
    if format == "json" and size > MAX_TEXT_BYTES:
        return ["With so many exercises of your own it is too large to open again; save the plan by name."]
    return []


def _write(path: Path, data: bytes, overwrite: bool) -> None:
    shown = printable(path)
    try:
        mode = 0o666
        if path.exists():
            if not path.is_file():
                raise FileProblem(f"Cannot write {shown}: it is a folder, a pipe or a device.")
            if not overwrite:
                raise FileExistsError
            mode = stat.S_IMODE(path.stat().st_mode)
        # Replacing goes through a symbolic link, as an editor's save does.
        target = Path(os.path.realpath(path)) if overwrite else path
        write_atomically(target, data, mode=mode, overwrite=overwrite)
    except FileExistsError:
        raise AlreadyExists(f"{shown} already exists.") from None
    except OSError as error:
        raise FileProblem(f"Cannot write {shown}: {write_cause(error)}.") from None
    except ValueError:
        raise FileProblem(f"Cannot write {shown}: a file name cannot hold that character.") from None
