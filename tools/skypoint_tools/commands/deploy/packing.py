"""The library with each folder packed into one file, for a flash where every file takes a block."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from skypoint_tools.device.board import Board
from skypoint_tools.device.compiling import compile_source
from skypoint_tools.device.parts import folder_of
from skypoint_tools.paths import LIBRARY

LOADER_FILE = "skypoint/_packed.mpy"
# Before this, `import` took no notice of a change to a package's `__path__`.
LEAST_MICROPYTHON = 1, 21

_LOADER = Path(__file__).with_name("packed_folders.py")
_OPENING = "from skypoint._packed import open_folder; __path__ = open_folder(__path__, {index!r})\n"


def can_unpack(board: Board) -> bool:
    question = f"sys.implementation[1] >= {LEAST_MICROPYTHON} and hasattr(os, 'mount')"
    return board.run(f"import os, sys; print({question})").strip() == "True"


def packed(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The same compiled modules in the form that `packed_folders` describes."""
    result = {LOADER_FILE: compile_source(_LOADER.read_text("utf-8"), "_packed.py")}
    folders = defaultdict[str, dict[str, bytes]](dict)
    for path, contents in files.items():
        if folder := folder_of(path):
            module = path.removeprefix(f"skypoint/{folder}/").removesuffix(".mpy")
            folders[folder][module] = contents
        else:
            result[path] = contents
    for folder, modules in folders.items():
        result[f"skypoint/{folder}/__init__.mpy"] = _packed_folder(folder, modules)
    return result


def _packed_folder(folder: str, modules: dict[str, bytes]) -> bytes:
    index, appended = ";", b""
    for name, contents in modules.items():
        if name != "__init__":
            appended = contents + appended
            index += f"{name}={len(appended)};"
    source = _OPENING.format(index=index) + (LIBRARY / folder / "__init__.py").read_text("utf-8")
    return compile_source(source, "__init__.py") + appended
