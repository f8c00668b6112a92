"""Diurnal parallax: between the view from the Earth's centre and that from a place on it.

Positions are (hour angle, dec) in degrees, and hour angles come back from 0° to 360°. `parallax`
is always the body's equatorial horizontal parallax from the centre, in degrees.
"""

from math import asin, atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_range
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM, geocentric_site
from skypoint.geometry._directions import checked_radians, checked_unit
from skypoint.geometry._first_order import shifted
from skypoint.geometry.vectors import Vector, add, dot, lon_lat, subtract


def geocentric_latitude(lat: float, height_m: float = 0) -> float:
    """The angle φ′ between the equator and the line from the Earth's centre to a place."""
    from_axis, from_equator = geocentric_site(lat, height_m)
    return degrees(atan2(from_equator, from_axis))


def horizontal_parallax(distance_au: float) -> float:
    """The angle that the Earth's equatorial radius fills from a distance."""
    check_range("distance_au", distance_au, 0.000044, 1e18)
    return degrees(asin(EARTH_RADIUS_KM / AU_KM / distance_au))


def parallax_distance_au(parallax: float) -> float:
    """The distance of a body that has an equatorial horizontal parallax."""
    check_range("parallax", parallax, 1e-20, 90)
    return EARTH_RADIUS_KM / AU_KM / sin(radians(parallax))


def apply_parallax(
    hour_angle: float, dec: float, parallax: float, lat: float, height_m: float = 0
) -> tuple[float, float]:
    """The topocentric place of a geocentric one, rigorously."""
    return lon_lat(
        subtract(checked_unit(hour_angle, dec, "hour_angle"), _site(parallax, lat, height_m))
    )


def remove_parallax(
    hour_angle: float, dec: float, parallax: float, lat: float, height_m: float = 0
) -> tuple[float, float]:
    """The geocentric place of a topocentric one, rigorously."""
    seen, site = checked_unit(hour_angle, dec, "hour_angle"), _site(parallax, lat, height_m)
    # Follow the line of sight out to where it is one unit from the centre.
    along = dot(seen, site)
    return lon_lat(add(site, seen, sqrt(1 - dot(site, site) + along * along) - along))


def apply_small_parallax(
    hour_angle: float, dec: float, parallax: float, lat: float, height_m: float = 0
) -> tuple[float, float]:
    """`apply_parallax` to first order: good to 0.01″ for the Sun and planets, not for the Moon.

    Prefer `Observer.look`, which includes parallax.
    """
    return _first_order(hour_angle, dec, _site(parallax, lat, height_m), 1)


def remove_small_parallax(
    hour_angle: float, dec: float, parallax: float, lat: float, height_m: float = 0
) -> tuple[float, float]:
    """`remove_parallax` to first order, as `apply_small_parallax`.

    Prefer `remove_parallax`, which is rigorous.
    """
    return _first_order(hour_angle, dec, _site(parallax, lat, height_m), -1)


def _site(parallax: float, lat: float, height_m: float) -> Vector:
    """The observer from the Earth's centre, in units of the body's distance."""
    check_range("parallax", parallax, 0, 79)  # Any nearer, and a high site could be beyond it.
    from_axis, from_equator = geocentric_site(lat, height_m)
    nearness = sin(radians(parallax))
    return from_axis * nearness, 0, from_equator * nearness


def _first_order(hour_angle: float, dec: float, site: Vector, sign: int) -> tuple[float, float]:
    hour, delta = checked_radians(hour_angle, dec, "hour_angle")
    west = site[0] * sin(hour)
    north = site[0] * cos(hour) * sin(delta) - site[2] * cos(delta)
    return shifted(hour_angle, dec, sign * degrees(west), sign * degrees(north))
