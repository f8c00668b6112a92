"""The telescope's side of Meade's LX200 protocol, as Stellarium, SkySafari and INDI speak it."""

from skypoint._checks import check_range
from skypoint.bodies._direction import star_at
from skypoint.bodies.body import Body
from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.geometry.parsing import parse_latitude, parse_ra
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.mount._lx200_site import Site
from skypoint.mount._text import angle_text, ascii_bytes
from skypoint.mount.telescope import Telescope

_LONGEST_COMMAND = 32
_FIXED_REPLIES = {"Gc": "24#", "GM": "skypoint#", "GT": "60.1#"}
_JOG_RATES = {"RG": 0.003, "RC": 0.02, "RM": 0.15, "RS": 1.0}
_JOG_AXES = {"n": (0, 1), "s": (0, -1), "w": (1, 1), "e": (1, -1)}
# Clients read two strings after a date, and show neither.
_DATE_TAKEN = "1Updating planetary data#                              #"


class Lx200Server:
    """Answers a client's bytes, in chunks of any size, on behalf of a `Telescope`.

    Coordinates are apparent and of date, as INDI and SkySafari send them, or with `j2000`,
    catalogue places. It holds at most one command, and what it does not know gets no reply.
    """

    def __init__(self, telescope: Telescope, j2000: bool = False) -> None:
        self._telescope = telescope
        self._j2000 = j2000
        self._site = Site(telescope)
        self._command = None  # type: str | None
        self._ra = None  # type: float | None
        self._dec = None  # type: float | None
        self._jog_rate = _JOG_RATES["RC"]

    def feed(self, data: bytes) -> bytes:
        """Carry out the commands that these bytes complete, and return their replies."""
        return ascii_bytes("".join([self._take(byte) for byte in data]))

    def _take(self, byte: int) -> str:
        command, self._command = self._command, None
        character = "*" if byte == 0xDF else chr(byte)  # Meade's degree mark.
        if byte == 0x06:
            return "A"
        if command is None or len(command) == _LONGEST_COMMAND:
            self._command = "" if character == ":" else None
        elif character == "#":
            return self._answer(command)
        elif command[-1:] == ":" and character.isalpha() and character < "\x7f":
            self._command = character  # A new command has cut in on one that lost its end.
        elif " " <= character < "\x7f":
            self._command = command + character
        return ""

    def _answer(self, command: str) -> str:
        name = command[:2]
        if name in ("Sr", "Sd", "St", "Sg", "SG", "SL", "SC"):
            try:
                self._set(name, command[2:].strip())
            except ValueError:
                return "0"
            return _DATE_TAKEN if name == "SC" else "1"
        self._site.end_setting()
        if command in ("GR", "GD"):
            ra, dec = self._position()
            return (format_hms(ra) if name == "GR" else format_dms(dec, 0, True, "*:")) + "#"
        if command in ("Gt", "Gg", "GG", "GL", "GC"):
            return self._site.get(name) + "#"
        if command == "D":
            return "\x7f#" if self._telescope.is_slewing() else "#"
        if command in ("MS", "CM"):
            return self._use_target(name)
        try:
            self._move(command)
        except ValueError:
            pass  # The protocol has no way to refuse these.
        return _FIXED_REPLIES.get(command, "")

    def _set(self, name: str, text: str) -> None:
        # A bad coordinate must not leave the last target's in its place.
        if name == "Sr":
            self._ra = None
            check_range("number of colons", text.count(":"), 1, 2)
            self._ra = parse_ra(angle_text(text, ":."))
        elif name == "Sd":
            self._dec = None
            self._dec = parse_latitude(angle_text(text))
        else:
            self._site.set(name, text)

    def _position(self) -> tuple[float, float]:
        try:
            ra, dec = self._telescope.position()
            if self._j2000:
                star = star_at(ra, dec, self._now())
                return star.ra, star.dec
            return ra, dec
        except ValueError:
            return 0, 0  # A client that gets no position hangs up, and never sets the clock.

    def _use_target(self, name: str) -> str:
        try:
            if name == "MS":
                self._telescope.goto(self._target())
                return "0"
            self._telescope.sync(self._target())
            return "0#"  # Stellarium reads only the digit, and then skips only a #.
        except ValueError as error:
            return "1" + str(error).replace("#", "") + "#"

    def _target(self) -> Body:
        if self._ra is None or self._dec is None:
            raise ValueError("no target is set")
        if self._j2000:
            return Star(self._ra, self._dec)
        return star_at(self._ra, self._dec, self._now())

    def _now(self) -> Instant:
        now = self._telescope.time()
        if now is None:
            raise ValueError("the clock is not set")
        return now

    def _move(self, command: str) -> None:
        if command == "Q":
            self._telescope.abort()
        elif command in _JOG_RATES:
            self._jog_rate = _JOG_RATES[command]
        elif command[:1] in ("M", "Q") and command[1:] in _JOG_AXES:
            axis, sign = _JOG_AXES[command[1:]]
            self._telescope.jog(axis, sign * self._jog_rate if command[0] == "M" else 0)
