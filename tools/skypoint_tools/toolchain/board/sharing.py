"""Which globals of one of the user's modules the others may read or set."""

import ast
from collections.abc import Iterator, Mapping

from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.namespace import EVERY_NAME
from skypoint_tools.toolchain.reflection import (
    keys_of_sys_modules,
    modules_looked_up,
    reads_any_global,
)


def names_shared(modules: Mapping[str, OwnModule]) -> dict[OwnModule, set[str]]:
    """The names for each module, among which may be `EVERY_NAME`.

    One module can pass on another's names, so a name taken from any is taken from all.
    """
    aliases = _names_for_modules(modules)
    taken = {module: set(_names_taken(module, modules, aliases)) for module in modules.values()}
    script = next(iter(modules.values()))
    shared: dict[OwnModule, set[str]] = {}
    for module in modules.values():
        takers = [] if module is script else [other for other in taken if other is not module]
        shared[module] = {name for taker in takers for name in taken[taker]}
        if reads_any_global(module) or _takes_hold_of_itself(module):
            shared[module].add(EVERY_NAME)
    return shared


def _names_for_modules(modules: Mapping[str, OwnModule]) -> set[str]:
    """Each name that may stand for one of the user's modules."""
    names = {part for name in list(modules)[1:] for part in name.split(".")}
    aliases = [a for m in modules.values() for statement in m.imports for a in statement.names]
    while True:
        more = {a.asname for a in aliases if a.asname and a.name.rpartition(".")[2] in names}
        if more <= names:
            return names
        names |= more


def _names_taken(
    module: OwnModule, modules: Mapping[str, OwnModule], aliases: set[str]
) -> Iterator[str]:
    imports = [s for s in module.imports if modules.keys() & module.modules_sought(s)]
    named = {a.name for s in imports if isinstance(s, ast.ImportFrom) for a in s.names}
    yield from named - {"*"}
    if (
        module.imports_by_call
        or modules_looked_up(module)
        or (imports and reads_any_global(module))
    ):
        yield EVERY_NAME
    for node in module.nodes:
        match node:
            case ast.Name(name) | ast.Attribute(attr=name) if imports and name in aliases:
                outer = module.parents[node]
                is_one_name = isinstance(outer, ast.Attribute) and outer.attr != "__dict__"
                yield getattr(outer, "attr", "") if is_one_name else EVERY_NAME
            case ast.Name(name) if "*" in named:
                yield name


def _takes_hold_of_itself(module: OwnModule) -> bool:
    return not keys_of_sys_modules(module).isdisjoint(module.reads_of_built_ins({"__name__"}))
