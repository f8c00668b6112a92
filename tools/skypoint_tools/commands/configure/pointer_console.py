"""Typing at a running sky pointer, of this release or an earlier one."""

import re
import time
from typing import Any

from skypoint import Instant
from skypoint_tools import output
from skypoint_tools.errors import UserError

# The # clears any half-typed line, and makes all of it a comment to a REPL. The answer, the name of
# an LX200's site, also marks where the answer to what went before it ends.
_PING, _ANSWER = b"#:GM#", b"skypoint#"
_LAST_PING, _LAST_ANSWER = b":Gc#", b"24#"
_PING_AGAIN_S = 1
_ANSWER_S = 30
_STARTING_S = 60
_PARKING_S = 600
_JOINING_S = 20
_POLL_S = 0.2
_CANNOT_HAVE_MOVED = "not pointing"
_FAILURES = "refused: ", "stopped: ", "failed: ", "a fault stopped it", "the step interrupt stopped"
_ERROR_LINE = re.compile(r"^(not pointing: .*|\w+Error\b.*)\r$", re.MULTILINE)


class PointerConsole:
    def __init__(self, serial: Any) -> None:
        self._serial = serial
        self._incomplete = b""  # What was received when an answer last failed to come.

    def answers(self, within_s: float) -> bool:
        """Whether a pointer is running. It does no harm to a REPL or to the pocket almanac."""
        self._serial.write(_PING)
        return self._read_until(_ANSWER, within_s) is not None

    def wait_for_start(self) -> None:
        """A ping may be lost until it has started, and each that is not will be answered."""
        deadline, printed = time.monotonic() + _STARTING_S, b""
        while not self.answers(_PING_AGAIN_S):
            printed += self._incomplete
            error = _ERROR_LINE.search(printed.decode(errors="replace"))
            if error or time.monotonic() > deadline:
                cause = error[1] if error else "`mpremote repl` shows why"
                raise UserError(f"the pointer did not start again: {cause}")
        self._serial.write(_LAST_PING)
        self._read_until(_LAST_ANSWER, _ANSWER_S)

    def type(self, command: str) -> list[str]:
        """The lines that a command brings, with any notices that were waiting."""
        lines = self._exchange(f"{command}\r".encode()).splitlines()
        return [line for line in lines if line and line != command]

    def time(self) -> Instant | None:
        shown = re.search(r"^time (\d\S+)", "\n".join(self.type("status")), re.MULTILINE)
        return Instant.from_iso(shown[1]) if shown else None

    def park(self) -> None:
        """Send it home and wait, as it takes itself to be there whenever it starts."""
        if any(line.startswith(_CANNOT_HAVE_MOVED) for line in self.type("status")):
            return
        said = self.type("park")
        if self._is_slewing():
            output.note("Parking the pointer...")
        deadline = time.monotonic() + _PARKING_S
        while self._is_slewing():
            if time.monotonic() > deadline:
                raise UserError("the pointer is still moving: try again once it is at rest")
            time.sleep(_POLL_S)
        for line in said + self.type("status"):
            if line.startswith(_FAILURES):
                raise UserError(
                    f"nothing was changed, as the pointer did not park ({line}): "
                    "--no-park goes ahead, and you then set it at home by hand"
                )

    def status_once_online(self) -> list[str]:
        """Its status, once it has joined its network or has had time to."""
        deadline = time.monotonic() + _JOINING_S
        while True:
            lines = self.type("status")
            wifi = [line for line in lines if line.startswith("Wi-Fi: ")]
            if not wifi or "joining" not in wifi[-1] or time.monotonic() > deadline:
                return lines
            time.sleep(_POLL_S)

    def _is_slewing(self) -> bool:
        return self._exchange(b"#:D#") != "#"

    def _exchange(self, data: bytes) -> str:
        self._serial.write(data + _PING)
        received = self._read_until(_ANSWER, _ANSWER_S)
        if received is None:
            raise UserError("the pointer has stopped answering: reset it, and try again")
        return received.decode(errors="replace")

    def _read_until(self, ending: bytes, within_s: float) -> bytes | None:
        received, deadline = b"", time.monotonic() + within_s
        while not received.endswith(ending):
            if time.monotonic() > deadline:
                self._incomplete = received
                return None
            if self._serial.in_waiting:
                received += self._serial.read(1)
            else:
                time.sleep(0.005)
        return received.removesuffix(ending)
