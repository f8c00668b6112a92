"""Motion round the Sun on an ellipse, a parabola or a hyperbola, by one set of formulae.

They are those of the universal variable (Bate, Mueller and White, *Fundamentals of Astrodynamics*,
chapter 4), counted from perihelion, where nothing cancels as the eccentricity nears 1.
"""

from math import cos, log, pi, sin, sqrt

from skypoint._shared.exact import ONE
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import Vector, add, scale

_GAUSS = 0.01720209895  # The square root of the Sun's GM, in au and days.
_GAUSSIAN_YEAR_US = 31558196015395  # 2π over that: the period of an orbit of 1 au.
_J2000_OBLIQUITY = 23.4392911
_MOST_STEPS = 60


class Conic:
    """An orbit on the ecliptic of J2000, from exact numbers. `period_us` is 0 if it is open."""

    def __init__(
        self, perihelion_au: int, eccentricity: int, inclination: int, node: int, argument: int
    ) -> None:
        self._q, self._e = perihelion_au / ONE, eccentricity / ONE
        # 1 − e is taken in integers, as a narrow float would keep few of its digits.
        self._inverse_axis = (ONE - eccentricity) / perihelion_au
        self.period_us = 0
        if eccentricity < ONE:
            period_squared = _GAUSSIAN_YEAR_US**2 * perihelion_au**3 // (ONE - eccentricity) ** 3
            self.period_us = _integer_sqrt(period_squared)

        (cos_i, sin_i), (cos_n, sin_n) = _cos_sin(inclination), _cos_sin(node)
        to_node, beyond_node = (cos_n, sin_n, 0.0), (-sin_n * cos_i, cos_n * cos_i, sin_i)
        c, s = _cos_sin(argument)
        to_equator = rotation_x(-_J2000_OBLIQUITY)
        self._to_perihelion = rotate(to_equator, add(scale(to_node, c), beyond_node, s))
        self._sideways = rotate(to_equator, add(scale(beyond_node, c), to_node, -s))

    def position(self, days: float) -> Vector:
        """From the Sun in au, on the ICRS axes, at most about half a period from perihelion."""
        q, e, time = self._q, self._e, _GAUSS * abs(days)
        # Kepler's equation curves upwards, so from above Newton's steps only ever shorten it.
        anomaly = self._anomaly_at_most(time)
        for _ in range(_MOST_STEPS):
            c, s = _stumpff(self._inverse_axis * anomaly**2)
            step = (q * anomaly + e * anomaly**3 * s - time) / (q + e * anomaly**2 * c)
            anomaly -= step
            if abs(step) <= 1e-5 * anomaly:
                break
        z = self._inverse_axis * anomaly**2
        c, s = _stumpff(z)
        sideways = anomaly * (1 - z * s) * sqrt(q * (1 + e))
        along = scale(self._to_perihelion, q - anomaly**2 * c)
        return add(along, self._sideways, -sideways if days < 0 else sideways)

    def _anomaly_at_most(self, time: float) -> float:
        bounds = [time / self._q]
        if self._e:
            bounds.append((time * pi * pi / self._e) ** (1 / 3))
        root = sqrt(abs(self._inverse_axis))
        if self._inverse_axis > 0:
            bounds.append(pi / root)
        elif root * bounds[0] > 1:
            bounds.append(log(2 * root * bounds[0] + 1) / root)
        return min(bounds)


def _stumpff(z: float) -> tuple[float, float]:
    """(1 − cos √z) / z and (√z − sin √z) / √z³, by series that hold for z of either sign."""
    c = s = 0.0
    term, n = 0.5, 2
    while c + term != c:
        c += term
        s += term / (n + 1)
        term *= -z / ((n + 1) * (n + 2))
        n += 2
    return c, s


def _cos_sin(degrees: int) -> tuple[float, float]:
    # Right angles come off first, as a narrow float holds a small angle eight times as finely.
    quarters, rest = divmod(degrees + 45 * ONE, 90 * ONE)
    angle = (rest - 45 * ONE) * (pi / 180 / ONE)
    c, s = cos(angle), sin(angle)
    return ((c, s), (-s, c), (-c, -s), (s, -c))[quarters % 4]


def _integer_sqrt(square: int) -> int:
    """By Newton's method, from a power of ten that is surely too large."""
    digits = len(str(square))
    root = 10 ** (digits // 2 + 1)
    while root * root > square:
        root = (root + square // root) // 2
    return root
