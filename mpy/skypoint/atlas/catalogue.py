"""The second catalogue: stars to magnitude 4.5, the Caldwell objects and the Magellanic Clouds.

It also knows the HIP, NGC and IC numbers of the objects in both. `find`, `whats_up`, `identify`
and `objects_within` load it when they need it.
"""

from skypoint.atlas._deep_sky import MESSIER_NUMBERS
from skypoint.atlas._designations import catalogue_number, star_designations
from skypoint.atlas._tables import STARS, TABLES, by_hip
from skypoint.bodies._records import entries, merged, names_of, squeezed
from skypoint.bodies._spelling import bare_name
from skypoint.bodies.catalogue import _STARS as FIRST_STARS  # pyright: ignore[reportPrivateUsage]
from skypoint.bodies.catalogue import CatalogueObject, find_in_catalogue

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# Squeezing the whole of a table's names would need a large free block.
_PIECE_LENGTH = 400


def find_in_atlas(name: str) -> CatalogueObject | None:
    """The object of a name that the first catalogue lacks, or `None`.

    It reads what `find_in_catalogue` does, and `80 UMa`, `HIP 65477`, `C14`, `Caldwell 14`,
    `NGC 224` and `IC 2602`. Letter case matters only where it tells stars apart: `I Car`, `i Car`.
    """
    bare = bare_name(name)
    found = _as_written(" ".join(name.split())) or _by_any_label(squeezed(bare))
    if found or not bare.endswith(" a"):
        return found
    primary = _by_any_label(squeezed(bare[:-2]))
    return primary if primary and primary.kind == "star" else None


def atlas_names() -> "Iterator[str]":
    """Each name and designation that the second catalogue adds, but for HIP numbers.

    Its objects come brightest first, and then the NGC and IC numbers of the Messier objects.
    """
    for entry in merged(*map(entries, TABLES)):
        for name in names_of(*entry):
            if name:
                yield name
    for name in MESSIER_NUMBERS.replace("|", ";").split(";"):
        if name:
            yield name


def _as_written(designation: str) -> CatalogueObject | None:
    """The star of a designation in just this letter case."""
    if "|" in designation or ";" in designation:
        return None
    start = max(STARS.names.find("|%s|" % designation), STARS.names.find("|%s;" % designation))
    if start < 0:
        return None
    return CatalogueObject(STARS, STARS.names.count("|", 0, start + 1) * STARS.size)


def _by_any_label(key: str) -> CatalogueObject | None:
    found = _by_name(key) or _by_number(key) or _by_designation(key)
    if not found and key.startswith("the"):
        return _by_name(key[3:])
    return found


def _by_name(key: str) -> CatalogueObject | None:
    for table in TABLES:
        index = _index(table.names, key)
        if index is not None:
            return CatalogueObject(table, index * table.size)
    return None


def _by_number(key: str) -> CatalogueObject | None:
    read = catalogue_number(key)
    if read is None:
        return None
    if read[0] == "HIP":
        entry = by_hip(read[1], FIRST_STARS)
        return entry and CatalogueObject(*entry)
    key = squeezed("%s%d" % read)
    index = _index(MESSIER_NUMBERS, key)
    return _by_name(key) if index is None else find_in_catalogue("M%d" % (index + 1))


def _by_designation(key: str) -> CatalogueObject | None:
    for letter, constellation in star_designations(key):
        # A replaced star table may hold designations that the first catalogue knows only so spelt.
        usual = letter + " " + constellation
        found = find_in_catalogue(usual) or _by_name(squeezed(usual))
        if found:
            return found
        if not letter[-1].isdigit():
            keys = [squeezed("%s%d%s" % (letter, n, constellation)) for n in range(1, 10)]
            indices = [_index(STARS.names, key) for key in keys]
            held = [index for index in indices if index is not None]
            if held:
                return CatalogueObject(STARS, min(held) * STARS.size)
    return None


def _index(text: str, key: str) -> int | None:
    """How many objects come before the first in a table's names to have this squeezed name."""
    if not key or "|" in key or ";" in key:
        return None
    start = 0
    while start < len(text):
        end = text.find("|", start + _PIECE_LENGTH) + 1 or len(text)
        piece = ";" + squeezed(text[start:end]).replace("|", ";|;")
        at = piece.find(";" + key + ";")
        if at >= 0:
            return text.count("|", 0, start) + piece.count("|", 0, at)
        start = end
    return None
