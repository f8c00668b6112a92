"""Bodies by name."""

from skypoint.bodies.body import Body

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")
SOLAR_SYSTEM = ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune")


def find(name: str) -> Body:
    """The Sun, the Moon, a planet, a star or a deep-sky object, in any letter case.

    It loads only what that body needs, and the second catalogue only for a name that the first
    lacks. An unknown name is a `ValueError`.
    """
    if not isinstance(name, str):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise ValueError("name must be text, not %r" % (name,))
    key = name.strip().lower()
    if key.startswith("the "):
        key = key[4:].strip()
    # Imported here, so that only the body that is asked for takes heap.
    if key == "sun":
        from skypoint.bodies.sun import Sun

        return Sun()
    if key == "moon":
        from skypoint.bodies.moon import Moon

        return Moon()
    if key in PLANETS:
        from skypoint.bodies.planets import Planet

        return Planet(key)
    from skypoint.bodies.catalogue import find_in_catalogue

    star = find_in_catalogue(name)
    if star is None:
        from skypoint.sky._second_catalogue import find_in_second_catalogue

        return find_in_second_catalogue(name)
    return star


def known_names() -> "Iterator[str]":
    """The usual spelling of each name in the solar system and the first catalogue.

    They are to list or to match against. `atlas_names` has those of the second catalogue.
    """
    # Imported here, to save the heap of the catalogue in a program with no stars.
    from skypoint.bodies.catalogue import catalogue_names

    yield from SOLAR_SYSTEM
    yield from catalogue_names()
