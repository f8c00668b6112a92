"""Gives back the heap of modules that are needed only for a while, such as a planet's table.

MicroPython keeps every module for good. Once it forgets one, the module lasts only as long as
something still uses it, and the next import reads it again. The names in it stay for good.
"""

import gc
import sys

_LOADED = getattr(sys, "modules", {})  # A port may be built without it.


class Unloader:
    """Calling it forgets each module imported since it was made, or since `keep_those_loaded`.

    What is first imported within `with unloader:` is not kept even then. Source files are, as
    compiling one again takes more heap than it holds.
    """

    def __init__(self) -> None:
        self._unwanted: "list[str]" = []
        self.keep_those_loaded()

    def keep_those_loaded(self) -> None:
        self._kept = tuple(name for name in _LOADED if name not in self._unwanted)
        self._count_when_done = -1

    def __enter__(self) -> None:
        self._before = tuple(_LOADED)

    def __exit__(self, *_: object) -> None:
        for name, module in _LOADED.items():
            if name not in self._before and getattr(module, "__file__", "").endswith(".mpy"):
                self._unwanted.append(name)
        self._before = ()

    def __call__(self) -> None:
        """It is quick when nothing has been imported since the last call."""
        if len(_LOADED) == self._count_when_done:
            return
        # One at a time, as the heap may be too full for a list of them.
        while self._forget_one():
            pass
        self._count_when_done = len(_LOADED)
        # Later, a deeper call might find a stale pointer on the stack, and keep them all.
        gc.collect()

    def _forget_one(self) -> bool:
        for name in _LOADED:
            if name not in self._kept and not _must_stay(name):
                _forget(name)
                return True
        return False


def _must_stay(name: str) -> bool:
    """Some boards never free machine code, and a package is nearly empty."""
    return name.endswith("kernel") or hasattr(_LOADED.get(name), "__path__")


def _forget(name: str) -> None:
    _LOADED.pop(name, None)  # An import that ran out of heap can leave a name with no module.
    package, _, module = name.rpartition(".")
    if hasattr(_LOADED.get(package), module):
        delattr(_LOADED[package], module)
