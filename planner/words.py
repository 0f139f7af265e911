"""Phrases that the planner and the dialogue share."""

from planner.spec import Caution

PAPER_WARNING = (
    "The paper's model is for study, not for training. It knows nothing about your heart: its published plan "
    "takes anyone to 203 bpm and changes exercise 13 times."
)


def caution_text(caution: Caution) -> str:
    text = "Please see a doctor before you do this workout. The effort is held to easy."
    if caution == "medicine":
        text += " Your medicine slows the pulse, so go by feel rather than pulse: you should be able to talk easily."
    return text


def lower(name: str) -> str:
    """A name as it reads inside a sentence. One with capitals of its own, such as TRX, keeps them."""
    return name[:1].lower() + name[1:] if name[1:] == name[1:].lower() else name


def count_text(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
