"""Picking one comet or asteroid from a file, by any of the names that it goes by."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable
    from skypoint.small_bodies._mpc import Record

_MOST_LISTED = 5


def choose(records: "Iterable[Record]", name: str | int | None) -> "Record":
    """The record with the whole name, or else the only one with it as a part."""
    wanted = "" if name is None else _plain(str(name))
    rivals = []  # type: list[Record]
    for record in records:
        whole = _plain(record.name)
        if wanted == whole:
            return record
        fits = not wanted or wanted in whole and wanted in _parts(record.name)
        if fits and len(rivals) <= _MOST_LISTED:
            rivals.append(record)
    if len(rivals) == 1:
        return rivals[0]
    if not rivals:
        raise ValueError(
            "there is no comet or asteroid %sin the file" % ("%r " % name if wanted else "")
        )
    listed = ", ".join(record.name for record in rivals[:_MOST_LISTED])
    more = " and more" if rivals[_MOST_LISTED:] else ""
    raise ValueError("give the whole name of one, from %s%s" % (listed, more))


def _parts(name: str) -> list[str]:
    """Of `C/1995 O1 (Hale-Bopp)`, `1P/Halley` or `(1) Ceres`: its designations and its name."""
    pieces = name.replace(")", "(").split("(")
    # The letter before a comet's slash is no name by itself.
    pieces += [part for piece in pieces for part in piece.split("/") if len(part) > 1]
    return [_plain(piece) for piece in pieces]


def _plain(name: str) -> str:
    name = name.upper()
    for mark in " -()/'":
        name = name.replace(mark, "")
    return name
