"""A sight log as rows of values, from a spreadsheet or from text that a person typed."""

import re
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from skypoint_tools import output
from skypoint_tools.commands.fix import cells, unused
from skypoint_tools.commands.fix.columns import Column, column
from skypoint_tools.commands.fix.grid import Grid, Line
from skypoint_tools.commands.fix.settings import Setting, read_settings
from skypoint_tools.errors import UserError

MOST_SIGHTS = 1000
_ALTITUDES = {"hs", "ha", "ho"}
_NEVER_INHERITED = _ALTITUDES | {"body", "time", "local_time", "minutes", "limb", "horizon", "note"}
_SERIAL = re.compile(r"(?i)#|no?\.?")
_CELLS_QUOTED = 3
_LINES_SEARCHED = 1000


class LogRow(NamedTuple):
    """`values` are those of the row's own cells, and `inherited` those written above it."""

    number: int
    values: dict[str, Any]
    inherited: dict[str, Any]


def headings_index(grid: Grid) -> int | None:
    """Which of the lines has the headings, if any has."""
    for index, line in enumerate(grid.lines[:_LINES_SEARCHED]):
        keys = {found.key for found in map(column, filter(None, line.cells)) if found}
        if keys & _ALTITUDES and keys & {"body", "time", "local_time"} and not line.is_comment():
            return index
    return None


def read_rows(grid: Grid, flags: Collection[str]) -> list[LogRow]:
    """The rows under the headings. A blank date, eye height or the like repeats the last one.

    `flags` name the values that the command line gives.
    """
    index = headings_index(grid)
    assert index is not None
    head = grid.lines[index]
    above = [line for line in grid.lines[:index] if not line.is_comment()]
    below = [line for line in grid.lines[index:] if not line.is_comment()]
    below = [line for line in below if line.cells != head.cells]
    if len(below) > MOST_SIGHTS:
        raise UserError(f"it has {len(below)} rows, and the limit is {MOST_SIGHTS} sights")
    for line in below:
        _check_is_sight(line)
    if grid.is_aligned:
        _check_full(head, below)
    columns = _columns(head)
    below = [_within_headings(line, columns) for line in below]

    keys = {found.key for found in columns if found}
    keys |= {"zone" for found in columns if found and found.key != "date" and found.zone}
    settings = read_settings(above, flags, keys)
    inherited = {key: value for setting in settings for key, value in setting.values.items()}
    _report_other_columns(head, columns, below, {*flags, *keys, *inherited})
    for line in grid.lines:
        # Under the headings, it may be a sight whose first cell is `#3` or `#REF!`.
        is_row = line.number > head.number and sum(map(bool, line.cells)) > 2
        if line.is_comment() and (is_row or unused.resemblance(line.text())):
            unused.warn(line.number, f"the comment {unused.quoted(line.text())}", line.text())

    rows = []
    for line in below:
        values = dict(_values(line, columns, flags))
        rows.append(LogRow(line.number, values, inherited))
        inherited = inherited | {k: v for k, v in values.items() if k not in _NEVER_INHERITED}
    _warn_if_replaced(settings, rows)
    return rows


def _check_is_sight(line: Line) -> None:
    text = line.text()
    if sum(map(bool, line.cells)) <= 2 and text[0].isalpha() and (kind := unused.resemblance(text)):
        raise UserError(
            f"line {line.number}: {unused.quoted(text)} looks like {kind}: move it above the "
            "headings, or give it a column"
        )


def _check_full(head: Line, below: list[Line]) -> None:
    for line in below:
        if len(line.cells) < len(head.cells):
            raise UserError(
                f"line {line.number}: columns set out with spaces need - in an empty cell"
            )


def _columns(head: Line) -> list[Column | None]:
    columns = [column(heading) for heading in head.cells]
    times = [found for found in columns if found and found.key == "time"]
    seen: dict[str, str] = {}
    for index, found in enumerate(columns):
        if found and found.heading.lower() == "watch" and len(times) > 1:
            found = columns[index] = Column(found.heading, "watch_error", cells.fast_or_slow)
        if not found or found.key == "note":
            continue
        if found.key in seen:
            raise UserError(
                f"line {head.number}: {seen[found.key]!r} and {found.heading!r} are the same"
            )
        seen[found.key] = found.heading
    return columns


def _within_headings(line: Line, columns: list[Column | None]) -> Line:
    row = list(line.cells)
    at = next((i for i, found in enumerate(columns) if found and found.key == "pressure"), None)
    # With no quotes round it, the comma of 1,012.5 splits the cell.
    if at is not None and re.match(r"1,0\d\d\b", ",".join(row[at : at + 2])) and row[at] == "1":
        row[at : at + 2] = [row[at] + row[at + 1]]
    if any(row[len(columns) :]):
        raise UserError(
            f"line {line.number}: it has more cells than headings; put quotes round a decimal comma"
        )
    return Line(line.number, row + [""] * (len(columns) - len(row)))


def _is_filled(cell: str) -> bool:
    return bool(cell.strip('-–—"'))


def _report_other_columns(
    head: Line, columns: list[Column | None], below: list[Line], known: Collection[str]
) -> None:
    for index, (heading, found) in enumerate(zip(head.cells, columns, strict=True)):
        if found:
            continue
        held = list(dict.fromkeys(filter(_is_filled, (line.cells[index] for line in below))))
        if _SERIAL.fullmatch(heading) and all(cell.rstrip(".").isdigit() for cell in held):
            continue
        if heading or held:
            what = f"the column {unused.quoted(heading)}" if heading else f"column {index + 1}"
            if held:
                some = ", ".join(map(unused.quoted, held[:_CELLS_QUOTED]))
                what += f" ({some}{', ...' if held[_CELLS_QUOTED:] else ''})"
            text = f"{heading}: {'; '.join(held)}" if held else ""
            unused.report(head.number, what, text, known, "head it 'note'")


def _values(
    line: Line, columns: list[Column | None], flags: Collection[str]
) -> Iterator[tuple[str, Any]]:
    notes = []
    for found, cell in zip_longest(columns, line.cells):
        if not found or not _is_filled(cell):
            continue
        what = f"{found.heading} {unused.quoted(cell)}"
        if found.key == "note":
            notes.append(cell)
            if unused.resemblance(cell):
                unused.warn(line.number, what, cell)
            continue
        try:
            yield from found.read(cell).items()
        except ValueError as error:
            if found.key not in flags:
                raise UserError(f"line {line.number}: {what}: {error}") from None
            output.warn(f"line {line.number}: {what} is not used")
    if notes:
        yield "note", "; ".join(notes)


def _warn_if_replaced(settings: list[Setting], rows: list[LogRow]) -> None:
    for setting in settings:
        key, value = next(iter(setting.values.items()))
        reached = rows if key in _NEVER_INHERITED else rows[:1]
        if reached and all(row.values.get(key, value) != value for row in reached):
            output.warn(
                f"line {setting.line.number}: the {key.replace('_', ' ')} in "
                f"{unused.quoted(setting.line.text())} is not used, since a column gives another"
            )
