"""Change of origin, as between geocentric, heliocentric and barycentric positions.

A position is (lon, lat, distance), equatorial or ecliptic, with its angles in degrees. Both
arguments must be on the same axes and in the same unit of distance. No light-time is applied.
"""

from skypoint._shared.checks import check_range
from skypoint.geometry.vectors import Vector, add, lon_lat, norm, scale, subtract, unit


def to_rectangular(position: tuple[float, float, float]) -> Vector:
    """The (x, y, z) of a (lon, lat, distance)."""
    lon, lat, distance = position
    check_range("distance", distance, 0, 1e18)
    return scale(unit(lon, lat), distance)


def to_spherical(v: Vector) -> tuple[float, float, float]:
    """The (lon, lat, distance) of an (x, y, z)."""
    lon, lat = lon_lat(v)
    return lon, lat, norm(v)


def to_origin(
    position: tuple[float, float, float], origin: tuple[float, float, float]
) -> tuple[float, float, float]:
    """A position as seen from a new origin, where both are given from the old one.

    With the geocentric Sun as `origin`, a geocentric position becomes heliocentric.
    """
    return to_spherical(subtract(to_rectangular(position), to_rectangular(origin)))


def from_origin(
    position: tuple[float, float, float], origin: tuple[float, float, float]
) -> tuple[float, float, float]:
    """The inverse of `to_origin`, with the same `origin`: heliocentric back to geocentric, say."""
    return to_spherical(add(to_rectangular(position), to_rectangular(origin)))
