"""Writes a script's output without harming anything else in the folder.

Each file carries a stamp: a comment with a checksum of the script's name and the rest of the file.
So a file with a true stamp is this script's earlier output, unedited, and may be replaced.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from skypoint_tools import size_limits
from skypoint_tools.errors import UserError


class Stamp(NamedTuple):
    """How a back end stamps its files. Files from earlier releases must still be recognised."""

    template: str
    comes_first: bool

    def added(self, name: str, contents: bytes, script_name: str) -> bytes:
        # Nobody edits bytecode, so its stamp can be checked without reading it all from a board.
        checked = b"" if name.endswith(".mpy") else contents
        stamp = (self.template % crc32(script_name.encode(errors="replace") + checked)).encode()
        return stamp + contents if self.comes_first else contents + stamp

    def is_on(self, name: str, read: Callable[[int | None], bytes], script_name: str) -> bool:
        """`read` gives so many of the file's last bytes, or for `None` all of it."""
        length = len(self.template % 0)
        contents = read(length if name.endswith(".mpy") else None)
        rest = contents[length:] if self.comes_first else contents[:-length]
        return contents == self.added(name, rest, script_name)


CALCULATOR_STAMP = Stamp("#%08x\n", comes_first=True)
# At the end it moves no line of source, and the loader of a .mpy never reads it.
BOARD_STAMP = Stamp("\n# Linked by skypoint: %08x\n", comes_first=False)


def write_files(files: Mapping[str, bytes], folder: Path, script_name: str, stamp: Stamp) -> None:
    """Write all the files or none, and remove those left from an earlier bundle of the script."""

    def is_output(path: Path) -> bool:
        if path.is_symlink() or not path.is_file():
            return False
        if path.stat().st_size > size_limits.BOARD_FILE.size:
            return False
        return stamp.is_on(path.name, lambda last: path.read_bytes()[-(last or 0) :], script_name)

    try:
        folder.mkdir(parents=True, exist_ok=True)
        earlier = list(filter(is_output, [*folder.glob("*.py"), *folder.glob("*.mpy")]))
        for name in files:
            path = folder / name
            if (path.exists() or path.is_symlink()) and not is_output(path):
                raise UserError(
                    f"{path} would be overwritten, and is not an unedited file of an earlier "
                    f"bundle of {script_name}: move it, or choose another folder with -o"
                )
        for path in earlier:
            path.unlink()
        for name, contents in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(contents)
    except FileExistsError:
        raise UserError(f"{folder} is not a folder") from None
    except OSError as error:
        raise UserError(f"cannot write to {folder}: {error.strerror}") from None
