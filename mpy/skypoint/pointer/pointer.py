"""The sky pointer: everything that it decides, and no hardware."""

from skypoint._gadget.changes import Changes
from skypoint._shared.checks import check_range, check_type, check_whole, is_satellite
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.mount.alignment import Alignment
from skypoint.mount.telescope import Telescope
from skypoint.pointer._activities import Following, Slewing
from skypoint.pointer._by_hand import MovingByHand
from skypoint.pointer._control import Control
from skypoint.pointer._home import AXES, Home
from skypoint.pointer._limits import MOST_BACKLASH, MOST_STEPS_A_SECOND, check_pulses
from skypoint.pointer._motor import Motor
from skypoint.pointer._route import Route, route_home
from skypoint.pointer._sky import Sky
from skypoint.pointer._stars import Stars
from skypoint.pointer._steering import Steering
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Sequence

_MOST_NOTICES = 8
_LONGEST_PULSE_MS = 3600000


class Pointer(Telescope):
    """Two motors that turn towards a body and follow it, as the settings allow.

    `drive_tilt` and `drive_turn` are called at each step, with the signed count of steps from
    home, where the mount must start. Call `tick` from an interrupt, `tick_hz` times a second,
    and leave the rest to `MainLoop`. A refused command is a `ValueError`, and changes
    nothing.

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
        # Imported here, so that a board can unload these afterwards.
        from skypoint.pointer._stored import names_a_file, upgraded
        from skypoint.pointer.settings import checked_settings

        self.settings = checked_settings(settings)
        self._changes = Changes(upgraded(settings), self.settings)
        self.written_settings, settings = self._changes.written, self.settings
        self.target = None  # type: Body | None
        tilt, turn = settings["tilt"], settings["turn"]
        fastest = max([axis["speed"] * axis["steps_per_turn"] / 360 for axis in (tilt, turn)])
        self.tick_hz = max(100, min(int(4 * fastest), MOST_STEPS_A_SECOND))
        self._tilt = Motor(tilt, self.tick_hz, drive_tilt)
        self._turn = Motor(turn, self.tick_hz, drive_turn)
        self._steering = Steering(self._tilt, self._turn)
        for axis, name in enumerate(AXES):
            self._steering.set_backlash(axis, settings[name]["backlash"])
        self._notices = []  # type: list[str]
        self._sky = Sky(settings, self.say)
        self._stars = Stars(settings, self._changes)
        self._control = Control(self._steering, self._sky, Home(settings, switches), self.say)
        self._clients = self._control.clients  # Every `Lx200Server` of this pointer shares it.
        _load_first(settings)
        self._files = None
        if names_a_file(settings):  # Only then does this take heap.
            from skypoint.pointer._target_files import TargetFiles

            self._files = TargetFiles(settings, open_file)
            for trouble in self._files.troubles:
                self.say(trouble)
        try:
            if settings["target"]:
                self._control.standing_target = self.find(settings["target"])
        except ValueError as error:  # Its file may be mended later; the rest can work meanwhile.
            self.say("target: %s" % error)
        # A start time is true once only: left in the file, it would mislead every later start.
        self._changes.set({"start_time": None})
        if self.is_lost():
            self.say(self.warning())

    def tick(self, _source: object = None) -> None:
        """Make the steps that are due. It uses no heap, so a hard interrupt may call it."""
        control = self._control
        control.has_ticked = True
        if not control.is_held:
            self._tilt.tick()
            self._turn.tick()

    def update(self, elapsed_ms: int) -> None:
        """Advance the clock by the milliseconds since the last call, and steer.

        It is to be called about ten times a second. After any exception it brakes and warns.
        """
        try:
            self.target = self._control.update(elapsed_ms) or self.target
        except Exception as error:
            self._control.fail(error)

    def feed_gps(self, data: bytes) -> None:
        """Take a GPS's bytes. While it has a fix, no other source sets the time or the place."""
        self._sky.feed_gps(data)

    def offer_rtc(self, fields: "Sequence[int]") -> None:
        """Offer `machine.RTC().datetime()`; it is used only as `rtc_utc_offset` allows."""
        self._sky.whereabouts.take_rtc(fields, self.settings["rtc_utc_offset"])

    def say(self, notice: str) -> None:
        """Keep something that the user should be told, for `take_notices`."""
        others = [each for each in self._notices if each != notice]
        self._notices = others[1 - _MOST_NOTICES :] + [notice]

    def take_notices(self) -> list[str]:
        """What the user should be told since the last call, such as why it has stopped."""
        notices, self._notices = self._notices, []
        return notices

    def warning(self) -> str:
        """What needs the user now, or empty text: a lost home, a fault, a failed save, the Sun."""
        return self._control.warning()

    def take_changed_settings(self) -> "dict[str, Any] | None":
        """The settings, if they need saving and now is a good time: flash writes stop all steps.

        It is for a main loop of your own. Call it before each `update`, so that leaving home is
        on record before the motors start. What it gives counts as saved.
        """
        was_parked = self.settings["parked"]
        self._changes.set({"parked": self._control.is_parked() or not self._control.home.matters})
        is_leaving = was_parked and not self.settings["parked"]
        if not self._changes.are_unsaved or (self.is_slewing() and not is_leaving):
            return None
        self._changes.are_unsaved = False
        return self.settings

    def is_ready(self) -> bool:
        """Whether it knows the time and the place. Until it does, it will not move."""
        return self._sky.is_known()

    def is_lost(self) -> bool:
        """Whether it does not know where its axes are. Until it does, it will not point."""
        return bool(self._control.home.lost_because)

    def is_following(self) -> bool:
        """Whether it is following something, or on its way to."""
        return self._control.activity.is_following()

    def is_waiting(self) -> bool:
        """Whether it is to follow a satellite that has yet to come."""
        return self._control.activity.is_waiting()

    def is_slewing(self) -> bool:
        """Whether it is on its way somewhere, rather than following or at rest."""
        return self._control.activity.is_slewing()

    def time(self) -> Instant | None:
        """Now, or None while the clock is not set."""
        return self._sky.whereabouts.now

    def set_time(self, t: Instant) -> None:
        """Set the clock, unless a GPS is doing so."""
        if not self._sky.whereabouts.has_gps_time():
            self._sky.whereabouts.set_time(t)

    def place(self) -> tuple[float, float] | None:
        """(lat, lon), or None while it is not known."""
        here = self._sky.whereabouts.observer
        return (here.lat, here.lon) if here else None

    def set_place(self, lat: float, lon: float) -> None:
        """Set the place and keep it in the settings, unless a GPS is giving it."""
        check_range("lon", lon, -180, 360)
        if not self._sky.whereabouts.has_gps() and (lat, lon) != self.place():
            self._sky.set_place(lat, lon, self._changes)

    def axes(self) -> tuple[float, float]:
        """(tilt, turn) in degrees, to the step."""
        return self._steering.pose()

    def position(self) -> tuple[float, float]:
        """The apparent (ra, dec) of date that it points at; not rounded to a step, once there."""
        view, now = self._sky.view()
        return view.ra_dec(self.axes() if self.is_slewing() else self._steering.goal(), now)

    def find(self, name: str) -> Body:
        """The body of a name, whether `skypoint.find` knows it or it is in a file of targets."""
        return self._files.find(name) if self._files and name else find(name)

    def goto(self, body: Body) -> None:
        """Slew to a body and follow it, if it is up, within the limits and clear of the Sun.

        For a satellite, it waits where each pass will start, and follows as much as it can.
        """
        _check_body(body)
        self._control.look()
        self._control.begin(self._control.pursuit(body))
        self.target = body

    def set_following(self, following: bool) -> None:
        """Follow the spot of sky that it points at, or else brake and stay."""
        if not following:
            self.stop()
        elif not self.is_following():
            activity, spot = self._control.activity, Following(self._control.look(), None)
            if isinstance(activity, (Slewing, MovingByHand)):
                activity.following = spot
                self._control.begin(activity, brakes=False)
            else:
                if not activity.is_slewing():
                    spot.settle()
                self._control.begin(spot, brakes=activity.is_slewing())
            self.target = None

    def guide(self, axis: int, rate: float, duration_ms: int | None) -> None:
        """Drift what it follows north (axis 0) or east (1), at −1 to 1 times the sidereal rate."""
        check_range("rate", rate, -1, 1)
        axis, following = check_whole("axis", axis, 0, 1), self._control.activity.following
        if duration_ms is not None:
            check_range("duration_ms", duration_ms, 0, _LONGEST_PULSE_MS)
        if following:
            following.guiding.drift(axis, rate, duration_ms)
        elif rate:
            raise ValueError("it is not following anything that can be guided")
        if rate and duration_ms is None:
            self._clients.has_manual_move = False  # Unless a client is the caller, and says so.

    def sync(self, body: Body) -> None:
        """Add a body that is centred now to the alignment, and follow it."""
        _check_body(body)
        steering = self._control.look()
        if is_satellite(body):
            raise ValueError("a satellite's place is not sure enough: sync on a star")
        self._check_not_slewing()
        view, following = steering.guard.view, Following(steering, body)
        star = list(view.alt_az(body, steering.guard.now) + self.axes())
        self._stars.add(view, star, getattr(body, "name", ""))
        self._control.begin(following, brakes=False)
        self.target = body

    def unalign(self, number: int | None = None) -> None:
        """Stop, and forget every alignment star. Or go on, and forget one, counted from 1."""
        if number is None:
            self.stop()
            self._stars.clear()
            self._sky.forget_view()
            return
        self._check_not_slewing()
        spot = self._spot_to_follow()  # So that it stays on what has been centred.
        self._stars.drop(self._sky.view()[0], number)
        if spot:
            self._control.activity = spot

    def alignment(self) -> Alignment:
        """The model in use, with its residuals."""
        return self._sky.view()[0].alignment

    def next_star(self) -> Body | None:
        """The bright star within reach that would help the alignment most."""
        view, now = self._sky.view()
        self._steering.look(view, now)
        for name in view.alignment.helpful_stars(view.observer, now):
            try:
                star = find(name)
                self._control.pursuit(star)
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
        axis, activity = check_whole("axis", axis, 0, 1), self._control.activity
        if not rate:
            if isinstance(activity, MovingByHand):
                activity.release(axis)
            return
        steering = self._control.look()
        if activity.route:
            raise ValueError("still slewing")
        if not isinstance(activity, MovingByHand):
            activity = MovingByHand(steering, self._spot_to_follow(), self.say)
        activity.run(axis, rate)
        self._control.begin(activity, brakes=False)
        self._clients.has_manual_move = False  # Unless a client is the caller, and says so.

    def nudge(self, tilt: float, turn: float) -> None:
        """Move the axes by so many degrees; if it was following, it follows the new spot."""
        check_range("tilt", tilt, -360, 360)
        check_range("turn", turn, -360, 360)
        steering, spot = self._control.look(), self._spot_to_follow()
        start = self._control.activity.destination()
        route = Route(steering, [(start[0] + tilt, start[1] + turn)], to_follow=bool(spot))
        self._control.begin(Slewing(steering, route, spot))

    def set_backlash(self, axis: int, angle: float) -> None:
        """Set the backlash of the tilt axis (0) or the turn axis (1), and keep the setting."""
        check_range("backlash", angle, 0, MOST_BACKLASH)
        name = AXES[check_whole("axis", axis, 0, 1)]
        check_pulses(name, dict(self.settings[name], backlash=angle))  # Or it would not load again.
        self._steering.set_backlash(axis, angle)
        written = self.written_settings
        written[name] = dict(written.get(name, {}), backlash=angle)
        self.settings[name]["backlash"], self._changes.are_unsaved = angle, True

    def park(self) -> None:
        """Go home and stay there, so that the alignment holds at the next start."""
        if self._control.is_home():
            self._control.begin(None)
        else:
            steering = self._control.look()
            self._control.begin(Slewing(steering, route_home(steering), None))
        self.target = None

    def confirm_home(self) -> None:
        """Take the user's word that it has been put back at home, after it lost its way."""
        home = self._control.home
        if not home.has_steps:
            raise ValueError(home.problem())
        if home.lost_because and not self.is_slewing():
            for axis, angle in enumerate(self._steering.home):
                self._steering.relocate(axis, angle)
            home.lost_because = ""
        elif not self._control.is_parked():
            raise ValueError("it is not at home: park takes it there")

    def find_home(self) -> None:
        """Find the home switches, and then park. It cannot keep clear of the Sun meanwhile."""
        self._sky.view()
        self._check_not_slewing()
        self._control.search()
        self.target = None

    def abort(self) -> None:
        """End any slew, jog, guiding, search, trial or satellite pass, and any wait for one.

        If it is on any other target, it goes on following that.
        """
        self._control.abort()

    def stop(self) -> None:
        """Brake, and stay."""
        self._control.stop()

    def _check_not_slewing(self) -> None:
        if self.is_slewing():
            raise ValueError("still slewing")

    def _spot_to_follow(self) -> Following | None:
        """After a move by hand it follows the new spot, if it was following."""
        return Following(self._steering, None) if self._control.activity.following else None


def _load_first(settings: "dict[str, Any]") -> None:
    """Import what the settings will need. Within a command, that would take the radio's stack."""
    if (settings["tilt"]["switch_pin"], settings["turn"]["switch_pin"]) != (None, None):
        # Imported here, to take heap only if the settings call for them.
        from skypoint.pointer._homing import FindingHome as FindingHome
    if settings["satellites_file"] is not None:
        try:
            from skypoint.pointer._pass_follower import FollowingPasses as FollowingPasses
        except ImportError:  # `TargetFiles` says which part to install.
            pass


def _check_body(body: object) -> None:
    if not hasattr(body, "geocentric"):  # Anything that has it will do, as for `look`.
        check_type("body", body, Body)
