"""Reading a user's text file, and writing one without losing another."""

import codecs
import os
import re
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple, TextIO

from skypoint_tools.errors import UserError
from skypoint_tools.output import note

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OPENING_BYTES = 4096


class FileKind(NamedTuple):
    """A kind of file: its name with an article, and a pattern that matches how its text opens."""

    name: str
    opening: str


SVG = FileKind("an SVG picture", r"(?s)\s*(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)\s*)*+<svg\b")


def read_text(path: Path | str) -> str:
    """A file's text, or standard input's for `-`, in any usual encoding and with plain newlines."""
    data = _all_of(sys.stdin) if str(path) == "-" else Path(path).expanduser().read_bytes()
    text = _decoded(data)
    if text is None or "\0" in text:
        raise UserError(f"{path} is not a text file: unpack it, or save it as plain text")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_file(path: Path | str, content: str | bytes, kind: FileKind, flag: str) -> None:
    """Write the file that `flag` names, and say so. One of another kind is never overwritten."""
    path = Path(path).expanduser()
    data = content.encode() if isinstance(content, str) else content
    existed = path.is_file()
    try:
        if existed and not _is_empty_or(kind, path):
            raise UserError(
                f"{flag} {path} would overwrite a file that is not {kind.name}: give another name"
            )
        if path.exists() and not existed:
            path.write_bytes(data)  # A pipe or a device.
        else:
            replace_whole(path, data)
    except OSError as error:
        raise UserError(f"{flag} {path} cannot be written: {error.strerror}") from None
    note(f"{'Replaced' if existed else 'Wrote'} {path}")


def replace_whole(path: Path, data: bytes) -> None:
    """Leave the old file or the new one, never a part. A link and the permissions are kept."""
    path = path.resolve()
    if path.exists():
        path.open("ab").close()  # A rename would get past a read-only file.
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            draft.chmod(path.stat().st_mode)
        try:
            draft.replace(path)
        except PermissionError as error:  # Windows will not replace a file that is open.
            raise UserError(
                f"cannot replace {path} ({error.strerror}): close any program that has it open"
            ) from None
    finally:
        draft.unlink(missing_ok=True)


@cache
def _all_of(stream: TextIO) -> bytes:
    # A stream can be read only once, and a command may look in it for several names.
    return stream.buffer.read()


def _is_empty_or(kind: FileKind, path: Path) -> bool:
    with path.open("rb") as file:
        opening = file.read(_OPENING_BYTES)
    text = opening.decode(_unicode_encoding(opening), errors="replace")
    return not opening or bool(re.match(kind.opening, text))


def _decoded(data: bytes) -> str | None:
    try:
        # Files joined end to end have a byte-order mark at each join.
        return data.decode(_unicode_encoding(data)).replace("\ufeff", "")
    except UnicodeDecodeError:
        if b"\0" in data:
            return None
    from charset_normalizer import from_bytes

    # A few accents fit many code pages, and then Western Windows is the likeliest.
    guess = from_bytes(data, cp_isolation=["cp1252"]).best() or from_bytes(data).best()
    return str(guess) if guess else data.decode("cp1252", errors="replace")


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero half of its first letters.
    if data[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if data[0:4:2] == b"\0\0" else "utf-8-sig"
