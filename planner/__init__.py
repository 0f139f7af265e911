"""From a spec to a plan: `solve(Spec.model_validate({...}))`.

Importing this package is cheap. CVXPY and SCIP load on the first solve, or when `preload` is called.
"""

from planner.result import Limits, Minute, Offer, Result
from planner.rules import PaperRules, PersonalRules
from planner.spec import Lock, Progress, Quota, Spec, Step
from planner.watch import Watch

__all__ = [
    "Limits",
    "Lock",
    "Minute",
    "Offer",
    "PaperRules",
    "PersonalRules",
    "Progress",
    "Quota",
    "Result",
    "Spec",
    "Step",
    "Watch",
]
