"""Arithmetic on constants, which `mpy-cross` works out in doubles where a board has narrow floats.

So the linker leaves no such arithmetic for the compiler to find, and makes none.
"""

import ast
from collections.abc import Collection, Iterator

from skypoint_tools.toolchain.board.own_modules import OwnModule


def constants_in(node: ast.AST, numbers: Collection[str]) -> list[ast.expr]:
    """The operands of an expression, or none unless all are constant. `numbers` are names."""
    match node:
        case ast.BinOp(left, _, right):
            on_left, on_right = constants_in(left, numbers), constants_in(right, numbers)
            return on_left + on_right if on_left and on_right else []
        case ast.UnaryOp(_, operand):
            return constants_in(operand, numbers)
        case ast.Name(name) if name in numbers:
            return [node]
        case ast.Constant(int() | float()) | ast.Attribute(ast.Name("math")):
            return [node]
    return []


def operands_to_hide(module: OwnModule) -> Iterator[ast.expr]:
    """The operands of each operation on constants that gives a float, unless it is in a `const`."""
    numbers, in_a_const = set[str](), set[ast.AST]()
    for node in module.nodes:
        match node:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Name("const"))):
                numbers.add(name)
                in_a_const.update(ast.walk(node))
    for node in module.nodes:
        if isinstance(node, ast.BinOp) and node not in in_a_const:
            operands = constants_in(node, numbers)
            if isinstance(node.op, ast.Div) or any(map(_is_a_float, operands)):
                yield from operands


def hidden(operand: ast.expr) -> ast.expr:
    """`(operand,)[0]`, which has the same value and which the compiler leaves to the board."""
    return ast.Subscript(ast.Tuple([operand]), ast.Constant(0))


def _is_a_float(operand: ast.expr) -> bool:
    return isinstance(operand, ast.Attribute) or isinstance(getattr(operand, "value", 0), float)
