"""What a sealed program does without, which saves about a tenth of its heap.

A sealed program is finished, and is not called from a shell. It imports nothing of the
calculator's but `math`. Its own questions bound what is typed, its dates start at 1900, and its
time zones are numbers of hours.
"""

import ast
import builtins
from collections import Counter
from collections.abc import Iterable

# Ends the entry. A NumWorks copies its globals to the shell, where there may be no room for them.
LAST_LINE = "globals().clear()\n"
# Before its table begins, ΔT then follows the parabola.
WITHOUT_ANCIENT_DATES = {
    "skypoint.clock._delta_t_history": "from skypoint.clock._delta_t_table import RECENT as HISTORY"
}
# These check what no one question can: the day of a month, or an altitude after its corrections.
_KEEP_RANGE_CHECKS = (
    *("skypoint._shared.checks", "skypoint.geometry.sexagesimal"),
    *("skypoint.almanac.", "skypoint.navigation.sight"),
)
_LONGEST_TEXT = 40
_BUILT_IN_TYPES = str, bytes, bytearray, int, float, complex, list, dict, set, slice, OSError
_BUILT_IN_ATTRIBUTES = {"send", "throw", "close", "value"}.union(*map(dir, _BUILT_IN_TYPES))


class WithoutChecks(ast.NodeTransformer):
    """Drops, from a statement of a library module, the checks that only a programmer could fail."""

    def __init__(self, module: str) -> None:
        self._dropped = {"check_type", "check_finite", "check_interval", "check_slow_body"}
        if not module.startswith(_KEEP_RANGE_CHECKS):
            self._dropped.add("check_range")

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        return ast.Pass() if _called(node.value) in self._dropped else node

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        return (node.orelse or ast.Pass()) if _called(node.test) == "is_zone" else node

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        return self.generic_visit(node.orelse if _called(node.test) == "is_zone" else node)


def _called(node: ast.expr) -> str:
    return node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else ""


def constants_to_inline(statements: list[ast.stmt]) -> dict[str, ast.expr]:
    """The globals that take less heap written in place: small whole numbers, and any used once."""
    names = [n for statement in statements for n in ast.walk(statement) if isinstance(n, ast.Name)]
    reads = Counter(name.id for name in names if isinstance(name.ctx, ast.Load))
    writes = Counter(name.id for name in names) - reads
    constants = dict[str, ast.expr]()
    for statement in statements:
        match statement:
            case ast.Assign(
                [ast.Name(name)], ast.Constant(value) | ast.UnaryOp(_, ast.Constant(value))
            ):
                is_small = isinstance(value, int) and value < 2**30
                # A table is left to be loaded first, while the heap is unbroken.
                is_table = isinstance(value, bytes | str) and len(value) > _LONGEST_TEXT
                if writes[name] == 1 and (is_small or reads[name] == 1) and not is_table:
                    constants[name] = statement.value
    return constants


class Tightener(ast.NodeTransformer):
    """Writes constants in place, and stores no attribute that is never read."""

    def __init__(self, constants: dict[str, ast.expr], attributes_read: set[str]) -> None:
        self._constants, self._read = constants, attributes_read

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._constants.get(node.id, node)

    def visit_Assign(self, node: ast.Assign) -> ast.stmt:
        self.generic_visit(node)
        match node:
            case ast.Assign([ast.Tuple(targets) as left], ast.Tuple(values) as right):
                pairs = zip(targets, values, strict=True)
                kept = [(t, v) for t, v in pairs if self._is_read(t) or not _is_plain(v)]
                left.elts, right.elts = [t for t, _ in kept], [v for _, v in kept]
                if len(kept) == 1:
                    node.targets, node.value = left.elts, right.elts[0]
                return node if kept else ast.Pass()
        node.targets = [target for target in node.targets if self._is_read(target)]
        if node.targets:
            return node
        return ast.Pass() if _is_plain(node.value) else ast.Expr(node.value)

    def _is_read(self, target: ast.expr) -> bool:
        return not isinstance(target, ast.Attribute) or target.attr in self._read


def _is_plain(value: ast.expr) -> bool:
    return isinstance(value, ast.Name | ast.Constant)


def own_attributes(statements: Iterable[ast.stmt]) -> set[str]:
    """The attributes and methods that the code defines, less any whose name means more to Python.

    A calculator keeps each distinct name on its heap.
    """
    defined, imported = set[str](), set[str]()
    for node in (node for statement in statements for node in ast.walk(statement)):
        match node:
            case ast.Attribute(attr=name, ctx=ast.Store()):
                defined.add(name)
            case ast.ClassDef(body=body):
                defined.update(each.name for each in body if isinstance(each, ast.FunctionDef))
            case ast.alias(name):
                imported.add(name)
    taken = _BUILT_IN_ATTRIBUTES | imported | {*dir(builtins), "key", "default", "end", "sep"}
    return {name for name in defined - taken if not name.endswith("__")}
