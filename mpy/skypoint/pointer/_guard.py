"""The one check of a motion: the cable limits, the Sun and the horizon.

Poses are as the axes read. Distances are those of the shafts' true angles, as the pointing model
gives them, allowing for the most that the mount's skews could add.
"""

from skypoint.mount._axes import Pose, nearest_approach

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence
    from skypoint.clock.instant import Instant
    from skypoint.pointer._motor import Motor
    from skypoint.pointer._view import MountView

    # The least distance from the Sun, and the least altitude.
    Bounds = tuple[float, float]
else:
    Bounds = tuple

BEYOND_LIMITS = "beyond the limits of the axes"
NEAR_SUN = "too near the Sun"
BELOW_HORIZON = "below the horizon"

# A move is planned this much further from the Sun, which moves on while a step is not exact.
_SUN_MARGIN = 1
# On its way it may dip so far below the horizon, as a base that leans makes any turn do.
_DIP = 1
_SUN_ROUNDING, _HORIZON_ROUNDING, _POSE_ROUNDING = 0.01, 0.02, 0.001


class Guard:
    """What must be kept clear of at one instant.

    A move is planned within the bounds `to_plan`, and a target is followed within `to_follow`.
    `sun` is where that stands in the base's frame, or None when there is nothing to avoid.
    """

    def __init__(self, view: "MountView", t: "Instant", motors: "Sequence[Motor]") -> None:
        self.view, self.now, self.sun = view, t, view.sun(t)
        self._motors, self._model = motors, view.model
        self._skews = abs(view.model.axis_skew) + abs(view.model.sight_skew)
        horizon = view.horizon - _HORIZON_ROUNDING
        self.to_follow = view.sun_radius, horizon
        self.to_plan = view.sun_radius + _SUN_MARGIN, horizon

    def objection(self, poses: "Sequence[Pose]", bounds: "Bounds | None") -> str:
        """Why the axes may not go by way of these poses to the last of them, or empty text.

        It holds while each axis is anywhere between its extremes, however their speeds compare.
        `bounds` is None only in a search for home, when nobody knows where it points.
        """
        if not self.allows(poses[-1]):
            return BEYOND_LIMITS
        return self.obstacle(poses, bounds) if bounds else ""

    def allows(self, pose: Pose) -> bool:
        """Whether the cables do."""
        for motor, angle in zip(self._motors, pose):
            if not motor.low - _POSE_ROUNDING <= angle <= motor.high + _POSE_ROUNDING:
                return False
        return True

    def obstacle(self, poses: "Sequence[Pose]", bounds: "Bounds") -> str:
        """The part of `objection` that is the same after any whole turn of an axis."""
        clearance, floor = bounds
        lows, highs = self._extremes(poses)
        if self.sun and nearest_approach(lows, highs, self.sun) - self._skews < clearance:
            return NEAR_SUN
        if self._only_turns_at_home(poses):
            return ""
        lowest = nearest_approach(lows, highs, self.view.nadir()) - 90 + self._skews
        if lowest < floor - _DIP or self._model.to_sky(poses[-1])[0] < floor:
            return BELOW_HORIZON
        return ""

    def bounds_from(self, poses: "Sequence[Pose]") -> "Bounds":
        """`to_plan`, but for a mount that is out of those bounds: it may leave, and not close in.

        The Sun can creep up on a mount at rest, and home can be below the horizon.
        """
        clearance = min(self.to_plan[0], self.sun_distance(poses) - _SUN_ROUNDING)
        return clearance, self.floor_for(poses)

    def floor_for(self, poses: "Sequence[Pose]") -> float:
        """The horizon, or as much lower as lets these poses pass."""
        lowest = min([self._model.to_sky(pose)[0] for pose in poses])
        return min(self.to_plan[1], lowest - _POSE_ROUNDING)

    def sun_distance(self, poses: "Sequence[Pose]") -> float:
        """The least angle from the Sun among and between these poses; 180 if it is gone."""
        if self.sun is None:
            return 180
        lows, highs = self._extremes(poses)
        return nearest_approach(lows, highs, self.sun) - self._skews

    def _only_turns_at_home(self, poses: "Sequence[Pose]") -> bool:
        """Home is often level, and then a base that leans takes half of any turn below that."""
        tilt = self._motors[0]
        furthest = max([abs(pose[0] - tilt.home) for pose in poses])
        return not self.view.is_equatorial and furthest < tilt.step_angle / 2

    def _extremes(self, poses: "Sequence[Pose]") -> tuple[Pose, Pose]:
        tilts, turns = zip(*poses)
        shafts = self._model.shafts
        return shafts((min(tilts), min(turns))), shafts((max(tilts), max(turns)))


def once_under_way(bounds: "Bounds") -> "Bounds":
    """The bounds at which a move that was begun within these must be given up."""
    return bounds[0] - _SUN_MARGIN, bounds[1] - _DIP
