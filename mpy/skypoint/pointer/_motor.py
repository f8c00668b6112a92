"""One motor's motion: constant acceleration up to a top speed, and down to land on a goal."""

from math import ceil, copysign, floor, sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

_LEAST_RAMP_TICKS = 10
# A run-up covers this fraction of error in the backlash, and stays within the Sun's margin.
_BACKLASH_UNCERTAINTY, _LONGEST_RUN_UP = 0.25, 0.6


class Motor:
    """Steps towards a goal, one tick at a time. Angles are in degrees, and step 0 is home.

    A step is cut into as many units as make the acceleration one unit a tick, each tick. The
    whole profile is then sums of small integers, which land exactly and need no heap, so `tick`
    can run in a hard interrupt. Other code tells it only `_goal` and `_top`, one store each.

    Positions are those of the shaft. The motor leads it by half of the gears' backlash, one way or
    the other, and takes up the backlash from rest before the shaft turns back. While `is_parking`,
    it returns to the middle on reaching home, as that is where the next start takes it to be.
    """

    def __init__(
        self, axis: "dict[str, Any]", tick_hz: int, drive: "Callable[[int], object]"
    ) -> None:
        self.low = axis["min"]  # type: float
        self.high = axis["max"]  # type: float
        self.home = axis["home"]  # type: float
        self.speed = axis["speed"]  # type: float
        self.acceleration = axis["acceleration"]  # type: float
        self._per_degree = axis["steps_per_turn"] / 360  # type: float
        self.step_angle = 1 / self._per_degree
        self._tick_hz = tick_hz
        self._sign = -1 if axis["reverse"] else 1
        self._drive = drive
        steps_a_tick = self.speed * self._per_degree / tick_hz
        acceleration = self.acceleration * self._per_degree
        self._units = ceil(max(tick_hz * tick_hz / acceleration, _LEAST_RAMP_TICKS / steps_a_tick))
        full_speed = int(steps_a_tick * self._units + 0.01)  # Narrow floats make 100 99.99999.
        self._full_speed = self._top = min(full_speed, self._units)
        self._first_step = ceil((self.low - self.home) * self._per_degree)
        self._last_step = floor((self.high - self.home) * self._per_degree)
        self._at = self._goal = self._step = self._pace = 0
        self._run_out = 0  # One more tick at this pace, and then braking: 1 + 2 + ... + pace.
        self._direction = 1
        self._wanted = self.home
        self.is_parking = self._is_held = False
        self._home_step = 0  # As the motor counts, from power-on.
        self._lead = self._lead_forwards = self._lead_backwards = 0
        self._take_up_ticks = self._ticks_waited = 0
        self._run_up = 0.0

    def tick(self) -> None:
        """Move on by one tick, and drive the motor if that makes a step."""
        pace = self._pace
        gap = self._goal - self._at
        if not pace:
            if self._is_held or not (gap or self.is_parking and self._is_off_centre_at_home()):
                return
            lead = (self._lead_forwards if gap > 0 else self._lead_backwards) if gap else 0
            if lead != self._lead:
                self._take_up(lead)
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
            self._drive((self._home_step + step + self._lead) * self._sign)

    def set_backlash(self, angle: float) -> None:
        """Take up so much backlash from now on."""
        steps = round(angle * self._per_degree)
        self._run_up = min(angle * _BACKLASH_UNCERTAINTY, _LONGEST_RUN_UP)
        # With no load, it can start and stop at the speed that a ramp over the backlash would
        # reach.
        speed = min(self.speed, sqrt(self.acceleration * max(angle, self.step_angle)))
        self._take_up_ticks = ceil(self._tick_hz / (speed * self._per_degree))
        self._lead_forwards, self._lead_backwards = steps - steps // 2, -(steps // 2)

    def relocate(self, angle: float) -> None:
        """Take it that the shaft, which must be at rest, is at an angle."""
        step = round((angle - self.home) * self._per_degree)
        self._is_held = True  # Or a tick between these stores would move it.
        self._home_step += self._step - step
        self._at = self._goal = step * self._units
        self._step, self._wanted = step, angle
        self._is_held = False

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

    def stall(self) -> None:
        """Take it that it has stopped dead, as it has if `tick` is no longer called."""
        self._is_held, self.is_parking = True, False
        self._pace = self._run_out = 0
        self._at = self._goal = self._step * self._units
        self._is_held = False
        self._wanted = self.angle()

    def run_up(self, start: float, end: float, direction: float) -> float:
        """Where to stop on the way to an angle, so as to reach it moving in a direction."""
        last_move = end - start if abs(end - start) >= self.step_angle else self._lead
        if last_move * direction > 0:
            return end
        return max(self.low, min(end - copysign(self._run_up, direction), self.high))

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
        is_centring = self.is_parking and self._is_off_centre_at_home()
        return not self._pace and self._at == self._goal and not is_centring

    def is_home(self) -> bool:
        """Whether it is at rest at home, in the middle of its backlash."""
        return not (self._pace or self._at or self._goal or self._lead)

    def _is_off_centre_at_home(self) -> bool:
        return self._at == 0 and self._lead != 0

    def _take_up(self, lead: int) -> None:
        self._ticks_waited += 1
        if self._ticks_waited >= self._take_up_ticks:
            self._ticks_waited = 0
            self._lead += 1 if lead > self._lead else -1
            self._drive((self._home_step + self._step + self._lead) * self._sign)

    def _angle(self, step: int) -> float:
        return self.home + step / self._per_degree

    def _stopping_step(self) -> int:
        pace, direction, at = self._pace, self._direction, self._at
        if not pace:
            return self._step
        reach = at * direction + self._run_out - pace
        step = -(-reach // self._units) * direction  # Rounded onwards, so as not to turn back.
        return max(self._first_step, min(step, self._last_step))
