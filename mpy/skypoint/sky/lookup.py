"""Bodies by name."""

from skypoint.bodies.body import Body

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")
SOLAR_SYSTEM = ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune")
_UNKNOWN = "name must be the Sun, the Moon, a planet or in the catalogue: %r%s"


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

    return find_in_catalogue(name) or _find_in_second_catalogue(name)


def _find_in_second_catalogue(name: str) -> Body:
    star, reason = None, ""
    try:
        from skypoint.atlas.catalogue import find_in_atlas  # An optional part, of 30 KB.
    except ImportError:
        reason = " (the part atlas has more)"
    except MemoryError:
        reason = " (no memory for the atlas)"
    else:
        star = find_in_atlas(name)
    if star is None:
        raise ValueError(_UNKNOWN % (name, reason))
    return star


def known_names() -> "Iterator[str]":
    """The usual spelling of each name in the solar system and the first catalogue.

    They are to list or to match against. `atlas_names` has those of the second catalogue.
    """
    from skypoint.bodies.catalogue import catalogue_names

    yield from SOLAR_SYSTEM
    yield from catalogue_names()
