"""The pointer's serial port: LX200 for programs and typed commands for people, on one line."""

from skypoint.geometry.parsing import parse_angle, parse_place
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.mount._text import ascii_bytes, utf8_text, zoned_time
from skypoint.mount.lx200 import Lx200Server
from skypoint.pointer.pointer import Pointer
from skypoint.sky.lookup import find

_LONGEST_LINE = 80
_HELP = [
    "commands: goto NAME, stop, park, nudge TILT TURN, sync [NAME], unalign,",
    "time 2026-12-18T21:30Z, place LAT,LON, status, help, quit",
]


class Console:
    """Serves a `Pointer` on a serial line, and starts by saying how things stand.

    After an LX200 command it sends nothing but LX200 replies, until somebody types a line.
    `finished` is set by `quit`, by Ctrl-C twice, or by Enter and Ctrl-C, as mpremote sends.
    """

    def __init__(self, pointer: Pointer) -> None:
        self.finished = False
        self._pointer = pointer
        self._lx200 = Lx200Server(pointer, pointer.settings["lx200_frame"] == "j2000")
        self._line = []  # type: list[int]
        self._previous = 0
        self._client_is_a_program = False
        self._unsent = ["skypoint sky pointer; type help", self._state()]

    def feed(self, data: bytes) -> bytes:
        """Carry out what these bytes complete, and return all that there is to send."""
        replies = []  # type: list[bytes]
        for byte in data:
            replies.append(self._lx200.feed(bytes([byte])) + ascii_bytes(self._type(byte)))
        if not self._client_is_a_program:
            replies.append(ascii_bytes(_as_lines(self._unsent + self._pointer.take_notices())))
            self._unsent = []
        return b"".join(replies)

    def say(self, notice: str) -> None:
        """Tell the user something, as soon as that will not confuse a program."""
        if notice not in self._unsent:
            self._unsent.append(notice)

    def _type(self, byte: int) -> str:
        """Take a byte as typing, and return its echo."""
        line, previous, self._previous = self._line, self._previous, byte
        if byte in (0x06, 0x23):  # ACK and #.
            self._line, self._client_is_a_program = [], True
        elif byte == 0x03:
            self._line = []
            if previous in (0x03, 0x0A, 0x0D):
                self._run("quit", "")
        elif byte in (0x0A, 0x0D):
            self._line = []
            if _is_typed(line):
                self._client_is_a_program = False
                return "\r\n" + _as_lines(self._answer(line))
        elif byte in (0x08, 0x7F):
            self._line = line[:-1]
            return "\b \b" if _is_typed(line) else ""
        elif byte >= 0x20 and len(line) <= _LONGEST_LINE and (line or byte != 0x20):
            line.append(byte)
            return chr(byte) if _is_typed(line) else ""
        return ""

    def _answer(self, line: list[int]) -> list[str]:
        try:
            if len(line) > _LONGEST_LINE:
                raise ValueError("the line is too long")
            command, argument = (utf8_text(line) + " ").split(" ", 1)
            return self._run(command.lower(), argument.strip())
        except ValueError as error:
            return ["refused: %s" % error]

    def _run(self, command: str, argument: str) -> list[str]:
        pointer = self._pointer
        if command == "goto":
            pointer.goto(find(argument))
        elif command == "sync":
            body = find(argument) if argument else pointer.target
            if body is None:
                raise ValueError("name the star, as in: sync vega")
            pointer.sync(body)
            return [self._alignment()]
        elif command == "nudge":
            if len(argument.split()) != 2:
                raise ValueError("give two angles, as in: nudge 0.5 -1")
            pointer.nudge(*[parse_angle(word) for word in argument.split()])
        elif command == "time":
            pointer.set_time(zoned_time(argument))
            return self._status()
        elif command == "place":
            pointer.set_place(*parse_place(argument))
            return self._status()
        elif command == "park":
            pointer.park()
        elif command == "unalign":
            pointer.unalign()
        elif command in ("stop", "quit"):
            pointer.stop()
            self.finished = self.finished or command == "quit"
        else:
            return self._status() if command == "status" else _HELP
        return ["ok"]

    def _state(self) -> str:
        pointer = self._pointer
        if not pointer.is_ready():
            return "not pointing: the %s is not set" % ("place" if pointer.time() else "clock")
        name = (pointer.target and pointer.target.name) or "a target"
        if pointer.is_following():
            return ("slewing to %s" if pointer.is_slewing() else "following %s") % name
        return "moving" if pointer.is_slewing() else "at rest"

    def _status(self) -> list[str]:
        pointer, place = self._pointer, self._pointer.place()
        lines = [
            self._state(),
            "time %s" % (pointer.time() or "not set"),
            "place %s" % ("%.4f, %.4f" % place if place else "not set"),
            "tilt %.2f, turn %.2f" % pointer.axes(),
        ]
        if not pointer.is_ready():
            return lines
        ra, dec = pointer.position()
        return lines + [
            "ra %s, dec %s" % (format_hms(ra), format_dms(dec, 0, True)),
            self._alignment(),
        ]

    def _alignment(self) -> str:
        misses = self._pointer.residuals()
        worst = ", worst miss %.1f'" % (60 * max(misses)) if len(misses) > 1 else ""
        return "alignment stars: %d%s" % (len(misses), worst)


def _is_typed(line: list[int]) -> bool:
    """A typed line starts with a letter, and no LX200 command does."""
    return bool(line) and 0x61 <= line[0] | 0x20 <= 0x7A


def _as_lines(lines: list[str]) -> str:
    return "".join([line + "\r\n" for line in lines])
