"""Annual aberration from the Sun's longitude alone, as if the Earth's orbit were a circle.

That leaves an error of up to 0.5″. Angles are in degrees, all of one equinox.
"""

from math import cos, radians, sin

from skypoint._shared.checks import check_finite
from skypoint.geometry._directions import checked_radians
from skypoint.geometry._first_order import shifted

_CONSTANT = 20.5 / 3600


def aberrate_ecliptic(lon: float, lat: float, sun_lon: float) -> tuple[float, float]:
    """The apparent ecliptic (lon, lat) of a true place.

    Prefer `Observer.look`, which applies aberration in full.
    """
    longitude, latitude = checked_radians(lon, lat, "lon", "lat")
    check_finite("sun_lon", sun_lon)
    to_sun = radians(sun_lon) - longitude
    return shifted(lon, lat, -_CONSTANT * cos(to_sun), -_CONSTANT * sin(to_sun) * sin(latitude))


def aberrate_equatorial(
    ra: float, dec: float, sun_lon: float, obliquity: float
) -> tuple[float, float]:
    """The apparent (ra, dec) of a true place.

    Prefer `Observer.look`, which applies aberration in full.
    """
    alpha, delta = checked_radians(ra, dec)
    check_finite("sun_lon", sun_lon)
    check_finite("obliquity", obliquity)
    sun, tilt = radians(sun_lon), radians(obliquity)
    x, y, z = sin(sun), -cos(sun) * cos(tilt), -cos(sun) * sin(tilt)  # The way the Earth moves.
    east = y * cos(alpha) - x * sin(alpha)
    north = z * cos(delta) - (x * cos(alpha) + y * sin(alpha)) * sin(delta)
    return shifted(ra, dec, _CONSTANT * east, _CONSTANT * north)
