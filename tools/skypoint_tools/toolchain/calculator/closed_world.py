"""Savings, of about a tenth of the heap, that hold only under a closed-world assumption.

The assumption is that the bundle is all the code there is. The program is not called from a shell,
and imports nothing of the calculator's but `math`. Its own questions bound what is typed, its dates
start at 1900, and its time zones are numbers of hours.
"""

import ast
from collections.abc import Sequence

from skypoint_tools.toolchain.shaking import Unit, attributes_read

# Ends the entry. A NumWorks copies its globals to the shell, whose heap may be too full.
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
_BUILT_IN_TYPES = str, bytes, bytearray, int, float, complex, list, dict, set, slice, OSError
_BUILT_IN_ATTRIBUTES = {"send", "throw", "close", "value"}.union(*map(dir, _BUILT_IN_TYPES))


def drop_checks(statement: ast.stmt, module: str) -> None:
    """Drop, from a statement of a library module, the checks that only a programmer could fail."""
    _WithoutChecks(module).visit(statement)


class _WithoutChecks(ast.NodeTransformer):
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


def drop_unread_attributes(units: Sequence[Unit]) -> None:
    dropper = _WithoutUnreadAttributes({n for unit in units for n in attributes_read(unit.linked)})
    for unit in units:
        unit.linked = dropper.visit(unit.linked)


class _WithoutUnreadAttributes(ast.NodeTransformer):
    def __init__(self, read: set[str]) -> None:
        self._read = read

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


def is_own_attribute(name: str) -> bool:
    """Whether it may be renamed, public or not, as it means nothing to Python itself."""
    return name not in _BUILT_IN_ATTRIBUTES
