"""The figure of the Earth: where a place on the WGS84 ellipsoid is, seen from the centre."""

from math import cos, radians, sin, sqrt

from skypoint._shared.checks import check_range

EARTH_RADIUS_KM = 6378.137
AU_KM = 149597870.7

_POLAR_RATIO_SQUARED = 0.99330562001


def geocentric_site(lat: float, height_m: float = 0) -> tuple[float, float]:
    """(ρ cos φ′, ρ sin φ′): the distances from the axis and from the equator, in Earth radii."""
    check_range("lat", lat, -90, 90)
    check_range("height_m", height_m, -12000, 100000)
    c, s = cos(radians(lat)), sin(radians(lat))
    normal = 1 / sqrt(c * c + _POLAR_RATIO_SQUARED * s * s)
    height = height_m / (1000 * EARTH_RADIUS_KM)
    return (normal + height) * c, (_POLAR_RATIO_SQUARED * normal + height) * s
