"""Latitude from the pole star."""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_range, check_type
from skypoint.navigation.sight import Sight

_LEAST_DEC = 85


def latitude_by_polaris(sight: Sight, lon: float) -> float:
    """The latitude at which a sight of Polaris was taken, given a rough longitude.

    Each degree of error in the longitude is at most 0.7′ in latitude.
    """
    check_type("sight", sight, Sight)
    check_range("lon", lon, -360, 360)
    if sight.almanac.dec < _LEAST_DEC:
        raise ValueError("sight must be of Polaris, not %r" % sight)
    alt, dec = radians(sight.observed_alt), radians(sight.almanac.dec)
    lha = radians(sight.almanac.gha + lon)
    aside, above_pole = cos(dec) * sin(lha), cos(dec) * cos(lha)
    northward_squared = cos(alt) ** 2 - aside * aside
    lat = degrees(atan2(sin(alt), sqrt(max(northward_squared, 0))) - atan2(above_pole, sin(dec)))
    if northward_squared < 0 or lat > 90:
        raise ValueError("Polaris is not that high anywhere at lon %r then" % lon)
    return lat
