"""The independent checker: it replays a result by plain arithmetic and names each rule that it breaks.

It shares no code with the formulations, and writes their constants out again on purpose.
"""

from planner.check.paper import paper_violations
from planner.check.personal import personal_violations
from planner.check.wishes import Violation, wish_violations
from planner.result import Result

__all__ = ["Violation", "check"]


def check(result: Result) -> list[Violation]:
    """Empty if the schedule keeps every rule and wish of its spec, and its figures are right."""
    if [row.minute for row in result.schedule] != list(range(1, result.spec.minutes + 1)):
        return [Violation("one_activity", "the schedule does not have one row for each minute")]
    if unknown := {row.exercise for row in result.schedule} - {"rest", *result.spec.catalog}:
        return [Violation("exercises", f"the catalog has no {min(unknown)}")]
    of_model = paper_violations if result.spec.model == "paper" else personal_violations
    return [*wish_violations(result), *of_model(result)]
