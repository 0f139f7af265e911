"""Plans as the person who has to do them would judge them."""

import pytest

from catalog import personal_exercises
from planner import Quota
from planner.physiology import Heart
from planner.sets import sets_of
from tests.planner.personal.plans import OLDER_BEGINNER, THREE, best, lock, main_work, regular

IN_WATER = {"swimming", "water-aerobics"}
NO_EQUIPMENT = [id_ for id_, exercise in personal_exercises().items() if not exercise.equipment]


def used(plan):
    return {row.exercise for row in plan.schedule} - {"rest"}


def main_sets(plan):
    return [one for one in sets_of(plan.schedule) if one.phase == "main"]


def test_someone_who_only_rows_gets_an_hour_of_rowing():
    plan = best(regular(exercises=["rowing"], minutes=60))
    assert used(plan) == {"rowing"}
    assert len(main_work(plan)) >= 33
    assert len(main_sets(plan)) <= 3


def test_three_liked_exercises_are_all_used_and_none_takes_over():
    work = [row.exercise for row in main_work(best(regular(exercises=THREE)))]
    assert all(4 <= work.count(id_) <= 14 for id_ in THREE)


def test_an_older_beginner_without_equipment_gets_gentle_work():
    plan = best(regular(**OLDER_BEGINNER, exercises=NO_EQUIPMENT, effort="easy", minutes=30))
    assert max(row.met for row in plan.schedule) <= 4
    assert len(main_work(plan)) >= 13


def test_a_long_easy_plan_is_not_minute_on_minute_off():
    plan = best(regular(exercises=["rowing"], minutes=180, effort="easy"))
    assert sum(one.reps for one in main_sets(plan)) <= 35


def test_a_long_plan_is_not_half_hard_and_half_idle():
    plan = best(regular(minutes=180))
    shares = [Heart.of(plan.spec).share(row.met) for row in main_work(plan)]
    assert max(shares) - min(shares) <= 0.25


def test_nobody_is_sent_to_a_pool_that_they_did_not_name():
    dry = [id_ for id_ in personal_exercises() if id_ not in IN_WATER]
    # Swimming would burn more than walking does.
    assert used(best(regular(banned=[id_ for id_ in dry if id_ != "walking"]))) == {"walking"}
    assert "swimming" in used(best(regular(quotas=[Quota(exercise="swimming", at_least=8)])))
    assert used(best(regular(banned=dry))) == IN_WATER


def test_a_gap_before_a_lock_goes_to_the_warm_up_and_not_to_a_tiny_set():
    plan = best(regular(exercises=THREE, locks=[lock(8, 8, "burpees")]))
    assert [one.exercise for one in main_sets(plan) if one.last - one.first < 3] == ["burpees"]


def test_a_lock_in_the_warm_up_makes_it_one_exercise():
    plan = best(regular(exercises=THREE, locks=[lock(1, 3, "running")]))
    assert {row.exercise for row in plan.schedule if row.phase == "warm-up"} == {"running", "rest"}


def test_one_more_minute_of_cool_down_lets_even_reps_fill_an_odd_main_part():
    plan = best(regular(exercises=["burpees"], minutes=23))
    assert [one.pattern for one in main_sets(plan)] == ["8 × (1 min on, 1 off)"]


@pytest.mark.parametrize("minutes", [0, 1, 2])
def test_a_very_short_warm_up_has_a_plan_even_if_no_liked_exercise_is_gentle(minutes):
    plan = best(regular(exercises=["stairs"], minutes=20, rules={"warm_up_minutes": minutes}))
    assert [row.phase for row in plan.schedule].index("main") == minutes


def test_a_lock_overrides_style():
    plan = best(regular(exercises=THREE, locks=[lock(1, 30, "rowing")]))
    assert [row.exercise for row in plan.schedule[:30]] == ["rowing"] * 30


def test_a_short_workout_can_hold_as_many_exercises_as_are_asked_for():
    plan = best(regular(minutes=16, exercises=[*THREE, "walking"], rules={"min_exercises": 4}))
    assert len({row.exercise for row in main_work(plan)}) == 4
