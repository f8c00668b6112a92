"""Finds the names that a program passes to a function, where its text alone settles them."""

import ast
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, NamedTuple

from skypoint_tools.bundling.scopes import Comprehension
from skypoint_tools.imports import FUNCTIONS

_SCOPES = FUNCTIONS | Comprehension | ast.Module
_PURE_FUNCTIONS: dict[str, Callable[..., Any]] = {
    f.__name__: f for f in (enumerate, len, list, print, reversed, set, sorted, tuple, zip)
}
_WITH_A_RESULT = _PURE_FUNCTIONS.keys() - {"len", "print"}
_PURE_METHODS = {"lower", "upper", "title", "strip", "split", "keys", "values", "items", "index"}


class Use(NamedTuple):
    """One use of a function, and what its first argument may be: `None` if that is unknown."""

    statement: ast.stmt
    node: ast.AST
    names: list[str] | None = None
    # Whether it is given each of the names in turn, rather than some of them.
    gets_them_all: bool = False
    in_a_try: bool = False


class _UnknownError(Exception):
    """The text does not settle a value."""


class Literals:
    """The values in top-level statements that share a namespace.

    `changed_elsewhere` is the globals that other code may set or change.
    """

    def __init__(
        self, statements: Iterable[ast.stmt], changed_elsewhere: Collection[str] = ()
    ) -> None:
        self._top = ast.Module(list(statements), [])
        self._parents = {
            c: node for node in ast.walk(self._top) for c in ast.iter_child_nodes(node)
        }
        self._declared_outer = set[str]()
        self._bindings = defaultdict[str, list[ast.AST]](list)
        self._reads = defaultdict[str, list[ast.Name]](list)
        for node in self._parents:
            match node:
                case ast.Name(name, ast.Load()):
                    self._reads[name].append(node)
                case ast.Name(name) | ast.arg(name) | ast.ExceptHandler(name=str(name)):
                    self._bindings[name].append(node)
                case ast.alias(name, asname):
                    self._bindings[asname or name].append(node)
                case ast.Global(names) | ast.Nonlocal(names):
                    self._declared_outer.update(names)
        self._changed_elsewhere = self._declared_outer.union(changed_elsewhere)

    def uses(self, is_the_function: Callable[[ast.AST], bool]) -> Iterator[Use]:
        for node in filter(is_the_function, self._parents):
            if not self._is_only_a_type(node):
                around = list(self._around(node))
                statement = [outer for outer in around if isinstance(outer, ast.stmt)][-1]
                in_a_try = any(isinstance(outer, ast.Try) for outer in around)
                yield Use(statement, node, *self._names_passed(node), in_a_try)

    def _names_passed(self, function: ast.AST) -> tuple[list[str] | None, bool]:
        try:
            match self._parents[function]:
                case ast.Call(called, arguments, keywords) if called is function:
                    given, *_ = *arguments, *(k.value for k in keywords if k.arg == "name")
                    values, is_looped = self._values(given), self._is_loop_variable(given)
                case ast.Call(ast.Name("map"), [mapped, over]) if mapped is function:
                    values, is_looped = self._items(over), True
                case _:
                    return None, False
        # The rest come of trying an operation on a value that it does not suit.
        except (_UnknownError, RecursionError, TypeError, ValueError, AttributeError, LookupError):
            return None, False
        if not all(isinstance(value, str) for value in values):
            return None, False
        return values, is_looped or len(values) == 1

    def _is_loop_variable(self, node: ast.expr) -> bool:
        first, *others = self._bindings_of(node) if isinstance(node, ast.Name) else [None]
        around = self._around(first) if first and not others else ()
        binder = next((outer for outer in around if not isinstance(outer, ast.Tuple)), None)
        return isinstance(binder, ast.For | ast.comprehension)

    def _is_only_a_type(self, node: ast.AST) -> bool:
        """Whether it is an annotation, or a class for `isinstance`."""
        outer = self._parents[node]
        match outer:
            case ast.Tuple() | ast.BinOp(op=ast.BitOr()):
                return self._is_only_a_type(outer)
            case ast.Call(ast.Name("isinstance")):
                return True
        return node in (getattr(outer, "annotation", None), getattr(outer, "returns", None))

    def _values(self, node: ast.AST) -> list[Any]:
        """Every value that an expression may have."""
        match node:
            case ast.Constant(value):
                return [value]
            case ast.Name():
                return [value for b in self._bindings_of(node) for value in self._bound(b, node)]
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                return [[self._only_value(item) for item in items]]
            case ast.Dict(keys, values):
                pairs = zip(keys, values, strict=True)
                return [{self._only_value(key): self._only_value(value) for key, value in pairs}]
            case ast.IfExp(_, one, other):
                return self._values(one) + self._values(other)
            case ast.BinOp(left, ast.Add(), right):
                return [a + b for a in self._values(left) for b in self._values(right)]
            case ast.Subscript(whole, ast.Slice()):
                return [list(value) for value in self._values(whole)]
            case ast.Subscript(whole, ast.Constant(index)):
                return [value[index] for value in self._values(whole)]
            case ast.Subscript(whole):
                wholes = self._values(whole)
                return [x for w in wholes for x in (w.values() if isinstance(w, dict) else w)]
            case ast.Call(ast.Name(name), arguments, []) if name in _WITH_A_RESULT:
                return [list(_PURE_FUNCTIONS[name](*map(self._only_value, arguments)))]
            case ast.Call(ast.Attribute(owner, name), arguments, []) if name in _PURE_METHODS:
                given = list(map(self._only_value, arguments))
                return [getattr(value, name)(*given) for value in self._values(owner)]
        raise _UnknownError

    def _only_value(self, node: ast.AST | None) -> Any:
        """The one value of an expression. What is unknown stays a node, which is no name."""
        try:
            values = self._values(node) if node else []
        except _UnknownError:
            return node
        return values[0] if len(values) == 1 else node

    def _items(self, node: ast.AST) -> list[Any]:
        return [item for value in self._values(node) for item in value]

    def _bindings_of(self, name: ast.Name) -> list[ast.AST]:
        """Those of the nearest loop or function that binds it, or else the global ones."""
        around = list(self._around(name))
        visible = [b for b in self._bindings[name.id] if self._scope_of(b) in around]
        for outer in around:
            if isinstance(outer, _SCOPES) or _loops_with(outer, name.id):
                inside = [binding for binding in visible if outer in self._around(binding)]
                is_global = outer is self._top or name.id in self._declared_outer
                if inside and not (is_global and name.id in self._changed_elsewhere):
                    return inside
        raise _UnknownError

    def _scope_of(self, binding: ast.AST) -> ast.AST:
        return next(outer for outer in self._around(binding) if isinstance(outer, _SCOPES))

    def _bound(self, target: ast.AST, name: ast.Name) -> list[Any]:
        """The values that one binding may give."""
        match self._parents[target]:
            case ast.For(_, over) | ast.comprehension(_, over):
                return self._items(over)
            case ast.Tuple(targets):
                position = targets.index(target)  # pyright: ignore[reportArgumentType]
                wholes = self._bound(self._parents[target], name)
                if all(len(whole) == len(targets) for whole in wholes):
                    return [whole[position] for whole in wholes]
            case ast.Assign([_], value) | ast.AnnAssign(_, _, ast.expr() as value):
                is_fixed = isinstance(value, ast.Constant | ast.Tuple | ast.Name | ast.IfExp)
                if is_fixed or all(map(self._only_looks, self._reads[name.id])):
                    return self._values(value)
        raise _UnknownError

    def _only_looks(self, read: ast.Name) -> bool:
        """Whether a use of a list or a dict is sure to leave it as it is."""
        match self._parents[read]:
            case ast.For() | ast.comprehension() | ast.Compare() | ast.BinOp():
                return True
            case ast.Subscript(ctx=ast.Load()) | ast.If() | ast.FormattedValue():
                return True
            case ast.Call(ast.Name(name)):
                return name in _PURE_FUNCTIONS or name == "map"
            case ast.Call(ast.Attribute(ast.Constant(str()))):  # As in ", ".join(NAMES).
                return True
            case ast.Attribute(attr=name):
                return name in _PURE_METHODS
        return False

    def _around(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self._parents:
            node = self._parents[node]
            yield node


def _loops_with(node: ast.AST, name: str) -> bool:
    targets = ast.walk(node.target) if isinstance(node, ast.For) else ()
    return any(isinstance(target, ast.Name) and target.id == name for target in targets)
