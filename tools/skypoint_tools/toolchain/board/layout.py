"""Deals the library's units into files, so that what loaded on demand still does.

Each block of imports is an occasion on which code is needed. Units that the same occasions need
share a file. Whatever a unit uses is needed on those occasions too, so files never form a circle.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Sequence

from skypoint_tools.toolchain.board.merging import Group, merged
from skypoint_tools.toolchain.board.occasions import Occasion
from skypoint_tools.toolchain.imports import FUNCTIONS
from skypoint_tools.toolchain.ordering import variables
from skypoint_tools.toolchain.shaking import Unit

# A shared scrap with less source than this takes less heap than a file of its own would.
_LEAST_WORTH_A_FILE = 400
# Loading a file leaves a small hole in the heap for each function, which the next file can fill.
_MOST_FUNCTIONS_IN_A_FILE = 120


def files_of(
    units: Sequence[Unit], occasions: Sequence[Occasion], unloads: bool
) -> tuple[list[list[Unit]], list[list[Unit]]]:
    """The units of the files for the start, and of those on demand; the most basic file first.

    A program that `unloads` modules counts its heap closely, so its files are not merged.
    """
    graph = _Graph(units)
    first = graph.closure(name for o in occasions if o.is_at_start for name in o.names)
    needed_on = defaultdict[Unit, set[int]](set)
    for number, (names, _) in enumerate(occasions):
        for unit in graph.closure(names) - first:
            needed_on[unit].add(number)
    groups = defaultdict[frozenset[int], list[Unit]](list)
    for unit in filter(needed_on.__contains__, units):
        groups[frozenset(needed_on[unit])].append(unit)
    later, asked_for = list[Group](), {name for occasion in occasions for name in occasion.names}
    for numbers, group in sorted(groups.items(), key=lambda item: -len(item[0])):
        size = sum(len(ast.unparse(unit.linked)) for unit in group)
        is_a_scrap = size < _LEAST_WORTH_A_FILE and not any(u.binds & asked_for for u in group)
        if is_a_scrap and graph.needs_of(group) <= first.union(group):
            first.update(group)
        else:
            later.append(Group(group, numbers, size))
    files = [[group] for group in later] if unloads else merged(later)
    on_demand = [[unit for group in file for unit in group.units] for file in files]
    return _in_slices([unit for unit in units if unit in first], graph), on_demand


def _in_slices(units: list[Unit], graph: "_Graph") -> list[list[Unit]]:
    """Each slice needs only those before it."""
    slices, placed, functions = [set[Unit]()], set[Unit](), 0
    for unit in units:
        if new := graph.closure_of({unit}, placed):
            if functions > _MOST_FUNCTIONS_IN_A_FILE:
                slices, functions = [*slices, set()], 0
            slices[-1] |= new
            placed |= new
            functions += sum(isinstance(n, FUNCTIONS) for u in new for n in ast.walk(u.linked))
    return [[unit for unit in units if unit in members] for members in slices if members]


def _optional_tables(units: Sequence[Unit]) -> set[str]:
    """What the library imports if it can, and else sets. It is bound once, and never changes."""
    guarded = (u for u in units if not u.module.is_users and isinstance(u.source, ast.Try))
    return {name for unit in guarded for name in unit.binds}


class _Graph:
    """Which units must be loaded with which."""

    def __init__(self, units: Sequence[Unit]) -> None:
        # A copy of a variable would go stale, so all who name one stay together.
        changing = variables(units) - _optional_tables(units)
        self._homes = defaultdict[str, set[Unit]](set)
        effects = defaultdict[str, set[Unit]](set)
        for unit in units:
            for name in unit.binds | (unit.mentions & changing):
                self._homes[name].add(unit)
            if unit.has_effects:
                effects[unit.module.name].add(unit)
        self._needs = {u: self._homes_of(u.mentions) | effects[u.module.name] for u in units}

    def needs_of(self, units: Iterable[Unit]) -> set[Unit]:
        return {needed for unit in units for needed in self._needs[unit]}

    def closure(self, names: Iterable[str]) -> set[Unit]:
        return self.closure_of(self._homes_of(names), set())

    def closure_of(self, units: set[Unit], loaded: set[Unit]) -> set[Unit]:
        reached, edge = set[Unit](), units - loaded
        while edge:
            reached |= edge
            edge = self.needs_of(edge) - reached - loaded
        return reached

    def _homes_of(self, names: Iterable[str]) -> set[Unit]:
        return {unit for name in names for unit in self._homes[name]}
