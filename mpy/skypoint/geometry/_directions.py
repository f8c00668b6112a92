"""Directions as arguments: an impossible one is refused under the caller's own names for it."""

from math import radians

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry.vectors import Vector, unit


def checked_radians(
    lon: float, lat: float, lon_name: str = "ra", lat_name: str = "dec"
) -> tuple[float, float]:
    """A direction in radians."""
    check_finite(lon_name, lon)
    check_range(lat_name, lat, -90, 90)
    return radians(lon), radians(lat)


def checked_unit(lon: float, lat: float, lon_name: str = "ra", lat_name: str = "dec") -> Vector:
    """A direction as a unit vector."""
    checked_radians(lon, lat, lon_name, lat_name)
    return unit(lon, lat)
