"""Where each name in some statements is read, and what may have bound it."""

import ast
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from skypoint_tools.toolchain.imports import FUNCTIONS
from skypoint_tools.toolchain.scopes import Comprehension

# Stands for all the names of a module, as it does in an import.
EVERY_NAME = "*"
# These built-ins reach a module's globals without naming them.
REACH_ANY_GLOBAL = {"eval", "exec", "execfile", "globals", "locals", "vars"}
_SCOPES = FUNCTIONS | Comprehension | ast.Module


class UnknownError(Exception):
    """The text does not settle a value."""


class Namespace:
    """Top-level statements that share their globals.

    `changed_elsewhere` is the globals that other code may set or change.
    """

    def __init__(
        self, statements: Iterable[ast.stmt], changed_elsewhere: Collection[str] = ()
    ) -> None:
        self.tree = ast.Module(list(statements), [])
        self.nodes = list(ast.walk(self.tree))
        self.parents = {c: node for node in self.nodes for c in ast.iter_child_nodes(node)}
        self.bindings = defaultdict[str, list[ast.AST]](list)
        self.reads = defaultdict[str, list[ast.Name]](list)
        self._bound_from_within = set[str]()
        for node in self.parents:
            match node:
                case ast.Name(name, ast.Load()):
                    self.reads[name].append(node)
                case ast.Name(name) | ast.arg(name) | ast.ExceptHandler(name=str(name)):
                    self.bindings[name].append(node)
                case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
                    if not isinstance(self.parents[node], ast.ClassDef):
                        self.bindings[name].append(node)
                case ast.alias(name, asname):
                    self.bindings[asname or name].append(node)
                case ast.Global(names) | ast.Nonlocal(names):
                    self._bound_from_within.update(names)
                case ast.NamedExpr(ast.Name(name)):
                    self._bound_from_within.add(name)
        self._changed_elsewhere = set(changed_elsewhere)
        if any(self.reads[name] and self.is_built_in(name) for name in REACH_ANY_GLOBAL):
            self._changed_elsewhere.add(EVERY_NAME)

    def is_built_in(self, name: str) -> bool:
        return not self.bindings[name]

    def reads_of_built_ins(self, names: Collection[str]) -> list[ast.Name]:
        """The reads of those of some names that no global or local of the code's own hides."""
        reads = []
        for name in sorted(names):
            owners = set(map(self._owner_of, self.bindings[name]))
            hiding = {owner for owner in owners if isinstance(owner, FUNCTIONS | ast.Module)}
            reads += [r for r in self.reads[name] if hiding.isdisjoint(self._blocks_around(r))]
        return reads

    def is_seen_elsewhere(self, binding: ast.Name) -> bool:
        """Whether code may reach what it binds other than by reading its name here."""
        owner = self._owner_of(binding)
        is_global = owner is self.tree or binding.id in self._bound_from_within
        return isinstance(owner, ast.ClassDef) or (is_global and self._is_shared(binding.id))

    def bindings_of(self, name: ast.Name) -> list[ast.AST]:
        """Those of the nearest loop or function that binds it, or else the global ones."""
        blocks = list(self._blocks_around(name))
        visible = [b for b in self.bindings[name.id] if self._scope_of(b) in blocks]
        for block in blocks if name.id not in self._bound_from_within else ():
            inside = [binding for binding in visible if block in self.around(binding)]
            if inside and not (block is self.tree and self._is_shared(name.id)):
                return inside
        raise UnknownError

    def around(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parents:
            node = self.parents[node]
            yield node

    def _is_shared(self, name: str) -> bool:
        return not self._changed_elsewhere.isdisjoint((name, EVERY_NAME))

    def _blocks_around(self, name: ast.Name) -> Iterator[ast.AST]:
        """The scopes that a name is read in, and the loops that have just bound it."""
        inner, may_run_later = name, False
        for outer in self.around(name):
            if isinstance(outer, FUNCTIONS):
                if isinstance(outer, ast.Lambda) or inner in outer.body:
                    yield outer
            elif isinstance(outer, ast.For):
                binds_it = any(target.id == name.id for target in names_in(outer.target))
                if binds_it and inner in outer.body and not may_run_later:
                    yield outer
            elif isinstance(outer, _SCOPES):
                yield outer
            inner = outer
            may_run_later |= isinstance(outer, FUNCTIONS | ast.GeneratorExp)

    def _owner_of(self, binding: ast.AST) -> ast.AST:
        return next(n for n in self.around(binding) if isinstance(n, _SCOPES | ast.ClassDef))

    def _scope_of(self, binding: ast.AST) -> ast.AST:
        return next(outer for outer in self.around(binding) if isinstance(outer, _SCOPES))


def names_in(node: ast.AST) -> list[ast.Name]:
    return [inner for inner in ast.walk(node) if isinstance(inner, ast.Name)]
