"""Marks a linked file as a script's output, so that linking again may replace it and no other.

The mark is at the end, where it moves no line of source and the loader of a .mpy never reads.
"""

from collections.abc import Callable

from skypoint_tools.toolchain.writing import checksum


def stamped(name: str, contents: bytes, script_name: str) -> bytes:
    # Nobody edits bytecode, so its mark can be checked without reading it all from a board.
    return contents + _stamp(b"" if name.endswith(".mpy") else contents, script_name)


def is_stamped(name: str, read: Callable[[int | None], bytes], script_name: str) -> bool:
    """`read` gives so many of the file's last bytes, or for `None` all of it."""
    length = len(_stamp(b"", script_name))
    contents = read(length if name.endswith(".mpy") else None)
    return contents == stamped(name, contents[:-length], script_name)


def _stamp(contents: bytes, script_name: str) -> bytes:
    return f"\n# Linked by skypoint: {checksum(contents, script_name)}\n".encode()
