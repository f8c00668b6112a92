"""The series of the small Sun, term by term: Newcomb's theory as cut down by B. Emerson.

`time` is (whole days, fraction) from J2000.0, as `Instant.tt` gives it, so that the smallest
calculators need not load `Instant`. Angles are in degrees, of the mean equinox of date.
"""

from math import cos, radians, sin

from skypoint._shared.linear_angle import linear_angle
from skypoint.geometry.angles import wrap360

# Multiples of the anomalies of Venus, Earth, Mars and Jupiter, the phase in 0.1°, then the
# amplitudes in longitude, in 0.00001°, and in distance, in 0.000001 au.
_PLANETS = (
    (2, -2, 0, 0, 1483, 154, 16),
    (1, -1, 0, 0, 2991, 134, 5),
    (2, -3, 0, 0, 3159, 69, 0),
    (3, -4, 0, 0, 3453, 43, 0),
    (3, -5, 0, 0, 3182, 28, 0),
    (0, 2, -2, 0, 3439, 57, 5),
    (0, 1, -2, 0, 2004, 49, 0),
    (0, 1, 0, -1, 1795, 200, 16),
    (0, 2, 0, -2, 871, 76, 9),
    (0, 0, 0, -1, 2632, 72, 0),
    (0, 1, 0, -2, 1095, 45, 0),
)


def centuries_from_1900(time: tuple[int, float]) -> float:
    """Julian centuries from 1900 January 0.5, the argument of every formula here.

    For other formulae, prefer `Instant.centuries`, which counts from J2000.
    """
    return (time[0] + 36525 + time[1]) / 36525


def parabolic_delta_t(time: tuple[int, float]) -> float:
    """ΔT in seconds at a Universal Time, by Muller's parabola. It is 107 s too high in 2024.

    Prefer `delta_t`, which follows observation.
    """
    return (1.353 * (centuries_from_1900(time) + 1.33) ** 2 - 3.36) * 31.5576


def mean_arguments(time: tuple[int, float]) -> tuple[float, float, float, float, float]:
    """The mean anomalies of Venus, the Earth, Mars and Jupiter, and the Moon's mean elongation.

    For the Sun's place, prefer `find("sun")`.
    """
    return (
        _angle(time, 212.6, 58517, 0.8),
        _angle(time, 358.476, 35999, 0.0498),
        _angle(time, 319.5, 19139, 0.86),
        _angle(time, 225.3, 3034, 0.69),
        _angle(time, 350.7, 445267, 0.11),
    )


def moon_node(time: tuple[int, float]) -> float:
    """The longitude of the Moon's mean ascending node.

    For the Sun's place, prefer `find("sun")`.
    """
    return _angle(time, 259.2, -1934, -0.14)


def orbit_terms(time: tuple[int, float]) -> tuple[float, float, float]:
    """The unperturbed orbit: (mean longitude, its correction for eccentricity, distance in au).

    For the Sun's place, prefer `find("sun")`.
    """
    c = centuries_from_1900(time)
    m = radians(_angle(time, 358.476, 35999, 0.0498))
    return (
        _angle(time, 279.69668, 36000, 0.768925) + 0.0003025 * c * c,
        (1.91946 - 0.004789 * c) * sin(m) + 0.02009 * sin(2 * m) + 0.00029 * sin(3 * m),
        1.000141 - (0.016748 - 0.0000418 * c) * cos(m) - 0.00014 * cos(2 * m),
    )


def perturbation_terms(time: tuple[int, float]) -> list[tuple[float, float]]:
    """Each perturbation as (longitude, distance in au), none above 0.002°.

    Five are of Venus, two of Mars, four of Jupiter and one of the Moon, and two of long period.
    For the Sun's place, prefer `find("sun")`.
    """
    venus, earth, mars, jupiter, elongation = mean_arguments(time)
    terms = []  # type: list[tuple[float, float]]
    for v, e, m, j, phase, in_lon, in_distance in _PLANETS:
        angle = radians(phase / 10 + v * venus + e * earth + m * mars + j * jupiter)
        # Each term in distance is a quarter turn behind its term in longitude.
        terms.append((in_lon * 1e-5 * cos(angle), in_distance * 1e-6 * sin(angle)))
    c, moon = centuries_from_1900(time), radians(elongation)
    return terms + [
        (0.00179 * sin(moon), 0.000031 * cos(moon)),
        (0.00178 * sin(radians(231.2 + 20.2 * c)), 0),
        (0.00052 * sin(radians(57.2 + 150.27 * c)), 0),
    ]


def geometric_sun(time: tuple[int, float]) -> tuple[float, float]:
    """The sum of all the terms: (longitude, distance in au). The latitude is taken as 0.

    For the Sun's place, prefer `find("sun")`.
    """
    mean, correction, distance = orbit_terms(time)
    for in_lon, in_distance in perturbation_terms(time):
        correction += in_lon
        distance += in_distance
    return wrap360(mean + correction), distance


def _angle(time: tuple[int, float], start: float, rate: int, rate_decimals: float) -> float:
    return linear_angle((time[0] + 36525, time[1]), start, rate, rate_decimals) % 360
