"""Where a real mount points when its axes read (tilt, turn), and back. Angles are in degrees.

The faults are the geometrical ones of any two-axis mount, and are applied exactly.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint.geometry.angles import wrap360
from skypoint.geometry.rotations import Matrix, rotate, transpose
from skypoint.geometry.vectors import Vector, lon_lat, unit
from skypoint.mount._axes import Pose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence

FAULTS = "tilt_zero", "tilt_scale", "turn_scale", "axis_skew", "sight_skew"
NO_FAULTS = 0.0, 0.0, 0.0, 0.0, 0.0


class Model:
    """`to_base` turns the sky into the base's frame; `faults` is how far out each of FAULTS is."""

    def __init__(self, to_base: Matrix, faults: "Sequence[float]" = NO_FAULTS) -> None:
        self.to_base, self.faults = to_base, faults
        self.tilt_zero, tilt_excess, turn_excess, self.axis_skew, self.sight_skew = faults
        self.tilt_scale, self.turn_scale = 1 + tilt_excess, 1 + turn_excess

    def shafts(self, pose: Pose) -> Pose:
        """The true angles of the two shafts, when the axes read a pose."""
        return (pose[0] - self.tilt_zero) * self.tilt_scale, pose[1] * self.turn_scale

    def readings(self, shafts: Pose) -> Pose:
        """The reverse of `shafts`."""
        return shafts[0] / self.tilt_scale + self.tilt_zero, shafts[1] / self.turn_scale

    def in_base(self, alt: float, az: float) -> Pose:
        """The shaft angles that would point at a place if there were no skews."""
        turn, tilt = lon_lat(rotate(self.to_base, unit(az, alt)))
        return tilt, turn

    def sight(self, pose: Pose) -> Vector:
        """The line of sight at a pose, in the base's frame."""
        tilt, turn = self.shafts(pose)
        ahead, aside = _turned(1, 0, self.sight_skew)
        ahead, up = _turned(ahead, 0, tilt)
        aside, up = _turned(aside, up, -self.axis_skew)
        x, y = _turned(ahead, aside, turn)
        return x, y, up

    def to_sky(self, pose: Pose) -> tuple[float, float]:
        """The (alt, az) of the line of sight."""
        az, alt = lon_lat(rotate(transpose(self.to_base), self.sight(pose)))
        return alt, az

    def to_axes(self, alt: float, az: float, flipped: bool) -> Pose:
        """The pose that points at a place, or nearest to it in the blind spot that skews leave."""
        x, y, up = rotate(self.to_base, unit(az, alt))
        skew = radians(self.axis_skew)
        aside = (sin(radians(self.sight_skew)) + up * sin(skew)) / cos(skew)
        ahead = sqrt(max(0, x * x + y * y - aside * aside)) * (-1 if flipped else 1)
        tilt = degrees(atan2(aside * sin(skew) + up * cos(skew), ahead))
        # Straight up, `ahead` has no sign to tell a flipped pose by.
        swing = degrees(atan2(aside, abs(ahead)))
        turn = wrap360(degrees(atan2(y, x)) - (180 - swing if flipped else swing))
        return self.readings((tilt, turn))

    def slopes(self, pose: Pose) -> list[tuple[Vector, list[float]]]:
        """The directions of turning and of tilting, each with how fast the sight moves along it.

        That is for a spin of the base about x, y and z, and then for each fault, to first order.
        """
        tilt, turn = self.shafts(pose)
        (run, rise), (x, y) = _turned(1, 0, tilt), _turned(1, 0, turn)
        turning, tilting = (-y, x, 0.0), (-rise * x, -rise * y, run)
        return [
            (turning, list(tilting) + [0, 0, pose[1] * run, rise, 1]),
            (tilting, [y, -x, 0, -1, pose[0] - self.tilt_zero, 0, 0, 0]),
        ]


def _turned(x: float, y: float, angle: float) -> tuple[float, float]:
    c, s = cos(radians(angle)), sin(radians(angle))
    return c * x - s * y, s * x + c * y
