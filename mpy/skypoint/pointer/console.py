"""The pointer's serial port: LX200 for programs and typed commands for people, on one line."""

from skypoint.mount._text import ascii_bytes
from skypoint.mount.lx200 import Lx200Server
from skypoint.pointer._looping import cause_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.pointer.pointer import Pointer

_LONGEST_LINE = 80
_CTRL_C = "\x03"
_ENTER = "\r\n"
_RUB_OUT = "\b\x7f"
_ONLY_FROM_PROGRAMS = "\x06#"


class Console:
    """Serves a `Pointer` on a serial line.

    It sends nothing but LX200 replies until somebody presses Enter, and after an LX200 command,
    until somebody types a line. Notices wait for that. `more_status` gives a line for `status`.
    `finished` is set by `quit`, by Ctrl-C twice, or by Enter and Ctrl-C, as mpremote sends.
    """

    def __init__(self, pointer: "Pointer", more_status: "Callable[[], str] | None" = None) -> None:
        self.finished = False
        self._pointer = pointer
        self._more_status = more_status
        server = Lx200Server(pointer, pointer.settings["lx200_frame"] == "j2000")
        self._lx200 = server._line  # pyright: ignore[reportPrivateUsage]
        self._control = pointer._control  # pyright: ignore[reportPrivateUsage]
        self._sender = self._lx200.sender
        self._line = []  # type: list[int]
        self._is_line_whole = True
        self._previous = " "
        self._has_been_used = self._has_a_reader = False

    def feed(self, data: bytes) -> bytes:
        """Carry out what these bytes complete, and return all that there is to send."""
        replies = b""
        for byte in data:
            line, was_whole = self._line, self._is_line_whole
            self._is_line_whole = False  # Until this byte has been taken, which a full heap stops.
            replies += self._lx200.feed(bytes([byte])) + ascii_bytes(self._type(byte))
            self._is_line_whole = was_whole or not self._line
            if chr(byte) in _ENTER and _is_typed(line):
                self._has_been_used = self._has_a_reader = True
                replies += ascii_bytes(_as_lines([""] + self._answer(line, was_whole)))
        if self._has_a_reader:
            replies += ascii_bytes(_as_lines(self._pointer.take_notices()))
        return replies

    def say(self, notice: str) -> None:
        """Tell the user something, as soon as that will not confuse a program."""
        self._pointer.say(notice)

    def _type(self, byte: int) -> str:
        """Take a byte as typing, and return its echo."""
        key, line = chr(byte), self._line
        previous, self._previous = self._previous, key
        if key in _ONLY_FROM_PROGRAMS:
            self._line = []
            self._has_been_used, self._has_a_reader = True, False
        elif key == _CTRL_C:
            self._line = []
            if previous in _CTRL_C + _ENTER:
                self._stop("quit")
        elif key in _ENTER:
            self._line = []
            is_first, is_second_half = not self._has_been_used, previous + key == _ENTER
            # The greeting may have gone to an Enter that nobody saw, so each one is answered.
            if not (line or is_second_half) and (is_first or self._has_a_reader):
                # Imported here, so that a board has its 5 KB of heap back afterwards.
                from skypoint.pointer._commands import state

                self._has_been_used = self._has_a_reader = True
                return _as_lines(["skypoint sky pointer; type help", state(self._pointer)])
        elif key in _RUB_OUT:
            self._line = line[:-1]
            return "\b \b" if _is_typed(line) else ""
        elif key >= " " and len(line) <= _LONGEST_LINE and (line or key != " "):
            line.append(byte)
            # Stellarium Mobile asks whether it is a NexStar with Ka, and wants no echo.
            return key if _is_typed(line) and chr(line[0]) != "K" else ""
        return ""

    def _answer(self, line: list[int], is_whole: bool) -> list[str]:
        may_be_a_stop = True
        try:
            if len(line) > _LONGEST_LINE:
                raise ValueError("the line is too long")
            if not is_whole:
                raise ValueError("part of the line was lost: type it again")
            command, argument = (_utf8_text(line) + " ").split(" ", 1)
            command = command.lower()
            if command in ("stop", "quit"):
                self._stop(command)
                return ["ok"]
            may_be_a_stop = False
            # Imported here, so that a board has its 5 KB of heap back afterwards.
            from skypoint.pointer._commands import run

            lines = run(self._pointer, self._sender, command, argument.strip())
            more = command == "status" and self._more_status and self._more_status()
            return lines + [more] if more else lines
        except ValueError as error:
            return ["refused: %s" % error]
        except Exception as error:
            if isinstance(error, MemoryError) and not may_be_a_stop:
                return ["refused: " + cause_of(error)]
            self._control.fail(error)
            return ["failed: " + cause_of(error)]

    def _stop(self, command: str) -> None:
        self._sender.note_stop()
        self._pointer.stop()
        self.finished = self.finished or command == "quit"


def _is_typed(line: list[int]) -> bool:
    """A typed line starts with an ASCII letter, and no LX200 command does."""
    return bool(line) and ("a" <= chr(line[0]) <= "z" or "A" <= chr(line[0]) <= "Z")


def _as_lines(lines: list[str]) -> str:
    return "".join([line + "\r\n" for line in lines])


def _utf8_text(data: list[int]) -> str:
    """Bytes as text, so that a pasted degree sign is understood."""
    try:
        return str(bytes(data), "utf-8")
    except ValueError:
        pass
    raise ValueError("the line is not UTF-8")
