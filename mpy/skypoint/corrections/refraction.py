"""Refraction both ways, smooth through the horizon. Altitudes are in degrees.

The formula is Marini's continued fraction, fitted to a ray trace of yellow light through a dry
standard atmosphere at 1010 hPa and 10 °C. It follows that within 0.3″ above 10° and 3″ down to
the horizon. Real air strays far more: about 1% of the refraction, and arcminutes at the horizon.
"""

from math import cos, radians, sin

from skypoint._shared.checks import check_range

# Below the horizon nothing is seen, but a mount that follows a body down must meet no step.
_FADE_START = -1
_FADE_DEPTH = 4
_FADE_SHAPE = 3.55  # Keeps the slope continuous where the fade starts.


def air_density(pressure_hpa: float, temperature_c: float) -> float:
    """The density of air, and so its refraction, relative to that at 1010 hPa and 10 °C."""
    check_range("pressure_hpa", pressure_hpa, 0, 1200)
    check_range("temperature_c", temperature_c, -100, 70)
    return pressure_hpa * (283.15 / 1010) / (273.15 + temperature_c)


def standard_refraction(alt: float) -> float:
    """How far air of density 1 lifts a body at an unrefracted altitude. It fades to 0 at −5°."""
    if alt < _FADE_START:
        depth = min((_FADE_START - alt) / _FADE_DEPTH, 1)
        return standard_refraction(_FADE_START) * (1 - depth) ** 2 * (1 + _FADE_SHAPE * depth)
    alt = radians(alt)
    s = sin(alt)
    return 0.016156 * cos(alt) / (s + 0.00156187 / (s + 0.0049997 / (s + 0.108923)))


def refract(alt: float, pressure_hpa: float = 1010, temperature_c: float = 10) -> float:
    """The altitude at which a body is seen, given its unrefracted altitude."""
    check_range("alt", alt, -90, 90)
    return alt + air_density(pressure_hpa, temperature_c) * standard_refraction(alt)


def unrefract(alt: float, pressure_hpa: float = 1010, temperature_c: float = 10) -> float:
    """The altitude without refraction, given the one that is seen: the inverse of `refract`."""
    check_range("alt", alt, -90, 90)
    density = air_density(pressure_hpa, temperature_c)
    lift = 0.0
    for _ in range(30):
        previous, lift = lift, density * standard_refraction(alt - lift)
        if abs(lift - previous) < 1e-10:
            break
    return alt - lift
