"""Running a CVXPY problem on SCIP.

CVXPY's stock interface holds the GIL, cannot be cancelled or given a start, drops rows that have no
variables, and raises when a limit stops it early. This one keeps CVXPY's compilation and replaces the rest.
"""

import math
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import cvxpy as cp
import numpy as np
from cvxpy.reductions.solvers.conic_solvers.scip_conif import SCIP
from numpy.typing import NDArray
from pyscipopt import SCIP_PARAMSETTING, SCIP_STAGE, Model
from pyscipopt.scip import Expr, ExprCons, Term

from planner.budget import Budget

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

Ending = Literal["proved", "impossible", "stopped"]

_ENDINGS: dict[str, Ending] = {
    "optimal": "proved",
    "gaplimit": "proved",
    "infeasible": "impossible",
    "inforunbd": "impossible",
}


@dataclass(frozen=True)
class Effort:
    """How hard SCIP tries. `lean` turns off presolve, cuts and most heuristics, which suits small models."""

    gap: float = 0
    nodes: int = -1
    lean: bool = True
    enough: float | None = None
    """Stop at a solution this good."""
    above: float | None = None
    """Look only for solutions better than this; `impossible` then means that there are none."""
    params: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    ending: Ending
    value: float | None
    """The objective of the solution that the problem's variables now hold, if there is one."""
    bound: float


@dataclass(frozen=True)
class Matrices:
    """Minimise `cost @ x` with `low <= rows @ x <= high`: a maximising problem as CVXPY compiled it."""

    cost: Floats
    constant: float
    rows: Any
    low: Floats
    high: Floats
    lower: Floats
    upper: Floats
    kinds: list[str]
    offsets: Mapping[int, int]

    @classmethod
    def of(cls, data: dict[str, Any], constant: float) -> "Matrices":
        size, high = len(data["c"]), np.asarray(data["b"], dtype=float)
        lower, upper = (
            np.full(size, default) if data[key] is None else np.array(data[key], dtype=float)
            for key, default in (("lower_bounds", -np.inf), ("upper_bounds", np.inf))
        )
        kinds = np.full(size, "C")
        kinds[list(data["int_vars_idx"])] = "I"
        binary = list(data["bool_vars_idx"])
        lower[binary], upper[binary] = 0, 1
        kinds[(kinds == "I") & (lower == 0) & (upper == 1)] = kinds[binary] = "B"
        low = np.where(np.arange(len(high)) < data["dims"].zero, high, -np.inf)
        offsets = data["param_prob"].var_id_to_col
        return cls(data["c"], constant, data["A"], low, high, lower, upper, kinds.tolist(), offsets)

    def objective(self, cost: float) -> float:
        return -(cost + self.constant)

    def part(self, variable: cp.Variable) -> slice:
        return slice(self.offsets[variable.id], self.offsets[variable.id] + variable.size)


class _Scip(SCIP):  # type: ignore[misc]
    def name(self) -> str:
        return "PULSEPLAN_SCIP"


def compile_problem(problem: cp.Problem) -> Matrices:
    assert isinstance(problem.objective, cp.Maximize)
    data, _, inverse = problem.get_problem_data(_Scip(), canon_backend=cp.CPP_CANON_BACKEND)
    return Matrices.of(data, float(inverse[-1]["offset"]))


def maximise(
    problem: cp.Problem,
    budget: Budget,
    effort: Effort,
    start: Mapping[cp.Variable, Any] | None = None,
    branch_first: tuple[cp.Variable, ...] = (),
) -> Run:
    """Solve, and leave the best solution in the problem's variables. `start` gives every variable a value."""
    if not budget.left:
        return Run("stopped", None, math.inf)
    matrices = compile_problem(problem)
    model = Model()
    try:
        variables = _load(model, matrices)
        _configure(model, matrices, effort, budget)
        for variable in branch_first:
            for entry in variables[matrices.part(variable)]:
                model.chgVarBranchPriority(entry, 1)
        if start:
            seed = model.createSol()
            for variable, values in start.items():
                for entry, value in zip(
                    variables[matrices.part(variable)], np.ravel(values, "F"), strict=True
                ):
                    if value:
                        model.setSolVal(seed, entry, float(value))
            model.addSol(seed)
        _optimize(model, budget)
        ending = _ENDINGS.get(model.getStatus(), "stopped")
        dual = model.getDualbound()
        bound = matrices.objective(dual) if not model.isInfinity(abs(dual)) else math.inf
        if ending == "impossible" or not model.getNSols():
            return Run(ending, None, -math.inf if ending == "impossible" else bound)
        best = model.getBestSol()
        solution = np.array([model.getSolVal(best, entry) for entry in variables])
        solution = np.where(np.array(matrices.kinds) == "C", solution, np.round(solution))
        for variable in problem.variables():
            variable.save_value(solution[matrices.part(variable)].reshape(variable.shape, order="F"))
        return Run(ending, matrices.objective(float(matrices.cost @ solution)), bound)
    finally:
        model.freeProb()


def _load(model: Model, matrices: Matrices) -> list[Any]:
    model.hideOutput()
    columns = zip(
        matrices.kinds, matrices.lower.tolist(), matrices.upper.tolist(), matrices.cost, strict=True
    )
    variables = [
        model.addVar("x", kind, None if low == -math.inf else low, None if high == math.inf else high, cost)
        for kind, low, high, cost in columns
    ]
    terms = [Term(variable) for variable in variables]
    rows = matrices.rows.tocsr()
    rows.eliminate_zeros()
    starts, indices, values = rows.indptr.tolist(), rows.indices.tolist(), rows.data.tolist()
    for row, (low, high) in enumerate(zip(matrices.low.tolist(), matrices.high.tolist(), strict=True)):
        entries = slice(starts[row], starts[row + 1])
        total = Expr({terms[i]: value for i, value in zip(indices[entries], values[entries], strict=True)})
        model.addCons(ExprCons(total, lhs=None if low == -math.inf else low, rhs=high), "row")
    return variables


def _configure(model: Model, matrices: Matrices, effort: Effort, budget: Budget) -> None:
    if effort.lean:
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setParams(
            {"misc/usesymmetry": 0, "conflict/enable": False, "branching/pscost/priority": 100_000}
        )
    model.setParams(
        {
            "misc/catchctrlc": False,
            "numerics/feastol": 1e-7,
            "limits/time": min(budget.left, 1e9),
            "limits/gap": effort.gap,
            "limits/totalnodes": effort.nodes,
            **effort.params,
        }
    )
    if effort.enough is not None:
        model.setParam("limits/primal", -effort.enough - matrices.constant)
    if effort.above is not None:
        model.setObjlimit(-effort.above - matrices.constant)


def _optimize(model: Model, budget: Budget) -> None:
    done = threading.Event()

    def keep_interrupting() -> None:
        # SCIP forgets an interrupt that comes before it starts, and rejects one between its stages.
        while not done.wait(0.005):
            if model.getStage() in (SCIP_STAGE.PRESOLVING, SCIP_STAGE.SOLVING):
                model.interruptSolve()

    interrupter = threading.Thread(target=keep_interrupting, daemon=True)
    with budget.watch.interrupting(interrupter.start):
        try:
            model.optimizeNogil()
        finally:
            done.set()
    if interrupter.is_alive():
        interrupter.join()
