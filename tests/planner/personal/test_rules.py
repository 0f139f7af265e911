"""Each rule: the checker at its edge, and a tiny case whose optimum can be worked out on paper."""

import pytest

from planner import Progress, Quota, Step
from tests.planner.personal.plans import best, broken, lock, plan_of, regular

# It peaks at 150.7 bpm, is lowest in the main part at 111.6, and has a mean load of 49.5%.
GOOD = "ww.|bbb.bbb..rr.|www"
EDGES = [
    ("hr_ceiling", "hr_ceiling", 152, 149),
    ("hr_floor", "hr_floor", 105, 115),
    ("max_load", "max_load", 0.50, 0.45),
    ("warm_up_minutes", "warm_up_minutes", 3, 4),
    ("cool_down_minutes", "cool_down_minutes", 3, 2),
    ("work_minutes", "min_work_minutes", 2, 3),
    ("work_minutes", "max_work_minutes", 3, 2),
    ("rest_minutes", "min_rest_minutes", 1, 2),
    ("rest_minutes", "max_rest_minutes", 2, 1),
    ("min_exercises", "min_exercises", 2, 3),
    ("max_exercises", "max_exercises", 2, 1),
    ("min_exercise_minutes", "min_exercise_minutes", 2, 3),
    ("max_exercise_minutes", "max_exercise_minutes", 6, 5),
    ("max_total_rest", "max_total_rest", 5, 4),
]


@pytest.mark.parametrize(("rule", "field", "keeps", "breaks"), EDGES)
def test_the_checker_holds_each_rule_at_its_edge(rule, field, keeps, breaks):
    assert broken(plan_of(GOOD, rules={field: keeps})) == set()
    assert broken(plan_of(GOOD, rules={field: breaks})) == {rule}


@pytest.mark.parametrize(
    ("rule", "field", "keeps", "breaks"),
    [
        ("lock", "locks", [lock(4, 6, "stationary-bike")], [lock(4, 7, "stationary-bike")]),
        ("lock", "locks", [lock(13, 13, "rowing", "100-149w")], [lock(13, 13, "rowing", "200w")]),
        ("ban", "banned", ["running"], ["walking"]),
        ("exercises", "exercises", ["rowing", "stationary-bike"], ["rowing", "walking"]),
        ("quota", "quotas", [Quota(exercise="rowing", at_least=2)], [Quota(exercise="walking", at_least=1)]),
        ("quota", "quotas", [Quota(exercise="walking", at_most=5)], [Quota(exercise="walking", at_most=4)]),
    ],
)
def test_the_checker_holds_each_wish(rule, field, keeps, breaks):
    assert broken(plan_of(GOOD, **{field: keeps})) == set()
    assert broken(plan_of(GOOD, **{field: breaks})) == {rule}


@pytest.mark.parametrize(
    ("rule", "keeps", "breaks"),
    [
        ("changeover", "ww.|bb.rr...|www", "ww.|bbrr....|www"),
        ("longest_rep", "ww.|u.u.....|www", "ww.|uu......|www"),
        ("warm_up_minutes", "w.|bb.rr...|www", ".|bb.rr...|www"),
        ("cool_down_minutes", "ww.|bb.rr...|ww", "ww.|bb.rr...|w"),
    ],
)
def test_the_checker_holds_the_shape(rule, keeps, breaks):
    assert broken(plan_of(keeps)) == set()
    assert broken(plan_of(breaks)) == {rule}


def test_the_checker_holds_the_pace_limit():
    sprint = "...|...R....|..."
    assert "pace_limit" not in broken(plan_of(sprint, met_max=12.8))
    assert "pace_limit" in broken(plan_of(sprint, met_max=12.7))


def test_the_checker_holds_the_limits_that_the_result_reports():
    assert broken(plan_of(GOOD, {"exercise_caps": {"rowing": 1}})) == {"max_exercise_minutes"}
    assert broken(plan_of(GOOD, {"min_exercises": 3})) == {"min_exercises"}
    assert broken(plan_of(GOOD, {"hr_ceiling": 154})) == {"hr_ceiling"}
    assert broken(plan_of(GOOD, {"hr_ceiling": 162}, rules={"hr_ceiling": 200})) == {"hr_ceiling"}
    assert broken(plan_of(GOOD, {"hr_ceiling": 153, "max_load": 1}, caution="doctor")) == {"hr_ceiling"}


