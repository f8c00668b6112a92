"""Divides the library's units into files, so that what loaded on demand still does.

Units that the same split points need share a file. Whatever a unit uses is needed at those points
too, so the files never import each other in a circle.
"""

import ast
from collections import defaultdict
from collections.abc import Sequence

from skypoint_tools.toolchain.board.merging import Group, merged
from skypoint_tools.toolchain.board.split_points import SplitPoint
from skypoint_tools.toolchain.dependencies import Dependencies, variables
from skypoint_tools.toolchain.imports import FUNCTIONS
from skypoint_tools.toolchain.shaking import Unit

# A shared fragment with less source than this takes less heap than a file of its own would.
_LEAST_WORTH_A_FILE = 400
# Loading a file leaves a small hole in the heap for each function, which the next file can fill.
_MOST_FUNCTIONS_IN_A_FILE = 120


def files_of(
    units: Sequence[Unit], points: Sequence[SplitPoint], unloads: bool
) -> tuple[list[list[Unit]], list[list[Unit]]]:
    """The units of the files for the start, and of those on demand; the most basic file first.

    A program that `unloads` modules counts its heap closely, so its files are not merged.
    """
    graph = _dependencies(units)
    first = graph.closure(graph.providers_of(n for p in points if p.is_at_start for n in p.names))
    needed_at = defaultdict[Unit, set[int]](set)
    for number, (names, _) in enumerate(points):
        for unit in graph.closure(graph.providers_of(names), first):
            needed_at[unit].add(number)
    groups = defaultdict[frozenset[int], list[Unit]](list)
    for unit in filter(needed_at.__contains__, units):
        groups[frozenset(needed_at[unit])].append(unit)
    later, asked_for = list[Group](), {name for point in points for name in point.names}
    for numbers, group in sorted(groups.items(), key=lambda item: -len(item[0])):
        size = sum(len(ast.unparse(unit.linked)) for unit in group)
        is_a_fragment = size < _LEAST_WORTH_A_FILE and not any(u.binds & asked_for for u in group)
        if is_a_fragment and graph.needs_of(group) <= first.union(group):
            first.update(group)
        else:
            later.append(Group(group, numbers, size))
    files = [[group] for group in later] if unloads else merged(later)
    on_demand = [[unit for group in file for unit in group.units] for file in files]
    return _in_slices([unit for unit in units if unit in first], graph), on_demand


def _in_slices(units: list[Unit], graph: Dependencies) -> list[list[Unit]]:
    """Each slice needs only those before it."""
    slices, placed, functions = [set[Unit]()], set[Unit](), 0
    for unit in units:
        if new := graph.closure({unit}, placed):
            if functions > _MOST_FUNCTIONS_IN_A_FILE:
                slices, functions = [*slices, set()], 0
            slices[-1] |= new
            placed |= new
            functions += sum(isinstance(n, FUNCTIONS) for u in new for n in ast.walk(u.linked))
    return [[unit for unit in units if unit in members] for members in slices if members]


def _dependencies(units: Sequence[Unit]) -> Dependencies:
    """A unit also needs the statements of its module that have effects."""
    # What the library imports if it can, and else sets, is bound once and never changes.
    optional = {name for u in units if isinstance(u.source, ast.Try) for name in u.binds}
    graph = Dependencies(units, variables(units) - optional)
    effects = [unit for unit in units if unit.has_effects]
    for unit in units:
        graph.needs[unit].update(other for other in effects if other.module is unit.module)
    return graph
