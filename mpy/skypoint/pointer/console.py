"""The pointer's serial port: LX200 for programs and typed commands for people, on one line."""

from skypoint.geometry.parsing import parse_angle, parse_place
from skypoint.mount._text import ascii_bytes, utf8_text, zoned_time
from skypoint.mount.lx200 import Lx200Server
from skypoint.pointer._report import alignment, state, whereabouts
from skypoint.pointer.pointer import Pointer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.pointer._backlash import BacklashTrial as Trial  # noqa: F401

_LONGEST_LINE = 80
_CTRL_C = "\x03"
_ENTER = "\r\n"
_RUB_OUT = "\b\x7f"
_ONLY_FROM_PROGRAMS = "\x06#"
_HELP = [
    "commands: goto NAME, stop, park, nudge TILT TURN, sync [NAME], unalign [NUMBER],",
    "backlash tilt|turn, home, homed, time 2026-12-18T21:30Z, place LAT,LON, status, help, quit",
]


class Console:
    """Serves a `Pointer` on a serial line.

    It sends nothing but LX200 replies until somebody presses Enter, and after an LX200 command,
    until somebody types a line. Notices wait for that. `more_status` gives a line for `status`.
    `finished` is set by `quit`, by Ctrl-C twice, or by Enter and Ctrl-C, as mpremote sends.
    """

    def __init__(self, pointer: Pointer, more_status: "Callable[[], str] | None" = None) -> None:
        self.finished = False
        self._pointer = pointer
        self._more_status = more_status
        self._lx200 = Lx200Server(pointer, pointer.settings["lx200_frame"] == "j2000")
        self._line = []  # type: list[int]
        self._previous = " "
        self._has_been_used = self._has_a_reader = False
        self._trial = None  # type: Trial | None

    def feed(self, data: bytes) -> bytes:
        """Carry out what these bytes complete, and return all that there is to send."""
        replies = []  # type: list[bytes]
        for byte in data:
            line = self._line
            replies.append(self._lx200.feed(bytes([byte])) + ascii_bytes(self._type(byte)))
            if chr(byte) in _ENTER and _is_typed(line):
                self._has_been_used = self._has_a_reader = True
                replies.append(ascii_bytes(_as_lines([""] + self._answer(line))))
        if self._has_a_reader:
            replies.append(ascii_bytes(_as_lines(self._notices())))
        return b"".join(replies)

    def say(self, notice: str) -> None:
        """Tell the user something, as soon as that will not confuse a program."""
        self._pointer.say(notice)

    def _notices(self) -> list[str]:
        notices = self._pointer.take_notices()
        try:
            return notices + (self._trial.advance() if self._trial else [])
        except ValueError as error:
            self._trial = None
            return notices + ["stopped: %s" % error]

    def _type(self, byte: int) -> str:
        """Take a byte as typing, and return its echo."""
        key, line = chr(byte), self._line
        previous, self._previous = self._previous, key
        if key in _ONLY_FROM_PROGRAMS:
            self._line, self._trial = [], None
            self._has_been_used, self._has_a_reader = True, False
        elif key == _CTRL_C:
            self._line = []
            if previous in _CTRL_C + _ENTER:
                self._run("quit", "")
        elif key in _ENTER:
            self._line = []
            if not (line or self._has_been_used):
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

    def _answer(self, line: list[int]) -> list[str]:
        try:
            if len(line) > _LONGEST_LINE:
                raise ValueError("the line is too long")
            command, argument = (utf8_text(line) + " ").split(" ", 1)
            return self._run(command.lower(), argument.strip())
        except ValueError as error:
            return ["refused: %s" % error]
        except MemoryError:
            return ["refused: the heap is full"]

    def _run(self, command: str, argument: str) -> list[str]:
        trial = self._trial
        if trial and not trial.is_done and command in trial.answers():
            return trial.answer(command)
        if command == "status":
            return self._status()
        pointer = self._pointer
        with_argument = {
            "goto": self._goto,
            "sync": self._sync,
            "unalign": self._unalign,
            "nudge": self._nudge,
            "backlash": self._backlash,
            "time": self._time,
            "place": self._place,
        }
        plain = {
            "stop": pointer.stop,
            "park": pointer.park,
            "home": pointer.find_home,
            "homed": pointer.confirm_home,
            "quit": self._quit,
        }
        if command not in with_argument and command not in plain:
            waiting = trial and not trial.is_done and ", ".join(trial.answers())
            return ["type %s or stop" % waiting] if waiting else _HELP
        self._trial = None
        answer = plain[command]() if command in plain else with_argument[command](argument)
        return answer or ["ok"]

    def _status(self) -> list[str]:
        more = [self._more_status()] if self._more_status else []
        return whereabouts(self._pointer) + alignment(self._pointer) + more

    def _goto(self, name: str) -> None:
        self._pointer.goto(self._pointer.find(name))

    def _sync(self, name: str) -> list[str]:
        body = self._pointer.find(name) if name else self._pointer.target
        if body is None:
            raise ValueError("name the star, as in: sync vega")
        self._pointer.sync(body)
        return alignment(self._pointer)

    def _unalign(self, number: str) -> None:
        if number and not number.isdigit():
            raise ValueError("give a star's number from status, or none to forget them all")
        self._pointer.unalign(int(number) if number else None)

    def _nudge(self, angles: str) -> None:
        if len(angles.split()) != 2:
            raise ValueError("give two angles, as in: nudge 0.5 -1")
        self._pointer.nudge(*[parse_angle(word) for word in angles.split()])

    def _backlash(self, axis: str) -> list[str]:
        from skypoint.pointer._backlash import BacklashTrial

        self._trial = BacklashTrial(self._pointer, axis.lower())
        return ["measuring the play; type stop to give up"]

    def _time(self, text: str) -> list[str]:
        t = zoned_time(text)
        self._pointer.set_time(t)
        ignored = [] if self._pointer.time() == t else ["kept the time that the GPS gives"]
        return ignored + whereabouts(self._pointer)

    def _place(self, text: str) -> list[str]:
        place = parse_place(text)
        self._pointer.set_place(*place)
        ignored = [] if self._pointer.place() == place else ["kept the place that the GPS gives"]
        return ignored + whereabouts(self._pointer)

    def _quit(self) -> None:
        self._pointer.stop()
        self.finished = True


def _is_typed(line: list[int]) -> bool:
    """A typed line starts with an ASCII letter, and no LX200 command does."""
    return bool(line) and ("a" <= chr(line[0]) <= "z" or "A" <= chr(line[0]) <= "Z")


def _as_lines(lines: list[str]) -> str:
    return "".join([line + "\r\n" for line in lines])
