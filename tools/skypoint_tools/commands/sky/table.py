"""The table of `skypoint sky`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from skypoint.atlas.constellations import constellation_name
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint_tools import output

if TYPE_CHECKING:
    from skypoint_tools.commands.sky.sky_rows import Row

_HEADS = "Name", "> Altitude", ">Azimuth   ", "RA of date", "Dec of date"


def print_table(rows: list[Row], constellations: list[str]) -> None:
    """`constellations` has each row's abbreviation, which is printed if the names do not fit."""
    names = [*map(constellation_name, constellations)]
    tables = [
        _table(rows, "Constellation", names),
        _table(rows, "Const.", names),
        _table(rows, "Con", constellations),
    ]
    output.print_table(*next((table for table in tables if output.fits(*table)), tables[-1]))


def below_horizon(rows: list[Row]) -> list[str]:
    """A sentence that names the rows with a negative altitude, if there are any."""
    below = [name for name, alt, *_ in rows if alt < 0]
    verb = "are" if len(below) > 1 else "is"
    return [f"{', '.join(below)} {verb} below the horizon."] if below else []


def _table(rows: list[Row], head: str, column: list[str]) -> tuple[list[str], list[list[str]]]:
    heads = [*_HEADS, head]
    cells = [[*_cells(row), cell] for row, cell in zip(rows, column, strict=True)]
    if any(row[5] is not None for row in rows):
        heads.append(">Mag")
        for line, (*_, magnitude) in zip(cells, rows, strict=True):
            line.append("" if magnitude is None else f"{magnitude:.1f}")
    return heads, cells


def _cells(row: Row) -> list[str]:
    name, alt, az, ra, dec, _ = row
    azimuth = f"{round(az, 4) % 360:8.4f}° {output.compass(az):2}"
    return [name, f"{alt:.4f}°", azimuth, format_hms(ra, 2), format_dms(dec, 1, plus=True)]
