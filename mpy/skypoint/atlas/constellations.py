"""Which constellation a place in the sky belongs to."""

from skypoint._shared.checks import check_finite, check_range, check_type
from skypoint.atlas._boundaries import NAMES, STRIPS, TO_B1875
from skypoint.bodies._scene import scene_at
from skypoint.clock.instant import Instant
from skypoint.geometry.rotations import rotate, transpose
from skypoint.geometry.vectors import Vector, lon_lat, unit

# A strip is the sky north of a declination and between two right ascensions, of B1875. A place
# belongs to the first strip that holds it. Fields are unsigned and big-endian. By byte:
#   0 dec + 90°, in arcminutes;  2, 4 the least and greatest RA, in minutes;  6 the seconds of each;
#   8 where the constellation starts in NAMES, which holds "And Andromeda|" and so on.
_STRIP_SIZE = 10
_SECONDS_A_DAY = 86400


def constellation(ra: float, dec: float) -> str:
    """The IAU abbreviation, such as `CMa`, of the constellation that holds a J2000 place.

    The boundaries are Delporte's of 1930, as arranged by Roman (1987). In 32-bit floats, a place
    0.5″ or more from a boundary is on the right side of it.
    """
    return _holding(_direction(ra, dec))


def constellation_of_date(ra: float, dec: float, t: Instant, tolerance_arcsec: float = 0) -> str:
    """As `constellation`, for a place on the true equator of date, such as that of a `Sighting`.

    Aberration, of up to 21″, is left in. Give the tolerance of the `look`, to share its work.
    """
    check_type("t", t, Instant)
    to_icrs = transpose(scene_at(t, tolerance_arcsec).from_icrs())
    return _holding(rotate(to_icrs, _direction(ra, dec)))


def constellation_name(abbreviation: str) -> str:
    """The Latin name for an IAU abbreviation in any letter case: `Canis Major` for `CMa`.

    Names are in ASCII, as small displays need: `Bootes`.
    """
    check_type("abbreviation", abbreviation, str)
    start = NAMES.lower().find("|%s " % abbreviation.strip().lower())
    if start < 0 or len(abbreviation.strip()) != 3:
        raise ValueError("abbreviation must be the IAU's, such as CMa, not %r" % abbreviation)
    return NAMES[start + 5 : NAMES.find("|", start + 1)]


def _direction(ra: float, dec: float) -> Vector:
    check_finite("ra", ra)
    check_range("dec", dec, -90, 90)
    return unit(ra, dec)


def _holding(direction: Vector) -> str:
    ra, dec = lon_lat(rotate(TO_B1875, direction))
    seconds = int(ra * 240) % _SECONDS_A_DAY
    at = _first_strip_south_of(max(int(dec * 60 // 1) + 90 * 60, 0))
    # The last strip is the whole sky.
    while not _word(at + 2) * 60 + STRIPS[at + 6] <= seconds < _word(at + 4) * 60 + STRIPS[at + 7]:
        at += _STRIP_SIZE
    start = _word(at + 8)
    return NAMES[start : start + 3]


def _first_strip_south_of(arcminutes: int) -> int:
    """Strips run from north to south, so bisection passes over those that start too far north."""
    low, high = 0, len(STRIPS) // _STRIP_SIZE - 1
    while low < high:
        middle = (low + high) // 2
        if _word(middle * _STRIP_SIZE) > arcminutes:
            low = middle + 1
        else:
            high = middle
    return low * _STRIP_SIZE


def _word(at: int) -> int:
    return STRIPS[at] << 8 | STRIPS[at + 1]
