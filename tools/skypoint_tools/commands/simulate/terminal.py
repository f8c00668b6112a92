"""The keyboard, read without waiting, and a board's clock."""

import codecs
import os
import stat
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from typing import Any

from mpremote.console import Console

from skypoint_tools import size_limits

CTRL_C, CTRL_D = b"\x03", b"\x04"
_MOST_CATCHING_UP_S = 2


class Keyboard:
    """Keys as they are pressed, or else what a pipe sends. `has_ended` says that a pipe has.

    With no input at all, as from /dev/null, it never ends: the gadget is there to serve others.
    """

    def __init__(self, console: Any) -> None:
        self.is_terminal = console is not None
        self.has_ended = False
        self._console, self._is_device = console, stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)
        self._piped: SimpleQueue[bytes] = SimpleQueue()
        self._piped_bytes = 0
        if console is None:
            size_limits.KEYS.check("standard input", os.fstat(sys.stdin.fileno()).st_size)
            threading.Thread(target=self._listen, args=[sys.stdin.fileno()], daemon=True).start()

    def read(self) -> bytes:
        """All that has come since the last call."""
        typed = b""
        if self._console:
            while key := self._console.readchar():
                typed += key
            return typed
        size_limits.KEYS.check("standard input", self._piped_bytes)
        try:
            typed = self._piped.get_nowait()
        except Empty:
            return b""
        self.has_ended = not (typed or self._is_device)
        return typed

    def _listen(self, descriptor: int) -> None:
        # Not through `sys.stdin`, whose lock would be held at exit.
        while data := os.read(descriptor, 1024):
            self._piped_bytes += len(data)
            if self._piped_bytes > size_limits.KEYS.size:
                return  # `read` reports it.
            # Windows ends a line with CR LF, and its CR is not a press of Enter.
            if keys := data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n"):
                self._piped.put(keys)
        self._piped.put(b"")


@contextmanager
def keyboard() -> Iterator[Keyboard]:
    """While it is open a terminal is raw, as for a serial port, so lines must end in CR LF."""
    if not sys.stdin.isatty():
        yield Keyboard(None)
        return
    console = Console()
    console.enter()
    try:
        yield Keyboard(console)
    finally:
        console.exit()


def show(text: str) -> None:
    """Print at once. A pipe gets plain line ends."""
    is_raw = sys.stdin.isatty() and sys.stdout.isatty()
    text = text.replace("\r\n", "\n")
    print(text.replace("\n", "\r\n") if is_raw else text, end="", flush=True)


class ScaledClock:
    """It runs `speed` times as fast as real time, or as nearly so as this computer can keep up.

    Only waiting moves it on, so a busy computer slows the gadget down and never makes it stumble.
    """

    def __init__(self, speed: float) -> None:
        self.ms, self._speed = 0, speed
        self._real_s = time.monotonic()  # When it was due to read as it does.

    def seconds_until(self, ms: int) -> float:
        """How long to wait in real time, until it is due to be so much later."""
        self._real_s = max(self._real_s, time.monotonic() - _MOST_CATCHING_UP_S)
        return max(0, self._real_s + ms / 1000 / self._speed - time.monotonic())

    def catch_up(self, most_ms: int) -> int:
        """Move on by the time that has passed, from 1 ms to a limit, and say how much that is."""
        ms = max(1, min(round((time.monotonic() - self._real_s) * 1000 * self._speed), most_ms))
        self.ms += ms
        self._real_s += ms / 1000 / self._speed
        return ms
