"""Writes constants where they are used. As globals, each would cost a name and a dict entry."""

import ast
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from skypoint_tools.toolchain.dependencies import variables
from skypoint_tools.toolchain.namespace import names_in
from skypoint_tools.toolchain.shaking import Unit, is_constant

_SMALL_INTEGERS = 2**30
# Longer text is a table, and is left to be loaded first, while the heap is unbroken.
_LONGEST_TEXT = 40


def constants_among(units: Sequence[Unit]) -> dict[str, ast.expr]:
    """The value of each flat name that is set once, to a literal."""
    changing, constants = variables(units), dict[str, ast.expr]()
    for unit in units:
        match unit.linked:
            case ast.Assign([ast.Name(name)], value) if is_constant(value) and name not in changing:
                constants[name] = value
    return constants


def with_constants_inlined(
    units: Sequence[Unit], kept: Collection[str], shares_numbers: bool
) -> list[Unit]:
    """The units that remain, each changed in place.

    A constant is inlined if that makes no second copy of it. With `shares_numbers`, the compiler
    keeps one copy of each number in a file, as `mpy-cross` does.
    """
    names = (name for unit in units for name in names_in(unit.linked))
    reads = Counter(name.id for name in names if isinstance(name.ctx, ast.Load))
    inlined: dict[str, ast.expr] = {}
    for name, node in constants_among(units).items():
        match ast.literal_eval(getattr(node, "operand", node)):
            case str(text) | bytes(text) if len(text) > _LONGEST_TEXT:
                is_free = False
            case int(number) if number < _SMALL_INTEGERS:
                is_free = True
            case value:
                is_free = reads[name] == 1 or (shares_numbers and isinstance(value, int | float))
        if is_free and name not in kept:
            inlined[name] = node
    rest = [unit for unit in units if unit.binds.isdisjoint(inlined)]
    for unit in rest:
        if constants := {name: inlined[name] for name in unit.mentions & inlined.keys()}:
            unit.linked = _Inliner(constants).visit(unit.linked)
            unit.mentions = unit.mentions.difference(constants)
    return rest


class _Inliner(ast.NodeTransformer):
    def __init__(self, constants: Mapping[str, ast.expr]) -> None:
        self._constants = constants

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return self._constants.get(node.id, node)
