"""A body's course across an observer's sky, for minutes at a time, from few calls of `look`."""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.constants import SPIN_RAD_S
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.refraction import air_density, standard_refraction
from skypoint.geometry.vectors import Vector, add, norm, subtract, unit
from skypoint.sky.observer import Observer

_LONGEST_S = 600
# Parallax bends a near body's course: a straight line is 0.1″ out after this × √(distance in au).
_PARALLAX_S = 4000
# A line this long, in radians, strays 0.1″ from a course that curves as a great circle does.
_LONGEST_CHORD = 0.002
_SHORTEST_S = 0.01
_CHORD_MARGIN = 0.7  # A leg that is too long is cut to this share of the limit, to need one try.
_REFRACTION_STEP = 0.01


class Sample:
    """One `look`: the direction on the equator of date, and the sidereal time in radians."""

    def __init__(self, observer: Observer, body: Body, t: Instant) -> None:
        seen = observer.look(body, t)
        self.t = t
        self.direction = unit(seen.ra, seen.dec)
        self.sidereal = radians(scene_at(t).sidereal_time(observer.lon))
        self.reach_s = min(_LONGEST_S, int(_PARALLAX_S * sqrt(seen.distance_au)) + 1)


class Leg:
    """Steady motion among the stars, for `length_s` seconds from one sample to the `last`."""

    def __init__(self, observer: Observer, body: Body, first: Sample) -> None:
        length_s = first.reach_s
        try:
            last = Sample(observer, body, first.t + length_s)
        except ValueError:
            # The body's years end within the leg, so its motion must come from the past.
            length_s = -1 - length_s // 8
            last = Sample(observer, body, first.t + length_s)
        chord = subtract(last.direction, first.direction)
        while norm(chord) > _LONGEST_CHORD and abs(length_s) > _SHORTEST_S:
            length_s *= _CHORD_MARGIN * _LONGEST_CHORD / norm(chord)
            last = Sample(observer, body, first.t + length_s)
            chord = subtract(last.direction, first.direction)
        self.first, self.last, self.length_s = first, last, abs(length_s)
        self._velocity = chord[0] / length_s, chord[1] / length_s, chord[2] / length_s
        self._cos_sin_lat = cos(radians(observer.lat)), sin(radians(observer.lat))
        self._density = air_density(observer.pressure_hpa, observer.temperature_c)

    def motion(self, seconds: float) -> tuple[float, float, float, float]:
        """Refracted (alt, az) and their rates a second, some seconds after the first sample."""
        x, y, pole = add(self.first.direction, self._velocity, seconds)
        dx, dy, d_pole = self._velocity
        sidereal = self.first.sidereal + SPIN_RAD_S * seconds
        c, s = cos(sidereal), sin(sidereal)
        meridian, east = c * x + s * y, c * y - s * x
        d_meridian = c * dx + s * dy + SPIN_RAD_S * east
        d_east = c * dy - s * dx - SPIN_RAD_S * meridian
        return horizon_motion(
            (meridian, east, pole), (d_meridian, d_east, d_pole), self._cos_sin_lat, self._density
        )


def horizon_motion(
    position: Vector, velocity: Vector, cos_sin_lat: tuple[float, float], density: float
) -> tuple[float, float, float, float]:
    """Refracted (alt, az) and their rates a second, in air of a density.

    The vectors are from the observer, in axes that turn with the Earth: towards the meridian on
    the equator, the east, and the pole.
    """
    meridian, east, pole = position
    d_meridian, d_east, d_pole = velocity
    c, s = cos_sin_lat
    north, d_north = c * pole - s * meridian, c * d_pole - s * d_meridian
    up, d_up = s * pole + c * meridian, s * d_pole + c * d_meridian
    # The tiny term keeps the rates finite at the zenith.
    level_squared = north * north + east * east + 1e-20
    level = sqrt(level_squared)
    d_level = (north * d_north + east * d_east) / level
    alt = degrees(atan2(up, level))
    alt_rate = degrees((level * d_up - up * d_level) / (level_squared + up * up))
    az_rate = degrees((north * d_east - east * d_north) / level_squared)
    if density:
        lift = standard_refraction(alt)
        slope = (lift - standard_refraction(alt - _REFRACTION_STEP)) / _REFRACTION_STEP
        alt += density * lift
        alt_rate += density * slope * alt_rate
    return alt, degrees(atan2(east, north)) % 360, alt_rate, az_rate
