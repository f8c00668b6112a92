"""When a planet is best placed: opposite the Sun, or farthest from it."""

from math import radians, sin

from skypoint.almanac._interval import check_slow_body
from skypoint.almanac._longitude import east_of_the_sun
from skypoint.bodies.body import Body
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import angle_between
from skypoint.phenomena._scan import check_years, turns, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

_INSIDE_THE_EARTH = "Mercury", "Venus"
_STEP_DAYS = 8


def oppositions(body: Body, start: Instant, end: Instant) -> "Iterator[Instant]":
    """Each instant in the interval at which a body is 180° from the Sun in ecliptic longitude."""
    check_slow_body(body)
    check_years(start, end)
    if body.name in _INSIDE_THE_EARTH + ("Sun",):
        raise ValueError("body must be able to stand opposite the Sun, which %r cannot" % body)
    in_line = zeros(lambda t: sin(radians(east_of_the_sun(body, t))), start, end, _STEP_DAYS)
    return (t for t, _ in in_line if abs(east_of_the_sun(body, t)) > 90)


def greatest_elongations(
    body: Body, start: Instant, end: Instant
) -> "Iterator[tuple[str, Instant, float]]":
    """Each `("east" or "west", Instant, degrees from the Sun)` of Mercury or Venus, in order.

    East of the Sun it is seen in the evening, and west of it in the morning.
    """
    check_slow_body(body)
    check_years(start, end)
    if body.name not in _INSIDE_THE_EARTH:
        raise ValueError("body must be Mercury or Venus, not %r" % body)

    def elongation(t: Instant) -> float:
        return angle_between(body.geocentric(t), Sun().geocentric(t))

    return (
        ("east" if east_of_the_sun(body, t) > 0 else "west", t, elongation(t))
        for t, is_minimum in turns(elongation, start, end, _STEP_DAYS)
        if not is_minimum
    )
