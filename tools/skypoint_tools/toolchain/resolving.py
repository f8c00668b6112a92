"""Rewrites a statement so that each global it names has its flat, program-wide name."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager

from skypoint_tools.toolchain.modules import Module, Program, refusal
from skypoint_tools.toolchain.scopes import Comprehension, Reference, Scope, scope_of


class Resolver(ast.NodeTransformer):
    """Rewrites one top-level statement in place. `mentions` is then the flat names in it."""

    def __init__(self, program: Program, module: Module) -> None:
        self._program, self._module = program, module
        self._scopes: list[Scope] = []
        self.mentions: set[str] = set()

    def visit_Name(self, node: ast.Name | ast.Attribute | Reference) -> ast.AST:
        meaning = self._meaning(node)
        if meaning is None:
            return self.generic_visit(node)
        if isinstance(meaning, Module):
            why = f"a bundle has no module objects: import the names you need from {meaning.name}"
            raise refusal(self._module, node, why)
        if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load):
            why = f"a bundle has no module objects: set {node.attr} from a function beside it"
            raise refusal(self._module, node, why)
        self.mentions.add(meaning)
        return ast.copy_location(ast.Name(meaning, getattr(node, "ctx", ast.Load())), node)

    visit_Attribute = visit_Reference = visit_Name

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        match node:
            case ast.Assign([ast.Name(name)], Reference() as reference):
                ast.copy_location(reference, node)
                if name in self._scope_of(name).imports:
                    # The import has no more to do, but must load its module for any side effects.
                    self._meaning(reference)
                    return ast.Pass()
        return self.generic_visit(node)

    def visit_Global(self, node: ast.Global) -> ast.AST:
        return (
            ast.Global([self._bound(name) for name in node.names]) if self._scopes else ast.Pass()
        )

    def visit_alias(self, node: ast.alias) -> ast.AST:
        name = self._bound(node.asname or node.name)
        return ast.alias(node.name, None if name == node.name else name)

    def visit_ExceptHandler(self, node: ast.ExceptHandler) -> ast.AST:
        node.name = node.name and self._bound(node.name)
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.name = self._bound(node.name)
        node.decorator_list = [self.visit(decorator) for decorator in node.decorator_list]
        with self._inside(scope_of(node.body, self._parameters(node.args))):
            node.body = [self.visit(statement) for statement in node.body]
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        with self._inside(scope_of([], self._parameters(node.args))):
            node.body = self.visit(node.body)
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        node.name = self._bound(node.name)
        node.decorator_list = [self.visit(decorator) for decorator in node.decorator_list]
        node.bases = [self.visit(base) for base in node.bases]
        scope = scope_of(node.body)
        # What a class imports becomes an attribute, so it has to be assigned.
        with self._inside(Scope(scope.variables | set(scope.imports), is_class=True)):
            node.body = [self.visit(statement) for statement in node.body]
        return node

    def visit_ListComp(self, node: Comprehension) -> ast.AST:
        first = node.generators[0]
        outer_iterable, first.iter = self.visit(first.iter), ast.Constant(None)
        with self._inside(scope_of(loop.target for loop in node.generators)):
            self.generic_visit(node)
        first.iter = outer_iterable
        return node

    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp

    def _parameters(self, node: ast.arguments) -> list[str]:
        self.generic_visit(node)  # The defaults belong to the scope outside.
        return [a.arg for a in (*node.args, *node.kwonlyargs, node.vararg, node.kwarg) if a]

    @contextmanager
    def _inside(self, scope: Scope) -> Iterator[None]:
        self._scopes.append(scope)
        yield
        self._scopes.pop()

    def _scope_of(self, name: str) -> Scope:
        for scope in reversed(self._scopes):
            if name in scope.declared_global:
                break
            is_visible = not scope.is_class or scope is self._scopes[-1]
            if is_visible and (name in scope.variables or name in scope.imports):
                return scope
        return self._module.scope

    def _bound(self, name: str) -> str:
        if self._scope_of(name) is self._module.scope:
            name = self._module.flat_name(name)
            self.mentions.add(name)
        return name

    def _meaning(self, node: ast.expr) -> Module | str | None:
        """A module, a flat name, or `None` for locals, built-ins and ordinary attributes."""
        match node:
            case ast.Name(name):
                scope = self._scope_of(name)
                if name not in scope.imports:
                    is_global = scope is self._module.scope and name in scope.variables
                    return self._module.flat_name(name) if is_global else None
                reference = scope.imports[name]
            case ast.Attribute(value, name) if isinstance(owner := self._meaning(value), Module):
                reference = Reference(owner.name, name)
            case Reference():
                reference = node
            case _:
                return None
        try:
            return self._program.resolve(reference)
        except LookupError as error:
            raise refusal(self._module, node, error.args[0]) from None
