"""Right ascension to and from hour angle. All are in degrees, and results are from 0° to 360°."""

from math import cos, radians, sin

from skypoint._shared.checks import check_finite
from skypoint.geometry.angles import wrap360
from skypoint.geometry.rotations import Matrix


def hour_matrix(sidereal_time: float) -> Matrix:
    """From (ra, dec) vectors to (hour angle, dec) ones; it is its own inverse."""
    check_finite("sidereal_time", sidereal_time)
    c, s = cos(radians(sidereal_time)), sin(radians(sidereal_time))
    return (c, s, 0), (s, -c, 0), (0, 0, 1)


def ra_to_hour_angle(ra: float, sidereal_time: float) -> float:
    """How far west of the meridian a right ascension of date is, at a local sidereal time."""
    check_finite("ra", ra)
    check_finite("sidereal_time", sidereal_time)
    return wrap360(sidereal_time - ra)


def hour_angle_to_ra(hour_angle: float, sidereal_time: float) -> float:
    """The right ascension of date that has an hour angle at a local sidereal time."""
    check_finite("hour_angle", hour_angle)
    return ra_to_hour_angle(hour_angle, sidereal_time)
