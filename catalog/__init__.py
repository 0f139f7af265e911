"""Exercise data and its validated loaders."""

from catalog.exercise import MAX_EXERCISES, REST, Exercise, Impact, Joint, Pace, PaperExercise
from catalog.shipped import PAPER_WEIGHTS_LB, paper_exercises, personal_exercises

__all__ = [
    "MAX_EXERCISES",
    "PAPER_WEIGHTS_LB",
    "REST",
    "Exercise",
    "Impact",
    "Joint",
    "Pace",
    "PaperExercise",
    "paper_exercises",
    "personal_exercises",
]
