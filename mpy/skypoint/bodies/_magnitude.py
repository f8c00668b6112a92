"""Visual magnitudes, for the phase angles that can be seen from the Earth.

The planets follow Mallama and Hilton, "Computing Apparent Planetary Magnitudes for The
Astronomical Almanac" (2018), without the 0.06 by which Mars varies as it turns. The Moon follows
the phase law of Allen's "Astrophysical Quantities".
"""

from math import exp, log, radians, sin, sqrt

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import Vector, angle_between, norm, subtract

# The magnitude at 1 au from both the Sun and the Earth, in rising powers of the phase angle.
_PHASE_LAWS = {
    "Sun": (-26.74,),
    "Moon": (0.23, 0.026, 0, 0, 4e-9),
    "Mercury": (-0.613, 6.328e-2, -1.6336e-3, 3.3644e-5, -3.4265e-7, 1.6893e-9, -3.0334e-12),
    "Venus": (-4.384, -1.044e-3, 3.687e-4, -2.814e-6, 8.938e-9),
    "Mars": (-1.601, 2.267e-2, -1.302e-4),
    "Jupiter": (-9.395, -3.7e-4, 6.16e-4),
    "Saturn": (-8.914, 0.026),
    "Uranus": (-7.11,),
    "Neptune": (-6.89,),
}
# Past this phase angle, light scattered forwards by its clouds brightens Venus.
_BACKLIT_VENUS = 163.7
_BACKLIT_VENUS_LAW = (236.05828, -2.81914, 8.39034e-3)
# North poles in the ICRS.
_SATURN_POLE = (0.08548, 0.07324, 0.99364)
_URANUS_POLE = (-0.212, -0.94156, -0.26177)
_FIVE_LOG10 = 2.1714724  # Not every board has `log10`.


def visual_magnitude(
    body: Body, t: Instant, position: Vector, sun: Vector, phase_angle: float
) -> float | None:
    """From geocentric vectors of date. A body with no law has its own `magnitude`, or none.

    The laws of the Sun, the Moon and the planets are kept here by name, and not in their classes,
    so that a program which asks for no magnitude has no heap to pay for them.
    """
    name, from_sun = body.name, subtract(position, sun)
    if not body.radius_km or name not in _PHASE_LAWS:
        law = getattr(body, "_magnitude_law", None)  # A user's body need not be a `Body`.
        own = law and law(norm(from_sun), norm(position), phase_angle)
        return getattr(body, "magnitude", None) if own is None else own
    backlit = name == "Venus" and phase_angle >= _BACKLIT_VENUS
    magnitude = 0.0
    for coefficient in reversed(_BACKLIT_VENUS_LAW if backlit else _PHASE_LAWS[name]):
        magnitude = magnitude * phase_angle + coefficient

    if name == "Saturn":
        to_earth, to_sun = _tilts(_SATURN_POLE, t, position, from_sun)
        # The rings add nothing when the Earth sees their unlit side.
        opening = sin(radians(sqrt(max(to_earth * to_sun, 0))))
        magnitude -= opening * (1.825 + 0.378 * exp(-2.25 * phase_angle))
    elif name == "Uranus":
        to_earth, to_sun = _tilts(_URANUS_POLE, t, position, from_sun)
        magnitude -= 0.00084 * (abs(to_earth) + abs(to_sun)) / 2
    elif name == "Neptune":
        # It brightened from 1980 to 2000.
        magnitude -= min(max(0.54 * (t.centuries() + 0.2), 0), 0.11)
    lit_from_au = 1 if name == "Sun" else norm(from_sun)
    return magnitude + _FIVE_LOG10 * log(norm(position) * lit_from_au)


def _tilts(pole: Vector, t: Instant, from_earth: Vector, from_sun: Vector) -> tuple[float, float]:
    """The latitudes of the Earth and the Sun on a planet."""
    # Precession to first order is good to 0.02°, and loads no matrices.
    centuries = t.centuries()
    m, n = 0.02236 * centuries, 0.009717 * centuries
    x, y, z = pole
    pole = x - m * y - n * z, y + m * x, z + n * x
    return angle_between(pole, from_earth) - 90, angle_between(pole, from_sun) - 90
