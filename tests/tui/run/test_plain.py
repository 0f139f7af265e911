import io
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from planner import Spec, solve
from planner.live.runner import Runner
from planner.store import Store
from tests.planner.live.bluetooth import PATIENCE_SECONDS, until
from tests.planner.live.people import Clock, intervals_plan, pulse_of
from tui.run.lines_in import LinesIn
from tui.run.plain import run_plain

PLAN = intervals_plan()
PROGRAM = """
import sys
from planner.store import Store
from tests.planner.live.people import intervals_plan
from tui.run import run_workout

status = run_workout(intervals_plan(), name="Intervals", person=Store().person("me"), plain=True)
print("textual" in sys.modules, repr(sys.stdin.readline()))
sys.exit(status)
"""


class Typist:
    """Types each line at its second of the clock, which runs only while nothing is being planned."""

    def __init__(self, clock, script, runners):
        self.clock, self.start, self.script, self.runners = clock, clock.now, list(script), runners

    @property
    def closed(self):
        return not self.script

    def read(self, timeout):
        if self.runners[0].workout.request:
            until(lambda: self.runners[0]._solving[2].done())
        elif self.script and self.script[0][0] <= self.clock.now - self.start:
            return self.script.pop(0)[1]
        else:
            self.clock.now += 1
        return None


@pytest.fixture
def person():
    return Store().person("me")


@pytest.fixture
def run(person, capsys, monkeypatch):
    def run(*script, plan=PLAN):
        clock, runners = Clock(), []
        monkeypatch.setattr("tui.run.plain.Runner", lambda *a: runners.append(Runner(*a)) or runners[0])
        lines = Typist(clock, script, runners)
        assert run_plain(plan, name="Intervals", person=person, clock=clock, lines=lines) == 0
        return capsys.readouterr().out

    return run


def start(**streams):
    root = Path(__file__).parents[3]
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    return subprocess.Popen([sys.executable, "-c", PROGRAM], text=True, cwd=root, **streams)


def test_with_nothing_typed_it_runs_to_the_end(run, person):
    out = run()
    assert "GET READY" in out
    assert "3:00 CHANGE OVER for 1:00. Get ready for Stationary bike: 126-150 W." in out
    assert "4:00 WORK, rep 1 of 3 for 3:00. Stationary bike: 126-150 W. Target " in out
    assert "7:00 REST for 1:00." in out
    assert "Finished: 30 of 30 minutes" in out
    assert "\a" not in out
    assert person.workouts()[0]["finished"]


def test_each_command(run, person):
    out = run(
        (0, "skip"),
        (30, "Pause"),
        (90, ""),
        (91, "/resume"),
        (330, "this is way too hard!"),
        (500, "too easy"),
        (600, "my pulse is 190 bpm"),
        (601, "999"),
        (602, "-120"),
        (700, "stop"),
    )
    said = ["Paused.", "Paused. 0:30 WARM-UP for 2:30", "Carrying on.", "is gentler", "is harder"]
    said += ["EASE OFF NOW: 190", "rest comes first", "from 25 to 250", "Commands:", "Stopped: 11 of 30"]
    for part in said:
        assert part in out
        out = out[out.index(part) + len(part) :]
    assert person.workouts()[0]["adaptations"] == ["too-hard", "too-easy", "over"]


def test_input_that_ends_during_a_pause_stops_the_workout(run):
    assert "Stopped: 1 of 30" in run((70, "pause"))


def test_by_feel_there_are_no_pulse_targets(run):
    out = run(plan=intervals_plan(caution="medicine"))
    assert "By feel" in out
    assert "bpm" not in out


def test_a_paper_plan_comes_with_a_warning(run):
    out = run((20, "too hard"), (21, "stop"), plan=solve(Spec(model="paper", minutes=60)))
    assert "not made for your heart" in out
    assert "cannot be adapted. Slow down" in out
    assert "Target" not in out


@pytest.mark.parametrize(("answer", "margin"), [([(2000, "yes")], 15), ([], None)])
def test_good_readings_are_offered_for_the_profile(run, person, monkeypatch, answer, margin):
    # The readings describe the plan as written, so it is kept as written.
    monkeypatch.setattr("planner.live.runner.replan", lambda *_: None)
    typed = [(10 + at, str(bpm)) for at, bpm in pulse_of(PLAN, 13)[57:1800:60]]
    out = run(*typed, *answer)
    assert "not used for the fit" in out
    profile = person.profile()
    assert (profile and profile.hr_margin) == margin
    assert not answer or profile.met_max == pytest.approx(13, abs=0.4)


def test_a_history_that_cannot_be_written_is_reported(run, home):
    home.write_text("a file where the folder should be")
    assert "could not be added to your history" in run((20, "stop"))


def test_piped_commands_work_without_textual_and_leave_later_lines_alone(person):
    out, err = start().communicate("skip\nstop\nhello\n", timeout=PATIENCE_SECONDS)
    assert "WARM-UP" in out
    assert out.endswith("False 'hello\\n'\n")
    assert not err
    assert len(person.workouts()) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGHUP", -1), ("SIGTERM", -15), ("SIGINT", 130)])
def test_it_outlives_its_input_and_a_signal_leaves_it_in_the_history(person, name, status):
    number = getattr(signal, name)
    # The test run itself may be ignoring the signal, as under nohup, and a child would inherit that.
    with start(stdin=subprocess.DEVNULL, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while "GET READY" not in (line := process.stdout.readline()):
            assert line
        process.send_signal(number)
        _, err = process.communicate(timeout=PATIENCE_SECONDS)
    assert (process.returncode, err) == (status, "")
    assert [record["finished"] for record in person.workouts()] == [False]


@pytest.mark.skipif(sys.platform == "win32", reason="select needs a socket there")
def test_half_a_line_waits_for_its_end(monkeypatch):
    source, sink = os.pipe()
    with os.fdopen(source) as stdin:
        monkeypatch.setattr("sys.stdin", stdin)
        lines = LinesIn()
        os.write(sink, b"too ")
        assert lines.read(0) is None
        os.write(sink, b"hard\nstop")
        os.close(sink)
        assert [lines.read(0) for _ in range(3)] == ["too hard\n", None, "stop"]
        assert lines.closed


def test_input_without_a_descriptor(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("skip\n"))
    lines = LinesIn()
    assert [lines.read(PATIENCE_SECONDS) for _ in range(2)] == ["skip\n", None]
    assert lines.closed
