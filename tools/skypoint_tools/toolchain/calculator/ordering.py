"""Orders units so that each needs only those before it, as files cannot import in a circle."""

import ast
from collections.abc import Sequence

from skypoint_tools.toolchain.dependencies import Dependencies, variables
from skypoint_tools.toolchain.scopes import run_at_once
from skypoint_tools.toolchain.shaking import Unit


def ordered_groups(units: Sequence[Unit], first: Sequence[Unit]) -> list[list[Unit]]:
    """Groups of units that need one another and so must share a file, the most basic first.

    The units in `first` come as early as they can.
    """
    graph = _dependencies(units)
    reach = {unit: graph.closure({unit}) for unit in units}
    groups, placed = list[list[Unit]](), set[Unit]()
    for wanted in (*first, *units):
        # Whatever a unit needs reaches less than it does, unless the two are in one group.
        waiting = [unit for unit in units if unit in reach[wanted] and unit not in placed]
        for unit in sorted(waiting, key=lambda unit: len(reach[unit])):
            if unit not in placed:
                groups.append([other for other in waiting if reach[other] == reach[unit]])
                placed.update(groups[-1])
    return groups


def _dependencies(units: Sequence[Unit]) -> Dependencies:
    """With the order that the statements which have effects must keep."""
    graph = Dependencies(units, variables(units))
    # What the next effect has to wait for: the last one, and whatever has read values since.
    last_effect, readers = set[Unit](), set[Unit]()
    for unit in units:
        if unit.has_effects:
            graph.needs[unit] |= last_effect | readers
            last_effect, readers = {unit}, set()
        elif _reads_when_run(unit):
            graph.needs[unit] |= last_effect
            readers.add(unit)
    return graph


def _reads_when_run(unit: Unit) -> bool:
    """Whether the user's statements can change its value, as they cannot a plain `def`'s."""
    names = (node for node in run_at_once(unit.linked) if isinstance(node, ast.Name))
    return unit.module.is_users and any(isinstance(name.ctx, ast.Load) for name in names)
