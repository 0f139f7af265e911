import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from catalog.names import tidy
from catalog.own import own_exercise
from planner.store import AlreadyExists, Profile, Store, StoreProblem
from tests.planner.export.plans import MAIN, plan_of
from tests.planner.store.children import posix_only, snapshot


def fill(person):
    person.update_profile(lambda profile: profile.edit(age=35))
    person.save_plan("Monday", plan_of())
    person.add_workout({"minutes": 29})
    conversation = person.conversation()
    conversation.save({"step": 1})
    conversation.release()


def test_reading_creates_nothing(home):
    store = Store()
    person = store.person()
    assert (person.name, store.people(), store.forget("me")) == ("me", [], False)
    assert (person.profile(), person.plans(), person.workouts(), person.interrupted()) == (None, [], [], None)
    person.conversation().close()
    for call in (person.plan, person.delete_plan):
        with pytest.raises(StoreProblem, match="No plans are saved yet"):
            call("Monday")
    assert not home.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="other platforms have other usual folders")
def test_the_usual_folder_is_the_platforms(monkeypatch, tmp_path):
    monkeypatch.setenv("PULSEPLAN_HOME", "")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert Store().folder == tmp_path / "pulseplan"


def test_importing_loads_nothing_heavy():
    heavy = "{'numpy', 'filelock', 'jinja2', 'fit_tool'}"
    code = f"import sys, planner.store, planner.export; print({heavy} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_profile_comes_back_whole():
    profile = Profile(
        weight_kg=69.85,
        weight_unit="lb",
        exercises=("rowing", "since-removed"),
        lasting_bans=("running",),
        own_exercises=(own_exercise("Padel", 6),),
    )
    Store().person("first").update_profile(lambda _: profile)
    assert Store().person().profile() == profile


def test_an_update_starts_from_what_another_copy_saved():
    one, other = Store().person("first"), Store().person("first")
    one.update_profile(lambda profile: profile.edit(age=35))
    assert other.update_profile(lambda profile: profile.edit(minutes=45)) == Profile(age=35, minutes=45)


def test_a_bad_value_is_not_saved():
    person = Store().person("first")
    person.update_profile(lambda profile: profile.edit(age=35))
    with pytest.raises(StoreProblem, match="age: should be from 14 to 95"):
        person.update_profile(lambda profile: profile.model_copy(update={"age": 350}))
    assert person.profile().age == 35


def test_people_are_separate_and_listed_by_last_use():
    store = Store()
    for name, age in (("First", 30), ("Second", 60), ("Third", 45), ("  FIRST ", 31)):
        store.person(name).update_profile(lambda profile, age=age: profile.edit(age=age))
    store.person("second").save_plan("Monday", plan_of())
    assert store.people() == ["Second", "First", "Third"]
    assert [store.person(name).profile().age for name in (None, "first")] == [60, 31]
    assert store.person("first").plans() == []


def test_plans_are_saved_listed_replaced_and_deleted():
    person, other_plan = Store().person(), plan_of(MAIN[::-1])
    person.save_plan("Monday", plan_of())
    person.save_plan("Straße", plan_of())
    with pytest.raises(AlreadyExists, match="already a plan called 'Monday'"):
        person.save_plan("MONDAY", other_plan)
    assert person.plan("monday") == plan_of()
    person.save_plan("MONDAY", other_plan, overwrite=True)
    assert [(p.name, p.result) for p in person.plans()] == [("MONDAY", other_plan), ("Straße", plan_of())]
    person.delete_plan("STRASSE")
    assert [p.name for p in person.plans()] == ["MONDAY"]


def test_a_missing_plan_suggests_the_nearest():
    person = Store().person()
    person.save_plan("Monday legs", plan_of())
    with pytest.raises(StoreProblem, match="Did you mean 'Monday legs'"):
        person.plan("mondy legs")
    with pytest.raises(StoreProblem, match="The latest saved: 'Monday legs'"):
        person.plan("xyz")


def test_a_blank_name_or_an_empty_plan_is_refused(home):
    with pytest.raises(StoreProblem, match="person needs a name"):
        Store().person(" ")
    with pytest.raises(StoreProblem, match="plan needs a name"):
        Store().person().save_plan("\n", plan_of())
    with pytest.raises(StoreProblem, match="no plan to save"):
        Store().person().save_plan("Monday", plan_of().model_copy(update={"schedule": ()}))
    assert not home.exists()


def test_a_plan_opens_after_its_exercise_has_left_the_catalog(home):
    person = Store().person()
    person.save_plan("Monday", plan_of(locks=[{"first": 16, "last": 18, "exercise": "rowing"}]))
    (path,) = home.rglob("monday-*.json")
    path.write_text(path.read_text().replace('"rowing"', '"since-removed"'))
    plan = person.plan("Monday")
    assert plan.spec.locks[0].exercise == plan.schedule[15].exercise == "since-removed"
    assert [row.hr for row in plan.schedule] == [row.hr for row in plan_of().schedule]


@settings(max_examples=30)
@given(st.text(st.characters(), min_size=1).filter(tidy))
@example("../../outside")
@example("..")
@example("CON")
@example("語" * 400)
@example("a\udcff\0b")
def test_a_name_is_any_text_and_never_a_path(name):
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder))
        store.person(name).save_plan(name, plan_of())
        assert [plan.name for plan in store.person().plans()] == store.people() == [tidy(name)]
        assert len(list(Path(folder).glob("people/*/plans/*.json"))) == 1
        assert store.forget(name)


def test_names_with_the_same_letters_stay_apart():
    person = Store().person()
    for name in ("a/b", "a b", "🔥", "💧"):
        person.save_plan(name, plan_of())
    assert len(person.plans()) == 4


def test_workouts_come_back_in_order():
    for number in range(12):
        Store().person().add_workout({"number": number})
    assert Store().person().workouts() == [{"number": number} for number in range(12)]


def test_forgetting_removes_all_of_one_person_and_nothing_else(home):
    store = Store()
    fill(store.person("second"))
    before = snapshot(home)
    fill(store.person("first"))
    next(home.glob("people/first-*/profile.json")).write_text("damaged")
    store.person("first").update_profile(lambda profile: profile)
    assert store.forget("FIRST")
    assert snapshot(home) == before
    assert not store.forget("first")


@posix_only
def test_only_the_owner_can_read_anything(home):
    home.mkdir(mode=0o755)
    fill(Store().person())
    assert {path.stat().st_mode & 0o777 for path in [home, *home.rglob("*")]} == {0o600, 0o700}


@posix_only
def test_a_folder_that_holds_other_things_keeps_its_permissions(home):
    (home / "photos").mkdir(parents=True)
    home.chmod(0o755)
    fill(Store().person())
    assert (home.stat().st_mode & 0o777, (home / "people").stat().st_mode & 0o777) == (0o755, 0o700)
