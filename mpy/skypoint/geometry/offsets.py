"""One direction relative to another on the sky: position angle and offset, in degrees.

A position angle runs from north through east, in whichever frame the (lon, lat) pairs are given.
"""

from math import atan2, cos, degrees, radians, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry.angles import wrap180, wrap360
from skypoint.geometry.rotations import rotate, rotation_y
from skypoint.geometry.vectors import lon_lat


def position_angle(lon1: float, lat1: float, lon2: float, lat2: float) -> float:
    """The position angle of the second direction from the first; 0° if they are the same."""
    check_finite("lon1", lon1)
    check_finite("lon2", lon2)
    check_range("lat1", lat1, -90, 90)
    check_range("lat2", lat2, -90, 90)
    apart, across = radians(wrap180(lon2 - lon1)), cos(radians(lat2))
    # The usual difference of two products would cancel to nothing for a close pair.
    north = sin(radians(lat2 - lat1)) + 2 * sin(radians(lat1)) * across * sin(apart / 2) ** 2
    return wrap360(degrees(atan2(across * sin(apart), north)))


def offset(lon: float, lat: float, position_angle: float, separation: float) -> tuple[float, float]:
    """The (lon, lat) that lies at a position angle and separation from a direction."""
    check_finite("lon", lon)
    check_range("lat", lat, -90, 90)
    check_finite("position_angle", position_angle)
    check_finite("separation", separation)
    heading, arc = radians(position_angle), radians(separation)
    local = cos(arc), sin(arc) * sin(heading), sin(arc) * cos(heading)
    east, lat = lon_lat(rotate(rotation_y(lat), local))
    return wrap360(lon + wrap180(east)), lat
