"""Standard input, a line at a time, without ever holding up the timer."""

import os
import select
import sys
import time
from concurrent.futures import Future
from threading import Thread


class LinesIn:
    def __init__(self) -> None:
        self.closed = sys.stdin is None or sys.stdin.closed
        self._partial = ""
        self._pending: Future[str] | None = None

    def read(self, timeout: float) -> str | None:
        """The next line, or None if there is none within `timeout` seconds."""
        if self.closed:
            time.sleep(timeout)
            return None
        try:
            return self._read_ready(timeout) if _can_select() else self._read_on_thread(timeout)
        except UnicodeDecodeError:
            return "\ufffd"
        except OSError:
            self.closed = True
            return None

    def _read_ready(self, timeout: float) -> str | None:
        """Leaves no read waiting, which would take a line from a chat that carries on afterwards."""
        descriptor = sys.stdin.fileno()
        # From a pipe, Python may hold lines that `select` cannot see. A terminal gives one line to a read.
        text = "" if os.isatty(descriptor) else _read_without_waiting(descriptor)
        if not text and select.select([descriptor], [], [], timeout)[0]:
            text = _read_without_waiting(descriptor)
            self.closed = not text
        self._partial += text
        if not (self._partial.endswith("\n") or (self.closed and self._partial)):
            return None
        line, self._partial = self._partial, ""
        return line

    def _read_on_thread(self, timeout: float) -> str | None:
        if self._pending is None:
            self._pending = Future()
            Thread(target=_read_into, args=(self._pending,), daemon=True).start()
        try:
            line = self._pending.result(timeout)
        except TimeoutError:
            return None
        self._pending, self.closed = None, not line
        return line or None


def _can_select() -> bool:
    """Windows selects on sockets alone, and a replaced standard input may have no descriptor."""
    try:
        return sys.platform != "win32" and sys.stdin.fileno() >= 0
    except (OSError, ValueError):
        return False


def _read_without_waiting(descriptor: int) -> str:
    blocking = os.get_blocking(descriptor)
    os.set_blocking(descriptor, False)
    try:
        return sys.stdin.readline()
    except BlockingIOError:
        return ""
    finally:
        os.set_blocking(descriptor, blocking)


def _read_into(future: "Future[str]") -> None:
    try:
        future.set_result(sys.stdin.readline())
    except (OSError, ValueError):
        future.set_result("")
