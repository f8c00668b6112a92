"""Which way up things stand in an observer's sky. Angles are in degrees, from −180° to 180°."""

from skypoint.bodies.body import Body
from skypoint.bodies.moon import Moon
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.geometry.offsets import position_angle
from skypoint.sky.observer import Observer, Sighting


def parallactic_angle(observer: Observer, body: Body, t: Instant) -> float:
    """The position angle of the zenith from a body, unrefracted: positive west of the meridian.

    Take it from any position angle, which counts from north, to count that from straight up.
    """
    return wrap180(_towards_zenith(observer, observer.look(body, t), t))


def moon_tilt(observer: Observer, t: Instant) -> float:
    """Where the middle of the Moon's lit edge points, anticlockwise from straight up.

    It is 90° if the Moon is lit from the left, −90° if from the right, and ±180° if from below.
    """
    moon, sun = observer.look(Moon(), t), observer.look(Sun(), t)
    towards_sun = position_angle(moon.ra, moon.dec, sun.ra, sun.dec)
    return wrap180(towards_sun - _towards_zenith(observer, moon, t))


def _towards_zenith(observer: Observer, seen: Sighting, t: Instant) -> float:
    return position_angle(seen.ra, seen.dec, observer.sidereal_time(t), observer.lat)