@pytest.mark.parametrize("change", [{"hr": 100.0}, {"met": 3.0}, {"kcal": 1.0}, {"pace": "stroll"}])
def test_the_checker_trusts_no_reported_figure(change):
    plan = plan_of(GOOD)
    schedule = (*plan.schedule[:-1], plan.schedule[-1].model_copy(update=change))
    assert broken(plan.model_copy(update={"schedule": schedule})) == {"figures"}


def test_the_checker_keeps_what_is_done():
    walked, rested = (
        Step(phase="warm-up", exercise="walking", pace="steady"),
        Step(phase="warm-up", exercise="rest"),
    )
    assert broken(plan_of(GOOD, progress=Progress(done=[walked], hr=90))) == set()
    assert broken(plan_of(GOOD, progress=Progress(done=[rested], hr=90))) == {"progress"}


# Twelve minutes, all main, of two made-up exercises. "Low" has 3 MET, and "high" has 4 or 6, which settle
# at 98, 109 and 130 bpm. A rest is 1.3. Reps last up to 5 minutes and a set at least 4, so with nothing in
# the way the best is twice five minutes at 6 MET. Optima are in MET-minutes.
OWN = [
    {"id": "low", "name": "Low", "paces": [{"id": "3", "met": 3, "cue": "three"}]},
    {"id": "high", "name": "High", "paces": [{"id": str(met), "met": met, "cue": "any"} for met in (4, 6)]},
]
OPEN = {"warm_up_minutes": 0, "cool_down_minutes": 0, "max_load": 1}
TINY = {
    "none": ({}, {}, 10 * 6 + 2 * 1.3),
    "hr_ceiling": ({"hr_ceiling": 109}, {}, 10 * 4 + 2 * 1.3),
    "pace_limit": ({"hr_ceiling": 230}, {"met_max": 5.4, "hr_margin": 5, "max_hr": 230}, 10 * 4 + 2 * 1.3),
    "max_load": ({"max_load": 0.3444}, {}, 10 * 4 + 2 * 1.3),
    "max_work_minutes": ({"max_work_minutes": 3}, {}, 9 * 6 + 3 * 1.3),
    "min_work_minutes": ({"min_work_minutes": 11}, {}, 11 * 6 + 1.3),
    "min_rest_minutes": ({"min_rest_minutes": 2}, {}, 8 * 6 + 4 * 1.3),
    "min_exercises": ({"min_exercises": 2, "max_work_minutes": 7}, {}, 7 * 6 + 3 * 3 + 2 * 1.3),
    "min_exercise_minutes": (
        {"min_exercises": 2, "max_work_minutes": 7, "min_exercise_minutes": 4},
        {},
        5 * 6 + 5 * 3 + 2 * 1.3,
    ),
    "max_exercise_minutes": ({"max_exercise_minutes": 5}, {}, 5 * 6 + 5 * 3 + 2 * 1.3),
    "max_exercises": ({"max_exercises": 1, "max_exercise_minutes": 6}, {}, 6 * 6 + 6 * 1.3),
    "max_total_rest": ({"max_total_rest": 0}, {}, 12 * 6),
    "hr_floor": ({"hr_floor": 120}, {}, None),
    "quota": ({}, {"quotas": [Quota(exercise="low", at_least=5)]}, 5 * 6 + 5 * 3 + 2 * 1.3),
    "ban": ({}, {"banned": ["high"]}, 10 * 3 + 2 * 1.3),
    "lock": ({}, {"locks": [lock(4, 4, "rest"), lock(8, 8, "rest")]}, 9 * 6 + 3 * 1.3),
}


@pytest.mark.parametrize("rule", TINY)
def test_a_tiny_case_has_its_known_optimum(rule):
    rules, fields, optimum = TINY[rule]
    result = best(
        regular(minutes=12, own_exercises=OWN, exercises=["low", "high"], rules=OPEN | rules, **fields)
    )
    assert result.status == ("impossible" if optimum is None else "optimal")
    assert result.kcal == (optimum and pytest.approx(optimum * 3.5 * 70 / 200))
