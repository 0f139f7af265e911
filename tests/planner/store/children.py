"""Real processes that use the store of PULSEPLAN_HOME, for tests that kill, crowd or restrict them."""

import os
import subprocess
import sys
import textwrap
from contextlib import contextmanager
from pathlib import Path

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, permissions and resource limits")

FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))\n"
_PROGRAM = """
import os, signal, sys
from pathlib import Path
from catalog.text_file import FileProblem
from planner.store import Store
from tests.planner.export.plans import plan_of
store, plan = Store(), plan_of()
person = store.person("first")
try:
{}
except FileProblem as problem:
    print(problem)
"""


@contextmanager
def started(code):
    """The code sees `store`, `person` and `plan`. The process is killed on the way out."""
    command = [sys.executable, "-B", "-c", _PROGRAM.format(textwrap.indent(textwrap.dedent(code), "    "))]
    root = Path(__file__).parents[3]
    with subprocess.Popen(
        command, cwd=root, text=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as child:
        try:
            yield child
        finally:
            child.kill()


def run(code, status=0):
    with started(code) as child:
        output = child.stdout.read()
        assert child.wait() == status
        return output


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}
