"""Finding a smallest set of demands that cannot all hold."""

from dataclasses import dataclass, field

from planner.budget import Budget
from planner.explain.demands import Demand, without
from planner.solving import has_plan
from planner.spec import Spec

MOST_QUESTIONS = 40
"""Past this many solves, the smallest clash found so far stands."""


@dataclass
class Oracle:
    budget: Budget
    answers: dict[Spec, bool] = field(default_factory=dict)

    def allows(self, spec: Spec) -> bool:
        if spec not in self.answers:
            self.answers[spec] = has_plan(spec, self.budget)
        return self.answers[spec]


def smallest_clash(spec: Spec, demands: list[Demand], oracle: Oracle) -> list[Demand]:
    """Without any one of these, the rest can hold together. Earlier demands are blamed before later ones."""
    known: list[tuple[frozenset[Demand], bool]] = [(frozenset(demands), False)]

    def holds(kept: list[Demand]) -> bool:
        asked = frozenset(kept)
        for other, answer in known:
            if asked <= other if answer else asked >= other:
                return answer
        # What fails only for want of a wish that helps is not the cause, so try with those wishes too.
        others = [demand for demand in demands if demand not in asked]
        drops = (
            others,
            [demand for demand in others if not demand.may_help or demand.is_new],
            [demand for demand in others if not demand.may_help],
        )
        known.append((asked, any(oracle.allows(without(spec, dropped)) for dropped in drops)))
        return known[-1][1]

    def needed(base: list[Demand], candidates: list[Demand]) -> list[Demand]:
        """QuickXplain (Junker, 2004): the candidates that it takes to make `base` fail."""
        if base and not holds(base):
            return []
        if len(candidates) <= 1:
            return candidates
        first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        of_second = needed(base + first, second)
        return needed(base + of_second, first) + of_second

    clash = needed([], demands)
    if len(clash) == 1 and not holds([]):
        return []
    # Any other clash leaves out a member of this one, so look for a smaller one without each in turn.
    pending = list(clash)
    while pending and len(clash) > 2 and len(oracle.answers) < MOST_QUESTIONS:
        spared = pending.pop()
        others = [demand for demand in demands if demand != spared]
        if not holds(others) and len(other := needed([], others)) < len(clash):
            clash, pending = other, list(other)
    return clash
