"""Answers as tables, CSV or JSON on standard output, and remarks on standard error."""

import csv
import json
import re
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, zip_longest
from typing import Any, TextIO

from skypoint_tools.output.wrapping import USUAL_WIDTH, narrowed, terminal_width, wrapped

# Enough rows to find the columns' widths, and few enough that a long table starts at once.
_ROWS_MEASURED = 31
_GAP = "  "
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@]")
_SIGNED_NUMBERS = re.compile(r"(?:[-+]?[\d.:]+(?: |$))+")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def echo(args: Namespace, understood: str) -> None:
    """Say what was understood: above a table, but out of the way of JSON and CSV."""
    if getattr(args, "json", False) or getattr(args, "csv", False):
        note(understood)
    else:
        print(_prose(understood, sys.stdout), end="\n\n", flush=True)


def say(text: str) -> None:
    """Print a sentence of the answer."""
    print(_prose(text, sys.stdout))


def note(remark: str) -> None:
    print(_prose(remark, sys.stderr), file=sys.stderr)


def warn(warning: str) -> None:
    note(f"skypoint: warning: {warning}")


def print_table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print rows as they come. A head that starts with `>` aligns its column to the right.

    A cell may have several lines. If later rows need wider columns, the heads are printed again.
    To fit 80 columns, or a wider terminal, the widest columns that align left are wrapped.
    """
    aligns = [">" if head.startswith(">") else "<" for head in heads]
    names = [head.removeprefix(">").split("\n") for head in heads]
    depth = max(map(len, names))
    head_row = ["\n" * (depth - len(name)) + "\n".join(name) for name in names]
    at_once = None if isinstance(rows, list) else _ROWS_MEASURED
    rows = iter(rows)
    widths: list[int] = []
    whole = least = _widths([head_row])
    while (batch := list(islice(rows, at_once))) or not widths:
        batch = [[_printable(cell) for cell in row] for row in batch]
        whole = [*map(max, whole, _widths([head_row, *batch]))]
        narrowest = [_wrapped_row(row, aligns, [0] * len(heads)) for row in batch]
        least = [*map(max, least, _widths([head_row, *narrowest]))]
        needed = narrowed(whole, least, _table_width() - len(_GAP) * (len(heads) - 1))
        lines = [line for row in batch for line in _lines(_wrapped_row(row, aligns, needed))]
        if needed != widths:
            lines, widths = _lines(head_row) + lines, needed
        for line in lines:
            print(_GAP.join(map("{:{}{}}".format, line, aligns, widths)).rstrip())
        sys.stdout.flush()


def fits(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether `print_table` needs no wrapping for these rows."""
    widths = _widths([[head.removeprefix(">") for head in heads], *rows])
    return sum(widths) + len(_GAP) * (len(heads) - 1) <= _table_width()


def print_csv(rows: Iterable[Mapping[str, object]], fields: Sequence[str] = ()) -> None:
    """Print rows as they come, under `fields` or else the first row's keys.

    Text that a spreadsheet would run as a formula gets an apostrophe in front.
    """
    writer = csv.writer(sys.stdout, lineterminator="\n")
    if fields:
        writer.writerow(map(_escape_formula, fields))
    for row in rows:
        if not fields:
            fields = list(row)
            writer.writerow(map(_escape_formula, fields))
        writer.writerow(_escape_formula(row[field]) for field in fields)
        sys.stdout.flush()


def print_json(value: Any) -> None:
    """Print indented JSON. An iterator, alone or in a dictionary, is a list printed as it comes."""
    for piece in _json_pieces(value, "\n"):
        print(piece, end="", flush=True)
    print()


def _json_pieces(value: Any, newline: str) -> Iterator[str]:
    if isinstance(value, Iterator):
        brackets, members = "[]", (("", item) for item in value)
    elif isinstance(value, dict) and any(isinstance(item, Iterator) for item in value.values()):
        brackets, members = "{}", ((f"{json.dumps(key)}: ", item) for key, item in value.items())
    else:
        yield json.dumps(value, indent=2).replace("\n", newline)
        return
    before = brackets[0]
    for label, member in members:
        yield f"{before}{newline}  {label}"
        yield from _json_pieces(member, newline + "  ")
        before = ","
    yield newline + brackets[1] if before == "," else brackets


def _table_width() -> int:
    return max(USUAL_WIDTH, terminal_width(sys.stdout) or 0)


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(len, "\n".join(column).split("\n"))) for column in zip(*rows, strict=True)]


def _wrapped_row(row: Sequence[str], aligns: list[str], widths: list[int]) -> list[str]:
    return [
        "\n".join(wrapped(cell, width)) if align == "<" else cell
        for cell, align, width in zip(row, aligns, widths, strict=True)
    ]


def _lines(row: Sequence[str]) -> list[tuple[str, ...]]:
    return list(zip_longest(*(cell.split("\n") for cell in row), fillvalue=""))


def _prose(text: str, stream: TextIO) -> str:
    """A terminal would break a long line anywhere. In a file or a pipe it is left whole."""
    width = terminal_width(stream)
    return "\n".join(wrapped(_printable(text), width)) if width else _printable(text)


def _printable(text: str) -> str:
    # A name from a file must not steer the terminal.
    return _CONTROL.sub("?", text)


def _escape_formula(cell: object) -> object:
    if isinstance(cell, str) and _FORMULA.match(cell) and not _SIGNED_NUMBERS.fullmatch(cell):
        return "'" + cell
    return cell
