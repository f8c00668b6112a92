"""A gadget's settings file, on a board or in a folder. No save loses what was there."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Protocol

from skypoint_tools import output, size_limits
from skypoint_tools.device.gadgets import GADGETS, Gadget, Settings, decoded, encoded
from skypoint_tools.errors import UserError
from skypoint_tools.output.files import replace_whole


class Files(Protocol):
    """What is needed of `BoardFiles`."""

    home: str

    def names_in(self, folder: str) -> list[str]: ...

    def read(self, path: str) -> bytes: ...

    def write(self, path: str, contents: bytes, progress: Callable[[int], None]) -> None: ...


class Folder:
    """A folder that stands for a board's flash."""

    def __init__(self, path: Path) -> None:
        self.home = str(path)

    def names_in(self, folder: str) -> list[str]:
        return [path.name for path in Path(folder).iterdir()]

    def read(self, path: str) -> bytes:
        limit = size_limits.SCRIPT if path.endswith(".py") else size_limits.SETTINGS
        return limit.read(Path(path))

    def write(self, path: str, contents: bytes, progress: Callable[[int], None]) -> None:
        replace_whole(Path(path), contents)


def find_gadget(files: Files, chosen: str | None) -> Gadget:
    """The gadget whose file main.py names, or else the only one that has a file."""
    if chosen:
        return GADGETS[chosen]
    names = files.names_in(files.home)
    main = files.read(f"{files.home}/main.py") if "main.py" in names else b""
    found = [gadget for gadget in GADGETS.values() if gadget.file.encode() in main]
    found = found or [gadget for gadget in GADGETS.values() if gadget.file in names]
    if len(found) != 1:
        raise UserError(
            "cannot tell which gadget this is: install one with `skypoint deploy --example NAME`, "
            f"or give --gadget {' or '.join(GADGETS)}"
        )
    return found[0]


class SettingsFile:
    """`stored` is what the file holds, which the gadget may refuse; with no file, a new one's."""

    def __init__(self, files: Files, gadget: Gadget, afresh: bool = False) -> None:
        self.gadget, self._files, self._afresh = gadget, files, afresh
        self._names = files.names_in(files.home)
        self.has_program = "main.py" in self._names
        self._path = f"{files.home}/{gadget.file}"
        self._bytes = (
            files.read(self._path) if gadget.file in self._names else self._interrupted_save()
        )
        try:
            self.stored = gadget.fresh() if afresh or self._bytes is None else decoded(self._bytes)
        except ValueError as error:
            raise UserError(
                f"{gadget.file} is damaged: {error}; --afresh sets it aside and starts again"
            ) from None

    def fault(self) -> str | None:
        """Why the gadget refuses what is stored, if it does."""
        try:
            self.gadget.checked(self.stored)
        except ValueError as error:
            return str(error)
        return None

    def with_defaults(self) -> Settings:
        """Every setting; or only what is stored, if the gadget refuses that."""
        return self.stored if self.fault() else self.gadget.checked(self.stored)

    def save(self, settings: Settings) -> None:
        """Keep the old file under another name, and then replace it."""
        kept = ""
        if self._bytes is not None:
            name = self._backup_name()
            self._files.write(f"{self._files.home}/{name}", self._bytes, lambda _: None)
            kept = f", and kept the old one as {name}"
        self.replace(settings)
        output.note(f"Saved {self.gadget.file}{kept}.")

    def replace(self, settings: Settings) -> None:
        old = None if self._afresh else self._bytes
        self._files.write(self._path, encoded(settings, old), lambda _: None)
        self.stored = settings

    def _backup_name(self) -> str:
        if not self._afresh:
            return f"{self.gadget.file}.previous"
        names = (f"{self.gadget.file}.old{number}" for number in count(1))
        return next(name for name in names if name not in self._names)

    def _interrupted_save(self) -> bytes | None:
        """The complete `.new` file, which is all that a power cut may leave of a save on FAT."""
        if f"{self.gadget.file}.new" not in self._names:
            return None
        draft = self._files.read(f"{self._path}.new")
        try:
            decoded(draft)
        except ValueError:
            return None
        return draft
