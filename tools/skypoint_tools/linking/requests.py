"""What one of the user's modules asks of the library."""

import ast
from collections.abc import Collection, Iterator
from typing import NamedTuple

from skypoint_tools.bundling.literals import Literals, Use
from skypoint_tools.bundling.modules import Module, is_library
from skypoint_tools.bundling.scopes import Reference
from skypoint_tools.imports import Import, guards_an_import
from skypoint_tools.linking.library import LINKED_MODULE, Library
from skypoint_tools.linking.own_modules import OwnModule

# The attributes of a library module that are in use: a flat name, or an inner module's attributes.
Attributes = dict[str, "str | Attributes"]


class Request(NamedTuple):
    """A flat name, and the import or the expression that is the first to need it."""

    flat_name: str
    node: ast.AST


class Requests:
    """Names are matched without regard to scope, which may keep too much but never too little."""

    def __init__(self, module: OwnModule, library: Library) -> None:
        self.module, self._library = module, library
        self._nodes = list(ast.walk(module.tree))
        self._parents = {child: n for n in self._nodes for child in ast.iter_child_nodes(n)}
        self.requests: list[Request] = []
        # What each import of the library binds, or why it is to fail as it would unlinked.
        self.bindings: dict[Import, dict[str, str | Attributes]] = {}
        self.failures: dict[Import, str] = {}
        self._meanings: dict[ast.AST, set[str]] = {}
        for statement in module.imports:
            if any(map(is_library, module.modules_sought(statement))):
                self._follow(statement)

    def uses_of(self, flat_names: Collection[str], shared: Collection[str]) -> Iterator[Use]:
        """The uses of some functions. `shared` is the names that other modules take from this."""
        uses = {
            node for node, meanings in self._meanings.items() if meanings.intersection(flat_names)
        }
        yield from Literals(self.module.tree.body, shared).uses(uses.__contains__)
        for statement, bindings in self.bindings.items():
            for name, meaning in bindings.items():
                if name in shared and (isinstance(meaning, dict) or meaning in flat_names):
                    yield Use(statement, statement)

    def _follow(self, statement: Import) -> None:
        try:
            meanings = {name: self._library.resolve(to) for name, to in self._targets(statement)}
        except LookupError as error:
            if not guards_an_import(self._parents[statement]):
                raise self.module.refusal(statement, error.args[0]) from None
            self.failures[statement] = error.args[0]
            return
        self.bindings[statement] = bindings = {}
        for name, meaning in meanings.items():
            reads = [n for n in self._nodes if isinstance(n, ast.Name) and n.id == name]
            if isinstance(meaning, Module):
                bindings[name] = attributes = {}
                for read in reads:
                    self._follow_attribute(read, meaning, attributes)
                meaning = str(self._library.resolve(LINKED_MODULE))
            else:
                bindings[name] = meaning
                for read in reads:
                    self._meanings.setdefault(read, set()).add(meaning)
            self.requests.append(Request(meaning, statement))

    def _targets(self, statement: Import) -> Iterator[tuple[str, Reference]]:
        if isinstance(statement, ast.Import):
            for alias in statement.names:
                if is_library(alias.name):
                    self._library.load(alias.name)
                    module = alias.name if alias.asname else "skypoint"
                    yield alias.asname or module, Reference(module)
            return
        source = statement.module or ""
        if statement.names[0].name == "*":
            read = {node.id for node in self._nodes if isinstance(node, ast.Name)}
            names = read.intersection(self._library.load(source).public_names)
            yield from ((name, Reference(source, name)) for name in sorted(names))
        else:
            yield from ((a.asname or a.name, Reference(source, a.name)) for a in statement.names)

    def _follow_attribute(self, node: ast.AST, module: Module, attributes: Attributes) -> None:
        """Add what is read from an expression that is a module: all, if it is used as a value."""
        outer = self._parents[node]
        if isinstance(outer, ast.Attribute) and not isinstance(outer.ctx, ast.Load):
            why = f"a linked program cannot set {outer.attr} in {module.name}"
            raise self.module.refusal(outer, why)
        if isinstance(outer, ast.Attribute):
            node, names = outer, [outer.attr]
        else:
            names = module.public_names
        for name in names:
            try:
                meaning = self._library.resolve(Reference(module.name, name))
            except LookupError:  # It is an AttributeError on the board, linked or not.
                continue
            if isinstance(meaning, str):
                attributes[name] = meaning
                self._meanings.setdefault(node, set()).add(meaning)
                self.requests.append(Request(meaning, node))
            elif node is outer and isinstance(inner := attributes.setdefault(name, {}), dict):
                self._follow_attribute(node, meaning, inner)


def names_shared(module: OwnModule, modules: Collection[OwnModule]) -> set[str]:
    """The globals of a module that the user's other modules may read or set."""
    shared = set[str]()
    for other in modules:
        imports = [s for s in other.imports if module.name in other.modules_sought(s)]
        aliases = {a.asname or a.name.rpartition(".")[2] for s in imports for a in s.names}
        shared.update(alias.name for statement in imports for alias in statement.names)
        for node in ast.walk(other.tree) if imports else ():
            match node:
                case ast.Attribute(ast.Name(owner) | ast.Attribute(attr=owner), name):
                    shared.update([name] if owner in aliases else ())
                case ast.Name(name) if "*" in aliases:
                    shared.add(name)
    return shared
