"""The source text of packed tables: records of bytes, and long strings."""

from collections.abc import Iterable

from skypoint_tools.errors import UserError

_HEADER = '''"""{title}, written by skypoint_tools.generate.catalogue. Do not edit.

{terms}
"""

# fmt: off
'''
_LARGEST_WORD = 0xFFFF
_LARGEST_ANGLE = 2**24 - 1


class Table:
    """A table as `skypoint.bodies._records` describes it, to fill from bright to faint."""

    def __init__(self) -> None:
        self._records: list[bytes] = []
        self._names = ""

    def add(
        self,
        magnitude: float | None,
        ra: float,
        dec: float,
        tail: bytes,
        names: str,
        keys: str = "",
    ) -> None:
        """`keys` go before where the record's names start, so that they are found but not shown."""
        start = len(self._names) + len(keys)
        if start > _LARGEST_WORD:
            raise UserError(
                f"a table is full after {len(self._records)} stars, at magnitude {magnitude}: "
                "leave out the rest with --faintest"
            )
        self._records.append(
            field(_LARGEST_WORD if magnitude is None else (magnitude + 2) * 100, 2)
            + field(round(ra / 360 * 2**24) % 2**24, 3)
            + field(min((dec + 90) / 180 * 2**24, _LARGEST_ANGLE), 3)
            + field(start, 2)
            + tail
        )
        self._names += f"{keys}{names}|"

    def text(self, title: str, terms: str) -> str:
        return (
            _HEADER.format(title=title, terms=terms)
            + bytes_constant("RECORDS", self._records)
            + text_constant("NAMES", self._names)
        )


def field(value: float, size: int) -> bytes:
    """A value rounded to an unsigned, big-endian field of `size` bytes."""
    return round(value).to_bytes(size, "big")


def bytes_constant(name: str, records: Iterable[bytes]) -> str:
    lines = ['b"' + "".join(f"\\x{byte:02x}" for byte in record) + '"' for record in records]
    return _constant(name, lines or ['b""'])


def text_constant(name: str, text: str) -> str:
    """The text must be ASCII, with no double quote or backslash."""
    return _constant(name, [f'"{text[at : at + 90]}"' for at in range(0, len(text) or 1, 90)])


def _constant(name: str, literals: list[str]) -> str:
    return f"{name} = (\n" + "".join(f"    {literal}\n" for literal in literals) + ")\n"
