"""Listed stars as text for the stand-in `find`. As tuples they would take seven times the heap.

A row is `numbers;name;designation`. Unless it is a star that goes by its common name and no other
spelling, `;kind;common name` and the spellings follow. The numbers are counts of `STEPS` in base
36, which `int` reads on every calculator. Rows are joined by `|`.
"""

from collections.abc import Iterable
from string import ascii_uppercase, digits

from skypoint.bodies._records import squeezed
from skypoint.sky.lookup import find

# The steps in one unit of each number. They are the catalogues' own, so nothing is lost.
STEPS = {
    "ra": 2**22 / 45,
    "dec": 2**22 / 45,
    "pm_ra_mas": 8,
    "pm_dec_mas": 8,
    "parallax_mas": 50,
    "magnitude": 100,
}
# A longer text needs a larger unbroken piece of heap, to compile and to split.
_ROWS_A_TEXT = 8


def packed_stars(spellings_of_each: Iterable[list[str]]) -> tuple[str, ...]:
    rows = [_row(spellings) for spellings in spellings_of_each]
    return tuple("|".join(rows[i : i + _ROWS_A_TEXT]) for i in range(0, len(rows), _ROWS_A_TEXT))


def _row(spellings: list[str]) -> str:
    star = vars(find(spellings[0]))
    numbers = [
        "" if star[key] is None else _in_base_36(round(star[key] * steps))
        for key, steps in STEPS.items()
    ]
    name, designation, common_name = star["name"], star["designation"], star["common_name"]
    others = {*map(squeezed, spellings)} - {*map(squeezed, (name, designation, common_name))}
    rest = [star["kind"], common_name, *sorted(others)]
    return ";".join([",".join(numbers), name, designation, *(rest * (rest != ["star", name]))])


def _in_base_36(number: int) -> str:
    if number < 0:
        return "-" + _in_base_36(-number)
    rest, digit = divmod(number, 36)
    return (_in_base_36(rest) if rest else "") + (digits + ascii_uppercase)[digit]
