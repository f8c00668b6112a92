"""Following a satellite, pass after pass, and waiting for each where it will rise.

The search for a pass and the planning of a course are each loaded for one update, as they take
8 KB of heap together. They also go deepest into the stack. So `step` runs them itself, outside
the generators, and only while no motor is stepping.
"""

from skypoint.pointer._activities import Activity, Task
from skypoint.pointer._course import Course, for_a_pass
from skypoint.pointer._limits import CLOCK_JUMP_S
from skypoint.pointer._route import Route, keep_up, route_home
from skypoint.satellites.satellite import Satellite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator
    from skypoint.clock.instant import Instant
    from skypoint.mount._axes import Pose
    from skypoint.pointer._steering import Steering
    from skypoint.satellites.passes import Pass

_DAY_S = 86400
_SEARCH_DAYS = 3
_SHORTEST_PLAN_S, _LONGEST_PLAN_S = 1, 900
_HALF_AN_UPDATE_S = 0.05
# Until this soon before a pass, it waits at home if the Sun is this near to barring the spot.
_LAST_CALL_S, _SPARE_DEGREES = 120, 3
_LOOK_AGAIN_S = 10


class FollowingPasses(Task):
    def __init__(
        self, steering: "Steering", satellite: Satellite, say: "Callable[[str], None]"
    ) -> None:
        Task.__init__(self, steering, self._each_pass())
        self._satellite, self._say = satellite, say
        self._is_waiting = True
        self._search_from = None  # type: Instant | None
        self._plan_from = None  # type: Instant | None
        self._course = None  # type: Course | None
        self._model = steering.guard.view.model  # type: object
        self._now = steering.guard.now
        if satellite.is_stale(self._now):
            age = abs(satellite.age_days(self._now))
            say("the elements of %s are %d days off: fetch new ones" % (satellite.name, age))

    def step(self) -> Activity | None:
        """It starts afresh if the place, the alignment or the clock changes."""
        steering, satellite, view = self._steering, self._satellite, self._steering.guard.view
        now = steering.guard.now
        if view.model is not self._model or abs(now - self._now) > CLOCK_JUMP_S:
            self._work, self._search_from, self._plan_from = self._each_pass(), None, None
        self._model, self._now = view.model, now
        if self._search_from and steering.has_arrived():
            # Imported here, so that these take heap for only one update.
            from skypoint.satellites.passes import passes

            end = self._end_of_search(self._search_from)
            for found in passes(view.observer, satellite, self._search_from, end, view.horizon):
                self._take_pass(found)
                return self
            raise ValueError("%s does not rise before %s" % (satellite.name, end))
        if self._plan_from and steering.has_arrived():
            from skypoint.pointer._pass_plan import plan

            start = max(self._plan_from, now)
            self._plan_to = min(self._setting, start + _LONGEST_PLAN_S)
            is_over = self._plan_to - start < _SHORTEST_PLAN_S
            self._course = None if is_over else plan(steering, satellite, start, self._plan_to)
            self._plan_from = None
        return Task.step(self)

    def is_slewing(self) -> bool:
        return self.route is not None or self._steering.is_moving()

    def is_following(self) -> bool:
        return True

    def is_waiting(self) -> bool:
        return self._is_waiting

    def _end_of_search(self, start: "Instant") -> "Instant":
        days_left = self._satellite.max_age_days - self._satellite.age_days(start)
        return start + max(0, int(min(_SEARCH_DAYS, days_left) * _DAY_S) - 1)

    def _take_pass(self, found: "Pass") -> None:
        name, rises = (
            self._satellite.name,
            "is up" if found.up_at_start else "rises at %s" % found.rise,
        )
        self._say("%s %s, and climbs to %d degrees" % (name, rises, round(found.peak_alt)))
        self._rising, self._setting, self._search_from = found.rise, found.set, None

    def _each_pass(self) -> "Iterator[None]":
        """Each stretch of each, as far as the limits and the Sun allow."""
        after = self._now
        while True:
            self._is_waiting, self._search_from, was_followed = True, after, False
            while self._search_from:
                yield
            start = self._rising
            while self._setting - max(start, self._now) > _SHORTEST_PLAN_S:
                self._course, self._plan_from = None, start
                while self._plan_from:
                    yield
                yield  # So that the time spent on planning has been counted.
                if self._course:
                    yield from self._wait_for(self._course)
                    yield from self._follow(self._course)
                    was_followed = True
                else:
                    start = self._plan_to
            if not was_followed:
                self._say("that pass is beyond the limits of the axes, or too near the Sun")
            after = max(self._setting, self._now) + 1

    def _wait_for(self, course: Course) -> "Iterator[None]":
        start, next_look = course.origin + course.seconds[0], self._now
        self._is_waiting = True
        while self._now < start:
            if self._now >= next_look:
                next_look = self._now + _LOOK_AGAIN_S
                self._stand_by(course.pose(0), start - self._now < _LAST_CALL_S)
            yield

    def _stand_by(self, spot: "Pose", is_due: bool) -> None:
        steering, guard = self._steering, self._steering.guard
        try:
            if is_due or guard.sun_distance([spot]) >= guard.to_plan[0] + _SPARE_DEGREES:
                self._take(keep_up(steering, [spot], for_a_pass(guard.to_follow)))
            elif not steering.is_home():
                self._take(route_home(steering))
        except ValueError as error:
            self._say("waiting: %s" % error)

    def _follow(self, course: Course) -> "Iterator[None]":
        steering, self._is_waiting = self._steering, False
        while self._now - course.origin < course.seconds[-1]:
            seconds, angles = self._now - course.origin + _HALF_AN_UPDATE_S, [0.0, 0.0]
            for axis, motor in enumerate(steering.motors):
                # A motor brakes to stop on its goal, so it trails by its braking distance.
                lead_s = abs(course.motion(axis, seconds)[1]) / (2 * motor.acceleration)
                angles[axis] = course.motion(axis, seconds + lead_s)[0]
            goal, bounds = (angles[0], angles[1]), for_a_pass(steering.guard.to_follow)
            if steering.move(goal, bounds):  # It has fallen behind, and needs a way round.
                self._take(Route(steering, [goal], floor=bounds[1]))
            yield
