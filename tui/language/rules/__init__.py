"""The clause rules, by subject. Importing a module registers its rules, and earlier rules win ties."""

from tui.language.rules import amounts, answers, beyond, choosing, health, levels, locks, talk, tuning

__all__ = ["amounts", "answers", "beyond", "choosing", "health", "levels", "locks", "talk", "tuning"]
