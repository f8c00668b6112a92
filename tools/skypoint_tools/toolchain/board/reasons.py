"""Says what in the user's code pulls each file into a linked program."""

import ast
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.reaching import Reach
from skypoint_tools.toolchain.dependencies import Dependencies
from skypoint_tools.toolchain.renaming import last_name
from skypoint_tools.toolchain.shaking import Unit

_MOST_LISTED = 4


def reasons_for(
    reach: Reach, files: Mapping[str, Sequence[Unit]], on_demand: Collection[str]
) -> dict[str, str]:
    """By the name of each file of the library, and of each of the user's modules but the script."""
    causes, modules = _causes(reach), [asked.module for asked in reach.asked]
    reasons = {file: _reason(files[file], causes, file in on_demand) for file in files}
    return reasons | {module.stem: next(_importers(module, modules)) for module in modules[1:]}


def _causes(reach: Reach) -> dict[Unit, str]:
    """For each unit, the nearest of the names that the user's modules import."""
    graph, causes = Dependencies(reach.units, set()), dict[Unit, str]()
    imported = [request.flat_name for asked in reach.asked for request in asked.requests]
    waiting = [(name, last_name(ast.Name(name))) for name in imported]
    for name, cause in waiting:  # The list grows.
        for unit in graph.providers_of([name]).difference(causes):
            causes[unit] = cause
            waiting += [(other, cause) for other in sorted(unit.mentions | unit.fetches)]
    return causes


def _reason(units: Sequence[Unit], causes: Mapping[Unit, str], is_on_demand: bool) -> str:
    """Such as `for Instant, events`, or `on demand, for Instant (iso8601), find (mars, moon)`."""
    topics = defaultdict[str, set[str]](set)
    for unit in filter(causes.__contains__, units):
        topics[causes[unit]].add(unit.module.name.rpartition(".")[2].lstrip("_"))
    if not is_on_demand:
        return f"for {_listed(sorted(topics))}"
    named = [f"{cause} ({_listed(sorted(topics[cause]))})" for cause in sorted(topics)]
    return f"on demand, for {_listed(named)}"


def _importers(module: OwnModule, modules: Sequence[OwnModule]) -> Iterator[str]:
    """Such as `imported by day.py, line 3`."""
    for other in modules:
        for statement in (*other.imports, *other.imports_by_call):
            if module.name in other.modules_sought(statement):
                yield f"imported by {other.path.name}, line {statement.lineno}"


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_LISTED
    return ", ".join(names) if more < 2 else f"{', '.join(names[:_MOST_LISTED])} and {more} more"
