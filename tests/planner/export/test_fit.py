import pytest

from catalog.text_file import FileProblem
from planner.export import export
from tests.planner.export.plans import BIKE, MAIN, REST, ROW, WALK, plan_of
from tests.planner.export.readers import fit_messages, fit_minutes, fit_range


@pytest.fixture
def written(tmp_path):
    def write(plan, name="Workout"):
        export(plan, tmp_path / "plan.fit", name=name, overwrite=True)
        return (tmp_path / "plan.fit").read_bytes()

    return write


def test_the_file_is_a_cardio_workout_in_the_order_that_watches_expect(written):
    messages = fit_messages(written(plan_of(), "Monday"))
    assert list(messages) == ["file_id", "workout", "workout_step"]
    assert messages["file_id"][0]["type"] == "workout"
    assert messages["workout"] == [
        {"wkt_name": "Monday", "sport": "training", "sub_sport": "cardio_training", "num_valid_steps": 9}
    ]


def test_sets_become_repeats_and_a_last_rep_without_rest_follows_its_block(written):
    steps = fit_messages(written(plan_of()))["workout_step"]
    seen = [
        (s["wkt_step_name"], s["duration_time"], s["intensity"])
        if s["duration_type"] == "time"
        else (s["duration_step"], s["repeat_steps"])
        for s in steps
    ]
    assert seen == [
        ("Walking", 180, "warmup"),
        ("Stationary bike", 120, "active"),
        ("Rest", 60, "rest"),
        (1, 4),
        ("Rowing", 180, "active"),
        ("Rest", 60, "rest"),
        (4, 2),
        ("Rowing", 180, "active"),
        ("Walking", 180, "cooldown"),
    ]
    assert steps[1]["notes"] == "Stationary bike: 126-150 W"


def test_a_range_holds_the_rate_that_its_step_starts_on_and_stops_at_the_ceiling(written):
    plan = plan_of()
    first_rep = fit_minutes(written(plan))[3]
    low, high = fit_range(first_rep)
    assert low < plan.schedule[2].hr
    assert plan.peak_hr + 11 > 153 == high


def test_medicine_leaves_every_target_open(written, tmp_path):
    plan = plan_of(caution="medicine")
    assert {step["target_type"] for step in fit_minutes(written(plan))} == {"open"}
    assert "go by feel" in " ".join(export(plan, tmp_path / "other.fit"))


def test_two_plans_have_different_serial_numbers(written):
    files = [written(plan_of()), written(plan_of(MAIN[::-1])), written(plan_of(), "Other")]
    assert len({fit_messages(data)["file_id"][0]["serial_number"] for data in files}) == 3


def test_a_circuit_past_fifty_steps_is_folded_into_one_repeat(written):
    plan = plan_of([BIKE, ROW, ROW, REST] * 30)
    data = written(plan)
    assert len(fit_messages(data)["workout_step"]) == 6
    assert [step["wkt_step_name"] for step in fit_minutes(data)] == [row.name for row in plan.schedule]


def never_repeating(length):
    """Differences of the Thue-Morse sequence: no stretch is followed by itself."""
    bits = [n.bit_count() % 2 for n in range(length + 1)]
    return [(BIKE, ROW, WALK)[bits[n + 1] - bits[n]] for n in range(length)]


def test_fifty_steps_fit_and_one_more_is_refused_without_a_file(written, tmp_path):
    assert len(fit_messages(written(plan_of(never_repeating(48))))["workout_step"]) == 50
    with pytest.raises(FileProblem, match="needs 51 steps even with repeats, and a watch takes 50"):
        export(plan_of(never_repeating(49)), tmp_path / "long.fit")
    assert not (tmp_path / "long.fit").exists()


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("Гребля на тренажёре", "Гребля н"),
        ("🚣🚣🚣🚣", "🚣🚣🚣"),
        ("Calisthenics (light)", "Calisthen light"),
        ("Jump rope (fast)", "Jump rope fast"),
    ],
)
def test_names_are_cut_to_fifteen_bytes_between_characters(written, words, shown):
    messages = fit_messages(written(plan_of(words=words), words))
    assert messages["workout_step"][0]["wkt_step_name"] == shown
    assert words.startswith(messages["workout"][0]["wkt_name"])


def test_the_reply_says_how_to_copy_it_over(tmp_path):
    assert "Garmin/NewFiles" in export(plan_of(), tmp_path / "plan.fit")[1]
