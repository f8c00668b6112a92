"""Great-circle routes on a spherical Earth. Places are (lat, lon); bearings run north to east.

A sphere is up to 0.6% out in distance on the real Earth. For arcs, see `vectors.separation`.
"""

from math import atan2, cos, degrees, radians, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry.angles import wrap180
from skypoint.geometry.offsets import offset, position_angle
from skypoint.geometry.vectors import separation

MEAN_EARTH_RADIUS_KM = 6371


def great_circle_km(
    lat1: float, lon1: float, lat2: float, lon2: float, radius_km: float = MEAN_EARTH_RADIUS_KM
) -> float:
    """The length of the shortest route between two places."""
    check_range("radius_km", radius_km, 1e-9, 1e9)
    return radius_km * radians(separation(lon1, lat1, lon2, lat2))


def initial_bearing(lat1: float, lon1: float, lat2: float, lon2: float) -> float:
    """The bearing on which the shortest route leaves the first place for the second."""
    return position_angle(lon1, lat1, lon2, lat2)


def destination(
    lat: float,
    lon: float,
    bearing: float,
    distance_km: float,
    radius_km: float = MEAN_EARTH_RADIUS_KM,
) -> tuple[float, float]:
    """The place reached along the great circle that leaves a place on a bearing."""
    check_finite("bearing", bearing)
    check_finite("distance_km", distance_km)
    check_range("radius_km", radius_km, 1e-9, 1e9)
    lon, lat = offset(lon, lat, bearing, degrees(distance_km / radius_km))
    return lat, wrap180(lon)


def nearest_to_pole(
    lat: float, lon: float, bearing: float, south: bool = False
) -> tuple[float, float]:
    """Where the great circle that leaves a place on a bearing comes nearest the north pole.

    With `south` it is the south pole. The point may lie behind the place of departure.
    """
    check_range("lat", lat, -90, 90)
    check_finite("bearing", bearing)
    arc = degrees(atan2(cos(radians(lat)) * cos(radians(bearing)), sin(radians(lat))))
    lon, lat = offset(lon, lat, bearing, arc - 180 if south else arc)
    return lat, wrap180(lon)
