"""The series behind `nutation`, kept apart so that `look` loads no matrices.

Time is in Julian centuries of TT from J2000.0, and results are in degrees.
"""

from math import cos, pi, sin

# The largest terms of IAU 2000A after the first, with each argument reduced to a + b T:
# Δψ and Δε in mas, a in 2⁻¹⁴ turn, b in 2⁻¹⁴ turn a century.
_TERMS = (
    (-1317, 573, 9145, 3276870),
    (-228, 98, 3489, 43806071),
    (207, -90, 11382, -176049),
    (148, 7, 16271, 1638357),
    (71, -1, 6143, 21717850),
    (-52, 22, 9033, 4915227),
    (-39, 20, 14180, 43894096),
    (-30, 13, 9630, 65523924),
    (22, -10, 9257, 1638513),
)
_STEP = pi / 8192
# The terms under a quarter of a tolerance never add up to the whole of it.
_SMALLEST_MAS_AN_ARCSEC = 1000 // 4


def obliquity_at(c: float) -> float:
    """The mean obliquity (IAU 2006)."""
    drift = c * (-46.836769 + c * (-0.0001831 + c * (0.0020034 - c * (5.76e-7 + c * 4.34e-8))))
    return 23.43927944 + drift / 3600


def nutation_at(c: float, tolerance_arcsec: float) -> tuple[float, float]:
    """(Δψ, Δε), without the terms that together stay within the tolerance."""
    node = 2.182439 - 33.757045 * c
    longitude, obliquity = (-17206.4 - 17.5 * c) * sin(node), 9205.2 * cos(node)
    smallest = int(tolerance_arcsec * _SMALLEST_MAS_AN_ARCSEC)
    for in_longitude, in_obliquity, start, rate in _TERMS:
        if -smallest < in_longitude < smallest:
            break
        # A Pico takes six times as long over the sine of a large angle.
        angle = _STEP * ((start + int(c * rate)) & 0x3FFF)
        longitude += sin(angle) * in_longitude
        obliquity += cos(angle) * in_obliquity
    return longitude / 3600000, obliquity / 3600000
