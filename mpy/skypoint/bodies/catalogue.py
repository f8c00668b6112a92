"""The packed catalogue: every star to magnitude 3.5, and the 110 Messier objects.

Only the objects that a call returns are unpacked.
"""

from math import cos, radians, sin

from skypoint._checks import check_finite, check_range
from skypoint.bodies._names import CONSTELLATIONS, LETTERS, squeezed
from skypoint.bodies.data._messier import KINDS
from skypoint.bodies.data._messier import NAMES as MESSIER_NAMES
from skypoint.bodies.data._messier import RECORDS as MESSIER
from skypoint.bodies.data._stars import NAMES as STAR_NAMES
from skypoint.bodies.data._stars import RECORDS as STARS
from skypoint.bodies.star import Star

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# Records run from bright to faint, and their fields are unsigned and big-endian. By byte:
#   both     0 magnitude + 2, in 0.01;  2 RA, in 2⁻²⁴ turn;  5 dec + 90°, in 2⁻²⁵ turn;
#            8 where its names start. Each object's names end in "|", and ";" parts them.
#   star     10, 12 proper motions + 4096, in mas / 8;  14 parallax, in mas / 50;
#            16 Bayer letter × 4 + superscript;  17 constellation
#   Messier  10 number;  11 kind
_MAGNITUDE_ZERO = 200
_STAR_SIZE = 18
_MESSIER_SIZE = 12
_TABLES = (STARS, _STAR_SIZE, STAR_NAMES), (MESSIER, _MESSIER_SIZE, MESSIER_NAMES)


class CatalogueObject(Star):
    """A `Star` from the catalogue; get one from `find`.

    It adds `designation` (`alpha Lyr`, `M31`), `common_name` (`Vega`, `Andromeda Galaxy`, or
    empty) and `kind` (`star`, `galaxy`, `open cluster` and so on). `name` is a star's common name
    if it has one, and otherwise the designation. `magnitude` is visual.
    """

    def __init__(self, records: bytes, at: int) -> None:
        self.designation = name = _designation(records, at)
        self.common_name = _names(records, at)[0]
        if records is STARS:
            self.kind, name = "star", self.common_name or name
            pm_ra, pm_dec = _word(STARS, at + 10) / 8 - 4096, _word(STARS, at + 12) / 8 - 4096
            parallax = _word(STARS, at + 14) / 50
        else:
            self.kind = KINDS.split(",")[records[at + 11]]
            pm_ra = pm_dec = parallax = 0
        ra, dec = _position(records, at)
        magnitude = (_word(records, at) - _MAGNITUDE_ZERO) / 100
        super().__init__(ra, dec, pm_ra, pm_dec, parallax, name, magnitude)


def find_in_catalogue(name: str) -> CatalogueObject | None:
    """The object with a common name, Bayer designation or Messier number, or `None`.

    Letter case, spaces and punctuation do not matter: `al na'ir`, `α Lyrae`, `alf Lyr`, `M 31`.
    A designation without its superscript gives the brightest star of that letter. SIMBAD's forms
    are read too (`* alf Lyr`, `NAME Vega`), and a component that is listed (`Alpha Centauri B`).
    """
    key = squeezed(name.strip())
    found = _by_name(key) or _by_messier_number(key) or _by_other_spelling(name)
    return CatalogueObject(*found) if found else None


def catalogue_names() -> "Iterator[str]":
    """Every common name and designation, brightest object first."""
    for records, at in _brightest_first():
        for name in _names(records, at):
            if name:
                yield name
        yield _designation(records, at)


def objects_within(
    ra: float, dec: float, radius: float, faintest: float = 30
) -> "Iterator[CatalogueObject]":
    """The objects within a radius of an ICRS position, brightest first, down to a magnitude.

    Angles are in degrees. The objects are taken where they stood at J2000, and the edge of the
    circle may be 0.2° out on a board, so leave a margin and test what comes back.
    """
    check_finite("ra", ra)
    check_range("dec", dec, -90, 90)
    check_range("radius", radius, 0, 180)
    check_range("faintest", faintest, -30, 30)
    return _within(ra, dec, radius, _stored_magnitude(faintest))


def _stored_magnitude(magnitude: float) -> int:
    # The hundredth of a step keeps a float that falls just short from rounding down.
    return int(magnitude * 100 + _MAGNITUDE_ZERO + 0.01)


