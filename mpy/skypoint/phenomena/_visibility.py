"""When a body is above a place's horizon, for the hours round an event."""

from math import asin, cos, degrees, radians, sin

from skypoint._shared.constants import SPIN_RAD_S, STANDARD_ALTITUDE
from skypoint._shared.search import crossings
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM
from skypoint.geometry.vectors import add, dot, norm, subtract
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

    Span = tuple[Instant, Instant]

ROUGH_ARCSEC = 30
_PROBE_S = 300


def altitude_near(
    observer: Observer, body: Body, t: Instant, reach_s: int
) -> "Callable[[float], float]":
    """The altitude of its upper limb over that at which it rises, by seconds from an instant.

    It takes only two positions. Over 6 hours either way, it is within 1′ for the Moon.
    """
    first, last = [body.geocentric(t + s, ROUGH_ARCSEC) for s in (-reach_s, reach_s)]
    motion, lat = subtract(last, first), radians(observer.lat)
    sidereal = radians(observer.sidereal_time(t))

    def altitude(seconds: float) -> float:
        angle = sidereal + SPIN_RAD_S * seconds
        zenith = cos(lat) * cos(angle), cos(lat) * sin(angle), sin(lat)
        position = add(first, motion, (seconds + reach_s) / (2 * reach_s))
        position = add(position, zenith, -EARTH_RADIUS_KM / AU_KM)
        sine = (dot(position, zenith) + body.radius_km / AU_KM) / norm(position)
        return degrees(asin(max(-1, min(sine, 1)))) - STANDARD_ALTITUDE

    return altitude


def spans_up(observer: Observer, body: Body, start: Instant, end: Instant) -> "list[Span]":
    """The parts of an interval of a few hours in which a body is above the horizon."""
    half_s = int(end - start) // 2 + 1
    middle = start + half_s
    altitude = altitude_near(observer, body, middle, half_s)

    def slope(seconds: float) -> float:
        return altitude(seconds + _PROBE_S) - altitude(seconds - _PROBE_S)

    found = [min(middle + s, end) for s in crossings(altitude, slope, -half_s, half_s, 1)]
    edges = ([start] if altitude(-half_s) > 0 else []) + found + [end]
    return [(edges[i], edges[i + 1]) for i in range(0, len(edges) - 1, 2)]


def nearest_within(spans: "list[Span]", t: Instant) -> "tuple[Instant, Span]":
    """The instant of these spans that is nearest to another, and the span that it is in."""
    found = [(max(span[0], min(t, span[1])), span) for span in spans]
    return min(found, key=lambda each: abs(each[0] - t))
