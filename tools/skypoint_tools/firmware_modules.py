"""The firmware examples' own modules, for use on this computer."""

import sys
from importlib import import_module
from types import ModuleType

from skypoint_tools.paths import EXAMPLES


def firmware_module(folder: str, name: str) -> ModuleType:
    """A module of the firmware examples, imported here by its bare name as on a board."""
    path = [str(EXAMPLES / folder), str(EXAMPLES / "common")]
    wrote_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    sys.path[:0] = path
    try:
        return import_module(name)
    finally:
        del sys.path[: len(path)]
        sys.dont_write_bytecode = wrote_bytecode
