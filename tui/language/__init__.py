"""Text to intents, by rules and typo repair. docs/talking.md describes the method."""

from tui.language.reader import read
from tui.language.reading import Context, Doubt, Reading
from tui.language.replies import settle
from tui.language.slash import SLASH_COMMANDS, SlashCommand, complete

__all__ = ["SLASH_COMMANDS", "Context", "Doubt", "Reading", "SlashCommand", "complete", "read", "settle"]
