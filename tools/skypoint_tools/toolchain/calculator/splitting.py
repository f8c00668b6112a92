"""Divides a program into files, each small enough to compile in the heap that is left for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

from skypoint_tools.toolchain.calculator.heap import (
    EACH_FILE,
    WITH_GAPS,
    WORKING_HEAP,
    Heap,
    at_worst,
    heap_for,
)
from skypoint_tools.toolchain.calculator.lines import lines_of
from skypoint_tools.toolchain.calculator.minifying import Minified
from skypoint_tools.toolchain.calculator.models import Model
from skypoint_tools.toolchain.calculator.ordering import ordered_groups
from skypoint_tools.toolchain.dependencies import variables
from skypoint_tools.toolchain.modules import ENTRY
from skypoint_tools.toolchain.shaking import Unit

# A calculator's own build differs from ours, so a file takes no more of the free heap than the
# first of these shares that lets the whole program fit comfortably. The smallest cost the most
# imports.
_SHARES_OF_FREE_HEAP = 0.5, 0.6, 0.7, 0.8, 0.42, 0.35
_COMFORTABLE = 0.92
# Code that takes more of the heap than this to compile is loaded early.
_SHARES_THAT_ARE_HARD = 1 / 4, 1 / 8, 1 / 12
# Smaller files than this would cost more in imports than they saved.
_LEAST_FILE_HEAP = 3500
_LINES_FOR_IMPORTS = 25
_LARGE_TABLE = 1000
# Nothing is gained by a file that is slow to open on the calculator.
_MOST_FILE_HEAP = 120_000


@dataclass(frozen=True)
class File:
    """One file of a bundle."""

    module_name: str
    units: list[Unit]
    text: str
    heap: Heap


def split(code: Minified, model: Model, entry: str) -> list[File]:
    """The files in the order in which they run: the parts, and then the entry."""
    splitter, tried = _Splitter(code, model, entry), dict[tuple[float, float], list[File]]()
    for shares in product(_SHARES_THAT_ARE_HARD, _SHARES_OF_FREE_HEAP):
        tried[shares] = splitter.files(*shares)
        if peak_heap(tried[shares]) <= _COMFORTABLE * model.heap:
            break
    (hard_share, share), best = min(tried.items(), key=lambda item: peak_heap(item[1]))
    # A slightly smaller share may even out the same number of files.
    near = (splitter.files(hard_share, share - step / 100) for step in range(8))
    return min((files for files in near if len(files) <= len(best)), key=peak_heap)


def peak_heap(files: Sequence[File]) -> int:
    """The most heap that loading the files, and then running them, will take."""
    *parts, entry = files
    peak, kept = entry.heap.compiling, entry.heap.kept
    for part in parts:
        peak, kept = max(peak, kept + part.heap.compiling), kept + part.heap.kept
    return at_worst(max(peak, kept + WORKING_HEAP) * WITH_GAPS)


class _Splitter:
    def __init__(self, code: Minified, model: Model, entry: str) -> None:
        units = list(code.lines)
        self._short_names, self._model, self._entry = code.names, model, entry
        self._texts = {
            u: "".join(line.text(model.columns) for line in code.lines[u]) for u in units
        }
        self._heaps = {unit: heap_for(text) for unit, text in self._texts.items()}
        own = [unit for unit in units if unit.module.name == ENTRY]
        self._for_the_shell = {name for unit in own for name in unit.binds} - variables(units)
        others = [unit for unit in units if unit not in own]
        self._groups = cache(lambda share: ordered_groups(units, self._hardest(others, share)))

    def files(self, hard_share: float, share: float) -> list[File]:
        # The entry is compiled first, in an empty heap, so it takes the last groups while they fit.
        groups, last, free = self._groups(hard_share)[:], list[Unit](), self._model.heap
        while groups and (not last or self._fit(groups[-1] + last, free * share)):
            last = groups.pop() + last
        free -= self._heap(last).kept
        parts: list[File] = []
        while groups:
            members = groups.pop(0)
            while groups and self._fit(members + groups[0], free * share):
                members = members + groups.pop(0)
            name = self._model.part_name(self._entry, len(parts) + 1)
            parts.append(self._file(name, members, parts))
            free -= parts[-1].heap.kept
        return [*parts, self._file(self._entry, last, parts)]

    def _hardest(self, units: list[Unit], share: float) -> list[Unit]:
        """What to load while the heap is emptiest: tables, which need it unbroken, then classes."""
        heaps = self._heaps
        tables = [u for u in units if heaps[u].kept > _LARGE_TABLE and u.mentions == u.binds]
        code = [u for u in units if heaps[u].compiling > self._model.heap * share]
        tables.sort(key=lambda unit: -heaps[unit].kept)
        return tables + sorted(code, key=lambda unit: -heaps[unit].compiling)

    def _heap(self, members: list[Unit]) -> Heap:
        return sum((self._heaps[unit] for unit in members), EACH_FILE)

    def _fit(self, members: list[Unit], limit: float) -> bool:
        lines = sum(self._texts[unit].count("\n") for unit in members) + _LINES_FOR_IMPORTS
        limit = min(max(limit, _LEAST_FILE_HEAP), _MOST_FILE_HEAP)
        return lines <= self._model.lines and self._heap(members).compiling <= limit

    def _file(self, name: str, members: list[Unit], earlier: list[File]) -> File:
        header = lines_of("\n".join(self._imports(members, earlier, name == self._entry)))
        text = "".join(line.text(self._model.columns) for line in header)
        heap = self._heap(members) + heap_for(text)
        return File(name, members, text + "".join(self._texts[unit] for unit in members), heap)

    def _imports(self, members: list[Unit], earlier: list[File], is_entry: bool) -> list[str]:
        """The entry imports every part in turn, so that imports never nest."""
        statements = sorted({line for unit in members for line in unit.module.repeated_imports})
        wanted = {name for unit in members for name in unit.mentions}
        wanted |= self._for_the_shell if is_entry else set()
        for file in earlier:
            names = [name for unit in file.units for name in unit.binds & wanted]
            if names:
                short = sorted(self._short_names.get(name, name) for name in names)
                statements.append(f"from {file.module_name} import {','.join(short)}")
            elif is_entry:
                statements.append(f"__import__({file.module_name!r})")
        return statements
