"""The sky pointer: everything that it decides, and no hardware."""

from skypoint._checks import check_range, check_whole
from skypoint.bodies._direction import star_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.mount._limits import MOST_STEPS_A_SECOND
from skypoint.mount._whereabouts import Whereabouts
from skypoint.mount.nmea import NmeaReader
from skypoint.mount.telescope import Telescope
from skypoint.pointer._motor import Motor
from skypoint.pointer._steering import Steering
from skypoint.pointer._view import View
from skypoint.pointer.settings import checked_settings
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Sequence

_MOST_NOTICES = 8
_RETRY_MS = 60000


class Pointer(Telescope):
    """Two motors that turn towards a body and follow it, as the settings allow.

    `drive_tilt` and `drive_turn` are called at each step, with the signed count of steps from
    home, where the mount must start. Call `tick` from an interrupt, `tick_hz` times a second,
    and `update` about ten times a second. A refused command is a `ValueError`, and changes nothing.

    `settings` are those in force, and `target` is the body last gone to, or None.
    """

    def __init__(
        self,
        settings: "dict[str, Any]",
        drive_tilt: "Callable[[int], object]",
        drive_turn: "Callable[[int], object]",
    ) -> None:
        self.settings = settings = checked_settings(settings)
        self.target = None  # type: Body | None
        tilt, turn = settings["tilt"], settings["turn"]
        fastest = max([axis["speed"] * axis["steps_per_turn"] / 360 for axis in (tilt, turn)])
        self.tick_hz = max(100, min(int(4 * fastest), MOST_STEPS_A_SECOND))
        self._tilt = Motor(tilt, self.tick_hz, drive_tilt)
        self._turn = Motor(turn, self.tick_hz, drive_turn)
        self._steering = Steering(self._tilt, self._turn, settings["sun_radius"])
        self._notices = []  # type: list[str]
        self._gps = NmeaReader()
        air = settings["height_m"], settings["pressure_hpa"], settings["temperature_c"]
        self._whereabouts = Whereabouts(self.say, *air)
        if settings["lat"] is not None:
            self._whereabouts.set_place(settings["lat"], settings["lon"])
        if settings["start_time"] is not None:
            self._whereabouts.set_time(Instant.from_iso(settings["start_time"]))
        self._view = None  # type: View | None
        self._followed = None  # type: Body | None
        self._steered_by_hand = False
        self._standing_target = find(settings["target"]) if settings["target"] else None
        self._retry_ms = 0
        self._refusal = ""
        # A start time is true once only: left in the file, it would mislead every later start.
        self._unsaved = settings["start_time"] is not None
        settings["start_time"] = None

    def tick(self, _source: object = None) -> None:
        """Make the steps that are due. It uses no heap, so a hard interrupt may call it."""
        self._tilt.tick()
        self._turn.tick()

    def update(self, elapsed_ms: int) -> None:
        """Advance the clock by the milliseconds since the last call, and steer."""
        self._whereabouts.advance(elapsed_ms)
        self._retry_ms = max(0, self._retry_ms - elapsed_ms)
        if not self.is_ready():
            return
        try:
            self._steer()
        except ValueError as error:
            self._halt()
            self.say("stopped: %s" % error)
        if self._standing_target and not (self._followed or self._retry_ms):
            self._try_standing_target(self._standing_target)

    def feed_gps(self, data: bytes) -> None:
        """Take a GPS's bytes. While it has a fix, no other source sets the time or the place."""
        for fix in self._gps.feed(data):
            try:
                self._whereabouts.take_fix(fix)
            except ValueError as error:
                self.say("the GPS is wrong: %s" % error)

    def offer_rtc(self, fields: "Sequence[int]") -> None:
        """Offer `machine.RTC().datetime()`; it is used only as `rtc_utc_offset` allows."""
        self._whereabouts.take_rtc(fields, self.settings["rtc_utc_offset"])

    def take_notices(self) -> list[str]:
        """What the user should be told since the last call, such as why it has stopped."""
        notices, self._notices = self._notices, []
        return notices

    def take_changed_settings(self) -> "dict[str, Any] | None":
        """The settings, if they need saving and now is a good time: flash writes stop all steps."""
        if not self._unsaved or self.is_slewing():
            return None
        self._unsaved = False
        return self.settings

    def is_ready(self) -> bool:
        """Whether it knows the time and the place. Until it does, it will not move."""
        return bool(self._whereabouts.now and self._whereabouts.observer)

    def is_following(self) -> bool:
        """Whether it is following something, or on its way to."""
        return self._followed is not None

    def is_slewing(self) -> bool:
        """Whether it is on its way somewhere, rather than following or at rest."""
        return self._steering.is_slewing()

    def time(self) -> Instant | None:
        """Now, or None while the clock is not set."""
        return self._whereabouts.now

    def set_time(self, t: Instant) -> None:
        """Set the clock, unless a GPS is doing so."""
        if not self._whereabouts.has_gps_time():
            self._whereabouts.set_time(t)

    def place(self) -> tuple[float, float] | None:
        """(lat, lon), or None while it is not known."""
        here = self._whereabouts.observer
        return (here.lat, here.lon) if here else None

    def set_place(self, lat: float, lon: float) -> None:
        """Set the place and keep it in the settings, unless a GPS is giving it."""
        check_range("lon", lon, -180, 360)
        if not self._whereabouts.has_gps() and (lat, lon) != self.place():
            self._whereabouts.set_place(lat, lon)
            self.settings["lat"], self.settings["lon"], self._unsaved = lat, lon, True

    def axes(self) -> tuple[float, float]:
        """(tilt, turn) in degrees, to the step."""
        return self._steering.pose()

    def position(self) -> tuple[float, float]:
        """The apparent (ra, dec) of date that it points at; not rounded to a step, once there."""
        view, now = self._sky()
        there = self._tilt.goal(), self._turn.goal()
        return view.ra_dec(self.axes() if self.is_slewing() else there, now)

    def goto(self, body: Body) -> None:
        """Slew to a body and follow it, if it is up, within the limits and clear of the Sun."""
        self._goto(body)
        self._standing_target = None

    def sync(self, body: Body) -> None:
        """Add a body that is centred now to the alignment, and follow it."""
        view, now = self._sky()
        if self.is_slewing():
            raise ValueError("still slewing")
        self._align(view.stars_with(body, self.axes(), now))
        self.target = self._followed = body
        self._steered_by_hand, self._standing_target = False, None

    def unalign(self) -> None:
        """Stop, and forget every alignment star."""
        self.stop()
        self._align([])

    def residuals(self) -> list[float]:
        """How far the alignment misses each of its stars, in degrees."""
        return self._sky()[0].alignment.residuals

    def jog(self, axis: int, rate: float) -> None:
        """Run the tilt axis (0) or the turn axis (1) at −1 to 1 times full speed; 0 ends that."""
        check_range("rate", rate, -1, 1)
        view, now = self._sky()
        self._steering.jog(check_whole("axis", axis, 0, 1), rate, view.sun(now))
        if rate:
            self._steered_by_hand, self._standing_target = True, None

    def nudge(self, tilt: float, turn: float) -> None:
        """Move the axes by so many degrees; if it was following, it follows the new spot."""
        check_range("tilt", tilt, -360, 360)
        check_range("turn", turn, -360, 360)
        self._slew_axes(self._tilt.goal() + tilt, self._turn.goal() + turn)

    def park(self) -> None:
        """Go home and stay there, so that the alignment holds at the next start."""
        self._slew_axes(self._tilt.home, self._turn.home)
        self.target = self._followed = None

    def abort(self) -> None:
        """End any slew or jog. If it is on target, it goes on following."""
        if self._steered_by_hand:
            self._steering.halt()
        elif self._steering.busy:
            self.stop()

    def stop(self) -> None:
        """Brake, and stay."""
        self._standing_target = None
        self._halt()

    def _halt(self) -> None:
        self._followed, self._steered_by_hand = None, False
        if self.is_ready():  # Or else it has never moved.
            self._steering.halt()

    def _sky(self) -> tuple[View, Instant]:
        observer, now = self._whereabouts.known()
        if self._view is None or self._view.observer is not observer:
            self._view = View(observer, self.settings, self.settings["stars"])
        return self._view, now

    def _align(self, stars: list[list[float]]) -> None:
        self._view = View(self._whereabouts.known()[0], self.settings, stars) if stars else None
        self.settings["stars"], self._unsaved = stars, True

    def _goto(self, body: Body) -> None:
        view, now = self._sky()
        self._steering.slew(self._steering.within_limits(view.poses(body, now)), view.sun(now))
        self.target = self._followed = body
        self._steered_by_hand = False

    def _slew_axes(self, tilt: float, turn: float) -> None:
        view, now = self._sky()
        within = self._tilt.allows(tilt) and self._turn.allows(turn)
        self._steering.slew([(tilt, turn)] if within else [], view.sun(now))
        self._steered_by_hand, self._standing_target = True, None

    def _steer(self) -> None:
        view, now = self._sky()
        steering, sun = self._steering, view.sun(now)
        if steering.busy:
            steering.advance(sun)
        if steering.busy:
            return
        if self._steered_by_hand and self._followed:
            ra, dec = self.position()
            self._followed = star_at(ra, dec, now)
        self._steered_by_hand = False
        if self._followed:
            steering.follow(steering.within_limits(view.poses(self._followed, now)), sun)

    def _try_standing_target(self, body: Body) -> None:
        self._retry_ms = _RETRY_MS
        try:
            self._goto(body)
            self._refusal = ""
        except ValueError as error:
            if str(error) != self._refusal:
                self._refusal = str(error)
                self.say("waiting: %s" % error)

    def say(self, notice: str) -> None:
        """Keep something that the user should be told, for `take_notices`."""
        self._notices = self._notices[1 - _MOST_NOTICES :] + [notice]
