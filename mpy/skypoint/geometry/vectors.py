"""Three-dimensional vectors, as plain (x, y, z) tuples."""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry.angles import wrap360

TYPE_CHECKING = False
if TYPE_CHECKING:
    Vector = tuple[float, float, float]
else:
    Vector = tuple

# Narrow floats end at 3e38. A galaxy is 2e14 au away, so its square fits, but not that squared.
_HUGE = 1e30


def unit(lon: float, lat: float) -> Vector:
    """The unit vector towards a longitude and latitude in degrees, in any one frame."""
    check_finite("longitude", lon)
    check_range("latitude", lat, -90, 90)
    lon, lat = radians(lon), radians(lat)
    across = cos(lat)
    return across * cos(lon), across * sin(lon), sin(lat)


def lon_lat(v: Vector) -> tuple[float, float]:
    """The longitude (0° to 360°) and latitude of a vector of any length."""
    x, y, z = v
    lon = atan2(y, x)
    # In float32, asin(z) would be 70″ out near the poles, and x² + y² could overflow.
    return wrap360(degrees(lon)), degrees(atan2(z, x * cos(lon) + y * sin(lon)))


def add(a: Vector, b: Vector, times: float = 1) -> Vector:
    """The sum a + times × b."""
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]


def subtract(a: Vector, b: Vector) -> Vector:
    """The difference a − b."""
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def scale(v: Vector, factor: float) -> Vector:
    """The vector with its length multiplied by a factor."""
    return v[0] * factor, v[1] * factor, v[2] * factor


def dot(a: Vector, b: Vector) -> float:
    """The scalar product."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    """The right-handed vector product."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def norm(v: Vector) -> float:
    """The length of a vector."""
    square = dot(v, v)
    if square < _HUGE:
        return sqrt(square)
    v = scale(v, 1 / _HUGE)
    return sqrt(dot(v, v)) * _HUGE


def normalized(v: Vector) -> Vector:
    """The unit vector in the same direction."""
    length = norm(v)
    if not length:
        raise ValueError("v must not be the zero vector")
    return scale(v, 1 / length)


def angle_between(a: Vector, b: Vector) -> float:
    """The angle between two vectors of any length, from 0° to 180°."""
    a = scale(a, 1 / (norm(a) or 1))  # Or the products of two long vectors could overflow.
    # acos(a·b) would be 70″ out near 0° and 180° in float32.
    return degrees(atan2(norm(cross(a, b)), dot(a, b)))


def separation(lon1: float, lat1: float, lon2: float, lat2: float) -> float:
    """The angle between two directions in any one frame, in degrees."""
    return angle_between(unit(lon1, lat1), unit(lon2, lat2))
