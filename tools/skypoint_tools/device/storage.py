"""Where `deploy` writes: what a board and a mounted drive have in common, and the space in them."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from math import ceil
from pathlib import PurePosixPath
from typing import NamedTuple, Protocol

DIGEST_BYTES = 8
UNFINISHED = ".part"
# The files that a board runs at power-on.
STARTED_BY_MICROPYTHON = {"boot.py", "main.py"}
STARTED_BY_ANY_BOARD = STARTED_BY_MICROPYTHON | {"code.py"}

# From littlefs's design notes: a folder is pairs of blocks, and a pair is split at half full. Each
# block of a file begins with two pointers on average.
_ENTRY_BYTES = 20
_POINTER_BYTES = 8


class Space(NamedTuple):
    """A file system's free blocks. If it is littlefs, it keeps small files in their folder."""

    free_blocks: int
    block_bytes: int
    inline_bytes: int | None = None

    def blocks_for(self, sizes: Mapping[str, int]) -> int:
        """An estimate of what files of these sizes take, with their folders."""
        folders = {folder for path in sizes for folder in PurePosixPath(path).parents}
        if self.inline_bytes is None:
            return len(folders) + sum(ceil(size / self.block_bytes) for size in sizes.values())
        listed, blocks = Counter(dict.fromkeys(folders, _ENTRY_BYTES)), 0
        for name, size in sizes.items():
            path, is_inline = PurePosixPath(name), size <= self.inline_bytes
            listed[path.parent] += _ENTRY_BYTES + len(path.name) + (size if is_inline else 0)
            blocks += 0 if is_inline else ceil(size / (self.block_bytes - _POINTER_BYTES))
        return blocks + sum(2 * ceil(2 * size / self.block_bytes) for size in listed.values())

    def in_kb(self, blocks: int) -> str:
        return f"{max(blocks, 0) * self.block_bytes // 1024} KB"


class Storage(Protocol):
    """Files by absolute path. Programs go in `home`, and the library in `lib`."""

    home: str
    lib: str

    def space(self) -> Space: ...

    def names_in(self, folder: str) -> list[str]: ...

    def sizes_under(self, folder: str) -> dict[str, int]: ...

    def sizes(self, paths: Iterable[str]) -> dict[str, int]: ...

    def digests(self, paths: Iterable[str]) -> dict[str, list[int] | None]:
        """The digest of each of the files that exists; None if it cannot be taken."""
        ...

    def read(self, path: str, last: int | None = None) -> bytes:
        """A file's contents, or just so many of its last bytes."""
        ...

    def write(self, path: str, contents: bytes, progress: Callable[[int], None]) -> None:
        """Replace a file whole or not at all, telling `progress` the size of each piece."""
        ...

    def remove(self, paths: Iterable[str]) -> None:
        """Remove files, and any folder that this leaves empty: it would hide a module."""
        ...


def digest(contents: bytes) -> list[int]:
    """What `Storage.digests` gives for a file with these contents."""
    return list(hashlib.sha256(contents).digest()[:DIGEST_BYTES])
