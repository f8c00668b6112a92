"""The two catalogues' star tables, from any stars.

`skypoint.bodies._records` and `skypoint.bodies.catalogue` describe the records.
"""

import re
from collections.abc import Sequence

from skypoint.bodies._records import CONSTELLATIONS, LETTERS, squeezed
from skypoint_tools.errors import UserError
from skypoint_tools.generate.packed import Table, bytes_constant, field
from skypoint_tools.generate.star_list import ListedStar

_NOT_BAYER = bytes([0, 255])
_FASTEST_IN_FIRST_MAS = 4095
_HIPS_A_LINE = 7


def first_text(stars: Sequence[ListedStar], terms: str) -> str:
    table = Table()
    for star in _brightest_first(stars):
        if max(abs(star.pm_ra), abs(star.pm_dec)) > _FASTEST_IN_FIRST_MAS:
            raise UserError(
                f"{star.designation} moves too fast for the first catalogue: "
                f"give a --first-to below its magnitude, {star.magnitude}"
            )
        bayer = _bayer_bytes(star.designation)
        names = [*(star.names or [""]), *[star.designation] * (bayer == _NOT_BAYER)]
        tail = _motion(star, zero=4096, steps=8) + bayer
        table.add(star.magnitude, star.ra, star.dec, tail, ";".join(names), _keys(names))
    return table.text("Bright stars", terms)


def second_text(stars: Sequence[ListedStar], first: Sequence[ListedStar], terms: str) -> str:
    table = Table()
    for star in _brightest_first(stars):
        names = ";".join([star.designation, *star.names])
        table.add(star.magnitude, star.ra, star.dec, _motion(star, zero=16384, steps=2), names)
    return table.text("Fainter stars", terms) + _hip("HIP", stars) + _hip("FIRST_HIP", first)


def _brightest_first(stars: Sequence[ListedStar]) -> list[ListedStar]:
    return sorted(stars, key=lambda star: star.magnitude)


def _motion(star: ListedStar, zero: int, steps: int) -> bytes:
    motions = field((star.pm_ra + zero) * steps, 2) + field((star.pm_dec + zero) * steps, 2)
    return motions + field(max(star.parallax, 0) * 50, 2)


def _bayer_bytes(designation: str) -> bytes:
    letters, constellations = list[str](LETTERS.split()), list[str](CONSTELLATIONS.split())
    found = re.fullmatch(r"(\D+)([123]?) (\w+)", designation)
    if not found or found[1] not in letters or found[3] not in constellations:
        return _NOT_BAYER
    return bytes([letters.index(found[1]) * 4 + int(found[2] or 0), constellations.index(found[3])])


def _keys(names: list[str]) -> str:
    """Other spellings of names such as `HR 1`: the search takes a name to open as `Vega` does."""
    keys = {name: squeezed(name).capitalize() for name in names}
    return "".join(f"{key};" for name, key in keys.items() if name[:2] != key[:2])


def _hip(name: str, stars: Sequence[ListedStar]) -> str:
    numbers = [field(star.hip, 3) for star in _brightest_first(stars)]
    starts = range(0, len(numbers), _HIPS_A_LINE)
    return bytes_constant(name, (b"".join(numbers[at : at + _HIPS_A_LINE]) for at in starts))
