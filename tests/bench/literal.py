"""The paper's own case: pulseplan's search, against the AMPL listing as it stands on two solvers."""

import statistics
import time
import warnings

import cvxpy as cp

from planner import Spec, preload
from planner.paper.data import Case
from planner.paper.literal import literal
from tests.bench.timing import timed

CAP_SECONDS = 60
REPEATS = 11
SPEC = Spec(model="paper", minutes=60)
# Both run on their defaults, through CVXPY's stock interfaces. HiGHS would otherwise stop at a gap of 0.01%.
OPTIONS = {
    "SCIP": {"scip_params": {"limits/time": CAP_SECONDS}},
    "HiGHS": {"time_limit": CAP_SECONDS, "mip_rel_gap": 0},
}


def on_stock(solver):
    problem, began = literal(Case.of(SPEC)).problem, time.perf_counter()
    with warnings.catch_warnings(action="ignore"):
        try:
            problem.solve(solver=solver.upper(), **OPTIONS[solver])
        except cp.SolverError:
            return time.perf_counter() - began, None, False
    return time.perf_counter() - began, problem.value, problem.status == cp.OPTIMAL


def main():
    preload()
    runs = [timed(SPEC) for _ in range(REPEATS)]
    ours, result = statistics.median(run.seconds for run in runs), runs[0].result
    print("| Formulation | Objective | Proved | Time | Times slower |\n|---|--:|---|--:|--:|")
    proved = "yes" if all(run.proved for run in runs) else "no"
    print(f"| Mix first, then order, on SCIP | {result.objective:.1f} | {proved} | {ours:.2f} s | |")
    for solver in OPTIONS:
        seconds, value, proved = on_stock(solver)
        lead, found = "" if proved else "at least ", "none" if value is None else f"{value:.1f}"
        print(
            f"| Literal, on {solver} | {found} | {'yes' if proved else 'no'} "
            f"| {lead}{seconds:.0f} s | {lead}{seconds / ours:.0f} |"
        )
