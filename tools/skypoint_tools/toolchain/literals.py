"""Finds the names that a program passes to a function, where its text alone settles them."""

import ast
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from skypoint_tools.toolchain.mutations import Mutations
from skypoint_tools.toolchain.namespace import Namespace
from skypoint_tools.toolchain.values import UNSETTLED, Values


class Use(NamedTuple):
    """One use of a function, and what its first argument may be: `None` if that is unknown."""

    statement: ast.stmt
    node: ast.AST
    names: list[str] | None = None
    # Whether it is given each of the names in turn, rather than some of them.
    gets_them_all: bool = False
    in_a_try: bool = False


class Literals:
    """The values in top-level statements that share a namespace.

    `changed_elsewhere` is the globals that other code may set or change.
    """

    def __init__(
        self, statements: Iterable[ast.stmt], changed_elsewhere: Collection[str] = ()
    ) -> None:
        self._namespace = Namespace(statements, changed_elsewhere)
        self._values = Values(self._namespace, Mutations(self._namespace).may_change)

    def uses(self, is_the_function: Callable[[ast.AST], bool]) -> Iterator[Use]:
        for node in filter(is_the_function, self._namespace.parents):
            if not self._is_only_a_type(node):
                around = [node, *self._namespace.around(node)]
                statement = [outer for outer in around if isinstance(outer, ast.stmt)][-1]
                in_a_try = any(isinstance(outer, ast.Try) for outer in around)
                yield Use(statement, node, *self._names_passed(node), in_a_try)

    def _names_passed(self, function: ast.AST) -> tuple[list[str] | None, bool]:
        try:
            match self._namespace.parents[function]:
                case ast.Call(called, arguments, keywords) if called is function:
                    given, *_ = *arguments, *(k.value for k in keywords if k.arg == "name")
                    values, is_looped = self._values.of(given), self._is_loop_variable(given)
                case ast.Call(ast.Name("map"), [mapped, over]) if mapped is function:
                    values, is_looped = self._values.items_of(over), True
                case _:
                    return None, False
        except UNSETTLED:
            return None, False
        if not all(isinstance(value, str) for value in values):
            return None, False
        return list(dict.fromkeys(values)), is_looped or len(values) == 1

    def _is_loop_variable(self, node: ast.expr) -> bool:
        first, *others = self._namespace.bindings_of(node) if isinstance(node, ast.Name) else [None]
        around = self._namespace.around(first) if first and not others else ()
        binder = next((outer for outer in around if not isinstance(outer, ast.Tuple)), None)
        return isinstance(binder, ast.For | ast.comprehension)

    def _is_only_a_type(self, node: ast.AST) -> bool:
        """Whether it is an annotation, or a class for `isinstance`."""
        outer = self._namespace.parents[node]
        match outer:
            case ast.Tuple() | ast.BinOp(op=ast.BitOr()):
                return self._is_only_a_type(outer)
            case ast.Call(ast.Name("isinstance")):
                return True
        return node in (getattr(outer, "annotation", None), getattr(outer, "returns", None))
