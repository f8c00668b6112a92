"""Following a satellite, pass after pass, and waiting for each where it will rise."""

from skypoint.clock.instant import Instant
from skypoint.mount._axes import Pose
from skypoint.pointer._pass_plan import Course, plan
from skypoint.pointer._steering import Steering
from skypoint.pointer._view import View
from skypoint.satellites.passes import Pass, passes
from skypoint.satellites.satellite import Satellite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator

_DAY_S = 86400
_SEARCH_DAYS = 3
_SHORTEST_PLAN_S, _LONGEST_PLAN_S = 1, 900
_CLOCK_JUMP_S = 60
_HALF_AN_UPDATE_S = 0.05
# Until this soon before a pass, it waits at home if the Sun is this near to barring the spot.
_LAST_CALL_S, _SPARE_DEGREES = 120, 3
_LOOK_AGAIN_S = 10


class PassFollower:
    """Making one is a `ValueError` if the elements do not serve. Step `steps` at each update."""

    def __init__(
        self,
        satellite: Satellite,
        steering: Steering,
        sky: "Callable[[], tuple[View, Instant]]",
        say: "Callable[[str], None]",
    ) -> None:
        self.is_waiting = True
        self._satellite, self._steering, self._sky, self._say = satellite, steering, sky, say
        self._view, self._now = sky()
        self._view.observer.look(satellite, self._now)
        if satellite.is_stale(self._now):
            age = abs(satellite.age_days(self._now))
            say("the elements of %s are %d days off: fetch new ones" % (satellite.name, age))

    def steps(self) -> "Iterator[None]":
        """It starts afresh if the place, the alignment or the clock changes."""
        while True:
            self._view, self._now = self._sky()
            model = self._view.model
            for _ in self._each_pass():
                yield
                then = self._now
                self._view, self._now = self._sky()
                if self._view.model is not model or abs(self._now - then) > _CLOCK_JUMP_S:
                    break

    def _pass_after(self, start: Instant) -> Pass:
        satellite, view = self._satellite, self._view
        days_left = satellite.max_age_days - satellite.age_days(start)
        end = start + max(0, int(min(_SEARCH_DAYS, days_left) * _DAY_S) - 1)
        for found in passes(view.observer, satellite, start, end, view.horizon):
            return found
        raise ValueError("%s does not rise before %s" % (satellite.name, end))

    def _each_pass(self) -> "Iterator[None]":
        after = self._now
        while True:
            found, name = self._pass_after(after), self._satellite.name
            start = "is up" if found.up_at_start else "rises at %s" % found.rise
            self._say("%s %s, and climbs to %d degrees" % (name, start, round(found.peak_alt)))
            yield from self._one_pass(found)
            after = max(found.set, self._now) + 1

    def _one_pass(self, found: Pass) -> "Iterator[None]":
        """Each stretch of it that the limits and the Sun allow."""
        start, was_followed = found.rise, False
        self.is_waiting = True
        while found.set - max(start, self._now) > _SHORTEST_PLAN_S:
            start = max(start, self._now)
            end = min(found.set, start + _LONGEST_PLAN_S)
            course = plan(self._view, self._steering, self._satellite, self._now, start, end)
            yield
            if course:
                yield from self._wait_for(course)
                yield from self._follow(course)
                was_followed = True
            else:
                start = end
        if not was_followed:
            self._say("that pass is beyond the limits of the axes, or too near the Sun")
        yield

    def _wait_for(self, course: Course) -> "Iterator[None]":
        start, next_look = course.origin + course.seconds[0], self._now
        self.is_waiting = True
        while self._now < start:
            if self._now >= next_look:
                next_look = self._now + _LOOK_AGAIN_S
                self._stand_by(course.pose(0), start - self._now < _LAST_CALL_S)
            yield

    def _stand_by(self, spot: Pose, is_due: bool) -> None:
        steering, sun = self._steering, self._view.sun(self._now)
        try:
            if is_due or steering.has_room(spot, spot, sun, _SPARE_DEGREES):
                steering.follow([spot], sun)
            elif not steering.is_home():
                steering.park(sun)
        except ValueError as error:
            self._say("waiting: %s" % error)

    def _follow(self, course: Course) -> "Iterator[None]":
        self.is_waiting = False
        while self._now - course.origin < course.seconds[-1]:
            seconds, goal = self._now - course.origin + _HALF_AN_UPDATE_S, [0.0, 0.0]
            for axis, motor in enumerate(self._steering.motors):
                # A motor brakes to stop on its goal, so it trails by its braking distance.
                lead_s = abs(course.motion(axis, seconds)[1]) / (2 * motor.acceleration)
                goal[axis] = course.motion(axis, seconds + lead_s)[0]
            self._steering.chase((goal[0], goal[1]), self._view.sun(self._now))
            yield
