"""Rigorous precession of a mean place between any two epochs (IAU 2006).

`clock.epochs` gives the instants of epochs such as J2000. Proper motion is not applied.
"""

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant
from skypoint.corrections.precession import precession_matrix
from skypoint.geometry._directions import checked_unit
from skypoint.geometry.rotations import Matrix, multiply, rotate, transpose
from skypoint.geometry.vectors import lon_lat


def precession_between(start: Instant, end: Instant) -> Matrix:
    """The rotation from the mean equator and equinox of one instant to those of another.

    Against the long-term model of Vondrák, Capitaine and Wallace it is within 0.15″ from 1000 to
    3000, and 1′ from −4000 to 6000. Other years are refused.
    """
    for name, t in (("year of start", start), ("year of end", end)):
        check_range(name, t.to_gmtime()[0], -4000, 6000)
    return multiply(precession_matrix(end), transpose(precession_matrix(start)))


def precess(ra: float, dec: float, start: Instant, end: Instant) -> tuple[float, float]:
    """A mean (ra, dec) of one instant's equinox, referred to another's."""
    return lon_lat(rotate(precession_between(start, end), checked_unit(ra, dec)))
