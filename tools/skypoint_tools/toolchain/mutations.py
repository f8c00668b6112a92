"""Whether a program may alter a list, a set or a dict, or one that is inside it.

Each use of it is followed. A use that is not known to be harmless counts as a change.
"""

import ast
from typing import Any

from skypoint_tools.toolchain.namespace import Namespace, names_in
from skypoint_tools.toolchain.values import COPYING_FUNCTIONS, DICT_VIEWS, Values

_LOOKING_FUNCTIONS = {"len", "print", "repr", "str"}
# These leave a container as it is, but hand on its items.
_ITEM_FUNCTIONS = COPYING_FUNCTIONS | {"enumerate", "map", "zip"}
_ITEM_METHODS = DICT_VIEWS | {"copy", "count", "get", "index"}


class Mutations:
    def __init__(self, namespace: Namespace) -> None:
        self._namespace, self._as_written = namespace, Values(namespace)

    def may_change(self, name: str, values: list[Any]) -> bool:
        """Whether any of the values may be altered by way of a name that holds it."""
        if not any(map(_can_change, values)):
            return False
        namespace = self._namespace
        for binding in namespace.bindings[name]:
            is_added_to = isinstance(namespace.parents[binding], ast.AugAssign)
            if is_added_to or (
                isinstance(binding, ast.Name) and namespace.is_seen_elsewhere(binding)
            ):
                return True
        return any(self._use_may_change(read, values) for read in namespace.reads[name])

    def _use_may_change(self, node: ast.AST, values: list[Any]) -> bool:
        values = list(filter(_can_change, values))
        if not values or self._only_looks_at(node):
            return False
        taker = self._taker_of_items(node)
        if taker is None:
            return True
        if not any(_can_change(item) for value in values for item in _items(value)):
            return False
        if isinstance(taker, ast.For | ast.comprehension):
            targets = names_in(taker.target)
            return any(self.may_change(t.id, self._as_written.bound_by(t)) for t in targets)
        taken = self._as_written.of(taker)
        is_an_item = isinstance(taker, ast.Subscript) and not isinstance(taker.slice, ast.Slice)
        # Anything else is a copy, and only what is in a copy is shared.
        return self._use_may_change(taker, taken if is_an_item else list(map(tuple, taken)))

    def _only_looks_at(self, node: ast.AST) -> bool:
        match self._namespace.parents[node]:
            case ast.Compare() | ast.FormattedValue() | ast.UnaryOp() | ast.If() | ast.While():
                return True
            case ast.BinOp(ast.Constant(str()), ast.Mod()):
                return True
            case ast.Call(ast.Attribute(ast.Constant(str()))):  # As in ", ".join(NAMES).
                return True
            case ast.Call(ast.Name(name)):
                return name in _LOOKING_FUNCTIONS and self._namespace.is_built_in(name)
        return False

    def _taker_of_items(self, node: ast.AST) -> ast.AST | None:
        """The loop or the expression that reads the items of a container, and does no more."""
        match outer := self._namespace.parents[node]:
            case ast.For() | ast.comprehension() | ast.BinOp() | ast.Subscript(ctx=ast.Load()):
                return outer
            case ast.Call(ast.Name(name)) if name in _ITEM_FUNCTIONS:
                return outer if self._namespace.is_built_in(name) else None
            case ast.Attribute(attr=name) if name in _ITEM_METHODS:
                return self._namespace.parents[outer]
        return None


def _can_change(value: Any) -> bool:
    return isinstance(value, list | dict) or any(map(_can_change, _items(value)))


def _items(value: Any) -> list[Any]:
    if isinstance(value, dict):
        return list(value.values())
    return list(value) if isinstance(value, list | tuple) else []
