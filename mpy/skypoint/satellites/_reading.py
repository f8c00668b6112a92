"""Telling a file's format, and choosing one satellite from it."""

from skypoint._shared.choosing import NO_MATCH, NUMBER, OTHER_NAME, PART_OF_NAME, WHOLE_NAME, choose
from skypoint._shared.lines import pieces_of
from skypoint.satellites._elements import SatelliteRecord, catalogue_number
from skypoint.satellites._text import is_csv_header, numbered_lines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Iterable, Iterator

# Its modules and its debris are called ISS too.
_SPACE_STATION = 25544
_MOST_TITLE_LINES = 3


def records_in(source: object) -> "Iterator[SatelliteRecord]":
    """The records of a file in any of the formats. Only the reader that it needs is loaded."""
    pieces, opening = pieces_of(source), ""
    for piece in pieces:
        opening += piece
        if piece.strip():
            break
    pieces = _chain([opening], pieces)
    # Imported here, so that only this format's reader takes heap.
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


def find_record(source: object, name: str | int | None) -> SatelliteRecord:
    """The record that best fits a name or number; of one satellite's several, the latest."""
    wanted = "" if name is None else _plain(str(name))
    number = _SPACE_STATION if wanted == "ISS" else catalogue_number(wanted)

    def fit(record: SatelliteRecord) -> int:
        return NUMBER if number is not None and record.number == number else _fit(record, wanted)

    return choose(records_in(source), fit, name, ("satellite", "satellites"))


def _plain(name: str) -> str:
    return " ".join(name.upper().replace("-", " ").split())


def _fit(record: SatelliteRecord, wanted: str) -> int:
    if not wanted:
        return WHOLE_NAME
    name = _plain(record.name)
    if wanted not in name:
        return NO_MATCH
    if wanted == name:
        return WHOLE_NAME
    # A second name stands in brackets, as in SAUDISAT 1C (SO-50).
    names = [part.strip() for part in name.replace(")", "(").split("(")]
    if wanted in names:
        return OTHER_NAME
    # Whole words only, or NOAA 1 would be taken for NOAA 19, and a number for part of a name.
    is_part = " %s " % wanted in " %s " % " ".join(names) and not wanted.isdigit()
    return PART_OF_NAME if is_part else NO_MATCH
