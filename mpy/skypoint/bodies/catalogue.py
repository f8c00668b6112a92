"""The first catalogue: every star to magnitude 3.5, and the 110 Messier objects.

Only the objects that a call returns are unpacked.
"""

from skypoint._shared.checks import check_finite, check_range
from skypoint.bodies._records import (
    CONSTELLATIONS,
    LETTERS,
    MAGNITUDE_ZERO,
    merged,
    names_from,
    position,
    squeezed,
    within,
    word,
)
from skypoint.bodies.data._messier import KINDS
from skypoint.bodies.data._messier import NAMES as MESSIER_NAMES
from skypoint.bodies.data._messier import RECORDS as MESSIER
from skypoint.bodies.star import Star

try:
    from skypoint.bodies.data._stars import NAMES as STAR_NAMES
    from skypoint.bodies.data._stars import RECORDS as STARS
except ImportError:  # A product may leave the table out, for its licence.
    STARS, STAR_NAMES = b"", ""  # pyright: ignore[reportConstantRedefinition]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# A record goes on from the head that `_records` describes. By byte:
#   star     10, 12 proper motions + 4096, in mas / 8;  14 parallax, in mas / 50;
#            16 Bayer letter × 4 + superscript;  17 constellation, or 255 if the star's designation
#            is of another kind, and so is the last of its names
#   Messier  10 number;  11 kind
_STAR_SIZE = 18
_MESSIER_SIZE = 12
_TABLES = (STARS, _STAR_SIZE, STAR_NAMES), (MESSIER, _MESSIER_SIZE, MESSIER_NAMES)
# A limit of magnitude between these two asks for the second catalogue.
_FAINTEST_STARS = 3.5
_NO_LIMIT = 30


class CatalogueObject(Star):
    """A `Star` from the catalogue; get one from `find`.

    It adds `designation` (`alpha Lyr`, `M31`), `common_name` (`Vega`, `Andromeda Galaxy`, or
    empty) and `kind` (`star`, `galaxy`, `open cluster` and so on). `name` is a star's common name
    if it has one, and otherwise the designation. `magnitude` is visual.
    """

    def __init__(self, records: bytes, at: int) -> None:
        # The records were checked when they were packed, so `Star.__init__` is passed over.
        self.designation = self.name = _designation(records, at)
        self.common_name = _names(records, at)[0]
        if records is STARS:
            self.kind, self.name = "star", self.common_name or self.name
            self.pm_ra_mas = word(STARS, at + 10) / 8 - 4096
            self.pm_dec_mas = word(STARS, at + 12) / 8 - 4096
            self.parallax_mas = word(STARS, at + 14) / 50
        else:
            self.kind = KINDS.split(",")[records[at + 11]]
            self.pm_ra_mas = self.pm_dec_mas = self.parallax_mas = 0
        self.ra, self.dec = position(records, at)
        self.magnitude = (word(records, at) - MAGNITUDE_ZERO) / 100
        self._set_out()


def find_in_catalogue(name: str) -> CatalogueObject | None:
    """The first catalogue's object of a name, Bayer designation or Messier number, or `None`.

    Letter case, spaces and punctuation do not matter: `al na'ir`, `α Lyrae`, `alf Lyr`, `M 31`.
    A designation without its superscript gives the brightest star of that letter. SIMBAD's forms
    are read too (`* alf Lyr`, `NAME Vega`), and a component that is listed (`Alpha Centauri B`).
    """
    key = squeezed(name.strip())
    found = _by_name(key) or _by_messier_number(key) or _by_other_spelling(name)
    return CatalogueObject(*found) if found else None


def catalogue_names() -> "Iterator[str]":
    """Every common name and designation of the first catalogue, brightest object first."""
    stars = ((STARS, at) for at in range(0, len(STARS), _STAR_SIZE))
    messier = ((MESSIER, at) for at in range(0, len(MESSIER), _MESSIER_SIZE))
    for records, at in merged(stars, messier):
        designation = _designation(records, at)
        for name in _names(records, at):
            if name and name != designation:
                yield name
        yield designation


