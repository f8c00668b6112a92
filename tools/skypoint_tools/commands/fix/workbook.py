"""The sheets of an .xlsx or .ods workbook, as lines of cells."""

import re
import zipfile
import zlib
from datetime import date, datetime, time, timedelta
from io import BytesIO
from xml.etree.ElementTree import ParseError, iterparse

from python_calamine import CalamineError, CalamineWorkbook

from skypoint_tools import output
from skypoint_tools.commands.fix.grid import ClockCell, Grid, Line, filled_lines
from skypoint_tools.errors import UserError
from skypoint_tools.size_limits import WORKBOOK

MOST_CELLS = 5_000_000
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c\b([^>]*?\br="([A-Z]{1,3})(\d{1,7})"[^>]*)(?<!/)>')
_FORMULA_WITHOUT_RESULT = re.compile(rb"<f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>")
_DAMAGE = (
    ValueError,
    CalamineError,
    ParseError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
)


def workbook_grids(data: bytes) -> list[Grid]:
    """Each sheet that has anything on it."""
    try:
        _check_contents(data)
        with CalamineWorkbook.from_filelike(BytesIO(data)) as book:
            grids = [_grid(book, name) for name in book.sheet_names]
    except _DAMAGE:
        raise UserError(
            "it cannot be read as an .xlsx or .ods workbook: save it again, or save it as CSV"
        ) from None
    return [grid for grid in grids if grid.lines]


def _check_contents(data: bytes) -> None:
    with zipfile.ZipFile(BytesIO(data)) as archive:
        WORKBOOK.check("its content", sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            # Reading each member also shows that it is no larger than it claims.
            with archive.open(member) as stream:
                content = stream.read(member.file_size + 1)
            if member.filename.startswith("xl/worksheets/"):
                _check_xlsx_cells(content)
            elif member.filename == "content.xml":
                _check_ods_cells(content)


def _check_xlsx_cells(xml: bytes) -> None:
    """calamine fills in the rectangle round the cells, and gives a formula's error as a blank."""
    rows = columns = 0
    for cell in _XLSX_CELL.finditer(xml):
        place = sum((letter - 64) * 26**power for power, letter in enumerate(cell[2][::-1]))
        rows, columns = max(rows, int(cell[3])), max(columns, place)
        name = (cell[2] + cell[3]).decode()
        if rows * columns > MOST_CELLS:
            raise UserError(f"with cell {name}, a sheet is over the limit of {MOST_CELLS:,} cells")
        if b't="e"' in cell[1]:
            output.warn(f"cell {name} shows a formula's error, and is taken as blank")
        elif b't="str"' not in cell[1] and _FORMULA_WITHOUT_RESULT.match(xml, cell.end()):
            output.warn(f"cell {name} has a formula with no saved result, and is taken as blank")


def _check_ods_cells(xml: bytes) -> None:
    """A few bytes can repeat a cell a million times, and calamine would make every copy."""
    row = column = width = widest = filled = cells = 0
    for _, element in iterparse(BytesIO(xml)):
        tag = element.tag.removeprefix(_ODS_TABLE)
        if tag in ("table-cell", "covered-table-cell"):
            column += int(element.get(_ODS_TABLE + "number-columns-repeated", 1))
            if len(element) or any(name.endswith("value-type") for name in element.attrib):
                width = column
        elif tag == "table-row":
            row += int(element.get(_ODS_TABLE + "number-rows-repeated", 1))
            widest = max(widest, width)
            if width and cells + row * widest > MOST_CELLS:
                raise UserError(f"with row {row}, it is over the limit of {MOST_CELLS:,} cells")
            if width:
                filled = row * widest
            column = width = 0
            element.clear()
        elif tag == "table":
            cells, row, widest, filled = cells + filled, 0, 0, 0


def _grid(book: CalamineWorkbook, name: str) -> Grid:
    sheet = book.get_sheet_by_name(name)
    first = sheet.start[0] + 1 if sheet.start else 1
    rows = enumerate(sheet.to_python(), first)
    lines = (Line(n, list(map(_text, row))) for n, row in rows if row.count("") < len(row))
    return Grid(filled_lines(lines), name)


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return ClockCell(value.isoformat(" "))
    if isinstance(value, date | time):
        return ClockCell(value.isoformat())
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return ClockCell(f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}")
    if isinstance(value, float):
        return f"{value:.12g}"
    return " ".join(str(value).split())
