"""Two motors moved as one mount. Nothing else commands a motor, and only `move` sets one going."""

from skypoint.mount._axes import Pose, equivalents
from skypoint.pointer._guard import NEAR_SUN, Bounds, Guard, once_under_way

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence
    from skypoint.clock.instant import Instant
    from skypoint.pointer._motor import Motor
    from skypoint.pointer._view import MountView

_ODD_STEPS = 2


class Steering:
    """Call `look` before asking for a move: it sets `guard`."""

    def __init__(self, tilt: "Motor", turn: "Motor") -> None:
        self.motors = tilt, turn
        self.home = tilt.home, turn.home
        self._bounds = None  # type: Bounds | None

    def look(self, view: "MountView", now: "Instant") -> None:
        self.guard = Guard(view, now, self.motors)

    def move(
        self,
        goal: Pose,
        bounds: Bounds | None,
        rates: "Sequence[float]" = (1, 1),
        is_parking: bool = False,
    ) -> str:
        """Head straight for a pose, or else change nothing and say why not.

        The check covers all that the axes sweep on the way, braking included. `rates` are
        fractions of full speed, and an axis with 0 goes on as it was.
        """
        objection = self.guard.objection(self._braking() + [goal], bounds)
        if not objection:
            self._bounds = bounds
            for motor, angle, rate in zip(self.motors, goal, rates):
                motor.is_parking = is_parking
                if rate:
                    motor.aim(angle, rate)
        return objection

    def check_again(self) -> None:
        """A `ValueError` if the move in hand has become unsafe, as when the clock is set."""
        if self._bounds and self.is_moving():
            poses = self._braking() + [self.goal()]
            objection = self.guard.objection(poses, once_under_way(self._bounds))
            if objection:
                is_sun = objection == NEAR_SUN
                raise ValueError("the Sun has come in the way" if is_sun else objection)

    def brake(self) -> None:
        """Both motors come to rest, even if the heap is full."""
        self._bounds = None
        for axis in range(len(self.motors)):
            try:
                self.brake_axis(axis)
            except MemoryError:  # A motor stores its goal first, and only then a float.
                pass

    def brake_axis(self, axis: int) -> None:
        self.motors[axis].is_parking = False
        self.motors[axis].brake()

    def stall(self) -> None:
        """Take it that the motors stopped where they were, as they do without their ticks."""
        for motor in self.motors:
            motor.stall()

    def relocate(self, axis: int, angle: float) -> None:
        """Take it that an axis, which must be at rest, is at an angle."""
        self.motors[axis].relocate(angle)

    def set_backlash(self, axis: int, angle: float) -> None:
        self.motors[axis].set_backlash(angle)

    def pose(self) -> Pose:
        """Where the axes are, to the step."""
        return self.motors[0].angle(), self.motors[1].angle()

    def goal(self) -> Pose:
        """Where they are heading, not rounded to a step."""
        return self.motors[0].goal(), self.motors[1].goal()

    def stopping_pose(self) -> Pose:
        """Where they would come to rest if they braked now."""
        return self.motors[0].stopping_angle(), self.motors[1].stopping_angle()

    def bounds_from_here(self) -> Bounds:
        """Those for a move that starts now."""
        clearance, floor = self.guard.bounds_from(self._braking())
        return clearance, min(floor, self.guard.floor_for([self.goal()]))

    def has_arrived(self) -> bool:
        """Whether both motors are at rest on their goals."""
        return self.motors[0].has_arrived() and self.motors[1].has_arrived()

    def is_moving(self) -> bool:
        """Whether the motors are doing more than taking the odd step."""
        return max(self.motors[0].steps_to_go(), self.motors[1].steps_to_go()) > _ODD_STEPS

    def is_home(self) -> bool:
        """Whether both are at rest at home, in the middle of their backlash."""
        return self.motors[0].is_home() and self.motors[1].is_home()

    def limits(self) -> tuple[Pose, Pose]:
        """The lowest and the highest angles that the cables allow."""
        tilt, turn = self.motors
        return (tilt.low, turn.low), (tilt.high, turn.high)

    def within_limits(self, poses: list[Pose]) -> list[Pose]:
        """Every way that the cables allow of taking one of these poses, quickest first."""
        model = self.guard.view.model
        lows, highs = map(model.shafts, self.limits())
        ends = [end for pose in poses for end in equivalents(model.shafts(pose), lows, highs)]
        return sorted([model.readings(end) for end in ends], key=self._travel_time)

    def slew_s(self, end: Pose) -> float:
        """At most how long a slew takes, if it needs no detour."""
        ramps_s = max([motor.speed / motor.acceleration for motor in self.motors])
        return self._travel_time(end)[0] + ramps_s

    def _braking(self) -> list[Pose]:
        return [self.pose(), self.stopping_pose()]

    def _travel_time(self, end: Pose) -> tuple[float, float]:
        a, b = [abs(angle - motor.angle()) / motor.speed for motor, angle in zip(self.motors, end)]
        return max(a, b), a + b
