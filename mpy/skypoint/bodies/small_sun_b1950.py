"""The small Sun's geometric position and velocity from the Earth, on the axes of B1950.

Their negatives are the Earth's from the Sun, good enough for stellar parallax and aberration.
"""

from math import cos, radians, sin

from skypoint._shared.checks import check_range
from skypoint._shared.linear_angle import linear_angle
from skypoint.bodies._small_sun_sky import FIRST_YEAR, LAST_YEAR
from skypoint.bodies.small_sun import SmallSunPlace
from skypoint.bodies.small_sun_series import centuries_from_1900
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap360
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import Vector, scale, unit

_OBLIQUITY_B1950 = 23.445788


def sun_ecliptic_b1950(t: Instant) -> tuple[float, float, float]:
    """Ecliptic (lon, lat, distance), in degrees and au.

    For today's axes, prefer `heliocentric` of the Earth.
    """
    place, c = SmallSunPlace(t), centuries_from_1900(t.tt())
    lon = place.geometric_lon
    tilt = 0.00654 + c * (-0.013086 + c * 0.0000097)
    return (
        wrap360(lon + (0.69808 - c * (1.396011 + c * 0.0003083))),
        tilt * sin(radians(lon + 6.2 - 1.15 * c)),
        place.distance_au,
    )


def sun_position_b1950_au(t: Instant) -> Vector:
    """Equatorial (x, y, z).

    For today's axes, prefer `heliocentric` of the Earth.
    """
    lon, lat, distance = sun_ecliptic_b1950(t)
    return rotate(rotation_x(-_OBLIQUITY_B1950), scale(unit(lon, lat), distance))


def sun_velocity_b1950_km_s(t: Instant, quick: bool = False) -> Vector:
    """Equatorial velocity on the unperturbed ellipse of today, to 0.05 km/s over 1900–2100.

    `quick` takes the longitude from one periodic term instead of the series, and is as good.
    For aberration, prefer `Observer.look`, which applies it.
    """
    lon = radians(_quick_lon(t) if quick else sun_ecliptic_b1950(t)[0])
    return 0.49 - 29.79 * sin(lon), 0.09 + 27.33 * cos(lon), 0.04 + 11.85 * cos(lon)


def _quick_lon(t: Instant) -> float:
    check_range("year", t.to_gmtime()[0], FIRST_YEAR, LAST_YEAR)
    days, fraction = t.tt()
    since_1900 = days + 36525, fraction
    anomaly = radians(linear_angle(since_1900, 358, 35999, 0))
    return linear_angle(since_1900, 280.39, 35999, 0.373) + 1.92 * sin(anomaly)
