"""Finding a satellite, a comet or an asteroid in a file of elements on the board."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

    Finder = Callable[[Any, str], Any]
    OpenFile = Callable[[str], Any]


def find_in_file(open_file: "OpenFile", path: str, find: "Finder", name: str) -> "Any":
    """`find(lines, name)` for the lines of a file. Any failure is a `ValueError` that names it."""
    try:
        with open_file(path) as lines:
            return find(lines, name)
    except OSError:
        raise ValueError("%s: it is not on the board, or cannot be read" % path)
    except ValueError as error:
        raise ValueError("%s: %s" % (path, str(error) or "it is not UTF-8 text"))
