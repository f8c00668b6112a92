"""Telling a file's format, and choosing one satellite from it."""

from skypoint._shared.lines import pieces_of
from skypoint.satellites._elements import Record, catalogue_number
from skypoint.satellites._text import is_csv_header, numbered_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Iterable, Iterator

# Its modules and its debris are called ISS too.
_SPACE_STATION = 25544
_NO_MATCH, _PART_OF_NAME, _NICKNAME, _WHOLE_NAME, _NUMBER = range(5)
_MOST_LISTED = 5
_MOST_TITLE_LINES = 3


def records_in(source: object) -> "Iterator[Record]":
    """The records of a file in any of the formats. Only the reader that it needs is loaded."""
    pieces, opening = pieces_of(source), ""
    for piece in pieces:
        opening += piece
        if piece.strip():
            break
    pieces = _chain([opening], pieces)
    if opening.lstrip()[:1] in ("[", "{"):
        from skypoint.satellites._omm import json_records

        return json_records(pieces)

    lines = numbered_lines(pieces)
    head = [line for _, line in zip(range(_MOST_TITLE_LINES + 1), lines)]
    for skipped, (_, text) in enumerate(head):  # A title may stand above the header.
        if is_csv_header(text):
            from skypoint.satellites._omm import csv_records

            return csv_records(_chain(head[skipped:], lines))
    from skypoint.satellites._tle import tle_records

    return tle_records(_chain(head, lines))


def _chain(first: "Iterable[Any]", rest: "Iterable[Any]") -> "Iterator[Any]":
    yield from first
    yield from rest


def choose(records: "Iterable[Record]", name: str | int | None) -> Record:
    """The record that best fits a name or number; of one satellite's several, the latest."""
    wanted = "" if name is None else _plain(str(name))
    number = _SPACE_STATION if wanted == "ISS" else catalogue_number(wanted)
    best, is_empty = _PART_OF_NAME, True
    rivals = []  # type: list[Record]
    for record in records:
        is_empty = False
        fit = _NUMBER if number is not None and record.number == number else _fit(record, wanted)
        if fit > best:
            best, rivals = fit, []
        if fit == best:
            _enter(rivals, record)
    if len(rivals) == 1:
        return rivals[0]
    if is_empty:
        raise ValueError("there are no elements in the file")
    if not rivals:
        raise ValueError("there is no satellite %r in the file" % name)
    listed = [("%s %s" % (each.number, each.name)).strip() for each in rivals[:_MOST_LISTED]]
    raise ValueError(
        "%s: give the name or number of one, from %s%s"
        % (
            "%r fits several satellites" % name if wanted else "the file has several satellites",
            ", ".join(listed),
            " and more" if rivals[_MOST_LISTED:] else "",
        )
    )


def _plain(name: str) -> str:
    return " ".join(name.upper().replace("-", " ").split())


def _fit(record: Record, wanted: str) -> int:
    if not wanted:
        return _WHOLE_NAME
    name = _plain(record.name)
    if wanted not in name:
        return _NO_MATCH
    if wanted == name:
        return _WHOLE_NAME
    # A second name stands in brackets, as in SAUDISAT 1C (SO-50).
    names = [part.strip() for part in name.replace(")", "(").split("(")]
    if wanted in names:
        return _NICKNAME
    # Whole words only, or NOAA 1 would be taken for NOAA 19, and a number for part of a name.
    is_part = " %s " % wanted in " %s " % " ".join(names) and not wanted.isdigit()
    return _PART_OF_NAME if is_part else _NO_MATCH


def _enter(rivals: list[Record], record: Record) -> None:
    for i, rival in enumerate(rivals):
        if rival.number == record.number and (record.number or rival.name == record.name):
            if rival.elements().epoch < record.elements().epoch:
                rivals[i] = record
            return
    if len(rivals) <= _MOST_LISTED:
        rivals.append(record)
