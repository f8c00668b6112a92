"""What the pointer can be doing. It does exactly one of these at a time.

Making an activity moves nothing, and is a `ValueError` if it may not be done. Those that are
loaded only when needed are in `_pass_follower`, `_backlash` and `_homing`.
"""

from skypoint.bodies._direction import star_at
from skypoint.pointer._route import Route, keep_up
from skypoint.sky.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.bodies.body import Body
    from skypoint.mount._axes import Pose
    from skypoint.pointer._steering import Steering

_SIDEREAL_A_MS = 360 / 86164090.5
_STILL = 0, 0


class Activity:
    """Standing still, once the motors have braked. Every other activity is a subclass.

    `route` is the slew in hand, and `following` what it follows now or will once it is there.
    `answers` are the words that it is waiting for somebody to type.
    """

    route = None  # type: Route | None
    following = None  # type: Following | None
    answers = ()  # type: tuple[str, ...]

    def __init__(self, steering: "Steering") -> None:
        self._steering = steering

    def step(self) -> "Activity | None":
        """Do one update's work, and give what comes next: itself, another, or None for rest."""
        return self

    def abort(self) -> "Activity | None":
        """What is left after a client's stop. Unless that is this activity, the motors brake."""
        return None

    def answer(self, word: str) -> None:
        """Take one of `answers`."""

    def end_manual_move(self) -> bool:
        """End any move that lasts until it is told to, and say whether there was one."""
        return bool(self.following and self.following.guiding.end_untimed_drifts())

    def is_slewing(self) -> bool:
        return self.route is not None or not self._steering.has_arrived()

    def is_following(self) -> bool:
        return self.following is not None

    def is_waiting(self) -> bool:
        return False

    def destination(self) -> "Pose":
        """Where it is heading in the end, not rounded to a step."""
        return self.route.end if self.route else self._steering.goal()


class Slewing(Activity):
    """Along a route. If it is to follow wherever it ends, it does so after a client's stop too."""

    def __init__(self, steering: "Steering", route: Route, following: "Following | None") -> None:
        self._steering, self.route, self.following = steering, route, following

    def step(self) -> Activity | None:
        return self if self.route and self.route.advance() else self.following

    def abort(self) -> Activity | None:
        following = self.following
        return following.abort() if following and not following.body else None


class Following(Activity):
    """A body, or with none, the spot of sky where the motors come to rest."""

    def __init__(self, steering: "Steering", body: "Body | None") -> None:
        self._steering, self.body, self.guiding = steering, body, Guiding()
        self.following = self
        self._tracker = None  # type: Tracker | None

    def step(self) -> Activity:
        steering, guard, view = self._steering, self._steering.guard, self._steering.guard.view
        if self.body is None and not steering.has_arrived():
            return self
        body = self.body or self.settle()
        if self._tracker is None or self._tracker.observer is not view.observer:
            self._tracker = Tracker(view.observer, body)
        alt, az = self._tracker.at(guard.now)
        ends = steering.within_limits(view.poses(view.if_up(body, alt, az), *self.guiding.offsets))
        route = keep_up(steering, ends, guard.to_follow)
        return Slewing(steering, route, self) if route else self

    def settle(self) -> "Body":
        """Take the spot that the motors are on."""
        guard = self._steering.guard
        ra, dec = guard.view.ra_dec(self._steering.goal(), guard.now)
        self.body = star_at(ra, dec, guard.now)
        return self.body

    def abort(self) -> Activity:
        self.guiding.end_drifts()
        return self

    def is_slewing(self) -> bool:
        return self.body is None or self._steering.is_moving()


class Task(Activity):
    """A job of many updates, written as a generator that yields at each. It waits out its slews."""

    def __init__(self, steering: "Steering", work: "Iterator[None]") -> None:
        self._steering, self._work = steering, work

    def step(self) -> Activity | None:
        if self.route and self.route.advance():
            return self
        self.route = None
        for _ in self._work:
            return self
        return None

    def _take(self, route: Route | None) -> None:
        if route:
            self._steering.brake()
            self.route = route


class Guiding:
    """A guider's corrections, added up apart from the coordinates, which would round them away.

    `offsets` are the degrees so far, in declination and in right ascension.
    """

    def __init__(self) -> None:
        self.offsets = [0.0, 0.0]
        self._drifts = [_STILL, _STILL]  # type: list[tuple[float, int | None]]

    def drift(self, axis: int, rate: float, duration_ms: int | None) -> None:
        """Drift at a fraction of the sidereal rate, for a time or until told otherwise."""
        self._drifts[axis] = rate, duration_ms

    def end_drifts(self) -> None:
        self._drifts[0] = self._drifts[1] = _STILL

    def end_untimed_drifts(self) -> bool:
        """Whether there were any."""
        untimed = [axis for axis, (rate, ms) in enumerate(self._drifts) if rate and ms is None]
        for axis in untimed:
            self._drifts[axis] = _STILL
        return bool(untimed)

    def advance(self, elapsed_ms: int) -> None:
        for axis, (rate, left_ms) in enumerate(self._drifts):
            ms = elapsed_ms
            if left_ms is not None:
                ms = min(ms, left_ms)
                self._drifts[axis] = rate, left_ms - ms
            self.offsets[axis] += rate * ms * _SIDEREAL_A_MS
