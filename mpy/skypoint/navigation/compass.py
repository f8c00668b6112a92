"""The error of a compass, from the bearing of a body.

An error is east-positive: add it to a compass bearing for the true one. Less the
`magnetic_declination`, it is the compass's own deviation.
"""

from math import acos, cos, degrees, radians, sin

from skypoint._shared.checks import check_finite
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.navigation.nautical_almanac import AlmanacEntry
from skypoint.sky.observer import Observer

# The unrefracted altitude of the sea's horizon from a ship's bridge, as Bowditch's table takes it.
_VISIBLE_HORIZON = -0.7


def compass_error(observer: Observer, body: Body, t: Instant, bearing: float) -> float:
    """The error of a compass that gave a body's bearing at an instant, in degrees."""
    check_finite("bearing", bearing)
    return wrap180(observer.look(body, t).az - bearing)


def compass_error_by_amplitude(
    observer: Observer, body: Body, t: Instant, bearing: float, on_visible_horizon: bool = False
) -> float:
    """The same from a bearing at rising or setting, for which the time need only be rough.

    The body's centre is on the celestial horizon, as the Sun's is when its lower limb is two thirds
    of a diameter above the sea, unless it is `on_visible_horizon`.
    """
    check_finite("bearing", bearing)
    entry = AlmanacEntry(body, t)
    alt = radians(_VISIBLE_HORIZON + entry.horizontal_parallax if on_visible_horizon else 0)
    lat = radians(observer.lat)
    north, level = sin(radians(entry.dec)) - sin(lat) * sin(alt), cos(lat) * cos(alt)
    if abs(north) >= level:
        raise ValueError("body must rise and set at lat %r, but %r does not" % (observer.lat, body))
    from_north = degrees(acos(north / level))
    is_rising = wrap180(entry.gha + observer.lon) < 0
    return wrap180((from_north if is_rising else -from_north) - bearing)
