import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from planner.store import Store, StoreProblem, disk
from tests.planner.export.plans import plan_of
from tests.planner.store.children import posix_only, run, started

pytestmark = posix_only

DIE_AT = """
import itertools
calls = itertools.count()
def die(event, _):
    if event in ("open", "os.rename", "os.remove", "os.mkdir", "os.rmdir") and next(calls) == {}:
        os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(die)
"""


def test_a_kill_with_the_file_half_written_keeps_the_old_plan(home):
    person = Store().person("first")
    person.save_plan("Monday", plan_of())
    # Past the size limit, the system kills the process inside the write itself.
    code = """
        import resource
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
        person.save_plan("Monday", plan_of(words="new"), overwrite=True)
    """
    run(code, status=-signal.SIGXFSZ)
    assert [path.stat().st_size for path in home.rglob("*.tmp")] == [2000]
    assert [saved.result for saved in person.plans()] == [plan_of()]
    person.save_plan("Friday", plan_of())
    assert not list(home.rglob("*.tmp"))


@pytest.mark.parametrize(
    ("action", "after"),
    [
        ("person.save_plan('Monday', plan_of(words='new'), overwrite=True)", "35 ['new']"),
        ("person.update_profile(lambda profile: profile.edit(age=36))", "36 ['Walking']"),
        ("store.forget('first')", "None []"),
    ],
)
def test_a_kill_before_any_file_operation_leaves_the_old_data_or_the_new(action, after):
    # Each round forks a process that is killed one operation later, until one gets through.
    said = run(f"""
        import itertools
        for last in itertools.count():
            person.update_profile(lambda profile: profile.edit(age=35))
            person.save_plan("Monday", plan, overwrite=True)
            if os.fork() == 0:
                exec({DIE_AT!r}.format(last))
                {action}
                os._exit(0)
            status = os.waitstatus_to_exitcode(os.wait()[1])
            names = [saved.result.schedule[0].name for saved in person.plans()]
            print(person.profile() and person.profile().age, names, *store.warnings, flush=True)
            if status != -signal.SIGKILL:
                sys.exit(status)
    """).splitlines()
    assert len(said) > 8
    assert set(said) == {"35 ['Walking']", after}
    assert said[-1] == after


def test_copies_running_together_lose_nothing():
    code = """
        print(flush=True)
        copy = input()
        for turn in range(10):
            label = f"{copy}-{turn}"
            person.update_profile(lambda p: p.edit(lasting_bans=(*p.lasting_bans, label)))
            person.save_plan(label, plan)
            person.add_workout({"label": label})
        person.save_plan("contested", plan)
    """
    with ExitStack() as stack:
        children = [stack.enter_context(started(code)) for _ in range(3)]
        for child in children:
            child.stdout.readline()
        for copy, child in enumerate(children):
            print(copy, file=child.stdin, flush=True)
        said = [child.stdout.read() for child in children]
    labels = {f"{copy}-{turn}" for copy in range(3) for turn in range(10)}
    person = Store().person()
    assert set(person.profile().lasting_bans) == {record["label"] for record in person.workouts()} == labels
    assert {saved.name for saved in person.plans()} == labels | {"contested"}
    assert sorted(said) == ["", *["There is already a plan called 'contested'.\n"] * 2]


def test_threads_of_one_copy_lose_nothing():
    person = Store().person()

    def ban(label):
        person.update_profile(lambda profile: profile.edit(lasting_bans=(*profile.lasting_bans, label)))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(ban, "abcdefghijkl"))
    assert sorted(person.profile().lasting_bans) == list("abcdefghijkl")


def test_a_stuck_copy_gives_a_message_and_its_death_frees_the_lock(monkeypatch):
    monkeypatch.setattr(disk, "LOCK_WAIT_SECONDS", 0.05)
    with started("person.update_profile(lambda profile: input('holding\\n'))") as child:
        child.stdout.readline()
        with pytest.raises(StoreProblem, match="another pulseplan is holding it"):
            Store().person().add_workout({})
    Store().person().add_workout({})
    assert Store().person().workouts() == [{}]


def test_a_conversation_is_offered_only_once_its_process_has_died():
    with started("talk = person.conversation(); talk.save({'step': 3}); input('saved\\n')") as child:
        child.stdout.readline()
        assert Store().person().interrupted() is None
    resumed = Store().person().interrupted()
    assert resumed.state == {"step": 3}
    assert run("print(person.interrupted())") == "None\n"
    resumed.close()
