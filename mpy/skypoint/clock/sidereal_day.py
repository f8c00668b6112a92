"""The sidereal day against the solar one, and from sidereal time back to the clock."""

from skypoint._shared.checks import check_finite, check_range
from skypoint.clock.instant import Instant
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.geometry.angles import wrap360

SIDEREAL_DAY_S = 86164.09053


def sidereal_to_seconds(angle: float) -> float:
    """The seconds of clock time in which sidereal time gains an angle in degrees."""
    check_finite("angle", angle)
    return angle * (SIDEREAL_DAY_S / 360)


def seconds_to_sidereal(seconds: float) -> float:
    """The degrees that sidereal time gains in some seconds of clock time."""
    check_finite("seconds", seconds)
    return seconds * (360 / SIDEREAL_DAY_S)


def next_sidereal_time(sidereal_time: float, start: Instant, lon: float = 0) -> Instant:
    """The first instant from `start` on at which a longitude has a given mean sidereal time.

    Start at local midnight to stay within a civil date. An answer in the first 3 min 56 s of the
    date comes again before it ends.
    """
    check_finite("sidereal_time", sidereal_time)
    return start + sidereal_to_seconds(wrap360(sidereal_time - mean_sidereal_time(start, lon)))


def solar_day(sidereal_day: float, year: float, retrograde: bool = False) -> float:
    """Any planet's mean solar day from its sidereal day and its year, all in one unit.

    It is infinite for a planet that keeps one face to the Sun.
    """
    check_range("sidereal_day", sidereal_day, 1e-15, 1e15)
    check_range("year", year, 1e-15, 1e15)
    lapped = year + sidereal_day if retrograde else abs(year - sidereal_day)
    return sidereal_day * (year / lapped) if lapped else float("inf")


def sidereal_day(solar_day: float, year: float, retrograde: bool = False) -> float:
    """The inverse of `solar_day`, for a planet that spins backwards or at least once a year."""
    check_range("solar_day", solar_day, 1e-15, 1e15)
    check_range("year", year, 1e-15, 1e15)
    if retrograde and solar_day >= year:
        raise ValueError("a retrograde solar_day must be under the year, not %r" % solar_day)
    return solar_day * (year / (year - solar_day if retrograde else year + solar_day))
