"""The sky pointer: everything that it decides, and no hardware."""

from skypoint._checks import check_range, check_type, check_whole
from skypoint.bodies._direction import star_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.mount._limits import MOST_BACKLASH, MOST_STEPS_A_SECOND
from skypoint.mount._whereabouts import Whereabouts
from skypoint.mount.alignment import Alignment
from skypoint.mount.nmea import NmeaReader
from skypoint.mount.telescope import Telescope
from skypoint.pointer._guiding import Guiding
from skypoint.pointer._home import AXES, Home
from skypoint.pointer._motor import Motor
from skypoint.pointer._servo import check_pulses
from skypoint.pointer._stars import Stars
from skypoint.pointer._steering import Steering
from skypoint.pointer._stored import Changes, names_a_file
from skypoint.pointer._sun_watch import SunWatch
from skypoint.pointer._view import View
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Iterator, Sequence
    from skypoint.pointer._pass_follower import PassFollower as PassFollower
    from skypoint.sky.observer import Observer

_MOST_NOTICES = 8
_RETRY_MS = 60000
_CLOCK_JUMP_S = 60
_LONGEST_PULSE_MS = 3600000


class Pointer(Telescope):
    """Two motors that turn towards a body and follow it, as the settings allow.

    `drive_tilt` and `drive_turn` are called at each step, with the signed count of steps from
    home, where the mount must start. Call `tick` from an interrupt, `tick_hz` times a second,
    and `update` about ten times a second. A refused command is a `ValueError`, and changes nothing.

    `switches` has, for the tilt axis and the turn axis, None or a function that says whether its
    home switch is pressed. `open_file` is `open`, for the files of targets that the settings name.

    `settings` are those in force, and `target` is the body last gone to, or None.
    `written_settings` are those given, with only the pointer's own changes: the ones to save.
    """

    def __init__(
        self,
        settings: "dict[str, Any]",
        drive_tilt: "Callable[[int], object]",
        drive_turn: "Callable[[int], object]",
        switches: "Sequence[Callable[[], bool] | None]" = (None, None),
        open_file: "Callable[[str], Any] | None" = None,
    ) -> None:
        # Imported here, so that a board can unload it afterwards.
        from skypoint.pointer.settings import checked_settings

        self.settings = checked_settings(settings)
        self._changes = Changes(settings, self.settings)
        self.written_settings, settings = self._changes.written, self.settings
        self.target = None  # type: Body | None
        tilt, turn = settings["tilt"], settings["turn"]
        fastest = max([axis["speed"] * axis["steps_per_turn"] / 360 for axis in (tilt, turn)])
        self.tick_hz = max(100, min(int(4 * fastest), MOST_STEPS_A_SECOND))
        self._tilt = Motor(tilt, self.tick_hz, drive_tilt)
        self._turn = Motor(turn, self.tick_hz, drive_turn)
        self._tilt.set_backlash(tilt["backlash"])
        self._turn.set_backlash(turn["backlash"])
        self._steering = Steering(self._tilt, self._turn, settings["sun_radius"])
        self._home = Home(settings, self._steering.motors, switches)
        self._stars = Stars(settings, self._changes)
        self._sun_watch = SunWatch(settings["sun_radius"])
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
        self._guiding = Guiding()
        self._errand = None  # type: Iterator[None] | None
        self._steered_by_hand = False
        self._passes = None  # type: PassFollower | None
        self._files = None
        if names_a_file(settings):
            from skypoint.pointer._target_files import TargetFiles

            self._files = TargetFiles(settings, open_file)
            self._notices += self._files.troubles
        self._standing_target = None  # type: Body | None
        self._retry_ms = 0
        self._refusal = ""
        try:
            self._standing_target = self.find(settings["target"]) if settings["target"] else None
        except ValueError as error:  # Its file may be mended later; the rest can work meanwhile.
            self.say("target: %s" % error)
        # A start time is true once only: left in the file, it would mislead every later start.
        self._changes.set("start_time", None)
        if self._home.is_lost:
            self.say(self._home.problem())

    def tick(self, _source: object = None) -> None:
        """Make the steps that are due. It uses no heap, so a hard interrupt may call it."""
        self._tilt.tick()
        self._turn.tick()

    def update(self, elapsed_ms: int) -> None:
        """Advance the clock by the milliseconds since the last call, and steer."""
        self._whereabouts.advance(elapsed_ms)
        self._guiding.advance(elapsed_ms)
        self._retry_ms = max(0, self._retry_ms - elapsed_ms)
        if not self.is_ready():
            return
        try:
            self._steer()
        except ValueError as error:
            self._halt()
            self.say("stopped: %s" % error)
        is_free = not (self._followed or self._errand or self._home.is_lost)
        if self._standing_target and is_free and not self._retry_ms:
            self._try_standing_target(self._standing_target)

    def feed_gps(self, data: bytes) -> None:
        """Take a GPS's bytes. While it has a fix, no other source sets the time or the place."""
        for fix in self._gps.feed(data):
            before = self.time()
            try:
                self._whereabouts.take_fix(fix)
            except ValueError as error:
                self.say("the GPS is wrong: %s" % error)
            after = self.time()
            if before and after and abs(after - before) > _CLOCK_JUMP_S:
                self.say("the GPS moved the clock from %s to %s" % (before, after))

    def offer_rtc(self, fields: "Sequence[int]") -> None:
        """Offer `machine.RTC().datetime()`; it is used only as `rtc_utc_offset` allows."""
        self._whereabouts.take_rtc(fields, self.settings["rtc_utc_offset"])

    def take_notices(self) -> list[str]:
        """What the user should be told since the last call, such as why it has stopped."""
        notices, self._notices = self._notices, []
        return notices

    def warning(self) -> str:
        """What needs the user now, or empty text: it has lost its home, or the Sun is near."""
        return "" if self._home.is_searching else self._home.problem() or self._sun_watch.warning

    def take_changed_settings(self) -> "dict[str, Any] | None":
        """The settings, if they need saving and now is a good time: flash writes stop all steps.

        Call it before each `update`, so that leaving home is on record before the motors start.
        """
        was_parked = self.settings["parked"]
        self._changes.set("parked", self._is_parked() or not self._home.matters)
        is_leaving = was_parked and not self.settings["parked"]
        if not self._changes.are_unsaved or (self.is_slewing() and not is_leaving):
            return None
        self._changes.are_unsaved = False
        return self.settings

    def is_ready(self) -> bool:
        """Whether it knows the time and the place. Until it does, it will not move."""
        return bool(self._whereabouts.now and self._whereabouts.observer)

    def is_lost(self) -> bool:
        """Whether it does not know where its axes are. Until it does, it will not point."""
        return self._home.is_lost

    def is_following(self) -> bool:
        """Whether it is following something, or on its way to."""
        return self._followed is not None

    def is_waiting(self) -> bool:
        """Whether it is to follow a satellite that has yet to come."""
        return bool(self._passes and self._passes.is_waiting)

    def is_slewing(self) -> bool:
        """Whether it is on its way somewhere, rather than following or at rest."""
        return self._steering.is_slewing() or self._home.is_searching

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
            self._changes.set("lat", lat)
            self._changes.set("lon", lon)

    def axes(self) -> tuple[float, float]:
        """(tilt, turn) in degrees, to the step."""
        return self._steering.pose()

    def position(self) -> tuple[float, float]:
        """The apparent (ra, dec) of date that it points at; not rounded to a step, once there."""
        view, now = self._sky()
        there = self._tilt.goal(), self._turn.goal()
        return view.ra_dec(self.axes() if self.is_slewing() else there, now)

    def find(self, name: str) -> Body:
        """The body of a name, whether `skypoint.find` knows it or it is in a file of targets."""
        return self._files.find(name) if self._files and name else find(name)

    def goto(self, body: Body) -> None:
        """Slew to a body and follow it, if it is up, within the limits and clear of the Sun.

        For a satellite, it waits where each pass will start, and follows as much as it can.
        """
        _check_body(body)
        self._goto(body)
        self._standing_target = None

    def set_following(self, following: bool) -> None:
        """Follow the spot of sky that it points at, or else brake and stay."""
        if not following:
            self.stop()
        elif not self._followed:
            now = self._sky_to_move_in()[1]
            self.target, self._standing_target = None, None
            self._followed = star_at(*(self.position() + (now,)))
            self._steered_by_hand = self._steering.busy  # The spot is where it comes to rest.

    def guide(self, axis: int, rate: float, duration_ms: int | None) -> None:
        """Drift what it follows north (axis 0) or east (1), at −1 to 1 times the sidereal rate."""
        check_range("rate", rate, -1, 1)
        if duration_ms is not None:
            check_range("duration_ms", duration_ms, 0, _LONGEST_PULSE_MS)
        if rate and (self._passes or not self._followed):
            raise ValueError("it is not following anything that can be guided")
        self._guiding.drift(check_whole("axis", axis, 0, 1), rate, duration_ms)

    def sync(self, body: Body) -> None:
        """Add a body that is centred now to the alignment, and follow it."""
        _check_body(body)
        view, now = self._sky_to_move_in()
        if _is_satellite(body):
            raise ValueError("a satellite's place is not sure enough: sync on a star")
        if self.is_slewing():
            raise ValueError("still slewing")
        self._stars.add(view, list(view.alt_az(body, now) + self.axes()), getattr(body, "name", ""))
        self._follow(body)
        self.target, self._standing_target = body, None

    def unalign(self, number: int | None = None) -> None:
        """Stop, and forget every alignment star. Or go on, and forget one, counted from 1."""
        if number is None:
            self.stop()
            self._stars.clear()
            self._view = None
        elif self.is_slewing():
            raise ValueError("still slewing")
        else:
            self._stars.drop(self._sky()[0], number)
            self._steered_by_hand = not self._passes  # So that it stays on what has been centred.

    def alignment(self) -> Alignment:
        """The model in use, with its residuals."""
        return self._sky()[0].alignment

    def next_star(self) -> Body | None:
        """The bright star within reach that would help the alignment most."""
        view, now = self._sky()
        for name in view.alignment.helpful_stars(view.observer, now):
            try:
                star = find(name)
                ends = self._steering.within_limits(view.poses(view.alt_az(star, now)))
                self._steering.check_slew(ends, view.sun(now))
            except ValueError:
                continue
            return star
        return None

    def residuals(self) -> list[float]:
        """How far the alignment misses each of its stars, in degrees."""
        return self.alignment().residuals

    def jog(self, axis: int, rate: float) -> None:
        """Run the tilt axis (0) or the turn axis (1) at −1 to 1 times full speed; 0 ends that."""
        check_range("rate", rate, -1, 1)
        view, now = self._sky_to_move_in()
        self._steering.jog(check_whole("axis", axis, 0, 1), rate, view.sun(now))
        if rate:
            self._hand_over()

    def nudge(self, tilt: float, turn: float) -> None:
        """Move the axes by so many degrees; if it was following, it follows the new spot."""
        check_range("tilt", tilt, -360, 360)
        check_range("turn", turn, -360, 360)
        view, now = self._sky_to_move_in()
        start = self._steering.destination()
        end = start[0] + tilt, start[1] + turn
        ends = [end] if self._steering.allows(end) else []
        self._steering.slew(ends, view.sun(now), view.drift if self._followed else None)
        self._hand_over()

    def set_backlash(self, axis: int, angle: float) -> None:
        """Take up so much play in the tilt axis (0) or the turn axis (1), and keep the setting."""
        check_range("backlash", angle, 0, MOST_BACKLASH)
        name = AXES[check_whole("axis", axis, 0, 1)]
        check_pulses(name, dict(self.settings[name], backlash=angle))  # Or it would not load again.
        self._steering.motors[axis].set_backlash(angle)
        self._changes.set_in(name, "backlash", angle)

    def park(self) -> None:
        """Go home and stay there, so that the alignment holds at the next start."""
        if not self._is_parked():
            view, now = self._sky_to_move_in()
            self._steering.park(view.sun(now))
        self._follow(None)
        self.target = self._standing_target = None

    def confirm_home(self) -> None:
        """Take the user's word that it has been put back at home, after it lost its way."""
        if self._home.is_lost and not self.is_slewing():
            self._home.confirm()
        elif not self._is_parked():
            raise ValueError("it is not at home: park takes it there")

    def find_home(self) -> None:
        """Find the home switches, and then park. It cannot keep clear of the Sun meanwhile."""
        self._sky()
        if self.is_slewing():
            raise ValueError("still slewing")
        search = self._home.start_search()
        self._follow(None)
        self._steering.halt()
        self.target, self._errand = None, self._go_home_after(search)

    def abort(self) -> None:
        """End any slew, jog or guiding. If it is on target, it goes on following."""
        self._guiding.end_drifts()
        if self._steered_by_hand:
            self._steering.halt()
        elif self._steering.busy or self._home.is_searching:
            self.stop()

    def stop(self) -> None:
        """Brake, and stay."""
        self._standing_target = None
        self._halt()

    def say(self, notice: str) -> None:
        """Keep something that the user should be told, for `take_notices`."""
        others = [each for each in self._notices if each != notice]
        self._notices = others[1 - _MOST_NOTICES :] + [notice]

    def _halt(self) -> None:
        self._follow(None)
        if self._home.is_searching:
            self._home.is_searching = False
            self.say(self._home.problem())
        if self.is_ready():  # Or else it has never moved.
            self._steering.halt()

    def _follow(self, body: Body | None) -> None:
        self._followed, self._guiding = body, Guiding()
        self._errand = self._passes = None
        self._steered_by_hand = False

    def _hand_over(self) -> None:
        if self._passes:
            self._follow(None)
        self._steered_by_hand, self._standing_target, self._errand = True, None, None

    def _is_parked(self) -> bool:
        return self._steering.is_home() and not (self._followed or self._home.is_lost)

    def _sky(self) -> tuple[View, Instant]:
        observer, now = self._whereabouts.known()
        if self._view is None or self._view.observer is not observer:
            north_az = self._compass_north(observer, now) if self.settings["magnetic_home"] else 0
            self._view = View(observer, self.settings, north_az)
            self._view.align(self._view.fit(self.settings["stars"]))
        self._steering.model = self._view.model
        return self._view, now

    def _compass_north(self, observer: "Observer", now: Instant) -> float:
        try:
            from skypoint.navigation.magnetic import magnetic_declination

            return magnetic_declination(observer, now)
        except ImportError:
            trouble = "a part is not installed: skypoint deploy --parts navigation"
        except ValueError as error:
            trouble = str(error)
        self.say("magnetic_home: %s. Until a sync, home is taken as true north" % trouble)
        return 0

    def _sky_to_move_in(self) -> tuple[View, Instant]:
        if self._home.is_lost:
            raise ValueError(self._home.problem())
        return self._sky()

    def _goto(self, body: Body) -> None:
        view, now = self._sky_to_move_in()
        if _is_satellite(body):
            from skypoint.pointer._pass_follower import PassFollower

            passes = PassFollower(body, self._steering, self._sky, self.say)  # pyright: ignore[reportArgumentType]
            self._steering.halt()
            self._follow(body)
            self._passes, self._errand = passes, passes.steps()
        else:
            ends = self._steering.within_limits(view.poses(view.alt_az(body, now)))
            self._steering.slew(ends, view.sun(now), view.drift)
            self._follow(body)
        self.target = body

    def _go_home_after(self, search: "Iterator[None]") -> "Iterator[None]":
        yield from search
        self.say("found home")
        view, now = self._sky()
        self._steering.park(view.sun(now))
        yield

    def _steer(self) -> None:
        view, now = self._sky()
        steering, sun = self._steering, view.sun(now)
        if steering.busy:
            steering.advance(sun)
        is_still = not (steering.busy or self._followed or self._home.is_lost)
        pose = self.axes()
        distance = steering.sun_distance(pose, pose, sun) if sun and is_still else None
        if self._sun_watch.look(distance):
            self.say(self._sun_watch.warning)
        if steering.busy:
            return
        if self._errand:
            self._step_errand(self._errand)
        elif self._home.wants_search(sun is not None or self.is_following()):
            self.find_home()
        else:
            if self._steered_by_hand:
                self._follow(self._followed and star_at(*(self.position() + (now,))))
            if self._followed:
                poses = view.poses(view.tracked(self._followed, now), *self._guiding.offsets)
                steering.follow(steering.within_limits(poses), sun)

    def _step_errand(self, errand: "Iterator[None]") -> None:
        """An errand is a task of many updates. It yields at each, and is not run during a slew."""
        try:
            next(errand)
        except StopIteration:
            self._follow(None)

    def _try_standing_target(self, body: Body) -> None:
        self._retry_ms = _RETRY_MS
        try:
            self._goto(body)
            self._refusal = ""
        except ValueError as error:
            if str(error) != self._refusal:
                self._refusal = str(error)
                self.say("waiting: %s" % error)


def _is_satellite(body: Body) -> bool:
    return getattr(body, "_is_fast", False)


def _check_body(body: object) -> None:
    if not hasattr(body, "geocentric"):  # Anything that has it will do, as for `look`.
        check_type("body", body, Body)
