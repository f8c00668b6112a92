"""The first catalogue: every star to magnitude 3.5, and the 110 Messier objects.

Only the objects that a call returns are unpacked.
"""

from skypoint._shared.checks import check_finite, check_range
from skypoint.bodies._records import (
    CONSTELLATIONS,
    LETTERS,
    MAGNITUDE_ZERO,
    NO_MAGNITUDE,
    Table,
    entries,
    merged,
    names_from,
    names_of,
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
    from skypoint.bodies._records import Entry

# After the fields that `_records` describes, by byte:
#   star     16 Bayer letter × 4 + superscript;  17 constellation, or 255 if the star's designation
#            is of another kind, and so is the last of its names
#   Messier  10 number
# An object's names are its common name or nothing, and then any others.

_FAINTEST_STARS = 3.5
_NO_LIMIT = 30


def _labels(table: Table, at: int) -> tuple[str, str]:
    names = names_of(table, at)
    if table is _MESSIER:
        return "M%d" % MESSIER[at + 10], names[0]
    code, start = STARS[at + 16], 4 * STARS[at + 17]
    if start > len(CONSTELLATIONS):
        return names[-1], names[0]
    letter = LETTERS[8 * (code >> 2) : 8 * (code >> 2) + 8].strip()
    return "%s%s %s" % (letter, code & 3 or "", CONSTELLATIONS[start : start + 3]), names[0]


_STARS = Table(STARS, 18, STAR_NAMES, _labels, pm_steps=8)
_MESSIER = Table(MESSIER, 12, MESSIER_NAMES, _labels, kinds=KINDS)


class CatalogueObject(Star):
    """A `Star` from the catalogue; get one from `find`.

    It adds `designation` (`alpha Lyr`, `M31`), `common_name` (`Vega`, `Andromeda Galaxy`, or
    empty) and `kind` (`star`, `galaxy`, `open cluster` and so on). `name` is a star's common name
    if it has one, and otherwise the designation. `magnitude` is visual.
    """

    def __init__(self, _table: Table, _at: int) -> None:
        # The records were checked when they were packed, so `Star.__init__` is passed over.
        records, steps = _table.records, _table.pm_steps
        self.designation, self.common_name = _table.labels(_table, _at)
        if steps:
            self.kind, self.name = "star", self.common_name or self.designation
            self.pm_ra_mas = (word(records, _at + 10) - 32768) / steps
            self.pm_dec_mas = (word(records, _at + 12) - 32768) / steps
            self.parallax_mas = word(records, _at + 14) / 50
        else:
            self.kind = _table.kinds.split(",")[records[_at + _table.size - 1]]
            self.name = self.designation
            self.pm_ra_mas = self.pm_dec_mas = self.parallax_mas = 0
        self.ra, self.dec = position(records, _at)
        stored = word(records, _at)
        self.magnitude = None if stored == NO_MAGNITUDE else (stored - MAGNITUDE_ZERO) / 100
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
    for table, at in merged(entries(_STARS), entries(_MESSIER)):
        designation = _labels(table, at)[0]
        for name in names_of(table, at):
            if name and name != designation:
                yield name
        yield designation


def objects_within(
    ra: float, dec: float, radius: float, faintest: float = 30, *, extended: bool | None = None
) -> "Iterator[CatalogueObject]":
    """The objects within a radius of an ICRS position, brightest first, down to a magnitude.

    Angles are in degrees. The objects are taken where they stood at J2000, and the edge of the
    circle may be 0.2° out on a board, so leave a margin and test what comes back.

    `extended=True` adds the second catalogue, and is an `ImportError` if the part `atlas` is not
    installed. `extended=False` keeps to the first. With neither, the second is added if it is
    installed and `faintest` is above 3.5 and below 30.
    """
    check_finite("ra", ra)
    check_range("dec", dec, -90, 90)
    check_range("radius", radius, 0, 180)
    check_range("faintest", faintest, -_NO_LIMIT, _NO_LIMIT)
    circle = ra, dec, radius, faintest
    found = merged(within(_STARS, *circle), within(_MESSIER, *circle))
    if extended or (extended is None and _FAINTEST_STARS < faintest < _NO_LIMIT):
        for table in _second_catalogue(is_required=bool(extended)):
            found = merged(found, within(table, *circle))
    return (CatalogueObject(*entry) for entry in found)


def _second_catalogue(is_required: bool) -> tuple[Table, ...]:
    try:
        # Imported here, as it is an optional part, and takes 32 KB of heap.
        from skypoint.atlas._tables import TABLES
    except (ImportError, MemoryError) as error:
        if not is_required:
            return ()
        if isinstance(error, MemoryError):
            raise
        raise ImportError("extended needs the second catalogue: skypoint deploy --parts atlas")
    return TABLES


def _by_name(key: str) -> "Entry | None":
    if len(key) < 2:
        return None
    # Squeezing the whole text would need a large free block. No name has a mark this early.
    opening = key[0].upper() + key[1]
    for table in _STARS, _MESSIER:
        names = table.names
        start = names.find(opening)
        while start >= 0:
            if names[start - 1] in "|;" and squeezed(names_from(names, start)[0]) == key:
                return table, names.count("|", 0, start) * table.size
            start = names.find(opening, start + 1)
    return None


def _by_messier_number(key: str) -> "Entry | None":
    digits = key.replace("messier", "m")[1:]
    if key[:1] == "m" and 0 < len(digits) < 9 and not digits.strip("0123456789"):
        number = int(digits, 10)
        for at in range(0, len(MESSIER), _MESSIER.size):
            if MESSIER[at + 10] == number:
                return _MESSIER, at
    return None


def _by_other_spelling(name: str) -> "Entry | None":
    # Imported here, as a plain name needs no heap for it.
    from skypoint.bodies._spelling import bare_name

    name = bare_name(name)
    found = _by_any_label(name)
    if found or name[-2:] not in (" a", " b"):
        return found
    primary = _by_any_label(name[:-2])
    if not primary or primary[0] is not _STARS:
        return None
    if name[-1] == "a":
        return primary
    # Only one companion is bright enough to be listed.
    return _by_name("toliman") if _labels(*primary)[0] == "alpha1 Cen" else None


def _by_any_label(name: str) -> "Entry | None":
    key = squeezed(name)
    found = _by_name(key) or _by_messier_number(key) or _by_bayer_designation(key)
    return found or (_by_name(key[3:]) if key[:3] == "the" else None)


def _by_bayer_designation(key: str) -> "Entry | None":
    # Imported here, as a plain name needs no heap for it.
    from skypoint.bodies._spelling import bayer_designation

    designation = bayer_designation(key)
    if not designation:
        return None
    letter, superscript, constellation = designation
    for at in range(0, len(STARS), _STARS.size):
        code = STARS[at + 16]
        if STARS[at + 17] == constellation and code >> 2 == letter and superscript in (0, code & 3):
            return _STARS, at
    return None
