"""Writing a file without losing the one that was there."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from skypoint_tools.errors import UserError
from skypoint_tools.output.printing import note
from skypoint_tools.text_encoding import unicode_encoding

_OPENING_BYTES = 4096


class FileKind(NamedTuple):
    """A kind of file: its name with an article, and a pattern that matches how its text opens."""

    name: str
    opening: str


SVG = FileKind("an SVG picture", r"(?s)\s*(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)\s*)*+<svg\b")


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


def _is_empty_or(kind: FileKind, path: Path) -> bool:
    with path.open("rb") as file:
        opening = file.read(_OPENING_BYTES)
    text = opening.decode(unicode_encoding(opening), errors="replace")
    return not opening or bool(re.match(kind.opening, text))
