"""Gives parameters and private attributes names that the board already holds.

Each distinct name costs heap, and these show in no traceback. A name is kept if anything may refer
to it by its text: a keyword in a call, a string, or one of the user's modules.
"""

import ast
from collections.abc import Collection, Iterator, Sequence
from string import ascii_lowercase

from skypoint_tools.toolchain.board.naming import identifiers, last_name
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.reflection import reads_any_attribute
from skypoint_tools.toolchain.shaking import ANY_ENDING, Unit, attributes_read


def shorten(units: Sequence[Unit], users: Sequence[OwnModule], imported: Collection[str]) -> None:
    """Change the units in place. What the user imports can still be called with keywords."""
    if any(map(reads_any_attribute, users)):
        return
    library = [node for unit in units for node in ast.walk(unit.linked)]
    theirs = [node for module in users for node in module.nodes]
    spelled_out = set(_spelled_out(library + theirs))
    given_a_dict = _may_be_given_a_dict(library) | _may_be_given_a_dict(theirs)
    for unit in units:
        if unit.binds.isdisjoint(imported):
            for function in _functions(unit.linked):
                if last_name(function) not in given_a_dict:
                    _shorten_parameters(function, spelled_out)

    trees = *(module.tree for module in users), *(unit.linked for unit in units)
    prefixes = [n[:-1] for tree in trees for n in attributes_read(tree) if n.endswith(ANY_ENDING)]
    kept = spelled_out.union(map(last_name, theirs))
    kept.update(last_name(node) for node in library if not isinstance(node, ast.Attribute))
    _shorten_attributes(library, kept, ("__", *prefixes))


def _may_be_given_a_dict(nodes: Sequence[ast.AST]) -> set[str]:
    """With `f(**options)` about, `f` may stand for any function that the same code names."""
    if not any(isinstance(node, ast.keyword) and node.arg is None for node in nodes):
        return set()
    return {"__init__", "__call__", *map(last_name, nodes), *_spelled_out(nodes)}


def _spelled_out(nodes: Sequence[ast.AST]) -> Iterator[str]:
    for node in nodes:
        match node:
            case ast.keyword(str(name)) | ast.Constant(str(name)):
                yield from name.split()


def _functions(statement: ast.stmt) -> list[ast.FunctionDef]:
    statements = statement.body if isinstance(statement, ast.ClassDef) else [statement]
    return [node for node in statements if isinstance(node, ast.FunctionDef)]


def _shorten_parameters(function: ast.FunctionDef, kept: set[str]) -> None:
    """An inner variable of the same name changes with the parameter, so nothing clashes."""
    nodes, taken = list(ast.walk(function)), set(identifiers(function))
    if any(isinstance(node, ast.Nonlocal | ast.ClassDef) for node in nodes):
        return
    bound_otherwise = {
        last_name(n) for n in nodes if not isinstance(n, ast.Name | ast.arg | ast.Attribute)
    }
    in_defaults = {last_name(n) for n in ast.walk(function.args) if isinstance(n, ast.Name)}
    fixed = kept | bound_otherwise | in_defaults | {"self"}
    long_names = [argument.arg for argument in function.args.args if argument.arg not in fixed]
    free = (f"_{letter}" for letter in ascii_lowercase if f"_{letter}" not in taken)
    names = dict(zip(long_names, free, strict=False))
    for node in nodes:
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = names.get(node.arg, node.arg)


def _shorten_attributes(
    nodes: Sequence[ast.AST], kept: set[str], prefixes: tuple[str, ...]
) -> None:
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    stored = {node.attr for node in attributes if isinstance(node.ctx, ast.Store)} - kept
    private = sorted(name for name in stored if name[0] == "_" and not name.startswith(prefixes))
    # The linked globals are called `_0`, `_1` and so on too.
    names = {name: f"_{number}" for number, name in enumerate(private)}
    for node in attributes:
        node.attr = names.get(node.attr, node.attr)
