"""A sextant sight of the Sun over a sea horizon, in standard air, worked to a line of position."""

from math import asin, atan2, cos, degrees, radians, sin

from field_menu import repeat
from field_minutes import show_line, show_minutes
from field_noon import ask_altitude_seen
from field_questions import ask_angle, ask_number
from navigators_sun import navigators_sun
from small_time import ask_ut

from skypoint.corrections.refraction import standard_refraction

_PARALLAX = 0.00244


def sun_sight() -> None:
    lat, lon = radians(ask_angle("Lat N+")), ask_angle("Lon E+", -180, 180)
    gha, dec, semidiameter = navigators_sun(*ask_ut())
    alt = ask_altitude_seen() + ask_number("Index corr '", -60, 60, "0") / 60
    alt += _PARALLAX * cos(radians(alt)) - standard_refraction(alt - standard_refraction(alt))
    alt += semidiameter * ask_number("Limb: 1 low, -1 up", -1, 1, "1")
    computed, azimuth = _alt_az(radians(gha + lon), radians(dec), lat)
    show_minutes("Ho", alt)
    show_line(computed, azimuth, 60 * (alt - computed))


def _alt_az(lha: float, dec: float, lat: float) -> tuple[float, float]:
    # The library's `hour_to_horizon` would take 1 KB more.
    meridian = cos(dec) * cos(lha)
    north, up = cos(lat) * sin(dec) - sin(lat) * meridian, sin(lat) * sin(dec) + cos(lat) * meridian
    return degrees(asin(up)), degrees(atan2(-cos(dec) * sin(lha), north)) % 360


repeat(sun_sight)
