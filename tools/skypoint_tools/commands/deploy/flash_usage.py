"""Saying what is taking a board's flash, when a deploy does not fit."""

import re
from collections.abc import Collection

from skypoint_tools.device.storage import Space, Storage
from skypoint_tools.errors import UserError

_BACKUP = re.compile(r"\.(bak\d*|previous|old\d+|damaged\d+)$")
_MOST_FILES_NAMED = 3


def flash_is_full(
    storage: Storage, needed: int, replaced: Collection[str], for_library: str
) -> UserError:
    """`replaced` are the files that this deploy counts on already. `for_library` is advice."""
    space = storage.space()
    sizes = {p: size for p, size in storage.sizes_under(storage.home).items() if p not in replaced}
    library = {p: size for p, size in sizes.items() if p.startswith(f"{storage.lib}/skypoint/")}
    backups = {path: size for path, size in sizes.items() if _BACKUP.search(path)}
    others = {p: size for p, size in sizes.items() if p not in library and p not in backups}
    words = [
        f"the board's flash is full: this needs {space.in_kb(needed)}, and "
        f"{space.in_kb(space.free_blocks)} is free. Nothing was changed."
    ]
    if library:
        words.append(f"The library in {storage.lib}/skypoint takes {_size(space, library)}.")
    words.append(for_library)
    for title, files in (("Old copies", backups), ("Other files", others)):
        if files:
            largest = sorted(files, key=lambda path: (-files[path], path))[:_MOST_FILES_NAMED]
            names = ", ".join(path.removeprefix(f"{storage.home}/") for path in largest)
            words.append(f"{title} take {_size(space, files)}; the largest: {names}.")
    if backups or others:
        words.append("`mpremote rm NAME` removes one.")
    return UserError(" ".join(words))


def _size(space: Space, sizes: dict[str, int]) -> str:
    return space.in_kb(space.blocks_for(sizes))
