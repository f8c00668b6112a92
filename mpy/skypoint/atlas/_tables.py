"""The second catalogue's two packed tables, and the objects in them."""

from skypoint.atlas._deep_sky import KINDS
from skypoint.atlas._deep_sky import NAMES as DEEP_SKY_NAMES
from skypoint.atlas._deep_sky import RECORDS as DEEP_SKY
from skypoint.bodies._records import MAGNITUDE_ZERO, merged, names_from, position, within, word
from skypoint.bodies.catalogue import STARS as FIRST_STARS
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.bodies.star import Star

try:
    from skypoint.atlas._stars import FIRST_HIP, HIP
    from skypoint.atlas._stars import NAMES as STAR_NAMES
    from skypoint.atlas._stars import RECORDS as STARS
except ImportError:  # A product may leave the table out, for its licence.
    STARS, STAR_NAMES, HIP, FIRST_HIP = b"", "", b"", b""  # pyright: ignore[reportConstantRedefinition]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.bodies._records import Circle, Entry

# A record goes on from the head that `skypoint.bodies._records` describes. By byte:
#   star      10, 12 proper motions + 16384, in mas / 2;  14 parallax, in mas / 50
#   deep sky  10 kind
# An object's names are its designation, then its common name or nothing, then any others.
STAR_SIZE = 16
DEEP_SKY_SIZE = 11
TABLES = (STARS, STAR_SIZE, STAR_NAMES), (DEEP_SKY, DEEP_SKY_SIZE, DEEP_SKY_NAMES)
# Fainter than any limit, so that a survey leaves such an object out.
_NO_MAGNITUDE = 0xFFFF
# HIP and FIRST_HIP hold this many bytes for each star, in the order of its catalogue's records.
_HIP_SIZE = 3


class AtlasObject(CatalogueObject):
    def __init__(self, records: bytes, at: int) -> None:
        self.designation, self.common_name = (names(records, at) + [""])[:2]
        if records is STARS:
            self.kind, name = "star", self.common_name or self.designation
            pm_ra, pm_dec = word(STARS, at + 10) / 2 - 16384, word(STARS, at + 12) / 2 - 16384
            parallax = word(STARS, at + 14) / 50
        else:
            self.kind, name = KINDS.split(",")[records[at + 10]], self.designation
            pm_ra = pm_dec = parallax = 0
        ra, dec = position(records, at)
        stored = word(records, at)
        magnitude = None if stored == _NO_MAGNITUDE else (stored - MAGNITUDE_ZERO) / 100
        Star.__init__(self, ra, dec, pm_ra, pm_dec, parallax, name, magnitude)


def names(records: bytes, at: int) -> list[str]:
    return names_from(STAR_NAMES if records is STARS else DEEP_SKY_NAMES, word(records, at + 8))


def by_hip(number: int) -> CatalogueObject | None:
    # A star without a number has zeros.
    if not 0 < number < 1 << 8 * _HIP_SIZE:
        return None
    packed = bytes((number >> 16, number >> 8 & 0xFF, number & 0xFF))
    for numbers, records in (FIRST_HIP, FIRST_STARS), (HIP, STARS):
        at = numbers.find(packed)
        while at >= 0 and at % _HIP_SIZE:
            at = numbers.find(packed, at + 1)
        if at >= 0 and records:
            return _unpacked(records, at * len(records) // len(numbers))
    return None


def joined(first: "Iterator[Entry]", circle: "Circle") -> "Iterator[CatalogueObject]":
    """The objects of both catalogues in a circle, brightest first, given the first's entries."""
    second = merged(within(STARS, STAR_SIZE, *circle), within(DEEP_SKY, DEEP_SKY_SIZE, *circle))
    return (_unpacked(records, at) for records, at in merged(first, second))


def _unpacked(records: bytes, at: int) -> CatalogueObject:
    is_second = records is STARS or records is DEEP_SKY
    return AtlasObject(records, at) if is_second else CatalogueObject(records, at)
