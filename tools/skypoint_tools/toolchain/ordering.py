"""Orders units so that each needs only those before it, as files cannot import in a circle."""

import ast
from collections import defaultdict
from collections.abc import Sequence

from skypoint_tools.toolchain.scopes import run_at_once
from skypoint_tools.toolchain.shaking import Unit


def ordered_groups(units: Sequence[Unit], first: Sequence[Unit]) -> list[list[Unit]]:
    """Groups of units that need one another and so must share a file, the most basic first.

    The units in `first` come as early as they can.
    """
    needs = _needs(units)
    reach = {unit: _closure(unit, needs) for unit in units}
    groups, placed = list[list[Unit]](), set[Unit]()
    for wanted in (*first, *units):
        # Whatever a unit needs reaches less than it does, unless the two are in one group.
        waiting = [unit for unit in units if unit in reach[wanted] and unit not in placed]
        for unit in sorted(waiting, key=lambda unit: len(reach[unit])):
            if unit not in placed:
                groups.append([other for other in waiting if reach[other] == reach[unit]])
                placed.update(groups[-1])
    return groups


def variables(units: Sequence[Unit]) -> set[str]:
    """The flat names that may change or stay unbound, so that importing them would be wrong."""
    changing, seen = set[str](), set[str]()
    for unit in units:
        changing |= unit.binds & seen if unit.is_definition else unit.binds
        changing.update(map(unit.module.flat_name, unit.module.scope.declared_global))
        seen |= unit.binds
    return changing


def _needs(units: Sequence[Unit]) -> dict[Unit, set[Unit]]:
    changing = variables(units)
    providers = defaultdict[str, set[Unit]](set)
    for unit in units:
        for name in unit.binds | (unit.mentions & changing):
            providers[name].add(unit)
    needs: dict[Unit, set[Unit]] = {}
    # What the next effect has to wait for: the last one, and whatever has read values since.
    last_effect, readers = set[Unit](), set[Unit]()
    for unit in units:
        needs[unit] = {other for name in unit.mentions for other in providers[name]}
        if unit.has_effects:
            needs[unit] |= last_effect | readers
            last_effect, readers = {unit}, set()
        elif _reads_when_run(unit):
            needs[unit] |= last_effect
            readers.add(unit)
    return needs


def _reads_when_run(unit: Unit) -> bool:
    """Whether the user's statements can change its value, as they cannot a plain `def`'s."""
    names = (node for node in run_at_once(unit.linked) if isinstance(node, ast.Name))
    return unit.module.is_users and any(isinstance(name.ctx, ast.Load) for name in names)


def _closure(unit: Unit, needs: dict[Unit, set[Unit]]) -> set[Unit]:
    reached, edge = {unit}, [unit]
    while edge:
        new = needs[edge.pop()] - reached
        reached |= new
        edge += new
    return reached
