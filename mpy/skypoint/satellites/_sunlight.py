"""The Earth's shadow, and the darkness of the sky.

The shadow is that of the Sun's centre behind a sphere with no air. A real satellite fades over
about ten seconds either side of its edge.
"""

from math import cos, radians, sin, sqrt

from skypoint.bodies.sun import Sun
from skypoint.geometry.vectors import Vector, add, dot, normalized, subtract

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.satellites._view import Topocentric

_SUN_ARCSEC = 30  # A low satellite covers this in a seventh of a second.
_SIN_CIVIL_DUSK = sin(radians(-6))
_SPAN_S = 86400


def sun_direction(t: "Instant") -> Vector:
    """The unit vector to the Sun, on the equator of date."""
    return normalized(Sun().geocentric(t, _SUN_ARCSEC))


def clearance(position: Vector, sun: Vector) -> float:
    """A smooth measure that is positive outside the shadow, for a position in Earth radii."""
    return dot(position, sun) + _to_limb(position)


def _to_limb(position: Vector) -> float:
    return sqrt(max(dot(position, position) - 1, 1e-6))


class Sunlight:
    """The Sun for views from a start onwards, drawn straight between its places a day apart."""

    def __init__(self, start: "Instant") -> None:
        self._start = start
        self._day = None  # type: int | None

    def lighting(self, view: "Topocentric") -> tuple[float, float, float, float]:
        """(sunlit, its slope, dark, its slope): each is positive while true, and smooth."""
        x, y, pole = self._direction(view.t)
        c, s = cos(view.sidereal), sin(view.sidereal)
        sun = meridian, east, _ = c * x + s * y, c * y - s * x, pole
        position, velocity = view.position, view.velocity
        cos_lat, sin_lat = view.site.cos_sin_lat
        return (
            clearance(position, sun),
            dot(velocity, sun) + dot(position, velocity) / _to_limb(position),
            _SIN_CIVIL_DUSK - cos_lat * meridian - sin_lat * pole,
            -east,
        )

    def _direction(self, t: "Instant") -> Vector:
        day, seconds = divmod(t - self._start, _SPAN_S)
        if day != self._day:
            self._day = int(day)
            first = self._start + self._day * _SPAN_S
            self._first = sun_direction(first)
            self._change = subtract(sun_direction(first + _SPAN_S), self._first)
        return add(self._first, self._change, seconds / _SPAN_S)
