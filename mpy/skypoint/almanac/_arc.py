"""A body's path over about a day, as cubics through three of its positions."""

from math import atan2, ceil, cos, pi, radians, sin, sqrt

from skypoint._shared.constants import SPIN_RAD_S
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import Vector, dot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

    Cubic = tuple[float, float, float, float]

# Long enough for the 25-hour day that ends summer time.
LONGEST_S = 93600

_TURN = 2 * pi
_TOLERANCE_ARCSEC = 15
_SHORTEST_S = 20
# The square of the greatest angle, in radians, that an arc may cover: the Moon's fits.
_WIDEST = 0.1


class Arc:
    """A body's geocentric path from `start`, in a time u that runs from −1 to 1.

    `x` and `y` are cubics in u, lowest power first, on the true equator of date. The local
    sidereal time is `sidereal` + `spin` u, in radians.

    Which side of an event each end is on must come from its own node and sidereal time, never
    from the cubics. Then arcs that meet agree, and no event is lost or doubled between them.
    """

    def __init__(
        self,
        start: Instant,
        length_s: float,
        nodes: tuple[Vector, Vector, Vector],
        sidereal_at_ends: tuple[float, float],
    ) -> None:
        self.start, self.length_s, self.nodes = start, length_s, nodes
        self.sidereal_at_ends = sidereal_at_ends
        self.spin = SPIN_RAD_S / 2 * length_s
        self.sidereal = sidereal_at_ends[0] + self.spin
        a, b, c = nodes
        # An orbit's third derivative follows from its first two, which saves a fourth position:
        # it brings the Moon's error down from 40″ to 1″.
        square = dot(b, b)
        self._pull = ((dot(a, b) + dot(b, c)) / square - 2) / 6
        self.distance = sqrt(square)
        self.x = x = self.cubic(a[0], b[0], c[0])
        self.y = y = self.cubic(a[1], b[1], c[1])
        # The most that (x, y) can accelerate, in axes that turn with the Earth.
        curve = 2 * (abs(x[2]) + abs(y[2])) + 6 * (abs(x[3]) + abs(y[3]))
        speed = sqrt(x[1] * x[1] + y[1] * y[1]) + curve
        reach = sqrt(x[0] * x[0] + y[0] * y[0]) + speed
        self.bend = (reach * self.spin + 2 * speed) * self.spin + curve

    def cubic(self, first: float, middle: float, last: float) -> "Cubic":
        """The cubic through the values that a coordinate takes at the three nodes."""
        slope = (last - first) / 2
        third = self._pull * slope
        return middle, slope - third, first + slope - middle, third

    def instant(self, u: float) -> Instant:
        """The instant of a time u, which rounding cannot push to the end of the arc."""
        return self.start + min(u + 1, 1.999999) * self.length_s / 2

    def transits(self) -> list[float]:
        """The times u of upper transit."""
        a, _, c = self.nodes
        first_ra, last_ra = atan2(a[1], a[0]), atan2(c[1], c[0])
        # Hour angles in turns, of which the last has lost count of its whole ones.
        first = (self.sidereal_at_ends[0] - first_ra) / _TURN
        last = (self.sidereal_at_ends[1] - last_ra) / _TURN
        rate = self.spin - _wrapped(last_ra - first_ra) / 2
        low, high = sorted((ceil(first), ceil(last) + round(first + rate / pi - last)))
        found = []  # type: list[float]
        for turn in range(low, high):
            u = (turn - first) * _TURN / rate - 1
            for _ in range(20):
                ra = atan2(value(self.y, u), value(self.x, u))
                step = _wrapped(self.sidereal + self.spin * u - ra) / rate
                u = min(max(u - step, -1), 1)
                if abs(step) * self.length_s < 20:
                    break
            found.append(u)
        return found


def value(cubic: "Cubic", u: float) -> float:
    """A cubic's value at a time u."""
    a, b, c, d = cubic
    return a + u * (b + u * (c + u * d))


def arcs(
    body: Body, lon: float, start: Instant, end: Instant, longest_s: int = LONGEST_S
) -> "Iterator[Arc]":
    """Arcs that join up to cover an interval. The body is never asked about a time outside it."""
    tolerance = _TOLERANCE_ARCSEC
    first = body.geocentric(start, tolerance)
    if first[2] * first[2] > 0.5 * dot(first, first):
        # Near the celestial pole, a small error on the sky is a large one in the time of transit.
        tolerance = 0
        first = body.geocentric(start, tolerance)
    sidereal = radians(scene_at(start, tolerance).sidereal_time(lon))
    while start < end:
        length_s, stop = end - start, end
        if length_s > longest_s:
            length_s, stop = longest_s, start + longest_s
        last = body.geocentric(stop, tolerance)
        last_sidereal = radians(scene_at(stop, tolerance).sidereal_time(lon))
        middle = _midpoint(body, first, last, start, length_s, tolerance)
        if length_s > _SHORTEST_S and _too_wide(first, middle, last):
            longest_s = int(length_s / 3)
            continue
        yield Arc(start, length_s, (first, middle, last), (sidereal, last_sidereal))
        start, first, sidereal = stop, last, last_sidereal


def _wrapped(angle: float) -> float:
    return (angle + pi) % _TURN - pi


def _too_wide(a: Vector, b: Vector, c: Vector) -> bool:
    """Whether the body has moved too far for a cubic, as only one of the caller's own can."""
    step = b[0] - a[0], b[1] - a[1], b[2] - a[2]
    return 4 * dot(step, step) > _WIDEST * dot(b, b)


def _midpoint(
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
