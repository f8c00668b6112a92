"""Extinction: the magnitudes by which air dims a body at an apparent altitude in degrees.

`zenith_mag` is the dimming overhead. Its default is for a clear night in visible light.
"""

from math import radians, sin

from skypoint._shared.checks import check_range


def air_mass(alt: float) -> float:
    """The air along a line of sight, from 1 overhead to 38 at the horizon, and no more below it.

    The formula is Kasten and Young's, of 1989.
    """
    check_range("alt", alt, -90, 90)
    alt = max(alt, 0)
    return 1 / (sin(radians(alt)) + 0.50572 * (alt + 6.07995) ** -1.6364)


def extinction_mag(alt: float, zenith_mag: float = 0.2) -> float:
    """The magnitudes to add, by `air_mass`, which holds down to the horizon."""
    check_range("zenith_mag", zenith_mag, 0, 10)
    return zenith_mag * air_mass(alt)


def secant_extinction_mag(alt: float, zenith_mag: float = 0.2) -> float:
    """The magnitudes to add for flat layers of air: 11% too many at 5°, and refused below that.

    Prefer `extinction_mag`, which holds down to the horizon.
    """
    check_range("alt", alt, 5, 90)
    check_range("zenith_mag", zenith_mag, 0, 10)
    return zenith_mag / sin(radians(alt))
