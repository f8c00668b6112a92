"""Rhumb lines: the tracks of a steady true course, on a sphere of 60 miles to the degree.

On the real Earth a degree is up to 0.5% longer or shorter. For the shortest track, see
`geometry.great_circles`.
"""

from math import atan2, cos, degrees, log, radians, sin, sqrt

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry.angles import wrap180, wrap360

_LEAST_COSINE = 1e-9  # Stands for that of a pole, where a Mercator chart has no end.


def dead_reckoning(
    lat: float, lon: float, course: float, distance_nm: float
) -> tuple[float, float]:
    """The (lat, lon) reached on a true course. A negative distance gives where a run began."""
    check_range("lat", lat, -90, 90)
    check_finite("lon", lon)
    check_finite("course", course)
    check_finite("distance_nm", distance_nm)
    arc = distance_nm / 60
    new_lat = lat + arc * cos(radians(course))
    if abs(new_lat) > 90:
        raise ValueError("distance_nm must end at the pole on this course, not %r" % distance_nm)
    return new_lat, wrap180(lon + arc * sin(radians(course)) * _stretch(lat, new_lat))


def rhumb_line(lat1: float, lon1: float, lat2: float, lon2: float) -> tuple[float, float]:
    """The (true course, distance in miles) from the first place to the second, the short way."""
    check_range("lat1", lat1, -90, 90)
    check_range("lat2", lat2, -90, 90)
    check_finite("lon1", lon1)
    check_finite("lon2", lon2)
    at_a_pole = max(abs(lat1), abs(lat2)) == 90
    north, east = lat2 - lat1, 0 if at_a_pole else wrap180(lon2 - lon1) / _stretch(lat1, lat2)
    return wrap360(degrees(atan2(east, north))), 60 * sqrt(north * north + east * east)


def _stretch(lat1: float, lat2: float) -> float:
    """The mean scale of a Mercator chart between two latitudes."""
    half, middle = radians(abs(lat2 - lat1)) / 2, (lat1 + lat2) / 2
    if half < 1e-7:
        return 1 / _cosine(middle)
    # A difference of two meridional parts would cancel to nothing on a course near east or west.
    x = 2 * _cosine(middle) * sin(half) / (_cosine(lat1) * _cosine(lat2))
    arsinh = log(x + sqrt(1 + x * x)) if x > 0.1 else x * (1 - x * x * (1 / 6 - 0.075 * x * x))
    return arsinh / (2 * half)


def _cosine(lat: float) -> float:
    return max(sin(radians(90 - abs(lat))), _LEAST_COSINE)
