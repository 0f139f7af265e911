"""What a person can mean. The grammar and the widgets make these; the dialogue carries them out."""

from dataclasses import dataclass
from typing import Literal

from catalog import Impact, Joint
from planner.spec import Caution, Effort, Fitness, Model, WeightUnit

Topic = Literal["weight", "minutes", "resting_hr", "age", "fitness", "exercises", "effort", "health"]


class Intent:
    """The base of every meaning."""


# What is being talked about


@dataclass(frozen=True)
class Span:
    """Minutes by number (`last` None runs to the end), the first or last `count`, a set or a phase."""

    kind: Literal["range", "first", "last", "set", "warm-up", "cool-down", "exercise", "all"]
    first: int = 0
    """A minute; for `set` the main set's number, from 1, or -1 for the last."""
    last: int | None = None
    count: int = 0
    exercise: str = ""
    """For `exercise`: wherever the plan does it ('keep the rowing')."""


@dataclass(frozen=True)
class Group:
    """Exercises picked by name or by a trait. The picks add up."""

    ids: tuple[str, ...] = ()
    equipment: tuple[str, ...] = ()
    """The catalog's names for it; '*' is any equipment at all."""
    impact: tuple[Impact, ...] = ()
    joints: tuple[Joint, ...] = ()
    jumping: bool = False
    everything: bool = False


@dataclass(frozen=True)
class PaceWish:
    """One of: a pace's id, a word for it, a power or a speed."""

    id: str | None = None
    level: Literal["easy", "moderate", "hard"] | None = None
    watts: float | None = None
    kmh: float | None = None


# Answers, which may also be given later as corrections


@dataclass(frozen=True)
class Weight(Intent):
    kg: float
    unit: WeightUnit


@dataclass(frozen=True)
class Duration(Intent):
    minutes: int


@dataclass(frozen=True)
class RestingHr(Intent):
    bpm: float


@dataclass(frozen=True)
class Age(Intent):
    years: int


@dataclass(frozen=True)
class MaxHr(Intent):
    bpm: float | None
    """None goes back to the estimate."""


@dataclass(frozen=True)
class Vo2Max(Intent):
    ml_per_kg_min: float


@dataclass(frozen=True)
class FitnessLevel(Intent):
    level: Fitness


@dataclass(frozen=True)
class EffortLevel(Intent):
    level: Effort


@dataclass(frozen=True)
class Health(Intent):
    caution: Caution


@dataclass(frozen=True)
class Likes(Intent):
    """Add these to the liked exercises, lifting any ban. With `only`, they replace the list."""

    group: Group
    only: bool = False


@dataclass(frozen=True)
class DontKnow(Intent):
    topic: Topic | None = None
    """None is the question being asked."""


@dataclass(frozen=True)
class UseModel(Intent):
    model: Model


@dataclass(frozen=True)
class ShowWeightIn(Intent):
    unit: WeightUnit


# Edits


@dataclass(frozen=True)
class Keep(Intent):
    span: Span


@dataclass(frozen=True)
class SetMinutes(Intent):
    span: Span
    exercise: str | None = None
    """An id or 'rest'; None keeps the exercise and changes only the pace."""
    pace: PaceWish | None = None


@dataclass(frozen=True)
class Free(Intent):
    span: Span


@dataclass(frozen=True)
class Ban(Intent):
    group: Group
    lasting: bool = False
    """For an injury, or 'never': remembered for later visits. 'Today' and a plain 'no rope' are not."""


@dataclass(frozen=True)
class Allow(Intent):
    """Lift a ban. An exercise named by id also joins the liked ones."""

    group: Group


@dataclass(frozen=True)
class Include(Intent):
    """'Add burpees', 'I want some rowing': these must appear in the plan."""

    ids: tuple[str, ...]


@dataclass(frozen=True)
class HasEquipment(Intent):
    """'I only have a rope and a mat': whatever needs anything else is out."""

    equipment: tuple[str, ...]


@dataclass(frozen=True)
class Swap(Intent):
    old: Group
    new: tuple[str, ...]


@dataclass(frozen=True)
class ExerciseMinutes(Intent):
    """With neither bound, the wish is dropped. For 'rest', `at_most` caps the total rest."""

    exercise: str
    at_least: int | None = None
    at_most: int | None = None


@dataclass(frozen=True)
class MoreOf(Intent):
    """More, or less, of an exercise or of 'rest' than the plan has now."""

    exercise: str
    direction: Literal[1, -1]
    minutes: int | None = None


Setting = Literal["minutes", "effort", "hr_ceiling", "hr_floor", "work", "rest", "warm_up", "cool_down"]


@dataclass(frozen=True)
class Nudge(Intent):
    """Longer or shorter, harder or easier, higher or lower. Without `amount`, by a sensible step."""

    setting: Setting
    direction: Literal[1, -1]
    amount: float | None = None


@dataclass(frozen=True)
class SetRule(Intent):
    setting: Literal["hr_ceiling", "hr_floor", "warm_up", "cool_down"]
    value: float | None
    """None goes back to the default."""


@dataclass(frozen=True)
class Intervals(Intent):
    """Minutes in each work interval or each rest. With neither bound, the solver chooses again."""

    part: Literal["work", "rest"]
    at_least: int | None = None
    at_most: int | None = None


@dataclass(frozen=True)
class CalorieGoal(Intent):
    kcal: float


@dataclass(frozen=True)
class AddExercise(Intent):
    """A person's own exercise. The dialogue asks for whatever is missing."""

    name: str | None = None
    met: float | None = None
    like: str | None = None
    """'About as hard as running'."""
    cue: str | None = None


# Questions and commands


@dataclass(frozen=True)
class WhatIf(Intent):
    edits: tuple[Intent, ...]


@dataclass(frozen=True)
class WhyNot(Intent):
    exercise: str


@dataclass(frozen=True)
class Revisit(Intent):
    """'Change my weight', with no value: ask that question again."""

    topic: Topic


@dataclass(frozen=True)
class Pick(Intent):
    """One of the numbered choices on offer, counting from 1."""

    number: int


Verb = Literal[
    "yes",
    "no",
    "back",
    "undo",
    "redo",
    "restart",
    "quit",
    "help",
    "how_to_measure",
    "show_plan",
    "show_wishes",
    "show_exercises",
    "show_profile",
    "holding_back",
    "another_plan",
    "thanks",
    "greeting",
    "list_plans",
    "list_people",
    "history",
    "resume",
    "copy",
]


@dataclass(frozen=True)
class Command(Intent):
    verb: Verb


@dataclass(frozen=True)
class Named(Intent):
    """A command about a plan, a person or a file. `name` is as typed, case and all, less any quotes."""

    verb: Literal["save", "open", "delete", "person", "forget", "import", "export", "start", "calibrate"]
    name: str | None = None
    format: Literal["fit", "html", "intervals", "markdown", "csv", "json"] | None = None
    """For `export`, when the sentence names a format or a destination ('for my watch')."""
