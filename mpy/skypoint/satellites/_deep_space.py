"""What else moves a high, round orbit: a short stand-in for the model's deep-space terms.

Averaged over one turn, the tide of the Sun or the Moon only tips a round orbit and changes its
pace. The equator's bulges push along a satellite that hangs over them. So the whole effect is one
small rotation.
"""

from math import cos, radians, sin

from skypoint._shared.exact import DAY_US, ONE
from skypoint.geometry.vectors import Vector, add, cross, dot, normalized, scale

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.satellites._elements import Elements

# Mean longitude at J2000.0, degrees a day, and the body's share of its and the Earth's mass.
_BODIES = ((280.466, 0.985647, 1), (218.316, 13.176396, 0.01215))
_OBLIQUITY = radians(23.44)
# The harmonics J22 and J33 at the geostationary height: order, push in radians a day², longitude.
_BULGES = ((2, 2.97e-5, -14.9), (3, 4.1e-6, 21.0))
_EARTH_DEGREES_A_DAY = 360.9856
_RESONANT_DRIFT = 72  # Degrees a day.


class DeepSpace:
    """The correction for one set of elements, given the sidereal time of their epoch."""

    def __init__(self, elements: "Elements", sidereal: float) -> None:
        days, fraction = elements.epoch.ut1()
        self._epoch_days = days + fraction
        self._degrees_a_day = 360 * elements.turns_a_day / ONE
        self._lon = (elements.node + elements.perigee + elements.anomaly) / ONE - sidereal
        self._flatness = (1 + cos(radians(elements.inclination / ONE))) / 2

    def apply(
        self, position: Vector, velocity: Vector, microseconds: int, turned: float
    ) -> tuple[Vector, Vector]:
        """A state from `Orbit.state`, with the same time and axes, corrected."""
        days = microseconds / DAY_US
        pole = normalized(cross(position, velocity))
        # `pull` is the time integral of strength × s (s · pole), for a body in direction s, and
        # `total` is that of the strength. As in the elements, its periodic part averages to 0.
        pull, total = (0.0, 0.0, 0.0), 0.0
        for start, rate, share in _BODIES:
            lon = radians((start + rate * (self._epoch_days + days)) % 360)
            towards = _from_ecliptic(cos(lon), sin(lon), turned)
            onwards = _from_ecliptic(-sin(lon), cos(lon), turned)
            strength = share * rate / self._degrees_a_day
            steady, periodic = strength * radians(rate * days) / 2, strength / 4
            a, b = dot(towards, pole), dot(onwards, pole)
            pull = add(pull, towards, steady * a - periodic * b)
            pull = add(pull, onwards, steady * b - periodic * a)
            total += 2 * steady
        along = 1.5 * dot(pull, pole) - total + self._pushed(days)
        turn = add(scale(pull, 1.5), pole, along)
        return add(position, cross(turn, position)), add(velocity, cross(turn, velocity))

    def _pushed(self, days: float) -> float:
        """Radians gained from the bulges, by a satellite that drifts steadily over them."""
        drift = self._degrees_a_day - _EARTH_DEGREES_A_DAY
        if abs(drift) > _RESONANT_DRIFT:
            return 0.0
        gained = 0.0
        for order, push, lon in _BULGES:
            phase, swing = radians(order * (self._lon - lon)), radians(order * drift * days)
            # The sine of the phase, integrated twice. The exact form cancels for a small swing.
            if abs(swing) < 0.5:
                mean = sin(phase + swing / 3) / 2
            else:
                mean = (sin(phase) + swing * cos(phase) - sin(phase + swing)) / (swing * swing)
            gained += push * self._flatness**order * mean * days * days
        return gained


def _from_ecliptic(x: float, y: float, turned: float) -> Vector:
    level, c, s = y * cos(_OBLIQUITY), cos(turned), sin(turned)
    return c * x + s * level, c * level - s * x, y * sin(_OBLIQUITY)
