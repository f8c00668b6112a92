"""A log as numbered lines of cells, and the ways in which text may be split into them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from skypoint_tools.errors import UserError

_SEPARATORS = ",;\t|"


class ClockCell(str):
    """The text of a cell that a spreadsheet holds as a date or a time."""


class Line(NamedTuple):
    number: int
    cells: list[str]

    def text(self) -> str:
        """The cells as they might be typed. A comma between two numbers may be a decimal one."""
        text = "\n".join(filter(None, self.cells))
        return re.sub(r"(?<=\d)\n(?=[-+\d])", ",", text).replace("\n", ", ")

    def is_comment(self) -> bool:
        return self.cells[0].startswith("#") and self.cells[0] != "#"


class Grid(NamedTuple):
    """`name` is that of a workbook's sheet. Columns that `is_aligned` are set out with spaces."""

    lines: list[Line]
    name: str = ""
    is_aligned: bool = False


def text_grids(text: str) -> Iterator[Grid]:
    """The text as split by each separator in turn."""
    for separator in _SEPARATORS:
        if separator in text:
            yield Grid(filled_lines(_split(text, separator)))
    yield Grid(filled_lines(_split(re.sub(r"(?m)(?<=\S) {2,}", "\t", text), "\t")), is_aligned=True)


def filled_lines(lines: Iterable[Line]) -> list[Line]:
    """All but the empty lines and the rules."""
    return [line for line in lines if "".join(line.cells).strip("-=:")]


def _split(text: str, separator: str) -> Iterator[Line]:
    # A quotation mark alone in a cell is a ditto mark, and must not swallow the rows below it.
    edge = re.escape(separator)
    ditto_or_quoted = rf'(?<![^{edge}\n]) *"(?: *(?![^{edge}\r\n])|((?:[^"]|"")*+"))'
    text = re.sub(ditto_or_quoted, lambda found: found[0] if found[1] else "", text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield Line(reader.line_num, [" ".join(cell.split()) for cell in cells])
    except csv.Error as error:
        raise UserError(f"line {reader.line_num}: {error}") from None
