"""The tilt of the Earth's axis and its nodding: obliquity, nutation, apparent sidereal time."""

from math import cos, radians

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.corrections._axis import nutation_at, obliquity_at
from skypoint.geometry.angles import wrap360
from skypoint.geometry.rotations import Matrix, multiply, rotation_x, rotation_z


def mean_obliquity(t: Instant) -> float:
    """The angle between the mean equator and the ecliptic of date, in degrees (IAU 2006)."""
    return obliquity_at(t.centuries())


def nutation(t: Instant, tolerance_arcsec: float = 0) -> tuple[float, float]:
    """Nutation in longitude and in obliquity (Δψ, Δε), in degrees.

    Worst errors against IAU 2006/2000A over 1900–2100 are 0.1″ and 0.05″. A tolerance above 0
    leaves out terms for speed, and adds less than that much error.
    """
    check_range("tolerance_arcsec", tolerance_arcsec, 0, 3600)
    return nutation_at(t.centuries(), tolerance_arcsec)


def true_obliquity(t: Instant) -> float:
    """The angle between the true equator and the ecliptic of date, in degrees."""
    return mean_obliquity(t) + nutation(t)[1]


def nutation_matrix(t: Instant) -> Matrix:
    """The rotation from the mean equator and equinox of date to the true ones."""
    mean = mean_obliquity(t)
    longitude, obliquity = nutation(t)
    return multiply(rotation_x(-mean - obliquity), rotation_z(-longitude), rotation_x(mean))


def apparent_sidereal_time(t: Instant, lon: float = 0) -> float:
    """The hour angle of the true equinox, in degrees, at an east longitude."""
    equinoxes = nutation(t)[0] * cos(radians(mean_obliquity(t)))
    return wrap360(mean_sidereal_time(t, lon) + equinoxes)
