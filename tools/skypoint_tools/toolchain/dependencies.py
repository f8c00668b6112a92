"""Which units need which others, so that a back end can divide them into files."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from skypoint_tools.toolchain.shaking import Unit


def variables(units: Sequence[Unit]) -> set[str]:
    """The flat names that may change or stay unbound, so that importing them would be wrong."""
    changing, seen = set[str](), set[str]()
    for unit in units:
        changing |= unit.binds & seen if unit.is_definition else unit.binds
        changing.update(map(unit.module.flat_name, unit.module.scope.declared_global))
        seen |= unit.binds
    return changing


class Dependencies:
    """`needs` has what must be loaded before each unit, or with it. A back end may add more.

    A copy of a variable would go stale, so all the units that name one of `changing` need each
    other.
    """

    def __init__(self, units: Sequence[Unit], changing: set[str]) -> None:
        self._providers = defaultdict[str, set[Unit]](set)
        for unit in units:
            for name in unit.binds | (unit.mentions & changing):
                self._providers[name].add(unit)
        self.needs = {unit: self.providers_of(unit.mentions) for unit in units}

    def providers_of(self, names: Iterable[str]) -> set[Unit]:
        return {unit for name in names for unit in self._providers[name]}

    def needs_of(self, units: Iterable[Unit]) -> set[Unit]:
        return {needed for unit in units for needed in self.needs[unit]}

    def closure(self, units: set[Unit], loaded: Collection[Unit] = ()) -> set[Unit]:
        """The units and all that they need, apart from those that are loaded already."""
        reached, edge = set[Unit](), units.difference(loaded)
        while edge:
            reached |= edge
            edge = self.needs_of(edge).difference(reached, loaded)
        return reached
