"""Arithmetic on constants, which `mpy-cross` works out in doubles where a board has narrow floats.

So the linker leaves no such arithmetic for the compiler to find, and makes none.
"""

import ast
from collections.abc import Iterable, Iterator, Mapping, Sequence

from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.inlining import constants_among
from skypoint_tools.toolchain.shaking import Unit


def constants_not_to_inline(units: Sequence[Unit]) -> set[str]:
    """Such as the `A` in `1 / A`."""
    nodes = (node for unit in units for node in ast.walk(unit.linked))
    operands = _folded_as_floats(nodes, constants_among(units))
    return {operand.id for operand in operands if isinstance(operand, ast.Name)}


def operands_to_hide(module: OwnModule) -> Iterator[ast.expr]:
    """Those that the compiler would fold in a module of the user's, unless in a `const`."""
    constants, in_a_const = dict[str, ast.expr](), set[ast.AST]()
    for node in module.nodes:
        match node:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("const")) as value):
                constants[name] = value
                in_a_const.update(ast.walk(node))
    return _folded_as_floats((n for n in module.nodes if n not in in_a_const), constants)


def hidden(operand: ast.expr) -> ast.expr:
    """`(operand,)[0]`, which has the same value and which the compiler leaves to the board."""
    return ast.Subscript(ast.Tuple([operand]), ast.Constant(0))


def _folded_as_floats(
    nodes: Iterable[ast.AST], constants: Mapping[str, ast.expr]
) -> Iterator[ast.expr]:
    """The operands of each operation on constants that gives a float."""
    for node in nodes:
        if isinstance(node, ast.BinOp) and (operands := _operands(node, constants)):
            values = [constants[n.id] for n in operands if isinstance(n, ast.Name)]
            if any(_makes_a_float(part) for tree in (node, *values) for part in ast.walk(tree)):
                yield from operands


def _operands(node: ast.AST, constants: Mapping[str, ast.expr]) -> list[ast.expr]:
    """The operands of an expression, or none unless all are constant."""
    match node:
        case ast.BinOp(left, _, right):
            on_left, on_right = _operands(left, constants), _operands(right, constants)
            return on_left + on_right if on_left and on_right else []
        case ast.UnaryOp(_, operand):
            return _operands(operand, constants)
        case ast.Name(name) if name in constants:
            return [node]
        case ast.Constant(int() | float()) | ast.Attribute(ast.Name("math")):
            return [node]
    return []


def _makes_a_float(node: ast.AST) -> bool:
    return isinstance(node, ast.Div | ast.Attribute) or isinstance(getattr(node, "value", 0), float)
