"""The file of a log: text or a workbook, and the table in it that holds the sights."""

from collections.abc import Iterable
from pathlib import Path

from skypoint_tools import output
from skypoint_tools.arguments.files import read_bytes, read_text
from skypoint_tools.commands.fix.grid import Grid, text_grids
from skypoint_tools.commands.fix.sheet import headings_index
from skypoint_tools.errors import UserError
from skypoint_tools.size_limits import SIGHT_LOG

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_grid(name: str) -> Grid:
    """The lines of the log in the named file, or on standard input for `-`."""
    # A named pipe can be read only once, so it is taken to hold text.
    can_look = name == "-" or Path(name).expanduser().is_file()
    data = read_bytes(name, SIGHT_LOG) if can_look else b""
    if data.startswith(_OLD_EXCEL):
        raise UserError(f"{name} is an old or a locked workbook: save it as .xlsx, .ods or CSV")
    text = None if data.startswith(_ZIP) else read_text(name, SIGHT_LOG)
    try:
        if text is None:
            return _sheet_of_sights(data)
        return _first_with_headings(text_grids(text))
    except UserError as error:
        raise UserError(f"{name}: {error}") from None


def _sheet_of_sights(data: bytes) -> Grid:
    from skypoint_tools.commands.fix.workbook import workbook_grids  # Text needs no calamine.

    grids = workbook_grids(data)
    chosen = _first_with_headings(grids)
    for grid in grids:
        if grid is not chosen:
            output.warn(f"the sheet {grid.name!r} is not used: only {chosen.name!r} is read")
    return chosen


def _first_with_headings(grids: Iterable[Grid]) -> Grid:
    for grid in grids:
        if headings_index(grid) is not None:
            return grid
    raise UserError("no row of headings: it needs one such as `body, date, time, hs`")