def _within(ra: float, dec: float, radius: float, limit: int) -> "Iterator[CatalogueObject]":
    sin_dec, cos_dec, cos_radius = sin(radians(dec)), cos(radians(dec)), cos(radians(radius))
    # The top byte of the declination rules out most of a small circle's sky without a float.
    south, north = int((dec - radius + 90) / 180 * 256), int((dec + radius + 90) / 180 * 256)
    for records, at in _brightest_first():
        if south <= records[at + 5] <= north:
            if _word(records, at) > limit:
                return
            its_ra, its_dec = _position(records, at)
            its_dec = radians(its_dec)
            across = cos_dec * cos(its_dec) * cos(radians(its_ra - ra))
            if sin_dec * sin(its_dec) + across >= cos_radius - 2e-6:
                yield CatalogueObject(records, at)


def _brightest_first() -> "Iterator[tuple[bytes, int]]":
    # Merging ends with the Messier objects, as the last of them is fainter than any star.
    star = 0
    for messier in range(0, len(MESSIER), _MESSIER_SIZE):
        limit = _word(MESSIER, messier)
        while star < len(STARS) and _word(STARS, star) <= limit:
            yield STARS, star
            star += _STAR_SIZE
        yield MESSIER, messier


def _by_name(key: str) -> tuple[bytes, int] | None:
    if len(key) < 2:
        return None
    # Squeezing the whole text would need a large free block. No name has a mark this early.
    opening = key[:1].upper() + key[1:2]
    for records, size, names in _TABLES:
        start = names.find(opening)
        while start >= 0:
            if names[start - 1] in "|;" and squeezed(_names_from(names, start)[0]) == key:
                return records, names.count("|", 0, start) * size
            start = names.find(opening, start + 1)
    return None


def _by_messier_number(key: str) -> tuple[bytes, int] | None:
    digits = key.replace("messier", "m")[1:]
    if key.startswith("m") and 0 < len(digits) < 9 and not digits.strip("0123456789"):
        number = int(digits, 10)
        for at in range(0, len(MESSIER), _MESSIER_SIZE):
            if MESSIER[at + 10] == number:
                return MESSIER, at
    return None


def _by_other_spelling(name: str) -> tuple[bytes, int] | None:
    from skypoint.bodies._spelling import bare_name, split_component

    name = bare_name(name)
    found = _by_any_label(name)
    if found:
        return found
    system, component = split_component(name)
    primary = _by_any_label(system) if component else None
    if primary is None or primary[0] is not STARS:
        return None
    if component == "a":
        return primary
    # Only one companion is bright enough to be listed.
    return _by_name("toliman") if _designation(*primary) == "alpha1 Cen" else None


def _by_any_label(name: str) -> tuple[bytes, int] | None:
    key = squeezed(name)
    found = _by_name(key) or _by_messier_number(key) or _by_bayer_designation(key)
    if not found and key.startswith("the"):
        return _by_name(key[3:])
    return found


def _by_bayer_designation(key: str) -> tuple[bytes, int] | None:
    from skypoint.bodies._spelling import bayer_designation

    designation = bayer_designation(key)
    if designation is None:
        return None
    letter, superscript, constellation = designation
    for at in range(0, len(STARS), _STAR_SIZE):
        code = STARS[at + 16]
        if STARS[at + 17] == constellation and code >> 2 == letter and superscript in (0, code & 3):
            return STARS, at
    return None


def _word(records: bytes, at: int) -> int:
    return records[at] << 8 | records[at + 1]


def _position(records: bytes, at: int) -> tuple[float, float]:
    # The low byte is added last, so that a 30-bit float rounds only once.
    return (
        _word(records, at + 2) * 45 / 8192 + records[at + 4] * 45 / 2097152,
        (_word(records, at + 5) - 32768) * 45 / 16384 + records[at + 7] * 45 / 4194304,
    )


def _names(records: bytes, at: int) -> list[str]:
    return _names_from(STAR_NAMES if records is STARS else MESSIER_NAMES, _word(records, at + 8))


def _names_from(names: str, start: int) -> list[str]:
    return names[start : names.find("|", start)].split(";")


def _designation(records: bytes, at: int) -> str:
    if records is MESSIER:
        return "M%d" % records[at + 10]
    code, start = records[at + 16], 4 * records[at + 17]
    return "%s%s %s" % (
        LETTERS.split()[code >> 2],
        code & 3 or "",
        CONSTELLATIONS[start : start + 3],
    )
