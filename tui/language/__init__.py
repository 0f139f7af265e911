"""Text to intents, by rules and typo repair. docs/talking.md describes the method.

The first question is on screen before there is anything to read, so the grammar loads at its first use.
"""

from tui.intents import Intent
from tui.language.menu import SLASH_COMMANDS, SlashCommand, complete
from tui.language.reading import Context, Doubt, Reading

__all__ = ["SLASH_COMMANDS", "Context", "Doubt", "Reading", "SlashCommand", "complete", "read", "settle"]


def read(text: str, context: Context) -> Reading:
    from tui.language.reader import read_message

    return read_message(text, context)


def settle(doubt: Doubt, text: str, context: Context) -> tuple[Intent, ...] | None:
    """The meaning of the option that `text` picks, or None if it is not a reply to this doubt."""
    from tui.language.replies import picked_option

    return picked_option(doubt, text, context)
