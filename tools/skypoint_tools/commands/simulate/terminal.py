"""The keyboard, read without waiting, and real time, in milliseconds as a board counts it."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from typing import Any

from mpremote.console import Console

CTRL_C, CTRL_D = b"\x03", b"\x04"


class Keyboard:
    """Keys as they are pressed, or else what a pipe sends. `has_ended` says that a pipe has."""

    def __init__(self, console: Any) -> None:
        self.is_terminal = console is not None
        self.has_ended = False
        self._console = console
        self._piped: SimpleQueue[bytes] = SimpleQueue()
        if console is None:
            threading.Thread(target=self._listen, daemon=True).start()

    def read(self) -> bytes:
        """All that has come since the last call."""
        typed = b""
        if self._console:
            while key := self._console.readchar():
                typed += key
            return typed
        try:
            typed = self._piped.get_nowait()
        except Empty:
            return b""
        self.has_ended = not typed
        return typed

    def _listen(self) -> None:
        # Not through `sys.stdin`, whose lock would be held at exit.
        while data := os.read(sys.stdin.fileno(), 1024):
            self._piped.put(data)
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


def milliseconds() -> Iterator[int]:
    """Each item is the time since the one before."""
    then = time.monotonic_ns() // 1_000_000
    while True:
        now = time.monotonic_ns() // 1_000_000
        yield now - then
        then = now
