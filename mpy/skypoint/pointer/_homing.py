"""Finding home by switches, each of which is pressed at its angle and everywhere below it.

A wire beside a motor picks up noise. So a switch is believed only when many readings agree, and
it must be met twice at the same place.
"""

from math import sqrt

from skypoint.pointer._activities import Task
from skypoint.pointer._home import AXES, Home
from skypoint.pointer._limits import SWITCH_OVERRUN
from skypoint.pointer._route import route_home

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator
    from skypoint.pointer._steering import Steering

# Each is a speed, and how far the axis may run on from a reading, however late the next one is.
_RUN, _WALK, _CREEP = (10, 2.5), (3, 0.5), (10, 0.02)
_BRAKING = 1  # It runs no faster than lets it stop within so many degrees.
_DEPTH, _BACK_OFF, _REPEATS_WITHIN = 1.5, 0.5, 0.25
_READINGS_AN_UPDATE, _UPDATES_THAT_AGREE, _MOST_UPDATES_TO_AGREE = 5, 3, 100


class FindingHome(Task):
    """It counts as lost until every switch is found, and then it parks."""

    def __init__(self, steering: "Steering", home: Home, say: "Callable[[str], None]") -> None:
        Task.__init__(self, steering, self._search(home, say))

    def is_slewing(self) -> bool:
        return True

    def _search(self, home: Home, say: "Callable[[str], None]") -> "Iterator[None]":
        for switch in home.switches:
            yield from _Switch(self._steering, *switch).find()
        home.lost_because = ""
        say("found home")
        self._take(route_home(self._steering))
        yield


class _Switch:
    def __init__(
        self, steering: "Steering", axis: int, angle: float, is_pressed: "Callable[[], bool]"
    ) -> None:
        self._steering, self._axis, self._motor = steering, axis, steering.motors[axis]
        self._angle, self._read = angle, is_pressed
        self._is_pressed, self._unchanged_at = False, angle

    def find(self) -> "Iterator[None]":
        """Each move supposes the worst start, so it gives up once the switch should be met."""
        motor, stuck, fickle = self._motor, "does not let go", "was not at the same place twice"
        angle = self._angle
        below, above = angle - SWITCH_OVERRUN, angle + SWITCH_OVERRUN
        yield from self._stop_and_read()
        if self._is_pressed:
            yield from self._cross(motor.low, above, _RUN, stuck)
        yield from self._cross(motor.high, below, _RUN, "was not found")
        yield from self._press_further()
        yield from self._cross(below, above, _CREEP, stuck)
        # It is now just where the switch lets go. Back off, and find that again.
        self._steering.relocate(self._axis, angle)
        yield from self._move_to(angle + _BACK_OFF)
        yield from self._cross(motor.angle(), below, _WALK, fickle)
        yield from self._press_further()
        yield from self._cross(motor.angle(), above, _CREEP, stuck)
        if abs(motor.angle() - angle) > max(_REPEATS_WITHIN, 1.5 * motor.step_angle):
            raise self._fault(fickle)
        self._steering.relocate(self._axis, angle)

    def _cross(
        self, start: float, end: float, gait: tuple[float, float], failure: str
    ) -> "Iterator[None]":
        """Take the axis to be at `start`, and move towards `end` until the switch has changed."""
        motor, was_pressed = self._motor, self._is_pressed
        self._steering.relocate(self._axis, start)
        while self._is_pressed == was_pressed:
            if abs(end - motor.angle()) < motor.step_angle:
                raise self._fault(failure)
            self._unchanged_at = motor.angle()
            self._move_towards(end, *gait)
            yield
            seems_pressed = 2 * self._count_pressed() > _READINGS_AN_UPDATE
            if seems_pressed != was_pressed or abs(end - motor.angle()) < motor.step_angle:
                yield from self._stop_and_read()

    def _press_further(self) -> "Iterator[None]":
        """Or a backlash that is set too high would lift it off the switch as it turns back."""
        yield from self._move_to(min(self._motor.angle(), self._unchanged_at - _DEPTH))

    def _move_to(self, angle: float) -> "Iterator[None]":
        self._move_towards(angle, *_RUN)
        while not self._steering.has_arrived():
            yield

    def _move_towards(self, end: float, speed: float, reach: float) -> None:
        motor, (tilt, turn) = self._motor, self._steering.goal()
        reach = max(reach, motor.step_angle)
        goal = max(motor.angle() - reach, min(end, motor.angle() + reach))
        goal = max(motor.low, min(goal, motor.high))
        rate = min(motor.speed, speed, sqrt(2 * motor.acceleration * _BRAKING)) / motor.speed
        pose, rates = ((tilt, goal), (0, rate)) if self._axis else ((goal, turn), (rate, 0))
        objection = self._steering.move(pose, None, rates)
        if objection:
            raise ValueError(objection)

    def _stop_and_read(self) -> "Iterator[None]":
        """Set `_is_pressed`, once every reading has agreed for several updates."""
        self._steering.brake()
        while not self._steering.has_arrived():
            yield
        counts = []  # type: list[int]
        for _ in range(_MOST_UPDATES_TO_AGREE):
            counts = counts[1 - _UPDATES_THAT_AGREE :] + [self._count_pressed()]
            for unanimous in (0, _READINGS_AN_UPDATE):
                if counts.count(unanimous) == _UPDATES_THAT_AGREE:
                    self._is_pressed = unanimous > 0
                    return
            yield
        raise self._fault("gives no steady reading: keep its wires away from the motors'")

    def _count_pressed(self) -> int:
        return sum([bool(self._read()) for _ in range(_READINGS_AN_UPDATE)])

    def _fault(self, words: str) -> ValueError:
        return ValueError("the %s switch %s" % (AXES[self._axis], words))
