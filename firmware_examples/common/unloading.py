"""Gives back the heap of modules that are needed only for a while, such as a planet's table.

MicroPython keeps every module for good. Once it forgets one, the module lasts only as long as
something still uses it, and the next import reads it again. The names in it stay for good.
"""

import gc
import sys

LOADED = getattr(sys, "modules", {})  # A port may be built without it.


class Unloader:
    """Calling it forgets each module imported since it was made, and any that is `unwanted`."""

    def __init__(self, unwanted: "tuple[str, ...] | list[str]" = ()) -> None:
        self._kept = tuple([name for name in LOADED if name not in unwanted])

    def __call__(self) -> None:
        # One at a time, as the heap may be too full for a list of them.
        while self._forget_one():
            pass
        # Later, a deeper call might find a stale pointer on the stack, and keep them all.
        gc.collect()

    def _forget_one(self) -> bool:
        for name in LOADED:
            if name not in self._kept and not _must_stay(name):
                _forget(name)
                return True
        return False


def _must_stay(name: str) -> bool:
    """Some boards never free machine code, and a package is nearly empty."""
    return name.endswith("kernel") or hasattr(LOADED.get(name), "__path__")


def _forget(name: str) -> None:
    LOADED.pop(name, None)  # An import that ran out of heap can leave a name with no module.
    package, _, module = name.rpartition(".")
    if hasattr(LOADED.get(package), module):
        delattr(LOADED[package], module)
