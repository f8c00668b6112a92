"""A board that shows its files as a drive on this computer, as CircuitPython's do."""

import errno
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from skypoint_tools import size_limits
from skypoint_tools.device.storage import UNFINISHED, Space, digest
from skypoint_tools.errors import UserError

_USUAL_CLUSTER_BYTES = 1024


class Drive:
    """The `Storage` of a mounted drive, named by its top folder or by its `lib`."""

    def __init__(self, folder: Path) -> None:
        folder = folder.absolute()
        top = folder.parent if folder.name == "lib" else folder
        if not top.is_dir():
            raise UserError(f"there is no folder {top}: is the board's drive mounted?")
        self.home, self.lib = top.as_posix().rstrip("/"), (top / "lib").as_posix()
        self._top = top

    def space(self) -> Space:
        is_posix = hasattr(os, "statvfs")
        cluster = os.statvfs(self._top).f_frsize if is_posix else _USUAL_CLUSTER_BYTES
        return Space(shutil.disk_usage(self._top).free // cluster, cluster)

    def names_in(self, folder: str) -> list[str]:
        return [path.name for path in Path(f"{folder}/").glob("*")]

    def sizes_under(self, folder: str) -> dict[str, int]:
        return {
            p.as_posix(): p.stat().st_size for p in Path(f"{folder}/").rglob("*") if p.is_file()
        }

    def sizes(self, paths: Iterable[str]) -> dict[str, int]:
        return {path: Path(path).stat().st_size for path in paths}

    def digests(self, paths: Iterable[str]) -> dict[str, list[int] | None]:
        return {path: digest(self.read(path)) for path in paths if Path(path).exists()}

    def read(self, path: str, last: int | None = None) -> bytes:
        return size_limits.BOARD_FILE.read(Path(path))[-last if last else 0 :]

    def write(self, path: str, contents: bytes, progress: Callable[[int], None]) -> None:
        unfinished = Path(path + UNFINISHED)
        try:
            with self._explaining(path):
                unfinished.parent.mkdir(parents=True, exist_ok=True)
                with unfinished.open("wb") as file:
                    file.write(contents)
                    file.flush()
                    os.fsync(file.fileno())  # The board may be unplugged as soon as we finish.
                unfinished.replace(path)
        finally:
            with suppress(OSError):
                unfinished.unlink()
        progress(len(contents))

    def remove(self, paths: Iterable[str]) -> None:
        for path in sorted(paths, key=lambda path: -path.count("/")):
            with self._explaining(path):
                Path(path).unlink(missing_ok=True)
            folder = Path(path).parent
            if folder not in (self._top, Path(self.lib)) and not any(folder.iterdir()):
                folder.rmdir()

    @contextmanager
    def _explaining(self, path: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno in (errno.EROFS, errno.EACCES):
                raise UserError(
                    f"{self._top} is read-only: if the board's boot.py keeps the drive for "
                    "itself, deploy with --port instead. Or another program has a file open"
                ) from None
            raise UserError(f"cannot write {path}: {error.strerror}") from None
