"""Says what in the user's code pulls each file into a linked program."""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from skypoint_tools.toolchain.board.naming import last_name
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.reaching import Reach
from skypoint_tools.toolchain.shaking import Unit, library_imports

_MOST_LISTED = 4


def causes_in(reach: Reach) -> dict[Unit, str]:
    """For each unit, the nearest of the names that the user's modules import."""
    homes = defaultdict[str, list[Unit]](list)
    for unit in reach.units:
        for name in unit.binds:
            homes[name].append(unit)
    imported = [request.flat_name for asked in reach.asked for request in asked.requests]
    waiting = [(name, last_name(ast.Name(name))) for name in imported]
    causes: dict[Unit, str] = {}
    for name, cause in waiting:  # The list grows.
        for unit in homes.pop(name, ()):
            if unit not in causes:
                causes[unit] = cause
                used = unit.mentions | reach.fetched(library_imports(unit.linked))
                waiting += [(other, cause) for other in sorted(used)]
    return causes


def reason_for(units: Sequence[Unit], causes: Mapping[Unit, str], is_on_demand: bool) -> str:
    """Such as `for Instant, events`, or `on demand, for Instant (iso8601), find (mars, moon)`."""
    topics = defaultdict[str, set[str]](set)
    for unit in filter(causes.__contains__, units):
        topics[causes[unit]].add(unit.module.name.rpartition(".")[2].lstrip("_"))
    if not is_on_demand:
        return f"for {_listed(sorted(topics))}"
    named = [f"{cause} ({_listed(sorted(topics[cause]))})" for cause in sorted(topics)]
    return f"on demand, for {_listed(named)}"


def importers_of(module: OwnModule, modules: Sequence[OwnModule]) -> Iterator[str]:
    """Such as `imported by day.py, line 3`."""
    for other in modules:
        for statement in (*other.imports, *other.imports_by_call):
            if module.name in other.modules_sought(statement):
                yield f"imported by {other.path.name}, line {statement.lineno}"


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_LISTED
    return ", ".join(names) if more < 2 else f"{', '.join(names[:_MOST_LISTED])} and {more} more"
