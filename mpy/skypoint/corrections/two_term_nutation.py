"""Nutation from its two largest terms, for when an arcsecond will do."""

from math import cos, radians, sin

from skypoint._shared.linear_angle import linear_angle
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap360


def two_term_arguments(t: Instant) -> tuple[float, float]:
    """The Sun's mean longitude and the longitude of the Moon's mean node, in degrees.

    Only `two_term_nutation` needs them; prefer `nutation`.
    """
    days, fraction = t.tt()
    since_1900 = days + 36525, fraction
    return (
        wrap360(linear_angle(since_1900, 279.6967, 36000, 0.76896)),
        wrap360(linear_angle(since_1900, 259.1833, -1934, -0.14212)),
    )


def two_term_nutation(t: Instant) -> tuple[float, float]:
    """Nutation in longitude and obliquity (Δψ, Δε) in degrees, to 0.8″ and 0.3″ in 1900–2100.

    Prefer `nutation`, which has more terms.
    """
    sun, node = two_term_arguments(t)
    twice_sun, node = radians(2 * sun), radians(node)
    return (
        (-17.2 * sin(node) - 1.3 * sin(twice_sun)) / 3600,
        (9.2 * cos(node) + 0.5 * cos(twice_sun)) / 3600,
    )
