"""Horizon coordinates (alt, az) to and from hour angle or right ascension, and declination.

These are rotations alone, with no refraction. Azimuth runs from north through east.
"""

from math import cos, radians, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint.frames.hour import hour_angle_to_ra, ra_to_hour_angle
from skypoint.geometry._directions import checked_unit
from skypoint.geometry.angles import wrap360
from skypoint.geometry.rotations import Matrix, rotate
from skypoint.geometry.vectors import lon_lat


def horizon_matrix(lat: float) -> Matrix:
    """From (hour angle, dec) vectors to (north, east, up) at a latitude; it is its own inverse."""
    check_range("lat", lat, -90, 90)
    c, s = cos(radians(lat)), sin(radians(lat))
    return (-s, 0, c), (0, -1, 0), (c, 0, s)


def hour_to_horizon(hour_angle: float, dec: float, lat: float) -> tuple[float, float]:
    """(alt, az) of an hour angle and declination, seen from a latitude."""
    az, alt = lon_lat(rotate(horizon_matrix(lat), checked_unit(hour_angle, dec, "hour_angle")))
    return alt, az


def horizon_to_hour(alt: float, az: float, lat: float) -> tuple[float, float]:
    """(hour angle, dec) of an altitude and azimuth; the hour angle is from 0° to 360°."""
    return lon_lat(rotate(horizon_matrix(lat), checked_unit(az, alt, "az", "alt")))


def equatorial_to_horizon(
    ra: float, dec: float, lat: float, sidereal_time: float
) -> tuple[float, float]:
    """(alt, az) of a place of date, at a latitude and a local sidereal time."""
    return hour_to_horizon(ra_to_hour_angle(ra, sidereal_time), dec, lat)


def horizon_to_equatorial(
    alt: float, az: float, lat: float, sidereal_time: float
) -> tuple[float, float]:
    """(ra, dec) of date for an altitude and azimuth, at a latitude and a local sidereal time."""
    hour_angle, dec = horizon_to_hour(alt, az, lat)
    return hour_angle_to_ra(hour_angle, sidereal_time), dec


def azimuth_to_south(az: float) -> float:
    """An azimuth counted instead from south through west, as in many astronomy texts."""
    check_finite("az", az)
    return wrap360(az - 180)


def azimuth_from_south(south_az: float) -> float:
    """The usual azimuth, given one counted from south through west."""
    return azimuth_to_south(south_az)
