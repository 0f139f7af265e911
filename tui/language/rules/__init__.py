"""The clause rules, by subject. Importing a module registers its rules, and earlier rules win ties."""

from tui.language.rules import (
    amounts,
    answers,
    bans,
    beyond,
    calories,
    health,
    intervals,
    levels,
    likes,
    locks,
    rates,
    swaps,
    talk,
    tuning,
)

__all__ = [
    "amounts",
    "answers",
    "bans",
    "beyond",
    "calories",
    "health",
    "intervals",
    "levels",
    "likes",
    "locks",
    "rates",
    "swaps",
    "talk",
    "tuning",
]
