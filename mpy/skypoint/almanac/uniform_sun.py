"""A Sun that moves evenly along the ecliptic: the teaching model, up to 4° from the real one."""

from math import cos, radians, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint.frames.ecliptic import OBLIQUITY_J2000, ecliptic_to_equatorial
from skypoint.geometry.angles import wrap360


class UniformSun:
    """The Sun some days after the March equinox.

    It has an ecliptic `lon`, `ra` and `dec` in degrees, and `dec_per_day`.
    For the real one, prefer `find("sun")`.
    """

    def __init__(
        self, days: float, obliquity: float = OBLIQUITY_J2000, year_days: float = 365.2422
    ) -> None:
        check_finite("days", days)
        check_range("year_days", year_days, 1e-9, 1e9)
        rate = 360 / year_days
        self.lon = wrap360(rate * days)
        self.ra, self.dec = ecliptic_to_equatorial(self.lon, 0, obliquity)
        self.dec_per_day = rate * sin(radians(obliquity)) * cos(radians(self.ra))


def tropic_latitude(obliquity: float = OBLIQUITY_J2000) -> float:
    """The highest latitude, north or south, at which the Sun is ever overhead.

    For the Earth at a date, prefer `mean_obliquity`.
    """
    check_range("obliquity", obliquity, 0, 180)
    return min(obliquity, 180 - obliquity)


def polar_circle_latitude(obliquity: float = OBLIQUITY_J2000) -> float:
    """The lowest latitude at which the Sun's centre can stay above the geometric horizon.

    For whether the real Sun sets, prefer `DayTable`.
    """
    return 90 - tropic_latitude(obliquity)
