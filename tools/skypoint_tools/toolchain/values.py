"""Works out every value that an expression may have, from the literals that it comes of."""

import ast
from collections.abc import Callable
from itertools import product
from typing import Any

from skypoint_tools.toolchain.namespace import Namespace, UnknownError

# The rest come of a circle of names, or of trying an operation on a value that it does not suit.
UNSETTLED = UnknownError, RecursionError, TypeError, ValueError, AttributeError, LookupError
COPYING_FUNCTIONS = {"list", "reversed", "set", "sorted", "tuple"}
DICT_VIEWS = {"keys", "values", "items"}
_TEXT_METHODS = {"lower", "upper", "title", "strip", "split"}


class _Unordered(list[Any]):
    """Some or all of these items, in any order. A board's dicts and sets keep no order."""


class Values:
    """An item of a container that is unknown stays a node, which is no name.

    `may_change` says whether the program may alter what a name holds, given those values.
    """

    def __init__(
        self, namespace: Namespace, may_change: Callable[[str, list[Any]], bool] | None = None
    ) -> None:
        self._namespace, self._may_change = namespace, may_change

    def of(self, node: ast.AST) -> list[Any]:
        """Every value that an expression may have. Otherwise it raises one of `UNSETTLED`."""
        match node:
            case ast.Constant(value):
                return [value]
            case ast.Name(name):
                values = [v for b in self._namespace.bindings_of(node) for v in self.bound_by(b)]
                if not (self._may_change and self._may_change(name, values)):
                    return values
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                kind = {ast.Tuple: tuple, ast.List: list, ast.Set: _Unordered}[type(node)]
                return [kind(map(self._only_value, items))]
            case ast.Dict(keys, values):
                pairs = zip(keys, values, strict=True)
                return [{self._only_value(key): self._only_value(value) for key, value in pairs}]
            case ast.IfExp(_, one, other):
                return self.of(one) + self.of(other)
            case ast.BinOp(left, ast.Add(), right):
                return [_sum(a, b) for a in self.of(left) for b in self.of(right)]
            case ast.Subscript(whole, ast.Slice()):
                return [_Unordered(_not_text(value)) for value in self.of(whole)]
            case ast.Subscript(whole, ast.Constant(index)):
                return [item for value in self.of(whole) for item in _items_at(value, index)]
            case ast.Subscript(whole):
                wholes = self.of(whole)
                return [x for w in wholes for x in (w.values() if isinstance(w, dict) else w)]
            case ast.Call(ast.Name(name), arguments, []) if self._namespace.is_built_in(name):
                return [_Unordered(self._items_from(name, arguments))]
            case ast.Call(ast.Attribute(owner, name), [], []) if name in DICT_VIEWS:
                return [_Unordered(getattr(value, name)()) for value in self.of(owner)]
            case ast.Call(ast.Attribute(owner, name), arguments, []) if name in _TEXT_METHODS:
                given = list(map(self._only_value, arguments))
                return [getattr(value, name)(*given) for value in self.of(owner)]
        raise UnknownError

    def items_of(self, node: ast.AST) -> list[Any]:
        return [item for value in self.of(node) for item in value]

    def bound_by(self, target: ast.AST) -> list[Any]:
        """The values that one binding may give."""
        match self._namespace.parents[target]:
            case _ if not isinstance(target, ast.Name | ast.Tuple):
                pass
            case ast.For(_, over) | ast.comprehension(_, over):
                return self.items_of(over)
            case ast.Tuple(targets) as outer:
                position, wholes = targets.index(target), self.bound_by(outer)
                if all(len(w) == len(targets) and not isinstance(w, dict) for w in wholes):
                    return [item for whole in wholes for item in _items_at(whole, position)]
            case ast.Assign([_], value) | ast.AnnAssign(_, _, ast.expr() as value):
                return self.of(value)
        raise UnknownError

    def _items_from(self, function: str, arguments: list[ast.expr]) -> list[Any]:
        if function in COPYING_FUNCTIONS:
            return self.items_of(arguments[0])
        if function == "enumerate":
            return [(ast.Name("count"), item) for item in self.items_of(arguments[0])]
        if function == "zip":
            return list(product(*map(self.items_of, arguments)))
        raise UnknownError

    def _only_value(self, node: ast.AST | None) -> Any:
        if node is None or isinstance(node, ast.Starred):  # `**` or `*` hides the other items too.
            raise UnknownError
        try:
            values = self.of(node)
        except UnknownError:
            return node
        return values[0] if len(values) == 1 else node


def _items_at(whole: Any, index: object) -> list[Any]:
    if isinstance(whole, _Unordered):
        return list(whole)
    if isinstance(whole, dict):  # An unknown key may be this one over again.
        return [whole[index], *(v for key, v in whole.items() if isinstance(key, ast.AST))]
    return [whole[index]]


def _sum(a: Any, b: Any) -> Any:
    is_unordered = isinstance(a, _Unordered) or isinstance(b, _Unordered)
    return _Unordered([*a, *b]) if is_unordered else a + b


def _not_text(value: Any) -> Any:
    if isinstance(value, str):
        raise UnknownError
    return value
