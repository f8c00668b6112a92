"""Carrington's coordinates on the Sun, given its position. `almanac.discs` needs only the time."""

from math import asin, atan, cos, degrees, radians, tan

from skypoint._shared.checks import check_finite, check_range
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap360
from skypoint.geometry.offsets import offset
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import lon_lat, unit

_TILT = 7.25


class SolarDisc:
    """How the Sun's globe is turned towards the Earth, in degrees.

    `p` is the position angle of its north pole, and `b0` and `l0` are the latitude and longitude
    of the disc's centre. `sun_lon` is the apparent ecliptic longitude of date. The `semidiameter`
    matters only to `spot`.
    Prefer `solar_disc`, which needs only the time.
    """

    def __init__(
        self, t: Instant, sun_lon: float, obliquity: float, semidiameter: float = 0.2666
    ) -> None:
        check_finite("sun_lon", sun_lon)
        check_range("obliquity", obliquity, 0, 89)
        check_range("semidiameter", semidiameter, 1e-6, 45)
        self.semidiameter = semidiameter
        from_node = sun_lon - (74 + 22 / 60 + 1.4 * (t.centuries() + 1))
        lon, self.b0 = lon_lat(rotate(rotation_x(_TILT), unit(from_node - 180, 0)))
        # One turn in 25.38 days, since the prime meridian was at the node at noon on 1854-01-01.
        days, fraction = t.tt()
        turned = ((days + 53325) * 100 % 2538 + fraction * 100) * (360 / 2538)
        self.l0 = wrap360(lon - turned)
        self.p = _lean(sun_lon, obliquity) + _lean(from_node, _TILT)

    def spot(self, position_angle: float, from_centre: float) -> tuple[float, float]:
        """The (lon, lat) of a feature, from its position angle and its angle from the centre."""
        check_finite("position_angle", position_angle)
        check_range("from_centre", from_centre, 0, self.semidiameter)
        arc = degrees(asin(from_centre / self.semidiameter)) - from_centre
        # The globe is seen from outside, so position angles on it run the other way.
        return offset(self.l0, self.b0, self.p - position_angle, arc)


def carrington_number(t: Instant) -> int:
    """The rotation under way, by the mean period: it may turn over four hours early or late.

    Prefer `carrington_rotation`, which follows the true Sun.
    """
    days, fraction = t.tt()
    # Rotation 1690 began on 1979 December 27.84.
    return 1690 + int((days + 7309 + (fraction + 0.66)) // 27.2753)


def _lean(along: float, tilt: float) -> float:
    """The position angle between two poles, seen from a point on the ecliptic."""
    return degrees(atan(-cos(radians(along)) * tan(radians(tilt))))
