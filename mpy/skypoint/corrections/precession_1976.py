"""The IAU 1976 precession and obliquity of textbooks. They drift from today's by 0.3″ a century."""

from skypoint.clock.instant import Instant
from skypoint.geometry._directions import checked_unit
from skypoint.geometry.rotations import Matrix, multiply, rotate, rotation_y, rotation_z, transpose
from skypoint.geometry.vectors import lon_lat


def mean_obliquity_1976(t: Instant) -> float:
    """The angle between the mean equator and the ecliptic of date, in degrees.

    Prefer `mean_obliquity`, which is today's model.
    """
    c = t.centuries()
    return 23.43929167 + c * (-46.815 + c * (-0.0006 + c * 0.00181)) / 3600


def precession_matrix_1976(t: Instant) -> Matrix:
    """The rotation from the mean equator and equinox of J2000 to those of date.

    Prefer `precession_matrix`, which is today's model.
    """
    c = t.centuries()
    zeta = c * (2306.2181 + c * (0.30188 + c * 0.017998)) / 3600
    z = c * (2306.2181 + c * (1.09468 + c * 0.018203)) / 3600
    theta = c * (2004.3109 - c * (0.42665 + c * 0.041833)) / 3600
    return multiply(rotation_z(-z), rotation_y(theta), rotation_z(-zeta))


def precess_1976(ra: float, dec: float, start: Instant, end: Instant) -> tuple[float, float]:
    """A mean (ra, dec) of one instant's equinox, referred to another's, in degrees.

    Prefer `precess`, which is today's model.
    """
    at_j2000 = rotate(transpose(precession_matrix_1976(start)), checked_unit(ra, dec))
    return lon_lat(rotate(precession_matrix_1976(end), at_j2000))
