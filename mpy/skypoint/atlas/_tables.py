"""The second catalogue's two packed tables."""

from skypoint.atlas._deep_sky import KINDS
from skypoint.atlas._deep_sky import NAMES as DEEP_SKY_NAMES
from skypoint.atlas._deep_sky import RECORDS as DEEP_SKY_RECORDS
from skypoint.bodies._records import Table, names_of

try:
    from skypoint.atlas._stars import FIRST_HIP, HIP, NAMES, RECORDS
except ImportError:  # A product may leave the table out, for its licence.
    RECORDS, NAMES, HIP, FIRST_HIP = b"", "", b"", b""  # pyright: ignore[reportConstantRedefinition]

# HIP and FIRST_HIP hold this many bytes for each star, in the order of its catalogue's records.
_HIP_SIZE = 3


def _labels(table: Table, at: int) -> list[str]:
    """An object's names are its designation, then its common name or nothing, then any others."""
    return (names_of(table, at) + [""])[:2]


STARS = Table(RECORDS, 16, NAMES, _labels, pm_steps=2)
TABLES = STARS, Table(DEEP_SKY_RECORDS, 11, DEEP_SKY_NAMES, _labels, kinds=KINDS)


def by_hip(number: int, first_stars: Table) -> tuple[Table, int] | None:
    """The entry of a star in either catalogue, given the first's table."""
    # A star without a number has zeros.
    if not 0 < number < 1 << 8 * _HIP_SIZE:
        return None
    packed = bytes((number >> 16, number >> 8 & 0xFF, number & 0xFF))
    for numbers, table in (FIRST_HIP, first_stars), (HIP, STARS):
        at = numbers.find(packed)
        while at >= 0 and at % _HIP_SIZE:
            at = numbers.find(packed, at + 1)
        if at >= 0 and table.records:
            return table, at // _HIP_SIZE * table.size
    return None
