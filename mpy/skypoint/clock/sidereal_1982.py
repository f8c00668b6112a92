"""The mean sidereal time of textbooks and of almanacs before 2003."""

from skypoint._shared.checks import check_finite
from skypoint._shared.linear_angle import linear_angle
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap360


def mean_sidereal_time_1982(t: Instant, lon: float = 0) -> float:
    """Mean sidereal time in degrees at an east longitude, by the IAU 1982 formula.

    It is within 0.3″ of `mean_sidereal_time` over 1900–2100.
    For pointing, prefer `Observer.sidereal_time`.
    """
    check_finite("lon", lon)
    days, fraction = time = t.ut1()
    c = (days + fraction) / 36525
    curvature = c * c * (0.093104 - 0.0000062 * c) / 240
    slow = linear_angle(time, 280.460618375, 36000, 0.7700536083) + (curvature + lon)
    return wrap360(slow + 360 * fraction)
