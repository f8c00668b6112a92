"""Deals the library's units into files, so that what loaded on demand still does.

Each block of imports is an occasion on which code is needed. Units that the same occasions need
share a file. Whatever a unit uses is needed on those occasions too, so files never form a circle.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from skypoint_tools.bundling.ordering import variables
from skypoint_tools.bundling.shaking import Unit

# A shared scrap with less source than this takes less heap than a file of its own would.
_LEAST_WORTH_A_FILE = 400


def files_of(
    units: Sequence[Unit], at_start: Iterable[str], occasions: Sequence[set[str]]
) -> list[list[Unit]]:
    """The units of each file: first the one that loads at the start, then the most basic first.

    `at_start` and each occasion are the flat names that are imported then.
    """
    graph = _Graph(units)
    first = graph.closure(at_start)
    needed_on = defaultdict[Unit, set[int]](set)
    for number, names in enumerate(occasions):
        for unit in graph.closure(names) - first:
            needed_on[unit].add(number)
    groups = defaultdict[frozenset[int], list[Unit]](list)
    for unit in filter(needed_on.__contains__, units):
        groups[frozenset(needed_on[unit])].append(unit)
    later, asked_for = [], set[str]().union(*occasions)
    for _, group in sorted(groups.items(), key=lambda item: -len(item[0])):
        is_small = sum(len(ast.unparse(unit.linked)) for unit in group) < _LEAST_WORTH_A_FILE
        is_incidental = not any(unit.binds & asked_for for unit in group)
        if is_small and is_incidental and graph.needs_of(group) <= first.union(group):
            first.update(group)
        else:
            later.append(group)
    return [[unit for unit in units if unit in first], *later]


def blocks_in(tree: ast.AST) -> Iterator[list[ast.stmt]]:
    """Each run of statements at one indentation."""
    for node in ast.walk(tree):
        for _, value in ast.iter_fields(node):
            if isinstance(value, list) and value and isinstance(value[0], ast.stmt):
                yield value


class _Graph:
    """Which units must be loaded with which."""

    def __init__(self, units: Sequence[Unit]) -> None:
        # A copy of a variable would go stale, so all who name one stay together.
        changing, self._homes = variables(units), defaultdict[str, set[Unit]](set)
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
        reached, edge = set[Unit](), self._homes_of(names)
        while edge:
            reached |= edge
            edge = self.needs_of(edge) - reached
        return reached

    def _homes_of(self, names: Iterable[str]) -> set[Unit]:
        return {unit for name in names for unit in self._homes[name]}
