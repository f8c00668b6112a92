"""The core's one door to the second catalogue, which a board may lack, or lack the heap for."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.bodies._records import Circle, Entry
    from skypoint.bodies.catalogue import CatalogueObject

_UNKNOWN = "name must be the Sun, the Moon, a planet or in the catalogue: %r"


def find_in_second_catalogue(name: str) -> "CatalogueObject":
    try:
        from skypoint.atlas.catalogue import find_in_atlas
    except ImportError:
        raise ValueError(_UNKNOWN % name + " (the part atlas has more)")
    except MemoryError:
        raise ValueError(_UNKNOWN % name + " (no memory for the atlas)")
    found = find_in_atlas(name)
    if found is None:
        raise ValueError(_UNKNOWN % name)
    return found


def with_second_catalogue(
    entries: "Iterator[Entry]", circle: "Circle"
) -> "Iterator[CatalogueObject] | None":
    """The objects of both catalogues, given the first's entries; `None` if there is no second."""
    try:
        from skypoint.atlas._tables import joined
    except (ImportError, MemoryError):
        return None
    return joined(entries, circle)
