import pytest

from planner import Quota
from tests.planner.paper.plans import paper
from tests.planner.personal.plans import OLDER_BEGINNER, THREE, best, lock, regular

CASES = {
    "No sets of burpees: its gentlest pace takes 7.5 MET": OLDER_BEGINNER
    | {"exercises": ["walking", "burpees"]},
    "No sets of running: even one minute": OLDER_BEGINNER | {"exercises": ["walking", "running"]},
    "No sets of stretching: the others burn more": {"exercises": ["walking", "stretching"], "minutes": 15},
    "has room for 1 exercise": {"exercises": THREE, "rules": {"max_exercises": 1}},
    "your locks fill the main part": {"exercises": THREE, "locks": [lock(1, 30, "rowing")]},
    "Your ceiling of 200 is held to 161 bpm: 22 under your max": {"rules": {"hr_ceiling": 200}},
    "held to 133 bpm: the most for an easy effort": {"rules": {"hr_ceiling": 160}, "caution": "doctor"},
    "go by feel": {"caution": "medicine"},
    "above the 52% usual for moderate effort": {"locks": [lock(4, 28, "rowing", "100-149w")]},
    "mostly rest, 15 minutes of 20, to keep these exercises under your ceiling of 153 bpm. Adding walking": {
        "exercises": ["mountain-climbers"]
    },
    "with the intervals that you asked for": {"rules": {"min_rest_minutes": 4, "max_work_minutes": 2}},
    "minutes of burpees is a lot": {"exercises": ["burpees"], "minutes": 60},
    "6 minutes of burpees without a break": {"locks": [lock(10, 15, "burpees")]},
    "in or out of the pool": {"exercises": ["swimming", "running"]},
    "makes the cool-down hard work": {"locks": [lock(28, 30, "jump-rope")]},
    "makes the warm-up hard work": {"locks": [lock(1, 2, "jump-rope")]},
}


@pytest.mark.parametrize("words", CASES)
def test_the_note_is_there_when_it_applies(words):
    notes = best(regular(**{"exercises": ["rowing"], "minutes": 30} | CASES[words])).notes
    assert words in " ".join(notes)
    assert "safe" not in " ".join(notes)


@pytest.mark.parametrize(
    "fields",
    [
        {"exercises": THREE},
        {"exercises": ["rowing"], "locks": [lock(10, 35, "rest")]},
        {"exercises": ["burpees"], "minutes": 25},
        {"exercises": ["rowing", "yoga"], "quotas": [Quota(exercise="yoga", at_most=0)]},
    ],
)
def test_a_plain_plan_has_no_notes(fields):
    assert best(regular(**fields)).notes == ()


def test_a_paper_plan_says_whose_calories_it_counts_and_heeds_the_health_question():
    assert "155 lb" in best(paper(15)).notes[1]
    assert "do not follow this plan" in best(paper(15, weight_kg=70, caution="doctor")).notes[1]
