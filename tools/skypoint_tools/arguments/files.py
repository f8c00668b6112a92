"""Reading a user's text file."""

import sys
from functools import cache
from pathlib import Path
from typing import TextIO

from skypoint_tools.errors import UserError
from skypoint_tools.size_limits import Limit
from skypoint_tools.text_encoding import unicode_encoding


def read_bytes(path: Path | str, limit: Limit) -> bytes:
    """A file's bytes, or standard input's for `-`. The limit is one of `size_limits`."""
    return _all_of(sys.stdin, limit) if str(path) == "-" else limit.read(Path(path).expanduser())


def read_text(path: Path | str, limit: Limit) -> str:
    """A file's text, or standard input's for `-`, in any usual encoding and with plain newlines."""
    data = read_bytes(path, limit)
    text = _decoded(data)
    if text is None or "\0" in text:
        raise UserError(f"{path} is not a text file: unpack it, or save it as plain text")
    return text.replace("\r\n", "\n").replace("\r", "\n")


@cache
def _all_of(stream: TextIO, limit: Limit) -> bytes:
    # A stream can be read only once, and a command line may name it twice.
    return limit.read_stream(stream.buffer, "standard input")


def _decoded(data: bytes) -> str | None:
    try:
        # Files joined end to end have a byte-order mark at each join.
        return data.decode(unicode_encoding(data)).replace("\ufeff", "")
    except UnicodeDecodeError:
        if b"\0" in data:
            return None
    from charset_normalizer import from_bytes  # Slow to load, and seldom needed.

    # A few accents fit many code pages, and then Western Windows is the likeliest.
    guess = from_bytes(data, cp_isolation=["cp1252"]).best() or from_bytes(data).best()
    return str(guess) if guess else data.decode("cp1252", errors="replace")
