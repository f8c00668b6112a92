"""A sight log as rows of values, from text that a spreadsheet saved or a person typed."""

import csv
import io
import re
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from skypoint_tools import output
from skypoint_tools.commands.fix.cells import COLUMNS
from skypoint_tools.errors import UserError

_SEPARATORS = ",;\t|"
_BY_HEADING = {name: (key, read) for key, read, names in COLUMNS for name in names.split(", ")}
# Units that a heading may give for all its cells; then words that add nothing.
_UNITS = {"ft", "feet", "m", "metres", "meters", "hpa", "mb", "inhg", "mmhg", "kpa", "c", "f"}
_IGNORED_WORDS = {"in", "s", "sec", "arcmin", "min", "deg", "kn", "kts", "knots", "true", "t"}
_IGNORED_WORDS |= {"ut", "utc", "gmt"}
_NEVER_INHERITED = {"body", "time", "local_time", "hs", "minutes", "limb", "horizon", "note"}

Line = tuple[int, list[str]]


class LogRow(NamedTuple):
    """`values` are those of the row's own cells, and `inherited` those written above it."""

    number: int
    values: dict[str, Any]
    inherited: dict[str, Any]


class _Column(NamedTuple):
    heading: str
    key: str
    reader: Callable[[str], Any]
    unit: str

    def read(self, text: str, number: int) -> Any:
        try:
            return self.reader(text + self.unit if text[-1].isdigit() else text)
        except (ValueError, ArgumentTypeError) as error:
            raise UserError(f"line {number}: {self.heading} {text!r}: {error}") from None


def read_rows(text: str) -> Iterator[LogRow]:
    """The rows under the headings. A blank date, eye height or the like repeats the last one."""
    above, (number, headings), below = _split(text)
    columns = [_column(heading) for heading in headings]
    _check_headings(number, headings, columns)
    inherited = dict(_settings(above))
    for number, cells in below:
        if cells == headings:
            continue
        if any(cells[len(headings) :]):
            raise UserError(
                f"line {number}: it has more cells than headings; put quotes round a decimal comma"
            )
        pairs = zip(columns, cells, strict=False)
        values = {c.key: c.read(cell, number) for c, cell in pairs if c and cell.strip('-–—"')}
        yield LogRow(number, values, inherited)
        inherited = inherited | {k: v for k, v in values.items() if k not in _NEVER_INHERITED}


def _split(text: str) -> tuple[list[Line], Line, list[Line]]:
    """The lines above the headings, the headings, and the lines below."""
    aligned = re.sub(r"(?m)(?<=\S) {2,}", "\t", text)
    for separator in (*_SEPARATORS, None):
        lines = list(_lines(text, separator) if separator else _lines(aligned, "\t"))
        for index, (_, cells) in enumerate(lines):
            if {"body", "hs"} <= {column.key for column in map(_column, cells) if column}:
                if not separator:
                    _check_full(lines[index:])
                return lines[:index], lines[index], lines[index + 1 :]
    raise UserError("no row of headings: it needs one such as `body, date, time, hs`")


def _lines(text: str, separator: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            cells = [" ".join(cell.split()) for cell in cells]
            is_comment = cells and cells[0].startswith("#") and cells[0] != "#"
            if "".join(cells).strip("-=:") and not is_comment:
                yield reader.line_num, cells
    except csv.Error as error:
        raise UserError(f"line {reader.line_num}: {error}") from None


def _check_full(lines: list[Line]) -> None:
    for number, cells in lines:
        if len(cells) < len(lines[0][1]):
            raise UserError(f"line {number}: columns set out with spaces need - in an empty cell")


def _column(heading: str) -> _Column | None:
    words = re.findall(r"[^\W_]+", heading.lower())
    unit = ""
    while " ".join(words) not in _BY_HEADING:
        if len(words) < 2 or words[-1] not in _UNITS | _IGNORED_WORDS:
            return None
        last = words.pop()
        unit = last if last in _UNITS else unit
    key, reader = _BY_HEADING[" ".join(words)]
    return _Column(heading, key, reader, unit if key in ("eye", "pressure", "temperature") else "")


def _check_headings(number: int, headings: list[str], columns: list[_Column | None]) -> None:
    seen: dict[str, str] = {}
    for heading, column in zip(headings, columns, strict=True):
        if column is None:
            if heading.strip("#"):
                output.warn(f"line {number}: the column {heading!r} is not used")
        elif column.key in seen and column.key != "note":
            raise UserError(f"line {number}: {seen[column.key]!r} and {heading!r} are the same")
        else:
            seen[column.key] = heading


def _settings(lines: list[Line]) -> Iterator[tuple[str, Any]]:
    """Values for the whole log, written above the headings as `Eye, 9 ft` or `Eye: 9 ft`."""
    for number, cells in lines:
        name, *values = filter(None, cells)
        if not _column(name):
            name, _, value = name.partition(":")
            values.insert(0, value.strip())
        column = _column(name)
        if column and column.key not in _NEVER_INHERITED and any(values):
            yield column.key, column.read(",".join(values), number)
        else:
            output.note(f"Line {number} is taken as a title.")