def objects_within(
    ra: float, dec: float, radius: float, faintest: float = 30
) -> "Iterator[CatalogueObject]":
    """The objects within a radius of an ICRS position, brightest first, down to a magnitude.

    Angles are in degrees. The objects are taken where they stood at J2000, and the edge of the
    circle may be 0.2° out on a board, so leave a margin and test what comes back.

    A `faintest` above 3.5 and below 30 takes in the second catalogue, if `atlas` is installed.
    """
    check_finite("ra", ra)
    check_range("dec", dec, -90, 90)
    check_range("radius", radius, 0, 180)
    check_range("faintest", faintest, -_NO_LIMIT, _NO_LIMIT)
    circle = ra, dec, radius, faintest
    entries = merged(within(STARS, _STAR_SIZE, *circle), within(MESSIER, _MESSIER_SIZE, *circle))
    if _FAINTEST_STARS < faintest < _NO_LIMIT:
        from skypoint.bodies._atlas import with_second_catalogue

        both = with_second_catalogue(entries, circle)
        if both is not None:
            return both
    return (CatalogueObject(*entry) for entry in entries)


def _by_name(key: str) -> tuple[bytes, int] | None:
    if len(key) < 2:
        return None
    # Squeezing the whole text would need a large free block. No name has a mark this early.
    opening = key[0].upper() + key[1]
    for records, size, names in _TABLES:
        start = names.find(opening)
        while start >= 0:
            if names[start - 1] in "|;" and squeezed(names_from(names, start)[0]) == key:
                return records, names.count("|", 0, start) * size
            start = names.find(opening, start + 1)
    return None


def _by_messier_number(key: str) -> tuple[bytes, int] | None:
    digits = key.replace("messier", "m")[1:]
    if key[:1] == "m" and 0 < len(digits) < 9 and not digits.strip("0123456789"):
        number = int(digits, 10)
        for at in range(0, len(MESSIER), _MESSIER_SIZE):
            if MESSIER[at + 10] == number:
                return MESSIER, at
    return None


def _by_other_spelling(name: str) -> tuple[bytes, int] | None:
    from skypoint.bodies._spelling import bare_name

    name = bare_name(name)
    found = _by_any_label(name)
    if found or name[-2:] not in (" a", " b"):
        return found
    primary = _by_any_label(name[:-2])
    if not primary or primary[0] is not STARS:
        return None
    if name[-1] == "a":
        return primary
    # Only one companion is bright enough to be listed.
    return _by_name("toliman") if _designation(*primary) == "alpha1 Cen" else None


def _by_any_label(name: str) -> tuple[bytes, int] | None:
    key = squeezed(name)
    found = _by_name(key) or _by_messier_number(key) or _by_bayer_designation(key)
    return found or (_by_name(key[3:]) if key[:3] == "the" else None)


def _by_bayer_designation(key: str) -> tuple[bytes, int] | None:
    from skypoint.bodies._spelling import bayer_designation

    designation = bayer_designation(key)
    if not designation:
        return None
    letter, superscript, constellation = designation
    for at in range(0, len(STARS), _STAR_SIZE):
        code = STARS[at + 16]
        if STARS[at + 17] == constellation and code >> 2 == letter and superscript in (0, code & 3):
            return STARS, at
    return None


def _names(records: bytes, at: int) -> list[str]:
    return names_from(STAR_NAMES if records is STARS else MESSIER_NAMES, word(records, at + 8))


def _designation(records: bytes, at: int) -> str:
    if records is MESSIER:
        return "M%d" % records[at + 10]
    code, start = records[at + 16], 4 * records[at + 17]
    if start > len(CONSTELLATIONS):
        return _names(records, at)[-1]
    letter = 8 * (code >> 2)
    return "%s%s %s" % (
        LETTERS[letter : letter + 8].strip(),
        code & 3 or "",
        CONSTELLATIONS[start : start + 3],
    )
