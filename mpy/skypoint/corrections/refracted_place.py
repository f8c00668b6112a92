"""Refraction applied to an equatorial place of date, in degrees, by way of its altitude.

`simple` takes the formulae of `simple_refraction` instead of those that `look` uses.
"""

from skypoint.corrections.refraction import refract, unrefract
from skypoint.corrections.simple_refraction import simple_refract, simple_unrefract
from skypoint.frames.horizon import equatorial_to_horizon, horizon_to_equatorial


def refract_equatorial(
    ra: float,
    dec: float,
    lat: float,
    sidereal_time: float,
    pressure_hpa: float = 1010,
    temperature_c: float = 10,
    simple: bool = False,
) -> tuple[float, float]:
    """The (ra, dec) at which an unrefracted place is seen, at a latitude and sidereal time."""
    alt, az = equatorial_to_horizon(ra, dec, lat, sidereal_time)
    alt = (simple_refract if simple else refract)(alt, pressure_hpa, temperature_c)
    return horizon_to_equatorial(alt, az, lat, sidereal_time)


def unrefract_equatorial(
    ra: float,
    dec: float,
    lat: float,
    sidereal_time: float,
    pressure_hpa: float = 1010,
    temperature_c: float = 10,
    simple: bool = False,
) -> tuple[float, float]:
    """The unrefracted (ra, dec) of a place as seen: the inverse of `refract_equatorial`."""
    alt, az = equatorial_to_horizon(ra, dec, lat, sidereal_time)
    alt = (simple_unrefract if simple else unrefract)(alt, pressure_hpa, temperature_c)
    return horizon_to_equatorial(alt, az, lat, sidereal_time)
