"""Which names a block of code binds, and which of them are only imports."""

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_OPEN_A_SCOPE = ast.FunctionDef | ast.Lambda | ast.ClassDef | Comprehension


class Reference(ast.expr):
    """A bundled module, or a name in one. `from m import x` is held as `x = Reference(m, x)`."""

    def __init__(self, module: str = "", name: str | None = None) -> None:
        self.module, self.name = module, name


@dataclass
class Scope:
    """The names of a module, class, function or comprehension."""

    variables: set[str] = field(default_factory=set)
    imports: dict[str, Reference] = field(default_factory=dict)
    declared_global: set[str] = field(default_factory=set)
    is_class: bool = False


def scope_of(body: Iterable[ast.AST], parameters: Iterable[str] = ()) -> Scope:
    """A name that is both imported and assigned counts as a variable."""
    scope, outer = Scope(set(parameters)), set[str]()
    for node in _in_scope(body):
        match node:
            case ast.Assign([ast.Name(name)], Reference() as new):
                old = scope.imports.setdefault(name, new)
                if (old.module, old.name) != (new.module, new.name):
                    scope.variables.add(name)
            case ast.Name(name, ast.Store() | ast.Del()):
                scope.variables.add(name)
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.ExceptHandler(name=str(name)):
                scope.variables.add(name)
            case ast.alias(name, asname):
                scope.variables.add(asname or name)
            case ast.Global(names):
                scope.declared_global.update(names)
            case ast.Nonlocal(names):
                outer.update(names)
    scope.variables -= scope.declared_global | outer
    for name in scope.variables | scope.declared_global:
        scope.imports.pop(name, None)
    return scope


def run_at_once(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes that run when a statement does: all but the bodies of its functions."""
    yield node
    is_function = isinstance(node, ast.FunctionDef | ast.Lambda)
    for child in [node.args] if is_function else ast.iter_child_nodes(node):
        yield from run_at_once(child)


def _in_scope(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        is_import = isinstance(node, ast.Assign) and isinstance(node.value, Reference)
        if not is_import and not isinstance(node, _OPEN_A_SCOPE):
            yield from _in_scope(ast.iter_child_nodes(node))
