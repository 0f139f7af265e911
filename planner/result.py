"""What `solve` returns. It holds every name, cue and figure needed to show the plan without a catalog."""

from typing import Literal

from catalog import REST
from catalog.record import Record
from planner.spec import Phase, Spec, Step

Status = Literal["optimal", "feasible", "impossible", "unknown"]


class Minute(Record):
    minute: int
    phase: Phase
    exercise: str
    pace: str | None
    met: float
    hr: float
    """Predicted, at the end of the minute."""
    kcal: float
    name: str
    cue: str

    @property
    def resting(self) -> bool:
        return self.exercise == REST

    @property
    def step(self) -> Step:
        return Step(phase=self.phase, exercise=self.exercise, pace=self.pace)


class Limits(Record):
    hr_ceiling: float
    hr_floor: float | None = None
    max_hr: float | None = None
    met_max: float | None = None
    hr_margin: float | None = None
    """The real heart rate is expected within this many bpm of the prediction in 9 minutes of 10."""
    max_load: float | None = None
    min_exercises: int | None = None
    max_exercises: int | None = None
    exercise_caps: dict[str, int] = {}  # noqa: RUF012 (pydantic copies defaults)
    """Most main minutes of each exercise that has a cap."""


class Offer(Record):
    """A change that has been solved and has a plan."""

    change: str
    """An instruction in lower case, such as 'free minutes 24-29'."""
    spec: Spec
    kcal: float


class Result(Record):
    status: Status
    spec: Spec
    objective: float | None = None
    bound: float | None = None
    seconds: float = 0
    kcal: float | None = None
    kcal_by_weight: dict[str, float] | None = None
    limits: Limits
    schedule: tuple[Minute, ...] = ()
    conflict: tuple[str, ...] = ()
    clash: tuple[str, ...] = ()
    """The names of the wishes and rules that `conflict` blames."""
    offers: tuple[Offer, ...] = ()
    """The changes that `conflict` proposes, nearest first."""
    notes: tuple[str, ...] = ()

    @property
    def peak_hr(self) -> float:
        return max((row.hr for row in self.schedule), default=0)

    def changed_minutes(self, other: "Result") -> list[int]:
        """The minutes of this plan in which the other does something else, or has ended."""
        theirs = {row.minute: (row.exercise, row.pace) for row in other.schedule}
        return [row.minute for row in self.schedule if theirs.get(row.minute) != (row.exercise, row.pace)]
