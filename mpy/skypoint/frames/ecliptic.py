"""Ecliptic coordinates (lon, lat) to and from equatorial ones, in degrees.

Give the obliquity of the same equinox as the coordinates: `OBLIQUITY_J2000`, `mean_obliquity` for
a mean place of date, or `true_obliquity` for an apparent one.
"""

from skypoint._shared.checks import check_range
from skypoint.geometry._directions import checked_unit
from skypoint.geometry.rotations import Matrix, rotate, rotation_x, transpose
from skypoint.geometry.vectors import lon_lat, unit

OBLIQUITY_J2000 = 23.43927944


def ecliptic_matrix(obliquity: float) -> Matrix:
    """The rotation from equatorial vectors to ecliptic ones."""
    check_range("obliquity", obliquity, 0, 180)
    return rotation_x(obliquity)


def equatorial_to_ecliptic(ra: float, dec: float, obliquity: float) -> tuple[float, float]:
    """Ecliptic (lon, lat) of a right ascension and declination."""
    return lon_lat(rotate(ecliptic_matrix(obliquity), checked_unit(ra, dec)))


def ecliptic_to_equatorial(lon: float, lat: float, obliquity: float) -> tuple[float, float]:
    """(ra, dec) of an ecliptic longitude and latitude."""
    return lon_lat(rotate(transpose(ecliptic_matrix(obliquity)), unit(lon, lat)))
