"""Coordinates on the Moon, given its position. `almanac.discs` needs only the time.

Angles are in degrees, and ecliptic ones are geocentric and of date. Longitude on the Moon grows
towards Mare Crisium. Physical libration, of up to 0.04°, is left out.
"""

from math import cos, degrees, radians, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint._shared.linear_angle import linear_angle
from skypoint.clock.instant import Instant
from skypoint.frames.ecliptic import ecliptic_to_equatorial
from skypoint.geometry._directions import checked_radians
from skypoint.geometry.angles import wrap180, wrap360
from skypoint.geometry.offsets import position_angle
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import lon_lat, unit

_TILT = 1.5424167


def sub_point(t: Instant, moon_lon: float, moon_lat: float) -> tuple[float, float]:
    """The (lon, lat) on the Moon under a body that sees it at an ecliptic longitude and latitude.

    From the Earth this is the optical libration; from the Sun, the sub-solar point.
    Prefer `LunarDisc`, which needs only the time.
    """
    checked_radians(moon_lon, moon_lat, "moon_lon", "moon_lat")
    lon, lat = lon_lat(rotate(rotation_x(-_TILT), unit(moon_lon - _node(t), moon_lat)))
    return wrap180(lon - linear_angle(t.tt(), 93.27191, 483202, 0.0175)), -lat


def pole_position_angle(t: Instant, moon_lon: float, moon_lat: float, obliquity: float) -> float:
    """The position angle of the Moon's north pole on its disc, from −180° to 180°.

    Prefer `LunarDisc`, which needs only the time.
    """
    checked_radians(moon_lon, moon_lat, "moon_lon", "moon_lat")
    ra, dec = ecliptic_to_equatorial(moon_lon, moon_lat, obliquity)
    pole_ra, pole_dec = ecliptic_to_equatorial(_node(t) + 90, 90 - _TILT, obliquity)
    return wrap180(position_angle(ra, dec, pole_ra, pole_dec))


def moon_from_sun(
    moon_lon: float, moon_lat: float, moon_parallax: float, sun_lon: float, sun_distance_au: float
) -> tuple[float, float]:
    """The Moon's heliocentric ecliptic (lon, lat), to 0.001°, given its horizontal parallax.

    Prefer `LunarDisc`, which needs only the time.
    """
    lon, lat = checked_radians(moon_lon, moon_lat, "moon_lon", "moon_lat")
    check_range("moon_parallax", moon_parallax, 0.5, 2)
    check_finite("sun_lon", sun_lon)
    check_range("sun_distance_au", sun_distance_au, 0.5, 2)
    nearness = 0.14666 / 60 / (moon_parallax * sun_distance_au)
    ahead = degrees(nearness * cos(lat) * sin(radians(sun_lon) - lon))
    return wrap360(sun_lon + 180 + ahead), nearness * moon_lat


def colongitude(sub_solar_lon: float) -> float:
    """The Sun's colongitude: about 0° at first quarter and 90° at full Moon.

    Prefer `LunarDisc`, which needs only the time.
    """
    check_finite("sub_solar_lon", sub_solar_lon)
    return wrap360(90 - sub_solar_lon)


def terminators(sub_solar_lon: float) -> tuple[float, float]:
    """The longitudes at which the Sun is (rising, setting) on the Moon's equator.

    Prefer `LunarDisc`, which needs only the time.
    """
    check_finite("sub_solar_lon", sub_solar_lon)
    return wrap180(sub_solar_lon - 90), wrap180(sub_solar_lon + 90)


def _node(t: Instant) -> float:
    return linear_angle(t.tt(), 125.044522, -1934, -0.136261)
