"""A folder that stands for a gadget's flash."""

from pathlib import Path
from typing import TextIO

from skypoint_tools import size_limits
from skypoint_tools.device.gadgets import Gadget, Settings
from skypoint_tools.errors import UserError
from skypoint_tools.firmware_modules import firmware_module


class FlashFolder:
    """The firmware's own store keeps the file. `written` is what it holds."""

    def __init__(self, folder: Path, gadget: Gadget) -> None:
        self.gadget, self.folder, self._path = gadget, folder, str(folder / gadget.file)
        self._store = firmware_module("common", "safe_store")
        try:
            self.written = self._store.load(self._path, self._validated) or gadget.fresh()
        except ValueError as error:
            raise UserError(f"{error}; the file is kept as it is") from None

    def settings(self) -> Settings:
        """The settings, with the defaults filled in."""
        return self.gadget.checked(self.written)

    def open(self, name: str) -> TextIO:
        """Another of its files, such as one of satellites' elements."""
        path = self.folder / name.lstrip("/")
        size_limits.ELEMENTS.check_file(path)
        return path.open(encoding="utf-8")

    def save(self, changed: Settings | None) -> None:
        if changed:
            self.written = self._validated(changed)
            self._store.save(self._path, changed)

    def _validated(self, written: Settings) -> Settings:
        self.gadget.checked(written)
        return written
