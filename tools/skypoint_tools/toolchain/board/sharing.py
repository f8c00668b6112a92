"""Which globals of one of the user's modules the others may read or set."""

import ast
from collections.abc import Iterator, Mapping

from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.reflection import is_table_of_modules, reads_any_global
from skypoint_tools.toolchain.namespace import EVERY_NAME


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
    if module.imports_by_call or (imports and reads_any_global(module)):
        yield EVERY_NAME
    for node in module.nodes:
        match node:
            case ast.Name(name) | ast.Attribute(attr=name) if imports and name in aliases:
                outer = module.parents[node]
                is_one_name = isinstance(outer, ast.Attribute) and outer.attr != "__dict__"
                yield getattr(outer, "attr", "") if is_one_name else EVERY_NAME
            case ast.Name(name) if "*" in named:
                yield name
            case ast.Subscript(table, ctx=ast.Load()) | ast.Attribute(table, "get"):
                yield from [EVERY_NAME] if is_table_of_modules(table) else ()


def _takes_hold_of_itself(module: OwnModule) -> bool:
    return any(is_key_of_a_module(module, read) for read in module.reads_of_built_ins({"__name__"}))


def is_key_of_a_module(module: OwnModule, node: ast.AST) -> bool:
    """Whether it is the `name` in `sys.modules[name]`, `name in sys.modules` or their like."""
    match module.parents[node]:
        case ast.Subscript(table) | ast.Call(ast.Attribute(table)) | ast.Compare(_, _, [table]):
            is_named = isinstance(table, ast.Name) and table.id in _names_for_the_table(module)
            return is_named or is_table_of_modules(table)
    return False


def _names_for_the_table(module: OwnModule) -> set[str]:
    """Those that `from sys import modules` gives it."""
    imports = filter(is_table_of_modules, module.imports)
    return {a.asname or a.name for each in imports for a in each.names if a.name == "modules"}
