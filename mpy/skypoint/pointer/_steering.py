"""Two motors moved as one mount, never nearer to the Sun than a set angle.

Poses are as the axes read. Throughout, `sun` is where it stands in the base's frame, or None when
there is nothing to avoid. Distances from it are those of the shafts' true angles, less the most
that the mount's skews could add.
"""

from skypoint.geometry.rotations import IDENTITY
from skypoint.mount._axes import Pose, nearest_approach
from skypoint.mount._model import Model
from skypoint.pointer._motor import Motor
from skypoint.pointer._route import equivalents, find_route

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

    Drift = Callable[[Pose], Pose]

# A route keeps this much further off, as the Sun moves on and a step is not exact.
_SUN_MARGIN = 1
# A goal that has moved further than this is slewed to, along a route.
_LONGEST_FOLLOW = 2
_SHORTEST_JOG = 0.1


class Steering:
    """Slews, jogs and following. Each raises `ValueError`, and changes nothing, if it may not."""

    def __init__(self, tilt: Motor, turn: Motor, sun_radius: float) -> None:
        self.motors = tilt, turn
        self.model = Model(IDENTITY)
        self.busy = False  # With a slew, a jog or braking, rather than following or at rest.
        self._sun_radius = sun_radius
        self._clearance = 0.0  # From the Sun, for the move in hand.
        self._ends = []  # type: list[Pose]
        self._legs = []  # type: list[Pose]
        self._drift = None  # type: Drift | None

    def pose(self) -> Pose:
        """Where the axes are, to the step."""
        return self.motors[0].angle(), self.motors[1].angle()

    def destination(self) -> Pose:
        """Where it is heading in the end, not rounded to a step."""
        return self._legs[-1] if self._legs else (self.motors[0].goal(), self.motors[1].goal())

    def is_slewing(self) -> bool:
        """Whether the motors are doing more than taking the odd step."""
        return self.busy or max([motor.steps_to_go() for motor in self.motors]) > 2

    def is_home(self) -> bool:
        """Whether it is at rest at home, with nowhere to go."""
        return not (self._ends or self._legs) and all([motor.is_home() for motor in self.motors])

    def sun_distance(self, start: Pose, end: Pose, sun: Pose) -> float:
        """The least angle from the Sun while each axis is anywhere from its start to its end."""
        shafts = self.model.shafts
        return nearest_approach(shafts(start), shafts(end), sun) - self._skews()

    def has_room(self, start: Pose, end: Pose, sun: Pose | None, spare: float = 0) -> bool:
        """Whether a move keeps as far from the Sun as a slew would, with degrees to spare."""
        least = self._sun_radius + _SUN_MARGIN + spare
        return sun is None or self.sun_distance(start, end, sun) >= least

    def allows(self, pose: Pose) -> bool:
        """Whether a pose is within the limits."""
        return self.motors[0].allows(pose[0]) and self.motors[1].allows(pose[1])

    def slew_s(self, end: Pose) -> float:
        """At most how long a slew takes, if it needs no detour."""
        ramps_s = max([motor.speed / motor.acceleration for motor in self.motors])
        return self._travel_time(end)[0] + ramps_s

    def within_limits(self, poses: list[Pose]) -> list[Pose]:
        """Every way that the cables allow of taking one of these poses, quickest first."""
        model, (lows, highs) = self.model, self._shaft_limits()
        ends = [end for pose in poses for end in equivalents(model.shafts(pose), lows, highs)]
        return sorted([model.readings(end) for end in ends], key=self._travel_time)

    def check_slew(self, ends: list[Pose], sun: Pose | None) -> None:
        """Refuse as `slew` would, but do not move."""
        self._plan(ends, sun)

    def slew(self, ends: list[Pose], sun: Pose | None, drift: "Drift | None" = None) -> None:
        """Brake, and then go to the first of `ends` that there is a way to.

        `drift` says which way the sky will carry each axis from a pose. An axis with play then
        arrives moving that way, so that an error in its backlash is the same every time.
        """
        self.check_slew(ends, sun)
        self.halt()
        self._drift = drift
        self._ends = ends  # Planned afresh once at rest, as the motors ran on meanwhile.

    def park(self, sun: Pose | None) -> None:
        """Slew home, and leave the motors as they were at power-on."""
        self.slew([(self.motors[0].home, self.motors[1].home)], sun)
        for motor in self.motors:
            motor.is_parking = True

    def follow(self, ends: list[Pose], sun: Pose | None) -> None:
        """Keep up with a goal that creeps, and slew after one that jumps or needs unwinding."""
        if ends:
            (tilt, turn), end = self.pose(), ends[0]
            near = max(abs(end[0] - tilt), abs(end[1] - turn)) <= _LONGEST_FOLLOW
            if near and self._is_clear(end, sun, self._sun_radius):
                self._aim(end)
                return
        self.slew(ends, sun)

    def chase(self, end: Pose, sun: Pose | None) -> None:
        """Head straight for a goal that moves fast, unless that needs a way round the Sun."""
        if self._is_clear(end, sun, self._sun_radius):
            self._aim(end)
        else:
            self.slew([end], sun)

    def jog(self, axis: int, rate: float, sun: Pose | None) -> None:
        """Run one axis at a signed fraction of full speed, as far as is safe; 0 brakes it."""
        motor = self.motors[axis]
        if self._ends or self._legs:
            raise ValueError("still slewing")
        if not rate:
            motor.brake()
            return
        clearance = self._clearance_from(self.pose(), sun)
        other = self.motors[1 - axis].goal()
        reach = (motor.high if rate > 0 else motor.low) - motor.angle()
        while True:
            goal = motor.angle() + reach
            if self._is_clear((other, goal) if axis else (goal, other), sun, clearance):
                break
            reach *= 0.7
            if abs(reach) < _SHORTEST_JOG:
                raise ValueError("too near the Sun")
        self.busy, self._clearance = True, clearance
        motor.aim(goal, abs(rate))

    def halt(self) -> None:
        """Brake both motors, and forget where they were going."""
        for motor in self.motors:
            motor.is_parking = False
            motor.brake()
        self.busy, self._clearance = True, 0
        self._ends, self._legs = [], []

    def advance(self, sun: Pose | None) -> None:
        """Watch the Sun during a move, and start each leg when the one before has ended."""
        tilt, turn = self.motors
        if tilt.has_arrived() and turn.has_arrived():
            if self._ends:
                self._legs = self._with_run_up(self._plan(self._ends, sun))
                self._ends, self._clearance = [], self._clearance_from(self.pose(), sun)
            self.busy = bool(self._legs)
            goal = self._legs.pop(0) if self._legs else None
        else:
            goal = tilt.goal(), turn.goal()
        if goal is None:
            return
        if not self._is_clear(goal, sun, self._clearance - _SUN_MARGIN):
            raise ValueError("the Sun has come in the way")
        if goal != (tilt.goal(), turn.goal()):
            self._aim(goal)

    def _with_run_up(self, legs: list[Pose]) -> list[Pose]:
        if not self._drift:
            return legs
        start, end = ([self.pose()] + legs)[-2:]
        tilt, turn = map(Motor.run_up, self.motors, start, end, self._drift(end))
        return legs if (tilt, turn) == end else legs[:-1] + [(tilt, turn), end]

    def _aim(self, pose: Pose) -> None:
        for motor, angle in zip(self.motors, pose):
            motor.aim(angle)

    def _plan(self, ends: list[Pose], sun: Pose | None) -> list[Pose]:
        if not ends:
            raise ValueError("beyond the limits of the axes")
        if not self.has_room(ends[0], ends[0], sun):
            raise ValueError("too near the Sun")
        start = self.motors[0].stopping_angle(), self.motors[1].stopping_angle()
        clearance = self._clearance_from(start, sun) + self._skews()
        shafts, (lows, highs) = self.model.shafts, self._shaft_limits()
        route = find_route(shafts(start), [shafts(e) for e in ends], lows, highs, sun, clearance)
        return [self.model.readings(stop) for stop in route]

    def _shaft_limits(self) -> tuple[Pose, Pose]:
        (tilt, turn), shafts = self.motors, self.model.shafts
        return shafts((tilt.low, turn.low)), shafts((tilt.high, turn.high))

    def _skews(self) -> float:
        return abs(self.model.axis_skew) + abs(self.model.sight_skew)

    def _clearance_from(self, start: Pose, sun: Pose | None) -> float:
        """How far off to stay. A mount that the Sun has crept up on may leave, but not close in."""
        full = self._sun_radius + _SUN_MARGIN
        return min(full, self.sun_distance(start, start, sun) - 0.01) if sun else full

    def _is_clear(self, goal: Pose, sun: Pose | None, clearance: float) -> bool:
        """Whether all that the axes sweep on their way to a goal, braking included, is safe."""
        if sun is None:
            return True
        tilts, turns = [
            (motor.angle(), motor.stopping_angle(), angle)
            for motor, angle in zip(self.motors, goal)
        ]
        corners = (min(tilts), min(turns)), (max(tilts), max(turns))
        return self.sun_distance(corners[0], corners[1], sun) >= clearance

    def _travel_time(self, end: Pose) -> tuple[float, float]:
        a, b = [abs(angle - motor.angle()) / motor.speed for motor, angle in zip(self.motors, end)]
        return max(a, b), a + b
