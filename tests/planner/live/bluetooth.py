"""A private system bus with BlueZoo on it. BlueZoo is GPL, so it only ever runs as a separate program."""

import asyncio
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path

import pytest

PATIENCE_SECONDS = 120
"""Only ever waited out by a test that is failing."""
ADDRESSES = ["00:00:00:00:00:01", "00:00:00:00:00:02", "00:00:00:00:00:03"]
_CONFIG = """<busconfig><listen>unix:dir={folder}</listen><auth>EXTERNAL</auth>
<policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
</busconfig>"""


def until(condition, nudge=lambda: None):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        nudge()
        time.sleep(0.05)
    return found


class Bus:
    def __init__(self, stack):
        self._stack = stack

    def run(self, *command):
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=Path(__file__).parents[3]
        )
        self._stack.enter_context(process)
        self._stack.callback(process.kill)
        return process

    def bluez(self, adapters=1, powered=True):
        options = [f"--adapter={address}" for address in ADDRESSES[:adapters]]
        options += ["--auto-enable"] if powered else []
        program = "from bluezoo.bluezoo import main; main()"
        self.run(sys.executable, "-c", program, "-q", "--scan-interval=1", *options)
        until(lambda: _adapters() == adapters)

    def strap(self, number, name):
        """Returns a function that gives the strap an order."""
        seen_as = f"/org/bluez/hci0/dev_{ADDRESSES[number].replace(':', '_')}"
        module = "tests.planner.live.emulated_strap"
        process = self.run(sys.executable, "-m", module, f"/org/bluez/hci{number}", seen_as, name)
        assert process.stdout.readline() == "ready\n"
        return lambda order: print(order, file=process.stdin, flush=True)


def _adapters():
    from dbus_fast import BusType, Message, MessageType
    from dbus_fast.aio import MessageBus

    async def count():
        bus = await MessageBus(bus_type=BusType.SYSTEM).connect()
        manager = "org.freedesktop.DBus.ObjectManager"
        reply = await bus.call(Message("org.bluez", "/", manager, "GetManagedObjects"))
        bus.disconnect()
        await bus.wait_for_disconnect()
        if reply.message_type != MessageType.METHOD_RETURN:
            return None
        return sum("org.bluez.Adapter1" in interfaces for interfaces in reply.body[0].values())

    # On a thread, since an asynchronous test already has a loop running.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, count()).result()


@contextmanager
def private_bus(monkeypatch):
    if sys.platform != "linux":
        pytest.skip("bleak talks to a D-Bus on Linux only")
    if not (shutil.which("dbus-daemon") and find_spec("bluezoo") and find_spec("bleak")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs dbus-daemon, BlueZoo and bleak")
    with ExitStack() as stack:
        # Not pytest's folder, whose path can be too long for a socket.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir="/tmp")))
        (folder / "bus.conf").write_text(_CONFIG.format(folder=folder))
        bus = Bus(stack)
        daemon = bus.run("dbus-daemon", "--nofork", "--print-address", f"--config-file={folder}/bus.conf")
        address = daemon.stdout.readline().strip()
        assert str(folder) in address
        monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", address)
        _keep_to_first_adapter(monkeypatch)
        yield bus


def _keep_to_first_adapter(monkeypatch):
    """In BlueZoo a strap is one more adapter, and bleak takes any adapter that is on for the computer's."""
    from bleak.backends.bluezdbus.manager import BlueZManager

    choose = BlueZManager.get_default_adapter
    monkeypatch.setattr(BlueZManager, "get_default_adapter", lambda self: choose(self) and "/org/bluez/hci0")
