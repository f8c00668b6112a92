"""How large each kind of file may be, and reading that keeps to the limit.

Each limit is far above real use. It stops a wrong file, such as a video, from filling the memory.
The table in docs/command.md lists them all.
"""

import os
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, NamedTuple

from skypoint_tools.errors import UserError

_MEGABYTE = 1_000_000


class TooLarge(UserError):
    """A file is over its limit."""


class Limit(NamedTuple):
    """The greatest size of one kind of file. `kind` completes "the limit for ..."."""

    kind: str
    megabytes: int

    @property
    def size(self) -> int:
        """The limit in bytes."""
        return self.megabytes * _MEGABYTE

    def check(self, name: Path | str, size: int) -> None:
        """Refuse something of `size` bytes if that is over the limit."""
        if size > self.size:
            raise TooLarge(f"{name} is too large: the limit for {self.kind} is {self.megabytes} MB")

    def check_file(self, path: Path) -> None:
        """Refuse a file that is over the limit, without opening it."""
        self.check(path, path.stat().st_size)

    def read(self, path: Path) -> bytes:
        """All of a file."""
        with path.open("rb") as file:
            return self.read_stream(file, path)

    def read_stream(self, stream: BinaryIO, name: Path | str) -> bytes:
        """All of an open file. A pipe has no size, so it is refused when it passes the limit."""
        size = 0
        with suppress(OSError):  # A stream in memory has no descriptor.
            size = os.fstat(stream.fileno()).st_size
        self.check(name, size)
        opening = stream.read(size)
        whole = BytesIO(opening)  # It copies nothing unless there is more.
        whole.seek(len(opening))
        while more := stream.read(_MEGABYTE):
            self.check(name, whole.tell() + len(more))
            whole.write(more)
        return whole.getvalue()


SIGHT_LOG = Limit("a sight log", 10)
WORKBOOK = Limit("an unpacked workbook of sights", 50)
ELEMENTS = Limit("a file of orbital elements", 1000)  # MPCORB.DAT has about 300 MB.
SCRIPT = Limit("a script or a module", 5)
SETTINGS = Limit("a gadget's settings", 1)
SITES = Limit("the file of sites", 5)
STAR_LIST = Limit("a list of stars", 250)
MAGNETIC_MODEL = Limit("a magnetic model", 5)
FIRMWARE = Limit("firmware or an interpreter", 100)
BOARD_FILE = Limit("a file on a board's drive", 100)
PASSWORD = Limit("a password", 1)
KEYS = Limit("a simulated gadget's keys", 100)
