"""One motor's motion: constant acceleration up to a top speed, and down to land on a goal."""

from math import ceil, floor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

_LEAST_RAMP_TICKS = 10


class Motor:
    """Steps towards a goal, one tick at a time. Angles are in degrees, and step 0 is home.

    A step is cut into as many units as make the acceleration one unit a tick, each tick. The
    whole profile is then sums of small integers, which land exactly and need no heap, so `tick`
    can run in a hard interrupt. Other code tells it only `_goal` and `_top`, one store each.
    """

    def __init__(
        self, axis: "dict[str, Any]", tick_hz: int, drive: "Callable[[int], object]"
    ) -> None:
        self.low = axis["min"]  # type: float
        self.high = axis["max"]  # type: float
        self.home = axis["home"]  # type: float
        self.speed = axis["speed"]  # type: float
        self._per_degree = axis["steps_per_turn"] / 360  # type: float
        self._sign = -1 if axis["reverse"] else 1
        self._drive = drive
        steps_a_tick = self.speed * self._per_degree / tick_hz
        acceleration = axis["acceleration"] * self._per_degree  # type: float
        self._units = ceil(max(tick_hz * tick_hz / acceleration, _LEAST_RAMP_TICKS / steps_a_tick))
        full_speed = int(steps_a_tick * self._units + 0.01)  # Narrow floats make 100 99.99999.
        self._full_speed = self._top = min(full_speed, self._units)
        self._first_step = ceil((self.low - self.home) * self._per_degree)
        self._last_step = floor((self.high - self.home) * self._per_degree)
        self._at = self._goal = self._step = self._pace = 0
        self._run_out = 0  # One more tick at this pace, and then braking: 1 + 2 + ... + pace.
        self._direction = 1
        self._wanted = self.home

    def tick(self) -> None:
        """Move on by one tick, and drive the motor if that makes a step."""
        pace = self._pace
        gap = self._goal - self._at
        if not pace:
            if not gap:
                return
            self._direction = 1 if gap > 0 else -1
        direction = self._direction
        spare = gap * direction - self._run_out
        if spare < 0 or pace > self._top:
            self._run_out -= pace
            pace -= 1
        elif spare > pace and pace < self._top:
            pace += 1
            self._run_out += pace
        self._pace = pace
        self._at = at = self._at + pace * direction
        step = (at + (self._units >> 1)) // self._units
        if step != self._step:
            self._step = step
            self._drive(step * self._sign)

    def aim(self, angle: float, rate: float = 1) -> None:
        """Head for the step nearest to an angle, at a fraction of full speed."""
        step = round((angle - self.home) * self._per_degree)
        self._wanted = angle
        self._top = max(1, int(self._full_speed * rate))
        self._goal = max(self._first_step, min(step, self._last_step)) * self._units

    def brake(self) -> None:
        """Come to rest as soon as the acceleration allows."""
        step = self._stopping_step()
        self._goal = step * self._units
        self._wanted = self._angle(step)

    def allows(self, angle: float) -> bool:
        """Whether an angle is within the limits."""
        return self.low <= angle <= self.high

    def angle(self) -> float:
        """Where it is, to the step."""
        return self._angle(self._step)

    def goal(self) -> float:
        """Where it is heading, as asked and not rounded to a step."""
        return self._wanted

    def stopping_angle(self) -> float:
        """Where it would come to rest if it braked now."""
        return self._angle(self._stopping_step())

    def steps_to_go(self) -> int:
        """How far it is from its goal."""
        return abs(self._goal // self._units - self._step)

    def has_arrived(self) -> bool:
        """Whether it is at rest on its goal."""
        return not self._pace and self._at == self._goal

    def _angle(self, step: int) -> float:
        return self.home + step / self._per_degree

    def _stopping_step(self) -> int:
        pace, direction, at = self._pace, self._direction, self._at
        if not pace:
            return self._step
        reach = at * direction + self._run_out - pace
        step = -(-reach // self._units) * direction  # Rounded onwards, so as not to turn back.
        return max(self._first_step, min(step, self._last_step))
