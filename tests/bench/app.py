"""Launch time, key stalls and memory of the real program, on a pseudo-terminal."""

import fcntl
import os
import pty
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from contextlib import contextmanager
from pathlib import Path

LAUNCHES = 21
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("What do you weigh?")
Empty().run()
"""
PULSEPLAN = "import sys; from tui.cli import main; sys.exit(main())"
ANSWERS = "80 kg, age 40, resting pulse 60, 180 minutes, trained, hard, any exercise, no health problems"
EDITS = (
    "rest in minutes 30-33",
    "running in minutes 50-53",
    "no rowing",
    "what is holding me back?",
    "burpees in minutes 70-130",
    "another plan",
    "I want to burn 900 kcal",
    "undo",
)
# Letters that the screen shows nowhere else, so that an echo is unmistakable.
PROBES = "αβγδεζηθικλμνξπρστυφχψω"


class Terminal:
    def __init__(self, descriptor, pid):
        self._descriptor, self._pid = descriptor, pid

    @property
    def resident_mb(self):
        return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self._pid}/status").read_text())[1]) / 1024

    def type(self, text):
        os.write(self._descriptor, text.encode())

    def read(self, seconds):
        return (
            os.read(self._descriptor, 1 << 16)
            if select.select([self._descriptor], [], [], seconds)[0]
            else b""
        )

    def wait_for(self, text):
        seen, deadline = b"", time.perf_counter() + 30
        while text.encode() not in seen:
            if time.perf_counter() > deadline:
                raise TimeoutError(f"{text!r} never appeared")
            seen += self.read(0.1)
        return seen

    def drain(self, seconds):
        seen, deadline = b"", time.perf_counter() + seconds
        while (left := deadline - time.perf_counter()) > 0:
            seen += self.read(left)
        return seen


@contextmanager
def running(program, home, size=(160, 50)):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
    env = os.environ | {"PULSEPLAN_HOME": home, "TERM": "xterm-256color", "PYTHONUTF8": "1"}
    process = subprocess.Popen(
        [sys.executable, "-c", program], stdin=theirs, stdout=theirs, stderr=theirs, env=env
    )
    try:
        yield Terminal(ours, process.pid)
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)


def launch(program, home, question):
    began = time.perf_counter()
    with running(program, home, (80, 24)) as terminal:
        terminal.wait_for(question)
        return time.perf_counter() - began


def launches():
    with tempfile.TemporaryDirectory() as new, tempfile.TemporaryDirectory() as known:
        command = [sys.executable, "-c", PULSEPLAN, "--plain"]
        env = os.environ | {"PULSEPLAN_HOME": known}
        subprocess.run(command, input=ANSWERS, text=True, capture_output=True, check=True, env=env)
        cases = {
            "An empty Textual app": (EMPTY_APP, new, "weigh?"),
            "pulseplan, first visit": (PULSEPLAN, new, "weigh?"),
            "pulseplan, coming back": (PULSEPLAN, known, "today?"),
        }
        rounds = [[launch(*case) for case in cases.values()] for _ in range(LAUNCHES)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print("| Launch to first question | Median | Ratio |\n|---|--:|--:|")
    for name, seconds in zip(cases, medians, strict=True):
        print(f"| {name} | {seconds:.2f} s | {seconds / medians[0]:.2f} |")


def echoes(terminal, keys):
    """Types at about 15 keys a second. Each key's delay, and whether the progress line showed meanwhile."""
    for index in range(keys):
        letter, began = PROBES[index % len(PROBES)], time.perf_counter()
        terminal.type(letter)
        seen = terminal.wait_for(letter)
        delay = time.perf_counter() - began
        seen += terminal.drain(0.025)
        terminal.type("\x7f")
        seen += terminal.drain(0.025)
        yield delay, bool(re.search(rb" \d+\.\d s", seen))


def stalls():
    with tempfile.TemporaryDirectory() as home, running(PULSEPLAN, home) as terminal:
        terminal.wait_for("weigh?")
        delays = {"While the solver loads, after launch": [delay for delay, _ in echoes(terminal, 30)]}
        terminal.drain(2)
        delays["Idle"] = [delay for delay, _ in echoes(terminal, 60)]
        during, after = [], []
        for message in (ANSWERS, *EDITS, "undo", "unlock everything", *EDITS):
            terminal.type(f"{message}\r")
            terminal.drain(0.15)
            keys = list(echoes(terminal, 40))
            last = max((index for index, (_, solving) in enumerate(keys) if solving), default=-1)
            during += [delay for delay, _ in keys[: last + 1]]
            after += [delay for delay, _ in keys[last + 1 : last + 6]]
        delays |= {"While solving": during, "While a new plan is drawn": after}
    print("| From key to echo | Keys | Median | 95% | Worst |\n|---|--:|--:|--:|--:|")
    for name, times in delays.items():
        figures = (
            statistics.median(times),
            statistics.quantiles(times, n=20, method="inclusive")[-1],
            max(times),
        )
        print(f"| {name} | {len(times)} | {' | '.join(f'{1000 * t:.0f} ms' for t in figures)} |")


def memory():
    edits = ("rest in minute {}", "no rowing", "running in minute {}", "allow rowing", "unlock everything")
    with tempfile.TemporaryDirectory() as home, running(PULSEPLAN, home) as terminal:
        terminal.wait_for("weigh?")
        terminal.type(
            ANSWERS.replace("180", "45").replace("any exercise", "rowing, running and stairs") + "\r"
        )
        terminal.wait_for("kcal")
        sizes = {}
        for count in range(1, 501):
            terminal.type(edits[count % len(edits)].format(6 + count % 33) + "\r")
            # Messages are handled in order, so this one's refusal shows that the edit is done.
            terminal.type(f"/z{count}z\r")
            terminal.wait_for(f"no /z{count}z")
            if count == 1 or count % 100 == 0:
                sizes[count] = terminal.resident_mb
    print(f"| After edit | {' | '.join(map(str, sizes))} |\n|---|{'--:|' * len(sizes)}")
    print(f"| The whole app, resident, MB | {' | '.join(f'{size:.0f}' for size in sizes.values())} |")


def main():
    launches()
    print()
    stalls()
    print()
    memory()
