"""The pointer's one activity: beginning it, stepping it, and ending it when anything goes wrong."""

from skypoint._shared.checks import is_satellite
from skypoint.mount._clients import LONGEST_SILENCE_MS, Clients
from skypoint.pointer._activities import Activity, Following, Slewing
from skypoint.pointer._home import NO_STEPS, UNFINISHED_SEARCH, Home
from skypoint.pointer._looping import cause_of
from skypoint.pointer._route import Route

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.bodies.body import Body
    from skypoint.pointer._sky import Sky
    from skypoint.pointer._steering import Steering

_RETRY_MS = 60000
_FAULT = "a fault stopped it"
_FULL_HEAP = _FAULT + " (the heap is full)"
_SUN_WARNING_MARGIN = 5  # Degrees before `sun_radius`: at least 20 minutes.
_LEAST_SUN_DRIFT = 0.02
_SUN_WARNING = "the Sun is %s: cap the optics, or move it away"


class Control:
    """`activity` is what it is doing, and `standing_target` a body to go to whenever it can.

    `fault` and `unsaved` are warnings, or empty text. While `is_held`, no step may be made.
    """

    def __init__(
        self, steering: "Steering", sky: "Sky", home: Home, say: "Callable[[str], None]"
    ) -> None:
        self.steering, self.home, self._sky, self._say = steering, home, sky, say
        self.activity = self._rest = Activity(steering)
        self.clients = Clients(self.fail)
        self.standing_target = None  # type: Body | None
        self.fault = self.unsaved = self._refusal = ""
        self.is_held = self.has_ticked = False
        self._sun_watch = _SunWatch()
        self._retry_ms = 0

    def look(self) -> "Steering":
        """The steering, ready for a command to move; or a `ValueError` that says why it may not."""
        if self.home.lost_because:
            raise ValueError("still finding home" if self.is_searching() else self.home.problem())
        view, now = self._sky.view()
        self.steering.look(view, now)
        return self.steering

    def pursuit(self, body: "Body") -> Activity:
        """The activity that goes to a body and follows it. `look` must have been called."""
        steering, guard = self.steering, self.steering.guard
        if is_satellite(body):
            # Imported here, as satellites are an optional part.
            from skypoint.pointer._pass_follower import FollowingPasses

            body.geocentric(guard.now)  # A `ValueError` if its elements do not serve.
            return FollowingPasses(steering, body, self._say)  # pyright: ignore[reportArgumentType]
        ends = steering.within_limits(guard.view.poses(guard.view.alt_az(body, guard.now)))
        return Slewing(steering, Route(steering, ends, to_follow=True), Following(steering, body))

    def begin(self, activity: Activity | None, brakes: bool = True) -> None:
        """Take up what the user has asked for, in place of all else. None is rest."""
        if brakes:
            self.steering.brake()
        self.activity, self.fault = activity or self._rest, ""
        self._cancel_waits()

    def search(self) -> None:
        """Begin finding home. A standing target waits for that."""
        self.home.check_can_search()
        # Imported here, to save its heap on a mount with no switches.
        from skypoint.pointer._homing import FindingHome

        self.activity = FindingHome(self.steering, self.home, self._say)
        self.steering.brake()
        self.home.lost_because, self.home.is_search_due = UNFINISHED_SEARCH, False
        self.fault = ""

    def stop(self) -> None:
        """End everything, and any wait for something."""
        self._cancel_waits()
        self._halt()

    def abort(self) -> None:
        """The same, but what is on target goes on following."""
        self._cancel_waits()
        remaining = self.activity.abort()
        if remaining is None:
            self._halt()
        elif remaining is not self.activity:
            self.steering.brake()
            self.activity = remaining

    def fail(self, error: Exception) -> None:
        """Brake and warn, after an exception that nobody expected. It needs no heap for that."""
        self.steering.brake()
        self.activity, before = self._rest, self.fault
        self._cancel_waits()
        self.clients.overtake_all()  # It may have been reading a stop.
        self.fault = _FULL_HEAP if isinstance(error, MemoryError) else _FAULT
        try:
            self.fault = "%s (%s)" % (_FAULT, cause_of(error))
            if self.fault != before:
                self._say(self.fault)
        except MemoryError:
            pass

    def lose_steps(self) -> None:
        """The step interrupt has died. The motors stopped dead, and so may have slipped."""
        self.steering.stall()
        self.activity = self._rest
        self._cancel_waits()
        self.home.lost_because, self.home.has_steps = NO_STEPS, False
        self._say(self.home.problem())

    def update(self, elapsed_ms: int) -> "Body | None":
        """Let time pass, and steer. It gives the standing target if it has just gone to that."""
        self._sky.whereabouts.advance(elapsed_ms)
        self._retry_ms = max(0, self._retry_ms - elapsed_ms)
        self._watch_clients(elapsed_ms)
        if not self._sky.is_known():
            return None
        try:
            view, now = self._sky.view()
            self.steering.look(view, now)
            self.steering.check_again()
            before = self.activity
            self.activity = before.step() or self._rest
            if self.activity is not before:  # So that it never seems to have arrived too soon.
                self.activity = self.activity.step() or self._rest
            self._watch_sun()
            if self.is_at_rest() and self.home.wants_search(self.steering.guard.sun is not None):
                self.search()
        except ValueError as error:
            self._halt()
            self._say("stopped: %s" % error)
        is_free = self.activity is self._rest and not (self.home.lost_because or self._retry_ms)
        return self._try_standing_target() if is_free else None

    def is_at_rest(self) -> bool:
        return self.activity is self._rest and self.steering.has_arrived()

    def is_parked(self) -> bool:
        return self.activity is self._rest and self.is_home()

    def is_home(self) -> bool:
        return self.steering.is_home() and not self.home.lost_because

    def is_searching(self) -> bool:
        """Nothing else can be begun while it is lost."""
        return bool(self.home.lost_because) and self.activity is not self._rest

    def has_warning(self) -> bool:
        """It needs no heap, so that the light can show a full one."""
        is_lost = self.home.lost_because and not self.is_searching()
        return bool(is_lost or self.fault or self.unsaved or self._sun_watch.warning)

    def warning(self) -> str:
        lost = "" if self.is_searching() else self.home.problem()
        warnings = lost, self.fault, self.unsaved, self._sun_watch.warning
        return "; ".join([each for each in warnings if each])

    def _halt(self) -> None:
        self.steering.brake()
        was_searching, self.activity = self.is_searching(), self._rest
        if was_searching:
            self._say(self.home.problem())

    def _cancel_waits(self) -> None:
        self.standing_target, self.home.is_search_due = None, False

    def _watch_clients(self, elapsed_ms: int) -> None:
        if self.activity.following:
            self.activity.following.guiding.advance(elapsed_ms)
        self.clients.now_ms += elapsed_ms
        if self.clients.has_abandoned_a_move() and self.activity.end_manual_move():
            self._say("stopped: no program was heard for %d s" % (LONGEST_SILENCE_MS // 1000))

    def _watch_sun(self) -> None:
        steering, activity = self.steering, self.activity
        is_still = not (activity.is_slewing() or activity.is_following() or self.home.lost_because)
        distance = steering.guard.sun_distance([steering.pose()]) if is_still else None
        if self._sun_watch.look(distance, steering.guard.view.sun_radius):
            self._say(self._sun_watch.warning)

    def _try_standing_target(self) -> "Body | None":
        body = self.standing_target
        if not body:
            return None
        self._retry_ms = _RETRY_MS
        try:
            self.activity, self._refusal = self.pursuit(body), ""
        except ValueError as error:
            if str(error) != self._refusal:
                self._refusal = str(error)
                self._say("waiting: %s" % error)
            return None
        return body


class _SunWatch:
    """Warns when the Sun drifts towards a still mount. `warning` is that, or empty text."""

    def __init__(self) -> None:
        self.warning = ""
        self._last_distance = None  # type: float | None

    def look(self, distance: float | None, sun_radius: float) -> bool:
        """Take the Sun's distance, or None if the mount is moving. True for a new warning."""
        before, last = self.warning, self._last_distance
        if distance is None or distance > sun_radius + _SUN_WARNING_MARGIN:
            self.warning, self._last_distance = "", None
        elif distance < sun_radius:
            self.warning = _SUN_WARNING % ("within %g degrees" % sun_radius)
        elif last is None or abs(distance - last) > _LEAST_SUN_DRIFT:
            is_nearing = last is not None and distance < last
            self.warning = _SUN_WARNING % "drifting towards it" if is_nearing else ""
            self._last_distance = distance
        return self.warning not in ("", before)
