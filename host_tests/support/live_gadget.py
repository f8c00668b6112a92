"""A gadget on real MicroPython in real time, for programs that reach it by USB or TCP."""

import json
import os
import select
import socket
import subprocess
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from skypoint_tools.paths import EXAMPLES

BOARD = Path(__file__).parent / "simulated/live_board.py"
PATIENCE_S = 120


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return outcome


def free_port():
    with closing(socket.create_server(("127.0.0.1", 0))) as listener:
        return listener.getsockname()[1]


def ask(port, command, ending=b"#"):
    """Send a command on a connection of its own, as SkySafari does, and give the reply."""
    with socket.create_connection(("127.0.0.1", port), PATIENCE_S) as connection:
        connection.sendall(command)
        reply = b""
        while not reply.endswith(ending):
            byte = connection.recv(1)
            assert byte, reply
            reply += byte
        return reply


class Usb:
    """The computer's end of the cable. `port` is its name."""

    def __init__(self, descriptor):
        self._descriptor, self.port = descriptor, os.ttyname(descriptor)

    def type(self, line):
        """All that the pointer says up to the end of its answer to a line."""
        os.write(self._descriptor, line.encode() + b"\r:Gc#")
        heard = b""
        while not heard.endswith(b"24#"):
            assert select.select([self._descriptor], [], [], PATIENCE_S)[0], heard
            heard += os.read(self._descriptor, 1000)
        return heard.decode()


@contextmanager
def live_gadget(micropython, flash, settings, gadget="sky_pointer", pace=1):
    tty = pytest.importorskip("tty")
    (flash / f"{gadget}.json").write_text(json.dumps(settings))
    main = EXAMPLES / gadget / "main.py"
    (flash / "main.py").write_bytes(main.read_bytes())
    board_end, host_end = os.openpty()
    tty.setraw(host_end)
    board = subprocess.Popen(
        [micropython.executable, "-X", "heapsize=1M", BOARD, main, str(pace)],
        cwd=flash,
        env=os.environ | {"MICROPYPATH": str(micropython.library)},
        stdin=board_end,
        stdout=board_end,
    )
    try:
        yield Usb(host_end)
    finally:
        board.kill()
        board.wait()
        os.close(board_end)
        os.close(host_end)
