"""`find` and `known_names` for a program that holds only some bodies."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

HAS_SUN: bool = False
HAS_MOON: bool = False
HAS_CATALOGUE: bool = False
HAS_ATLAS: bool = False
HELD_PLANETS: "tuple[str, ...]" = ()
# The stars outside the catalogue, as `star_packing` describes them.
HELD_STARS: "tuple[str, ...]" = ()
STAR_STEPS: "tuple[float, ...]" = ()
# The spellings in the program that only the library's own `find` would understand.
USUAL_SPELLINGS: "dict[str, str]" = {}
HELD_NAMES: "tuple[str, ...]" = ()
REFUSAL: str = "%r"


def find(name: str) -> "Any":
    key = str(name).strip().lower()
    if USUAL_SPELLINGS:
        key = USUAL_SPELLINGS.get(key, key)
    if HAS_SUN and key == "sun":
        from skypoint.bodies.sun import Sun

        return Sun()
    if HAS_MOON and key == "moon":
        from skypoint.bodies.moon import Moon

        return Moon()
    if HELD_PLANETS and key in HELD_PLANETS:
        from skypoint.bodies.planets import Planet

        return Planet(key)
    if HELD_STARS:
        from skypoint.bodies._records import squeezed
        from skypoint.bodies.star import Star

        wanted = squeezed(key)
        for rows in HELD_STARS:
            for row in rows.split("|"):
                fields = row.split(";")
                if wanted and wanted in map(squeezed, fields[1:3] + fields[4:]):
                    counts = zip(fields[0].split(","), STAR_STEPS)  # noqa: B905
                    numbers: Any = [int(n, 36) / steps if n else None for n, steps in counts]
                    star: Any = Star(*(numbers[:5] + fields[1:2] + numbers[5:]))  # noqa: RUF005
                    labels = fields[2:] + ["star", star.name]
                    star.designation, star.kind, star.common_name = labels[:3]
                    return star
    if HAS_CATALOGUE:
        from skypoint.bodies.catalogue import find_in_catalogue

        star = find_in_catalogue(key)
        if star:
            return star
    if HAS_ATLAS:
        from skypoint.atlas.catalogue import find_in_atlas

        star = find_in_atlas(str(name))
        if star:
            return star
    raise ValueError(REFUSAL % (name,))


def known_names() -> "Iterator[str]":
    yield from HELD_NAMES
    if HAS_CATALOGUE:
        from skypoint.bodies.catalogue import catalogue_names

        yield from catalogue_names()
