"""The most calories at one level of the rules, proved to within the gap."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from planner.budget import Budget, OutOfTimeError
from planner.personal.columns import Columns
from planner.personal.formulation import Level, formulate, met_cap
from planner.personal.pruning import by_promise, undominated
from planner.relaxation import Relaxation, relax
from planner.scip import Effort, Ints, maximise

GAP = 0.005
SHORT_LISTS = ((120, 300), (500, 600))
"""Columns and nodes for the quick tries that come before the whole problem."""
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Best:
    """Values are in MET-minutes."""

    columns: Columns
    level: Level
    relaxation: Relaxation
    count: Ints
    value: float
    bound: float


def least_optimal(bound: float) -> float:
    """The least value that counts as optimal under this bound."""
    return bound / (1 + GAP) + 100 * _ROUNDING


def most_calories(
    columns: Columns,
    level: Level,
    budget: Budget,
    report: Callable[[Best], object],
    *,
    any_plan: bool = False,
) -> Best | None:
    """None if this level has no plan. Raises OutOfTimeError if stopped with nothing."""
    model = formulate(columns, level)
    relaxation = relax(model.problem(model.met @ model.count), model.count, budget)
    if relaxation is None:
        return None
    reach = relaxation.bound - relaxation.loss
    # If the load leaves room even in the relaxation, no plan can pass it, and a gentler twin is no use.
    slack = relaxation.bound < met_cap(columns, level.load) - _ROUNDING
    useful = undominated(columns) if slack else np.ones(len(columns), dtype=bool)
    promising = by_promise(columns, np.where(useful, relaxation.loss, np.inf))
    count, value, bound = np.zeros(len(columns), dtype=int), -math.inf, relaxation.bound

    for size, nodes in (*SHORT_LISTS, (len(columns), -1)):
        open_columns = promising[useful[promising] & (reach[promising] > value)]
        whole = len(open_columns) <= size
        always = np.flatnonzero((count > 0) | (relaxation.values > _ROUNDING))
        chosen = np.union1d(open_columns[:size], always)
        model = formulate(columns.only(chosen), level)
        effort = Effort(
            gap=1e9 if any_plan else GAP * 0.98, nodes=-1 if whole else nodes, enough=least_optimal(bound)
        )
        start = model.start(count[chosen]) if count.any() else None
        run = maximise(model.problem(model.met @ model.count), budget, effort, start, (model.used,))
        bound = min(bound, max(run.bound, reach[open_columns[size:]].max(initial=value)))
        if run.value is not None and run.value > value:
            count, value = np.zeros(len(columns), dtype=int), run.value
            count[chosen] = model.count.value
        if count.any():
            best = Best(columns, level, relaxation, count, value, max(bound, value))
            report(best)
            if whole or any_plan or value >= least_optimal(bound) or not budget.left:
                return best
        elif whole and run.ending == "impossible":
            return None
        budget.require()
    raise OutOfTimeError
