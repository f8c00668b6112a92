"""From the small Sun's longitude to its place on the sky, on (whole days, fraction) times."""

from math import cos, radians, sin

from skypoint._shared.linear_angle import linear_angle
from skypoint.bodies.small_sun_series import centuries_from_1900, moon_node
from skypoint.geometry.angles import wrap360
from skypoint.geometry.vectors import lon_lat

FIRST_YEAR, LAST_YEAR = -4000, 4000


def apparent(tt: tuple[int, float], geometric_lon: float) -> tuple[float, float, float, float]:
    """(longitude, true obliquity, ra, dec), with aberration and the main term of nutation."""
    c, node = centuries_from_1900(tt), radians(moon_node(tt))
    lon = wrap360(geometric_lon - (0.00569 + 0.00479 * sin(node)))
    obliquity = 23.4523 + (0.0026 * cos(node) - c * (0.01301 + c * (0.000002 - c * 0.0000005)))
    along, tilt = radians(lon), radians(obliquity)
    ra, dec = lon_lat((cos(along), sin(along) * cos(tilt), sin(along) * sin(tilt)))
    return lon, obliquity, ra, dec


def greenwich_hour_angle(ut: tuple[int, float], ra: float) -> float:
    """By Newcomb's sidereal time, which goes with the equinox of the series."""
    c = centuries_from_1900(ut)
    # The day's fraction counts from noon, hence 180° more than the published constant.
    mean = linear_angle((ut[0] + 36525, ut[1]), 279.691, 36000, 0.76892)
    small = 0.000387 * c * c - 0.0044 * sin(radians(moon_node(ut)))
    return wrap360(wrap360(mean - ra) + 360 * ut[1] + small)
