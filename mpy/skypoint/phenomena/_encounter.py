"""The Moon's passage by another body, from four positions of each."""

from math import asin, cos, degrees, radians, sin

from skypoint._shared.constants import SPIN_RAD_S
from skypoint._shared.search import crossing, turning_point
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.bodies.moon import Moon
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM, geocentric_site
from skypoint.geometry.vectors import Vector, add, angle_between, dot, norm, normalized, subtract

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.sky.observer import Observer

# The mean of the Moon's rugged limb, which the IAU adopted for eclipses and occultations.
MOON_RADIUS_KM = 0.2725076 * EARTH_RADIUS_KM
_EARTH_RADIUS_AU = EARTH_RADIUS_KM / AU_KM
_PROBE_S = 300
_PRECISION_S = 0.1


class Encounter:
    """The two as seen for `span_s` either side of `middle`. Times are in seconds from then.

    With no observer they are seen from the Earth's centre. Interpolation adds 0.01″ over a span of
    four hours, and 5″ over one of twenty.
    """

    def __init__(
        self,
        body: Body,
        middle: Instant,
        span_s: int,
        observer: "Observer | None" = None,
        tolerance_arcsec: float = 0,
    ) -> None:
        self.middle, self.span_s, self.observer = middle, span_s, observer
        instants = [middle + span_s * thirds // 3 for thirds in (-3, -1, 1, 3)]
        pairs = [[b.geocentric(t, tolerance_arcsec) for b in (Moon(), body)] for t in instants]
        self._moon, self._body = (_cubic([pair[i] for pair in pairs]) for i in (0, 1))
        self._last_sidereal = radians(scene_at(instants[3], tolerance_arcsec).sidereal_time(0))
        self._site = observer and geocentric_site(observer.lat, observer.height_m)
        # The Moon takes twice as many seconds to cover the tolerance.
        self._precision_s = max(tolerance_arcsec, _PRECISION_S)

    def positions(self, seconds: float) -> tuple[Vector, Vector]:
        """Those of the Moon and the body."""
        u = seconds / self.span_s
        moon, body = _value(self._moon, u), _value(self._body, u)
        if not (self.observer and self._site):
            return moon, body
        from_axis, from_equator = self._site
        angle = self._sidereal(self.observer, seconds)
        site = from_axis * cos(angle), from_axis * sin(angle), from_equator
        return add(moon, site, -_EARTH_RADIUS_AU), add(body, site, -_EARTH_RADIUS_AU)

    def separation(self, seconds: float) -> float:
        """The angle between the centres, in degrees."""
        return angle_between(*self.positions(seconds))

    def closest(self, first: float, last: float, is_opposed: bool = False) -> float | None:
        """When the Moon is nearest to the body, or to the point opposite, between two times."""

        def offset(seconds: float) -> Vector:
            moon, body = self.positions(seconds)
            return add(normalized(moon), normalized(body), 1 if is_opposed else -1)

        known = {}  # type: dict[float, float]

        def parting(seconds: float) -> float:
            if seconds not in known:
                motion = subtract(offset(seconds + _PROBE_S), offset(seconds - _PROBE_S))
                known[seconds] = dot(offset(seconds), motion)
            return known[seconds]

        return turning_point(parting, first, last, self._precision_s)

    def contacts(
        self, peak: float, overlap: "Callable[[Vector, Vector], float]"
    ) -> tuple[float, float] | None:
        """When `overlap(moon, body)` rises through 0 and falls again, if it does by the peak."""

        def by_seconds(seconds: float) -> float:
            return overlap(*self.positions(seconds))

        if by_seconds(peak) <= 0:
            return None
        before = crossing(by_seconds, -self.span_s, peak, self._precision_s)
        return before, crossing(by_seconds, peak, self.span_s, self._precision_s)

    def altitude(self, seconds: float) -> float:
        """The body's, without refraction and in degrees."""
        assert self.observer
        lat, angle = radians(self.observer.lat), self._sidereal(self.observer, seconds)
        zenith = cos(lat) * cos(angle), cos(lat) * sin(angle), sin(lat)
        return 90 - angle_between(zenith, self.positions(seconds)[1])

    def _sidereal(self, observer: "Observer", seconds: float) -> float:
        return self._last_sidereal + radians(observer.lon) + SPIN_RAD_S * (seconds - self.span_s)


def semi_diameter(radius_km: float, position: Vector) -> float:
    """That of a sphere, in degrees."""
    return degrees(asin(radius_km / AU_KM / norm(position)))


def _cubic(nodes: list[Vector]) -> list[tuple[float, float, float, float]]:
    """For each coordinate, the cubic through its values at u = −1, −⅓, ⅓ and 1."""
    cubics = []  # type: list[tuple[float, float, float, float]]
    for a, b, c, d in zip(*nodes):
        square, cube = 9 / 16 * ((a - b) + (d - c)), 9 / 16 * ((d - a) - 3 * (c - b))
        cubics.append(((b + c) / 2 - square / 9, (d - a) / 2 - cube, square, cube))
    return cubics


def _value(cubics: list[tuple[float, float, float, float]], u: float) -> Vector:
    x, y, z = [a + u * (b + u * (c + u * d)) for a, b, c, d in cubics]
    return x, y, z
