"""A plan as a file for a watch, a browser or another program. docs/files.md describes each format."""

from planner.export.formats import FORMATS, export, file_name, render
from planner.store.problems import AlreadyExists

__all__ = ["FORMATS", "AlreadyExists", "export", "file_name", "render"]
