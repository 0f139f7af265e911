"""What is known about a person between visits."""

from typing import Any, Self

from pydantic import Field

from catalog import MAX_EXERCISES, Exercise
from catalog.record import Record
from planner.spec import RANGES, Caution, Effort, Fitness, WeightUnit


def _optional(name: str) -> Any:
    low, high = RANGES[name]
    return Field(default=None, ge=low, le=high)


class Profile(Record):
    """None is a question not yet answered. Ids are not checked, since the catalog may have changed."""

    weight_kg: float | None = _optional("weight_kg")
    weight_unit: WeightUnit | None = None
    age: int | None = _optional("age")
    resting_hr: float | None = _optional("resting_hr")
    max_hr: float | None = _optional("max_hr")
    fitness: Fitness | None = None
    effort: Effort | None = None
    minutes: int | None = _optional("minutes")
    exercises: tuple[str, ...] | None = None
    """The liked ones. Empty means any."""
    caution: Caution | None = None
    met_max: float | None = _optional("met_max")
    hr_margin: float | None = Field(default=None, ge=5, le=60)
    lasting_bans: tuple[str, ...] = ()
    own_exercises: tuple[Exercise, ...] = Field(default=(), max_length=MAX_EXERCISES)

    def edit(self, **changes: Any) -> Self:
        """A validated copy with these fields replaced."""
        return self.model_validate({**dict(self), **changes})
