"""The telescope's side of Meade's LX200 protocol, as Stellarium, SkySafari and INDI speak it."""

from skypoint._shared.checks import check_range
from skypoint.bodies._direction import star_at
from skypoint.bodies.body import Body
from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.frames.horizon import equatorial_to_horizon
from skypoint.geometry.parsing import parse_latitude, parse_ra
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.mount._clients import Clients
from skypoint.mount._lx200_clock import Clock
from skypoint.mount._lx200_line import ACK, Line
from skypoint.mount._lx200_motion import Motion
from skypoint.mount._lx200_site import Lx200Site
from skypoint.mount._text import angle_text
from skypoint.mount.telescope import Telescope

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

_FIXED_REPLIES = {
    "Gc": "24#",
    "GM": "skypoint#",
    "GT": "60.1#",
    "ED": "skypoint#",  # The handset's display.
    # The product, and its firmware's number, date and time. Clients only need them well formed.
    "GVP": "skypoint#",
    "GVN": "01.0#",
    "GVD": "Dec 19 2026#",
    "GVT": "00:00:00#",
}
# Clients show neither string, but SkySafari is reported to stall unless they are just so.
_DATE_TAKEN = "1Updating" + " " * 8 + "planetary data. #" + " " * 32 + "#"
_DISTANCE_BAR = "\x7f"
_SETTERS = "Sr", "Sd", "St", "Sg", "SG", "SL", "SC", "Sw"


class Lx200Server:
    """Answers a client's bytes, in chunks of any size, on behalf of a `Telescope`.

    Coordinates are apparent and of date, as INDI and SkySafari send them, or with `j2000`,
    catalogue places. It holds at most one command, and what it does not know gets no reply.
    """

    def __init__(self, telescope: Telescope, j2000: bool = False) -> None:
        self._telescope = telescope
        self._j2000 = j2000
        # A telescope with several servers has one `Clients` for them all.
        self._clients = getattr(telescope, "_clients", None) or Clients()  # type: Clients
        self._line = Line(self._answer, self._clients, False)
        self._clock = Clock(telescope)
        self._site = Lx200Site(telescope)
        self._motion = Motion(telescope, self._clients)
        self._ra = None  # type: float | None
        self._dec = None  # type: float | None

    def feed(self, data: bytes) -> bytes:
        """Carry out the commands that these bytes complete, and return their replies."""
        return self._line.feed(data)

    def new_feed(self) -> "Callable[[bytes], bytes]":
        """A `feed` for one more connection, whose half-sent commands mix with no other's.

        The target and the rates are shared, as SkySafari opens a connection for each command.

        Ask for each as its connection is accepted, and call it with `b""` whenever no bytes are
        waiting. A move that was sent before another connection's stop is then never obeyed.
        """
        return Line(self._answer, self._clients, True).feed

    def _answer(self, command: str, line: Line) -> str:
        try:
            if command in ("MS", "CM"):
                return self._use_target(command, line)
            return self._answer_other(command, line)
        except Exception as error:
            if self._clients.on_fault is None:
                raise
            self._clients.on_fault(error)
            return _failure(command, "the command failed", line)

    def _answer_other(self, command: str, line: Line) -> str:
        name = command[:2]
        if command == ACK:
            return "L" if self._motion.is_in_land_mode() else "A"
        if name in _SETTERS:
            try:
                self._set(name, command[2:].strip())
            except ValueError:
                return "0"
            return _DATE_TAKEN if name == "SC" else "1"
        self._site.end_setting()
        if command in ("GG", "GL", "GC"):
            return self._clock.get(command) + "#"
        self._clock.end_setting()
        if command in _FIXED_REPLIES:
            return _FIXED_REPLIES[command]
        reading = self._read(command)
        if reading is not None:
            return reading + "#"
        self._motion.obey(command, line.sender)
        return ""

    def _set(self, name: str, text: str) -> None:
        # A bad coordinate must not leave the last target's in its place.
        if name == "Sr":
            self._ra = None
            check_range("number of colons", text.count(":"), 1, 2)
            self._ra = parse_ra(angle_text(text, ":."))
        elif name == "Sd":
            self._dec = None
            self._dec = parse_latitude(angle_text(text))
        elif name == "Sw":  # A top speed, which is for the mount's own settings to say.
            check_range("degrees a second", int(text), 1, 360)
        elif name in ("St", "Sg"):
            self._site.set(name, text)
        else:
            self._clock.set(name, text)

    def _read(self, command: str) -> str | None:
        if command in ("GR", "GD", "Gr", "Gd"):
            ra, dec = self._position() if command.isupper() else (self._ra or 0, self._dec or 0)
            return format_hms(ra) if command in ("GR", "Gr") else _signed(dec)
        if command in ("GA", "GZ"):
            alt, az = self._alt_az()
            return _signed(alt) if command == "GA" else _three_digit(az)
        if command == "GS":
            now, place = self._telescope.time(), self._telescope.place()
            return format_hms(apparent_sidereal_time(now, place[1]) if now and place else 0)
        if command in ("Gt", "Gg"):
            return self._site.get(command)
        if command == "GW":  # Alt-azimuth; tracking or not; fit to be sent somewhere or not.
            is_ready = self._telescope.time() and self._telescope.place()
            return "A" + ("T" if self._motion.is_following() else "N") + ("1" if is_ready else "0")
        if command == "D":
            return _DISTANCE_BAR if self._telescope.is_slewing() else ""
        return None

    def _position(self) -> tuple[float, float]:
        try:
            ra, dec = self._telescope.position()
            if self._j2000:
                star = star_at(ra, dec, self._now())
                return star.ra, star.dec
            return ra, dec
        except ValueError:
            return 0, 0  # A client that gets no position hangs up, and never sets the clock.

    def _alt_az(self) -> tuple[float, float]:
        place = self._telescope.place()
        if place is None:
            return 0, 0
        try:
            ra, dec = self._telescope.position()
            sidereal_time = apparent_sidereal_time(self._now(), place[1])
            return equatorial_to_horizon(ra, dec, place[0], sidereal_time)
        except ValueError:
            return 0, 0

    def _use_target(self, name: str, line: Line) -> str:
        self._site.end_setting()
        self._clock.end_setting()
        try:
            line.sender.check_move()  # A sync, too, sets it following.
            if name == "MS":
                self._telescope.goto(self._target())
                return "0"
            self._telescope.sync(self._target())
            return "0#"  # Stellarium reads only the digit, and then skips only a #.
        except ValueError as error:
            return _failure(name, str(error).replace("#", ""), line)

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


def _failure(command: str, reason: str, line: Line) -> str:
    """Just as much as the client will read, or it would take the rest for its next reply."""
    if command == "MS" and line.is_indi:
        return "1"
    if command in ("MS", "CM"):
        return "1" + reason + "#"
    if command[:2] in _SETTERS:
        return "0"
    if command == ACK:
        return "A"
    return "#" if command[:1] in ("G", "D") else ""


def _signed(angle: float) -> str:
    return format_dms(angle, 0, True, "*:")


def _three_digit(angle: float) -> str:
    text = format_dms(angle, 0, False, "*:")
    return "0" * (len("DDD*MM:SS") - len(text)) + text
