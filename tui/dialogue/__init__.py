"""The conversation, with no screen in it. The app, `--plain` and `--say` all talk to one `Coach`."""

from tui.dialogue.coach import Coach
from tui.dialogue.turn import Action, Choice, Line, Question, Turn, Wish

__all__ = ["Action", "Choice", "Coach", "Line", "Question", "Turn", "Wish"]
