"""The source text of packed tables: records of bytes, and long strings."""

from collections.abc import Iterable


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
