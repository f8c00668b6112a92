"""Runs on a board, as `skypoint._packed`: lets `import` find modules inside a packed folder.

A packed folder is one file, its `__init__.mpy` with all of its modules appended. The folder's
`__path__` is pointed at a small read-only file system that opens that file at the right place.
"""

# pyright: reportAttributeAccessIssue=false

import os

_MOUNT_POINT = "/.skypoint"
_FILE, _FOLDER = 0x8000, 0x4000
_NO_SUCH_FILE = 2
_FROM_THE_END = 2

_paths, _indexes = {}, {}


def open_folder(path: str, index: str) -> str:
    """The `__path__` for a packed folder. `index` is `;NAME=BYTES_FROM_THE_END;...;`."""
    folder = path[path.rfind("/") + 1 :]
    _paths[folder], _indexes[folder] = path, index
    return _MOUNT_POINT + "/" + folder


class _FileSystem:
    """Its methods run deep within nested imports, so they spare the stack any further calls."""

    def mount(self, read_only: bool, make: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def ilistdir(self, path: str) -> object:
        return iter(())

    def stat(self, path: str) -> "tuple[int, ...]":
        folder, _, name = path[1:].partition("/")
        index = _indexes.get(folder, "")
        if name.endswith(".mpy") and f";{name[:-4]}=" in index:
            return (_FILE,) + (0,) * 9
        if not name or f";{name}/" in index:
            return (_FOLDER,) + (0,) * 9
        raise OSError(_NO_SUCH_FILE)

    def open(self, path: str, mode: str) -> object:
        folder, _, name = path[1:].partition("/")
        index = _indexes[folder]
        start = index.index("=", index.index(f";{name[:-4]}=")) + 1
        # Bytecode says where it ends, so the modules that follow are never read.
        file = open(_paths[folder] + "/__init__.mpy", "rb")  # noqa: SIM115
        file.seek(-int(index[start : index.index(";", start)]), _FROM_THE_END)
        return file


if _MOUNT_POINT[1:] in os.listdir("/"):  # Left by an earlier import of this module.
    os.umount(_MOUNT_POINT)
os.mount(_FileSystem(), _MOUNT_POINT)
