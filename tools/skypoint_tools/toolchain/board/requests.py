"""What one of the user's modules asks of the library."""

import ast
from collections.abc import Collection, Iterator
from typing import NamedTuple

from skypoint_tools.toolchain.board.library import LINKED_MODULE, Library
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.imports import Import, guards_an_import
from skypoint_tools.toolchain.literals import Literals, Use
from skypoint_tools.toolchain.modules import Module, is_library
from skypoint_tools.toolchain.namespace import EVERY_NAME
from skypoint_tools.toolchain.reflection import attribute_named
from skypoint_tools.toolchain.scopes import Reference

# The attributes of a library module that are in use: a flat name, or an inner module's attributes.
Attributes = dict[str, "str | Attributes"]
_OF_EVERY_MODULE = "__dict__", "__file__", "__name__", "__path__"


class Request(NamedTuple):
    """A flat name, and the import or the expression that is the first to need it."""

    flat_name: str
    node: ast.AST


class Requests:
    """Names are matched without regard to scope, which may keep too much but never too little.

    `shared` is the module's globals that other code may read or set.
    """

    def __init__(self, module: OwnModule, library: Library, shared: Collection[str]) -> None:
        self.module, self._library, self._shared = module, library, shared
        self.requests: list[Request] = []
        # What each import of the library binds, or why it is to fail as it would unlinked.
        self.bindings: dict[Import, dict[str, str | Attributes]] = {}
        self.failures: dict[Import, str] = {}
        self._meanings: dict[ast.AST, set[str]] = {}
        for statement in module.imports:
            if any(map(is_library, module.modules_sought(statement))):
                self._follow(statement)

    def uses_of(self, flat_names: Collection[str]) -> Iterator[Use]:
        """The uses of some functions. An import that passes one on to other code is a use too."""
        uses = {
            node for node, meanings in self._meanings.items() if meanings.intersection(flat_names)
        }
        if uses:
            changed = {*self._shared, *self._set_by_stars()}
            yield from Literals(self.module.tree.body, changed).uses(uses.__contains__)

    def _set_by_stars(self) -> Iterator[str]:
        for statement in self.module.imports:
            if isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*":
                if statement in self.bindings:
                    yield from self.bindings[statement]
                elif statement.module != "math":
                    yield EVERY_NAME

    def _is_passed_on(self, name: str, statement: Import) -> bool:
        is_in_a_class = isinstance(self.module.parents[statement], ast.ClassDef)
        return is_in_a_class or name in self._shared or EVERY_NAME in self._shared

    def _follow(self, statement: Import) -> None:
        try:
            meanings = {name: self._library.resolve(to) for name, to in self._targets(statement)}
        except LookupError as error:
            if not guards_an_import(self.module.parents[statement]):
                raise self.module.refusal(statement, error.args[0]) from None
            self.failures[statement] = error.args[0]
            return
        self.bindings[statement] = bindings = {}
        for name, meaning in meanings.items():
            reads: list[ast.AST] = [
                n for n in self.module.nodes if isinstance(n, ast.Name) and n.id == name
            ]
            reads += [statement] * self._is_passed_on(name, statement)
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
            read = {node.id for node in self.module.nodes if isinstance(node, ast.Name)}
            for name in self._library.load(source).public_names:
                if name in read or self._is_passed_on(name, statement):
                    yield name, Reference(source, name)
        else:
            yield from ((a.asname or a.name, Reference(source, a.name)) for a in statement.names)

    def _follow_attribute(self, node: ast.AST, module: Module, attributes: Attributes) -> None:
        """Add what is read from an expression that is a module: all, if it is used as a value."""
        outer = self.module.parents[node]
        if _sets_an_attribute_of(node, outer):
            why = f"a linked program cannot set {_attribute_of(node, outer) or 'a name'}"
            raise self.module.refusal(outer, f"{why} in {module.name}")
        if named := _attribute_of(node, outer):
            node, names = outer, [named]
        else:
            names = [*module.public_names, *sorted(self._imported_within(module))]
        for name in names:
            try:
                meaning = self._library.resolve(Reference(module.name, name))
            except LookupError:  # It is an AttributeError on the board, linked or not.
                if name in _OF_EVERY_MODULE:
                    why = f"{module.name} has no {name} once it is linked"
                    raise self.module.refusal(outer, why) from None
                continue
            if isinstance(meaning, str):
                attributes[name] = meaning
                self._meanings.setdefault(node, set()).add(meaning)
                # Of a module that is used as a value, each name loads only when it is read.
                self.requests.append(Request(meaning, node if named else ast.Name(name)))
            elif isinstance(inner := attributes.setdefault(name, {}), dict):
                self._follow_attribute(node, meaning, inner)

    def _imported_within(self, package: Module) -> set[str]:
        """The modules in a package that this module's imports make attributes of it."""
        sought = (name for s in self.module.imports for name in self.module.modules_sought(s))
        parts = (name.rpartition(".") for name in sought)
        return {name for outer, _, name in parts if outer == package.name}


def _attribute_of(node: ast.AST, outer: ast.AST) -> str | None:
    """The one attribute of a node that the expression around it names."""
    match outer:
        case ast.Attribute(attr=name):
            return name
        case ast.Call(args=[first, *_]) if first is node:
            return attribute_named(outer)
    return None


def _sets_an_attribute_of(node: ast.AST, outer: ast.AST) -> bool:
    match outer:
        case ast.Call(ast.Name("setattr" | "delattr"), [first, *_]):
            return first is node
    return isinstance(outer, ast.Attribute) and not isinstance(outer.ctx, ast.Load)
