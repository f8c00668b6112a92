"""The last place that `find` looks. It is kept apart, so that other names take no heap for it."""

from skypoint.bodies.body import Body

_UNKNOWN = "name must be the Sun, the Moon, a planet or in the catalogue: %r%s"


def find_in_second_catalogue(name: str) -> Body:
    star, reason = None, ""
    try:
        # Imported here, as it is an optional part, and takes 32 KB of heap.
        from skypoint.atlas.catalogue import find_in_atlas
    except ImportError:
        reason = " (the part atlas has more)"
    except MemoryError:
        reason = " (no memory for the atlas)"
    else:
        star = find_in_atlas(name)
    if star is None:
        raise ValueError(_UNKNOWN % (name, reason))
    return star
