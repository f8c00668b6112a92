"""Writes a bundle's files without harming anything else in the folder.

Each file carries a stamp, a checksum of the script's name and the rest of the file. So a file
with a true stamp is this script's earlier output, unedited, and only such a file is replaced.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from zlib import crc32

from skypoint_tools.errors import UserError


def checksum(contents: bytes, script_name: str) -> str:
    return f"{crc32(script_name.encode(errors='replace') + contents):08x}"


def stamped(text: str, script_name: str) -> str:
    return f"#{checksum(text.encode(errors='replace'), script_name)}\n{text}"


def is_stamped(path: Path, script_name: str) -> bool:
    text = path.read_bytes().decode(errors="replace")
    return text == stamped(text.partition("\n")[2], script_name)


def write_files(
    files: Mapping[str, bytes],
    folder: Path,
    script_name: str,
    has_stamp: Callable[[Path, str], bool],
) -> None:
    """Write all the files or none, and remove those left from an earlier bundle of the script."""

    def is_output(path: Path) -> bool:
        return path.is_file() and not path.is_symlink() and has_stamp(path, script_name)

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
