"""The position halfway between two others, which for the Sun and Moon needs no series."""

from math import cos, sin

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import Vector, dot


def midpoint(
    body: Body, first: Vector, last: Vector, start: Instant, length_s: float, tolerance: float
) -> Vector:
    """The geocentric position halfway through a span of up to a day or so, given those at its ends.

    Gravity's answer is within 2″ for the Moon and 0.1″ for the Sun.
    """
    gravity = body._gravity()  # pyright: ignore[reportPrivateUsage]
    if gravity is None:
        return body.geocentric(start + length_s / 2, tolerance)
    gm, tide_gm = gravity

    # Numerov's rule, a − 2b + c = h² (a″ + 10 b″ + c″) / 12, solved for b.
    half = length_s / 172800
    strength = gm * half * half / 12
    pull_first = strength * dot(first, first) ** -1.5
    pull_last = strength * dot(last, last) ** -1.5
    share = 1 / (2 - 5 * (pull_first + pull_last))
    a, c = share + share * pull_first, share + share * pull_last
    x, y, z = a * first[0] + c * last[0], a * first[1] + c * last[1], a * first[2] + c * last[2]
    if not tide_gm:
        return x, y, z

    # The Sun's tide adds 12″ at most, so its mean longitude is direction enough.
    day, second, _ = start.utc()
    longitude = 4.8865 + 0.01720279 * (day + second / 86400 + half)
    sun_x, across = cos(longitude), sin(longitude)
    sun_y, sun_z = 0.9175 * across, 0.3978 * across
    tide = tide_gm / 2 * half * half
    towards = 3 * tide * (x * sun_x + y * sun_y + z * sun_z)
    return (
        x + (tide * x - towards * sun_x),
        y + (tide * y - towards * sun_y),
        z + (tide * z - towards * sun_z),
    )
