"""The user's side of a program: the script, the modules beside it, and what runs at the start."""

import ast
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.imports import FUNCTIONS, Import, imports_in, is_main_guard
from skypoint_tools.toolchain.modules import find_module, is_library
from skypoint_tools.toolchain.namespace import Namespace
from skypoint_tools.toolchain.reading import read_source


class OwnModule(Namespace):
    """One of the user's files."""

    def __init__(self, name: str, path: Path) -> None:
        self.name, self.path = name, path
        self.text, tree = read_source(path)
        super().__init__(tree.body)

    @property
    def is_package(self) -> bool:
        return self.path.name == "__init__.py"

    @property
    def stem(self) -> str:
        """Its path on the board, without an ending."""
        return self.name.replace(".", "/") + "/__init__" * self.is_package

    @cached_property
    def imports(self) -> list[Import]:
        return [statement for statement, _ in imports_in(self.tree)]

    @cached_property
    def imports_by_call(self) -> list[Import]:
        """The statement that each call such as `__import__("helper")` amounts to."""
        return [made for node in self.nodes if (made := import_made_by(node))]

    def refusal(self, node: ast.AST, why: str) -> UserError:
        return UserError(f"{self.path.name}, line {getattr(node, 'lineno', 1)}: {why}")

    def modules_sought(self, statement: Import) -> list[str]:
        """Each module that an import may load: `a`, `a.b` and `a.b.c` for `from a.b import c`."""
        names = [alias.name.split(".") for alias in statement.names]
        if isinstance(statement, ast.ImportFrom):
            here = [*self.name.split("."), *["__init__"] * self.is_package]
            source = here[: -statement.level] if statement.level else []
            source += statement.module.split(".") if statement.module else []
            names = [source + name for name in names]
        return [".".join(name[:end]) for name in names for end in range(1, len(name) + 1)]


def is_import_function(node: ast.AST) -> bool:
    match node:
        case ast.Name(name, ast.Load()) | ast.Attribute(ast.Name("importlib"), name, ast.Load()):
            return name in ("__import__", "import_module")
        case ast.Attribute(attr="__import__", ctx=ast.Load()):
            return True
        case ast.alias("__import__" | "import_module" | "importlib", str()):
            return True
    return False


def import_made_by(node: ast.AST) -> Import | None:
    """`None` unless it is a call of an import function, with a literal and absolute name."""
    match node:
        case ast.Call(called, [ast.Constant(str(name)), *rest], []) if is_import_function(called):
            is_relative = name.startswith(".") or len(rest) > 3  # The fifth argument is a level.
            return None if is_relative else ast.copy_location(ast.Import([ast.alias(name)]), node)
    return None


def own_modules(script: Path, search: Sequence[Path]) -> dict[str, OwnModule]:
    """The script, and then each module that it may import from beside it, by name."""
    folders = script.parent, script.parent / "lib", *search
    waiting = [OwnModule(script.stem, script)]
    found = {script.stem: waiting[0]}
    for module in waiting:  # The list grows.
        imports = *module.imports, *module.imports_by_call
        for name in (n for statement in imports for n in module.modules_sought(statement)):
            path = None if name in found or is_library(name) else find_module(name, folders)
            if path:
                found[name] = OwnModule(name, path)
                waiting.append(found[name])
    return found


def run_at_start(modules: dict[str, OwnModule]) -> set[ast.AST]:
    """The nodes that starting the script runs whatever happens, and so that need not be lazy.

    It follows imports, and calls to the user's functions by name. It stops at every condition.
    """
    functions: dict[str, list[tuple[OwnModule, ast.FunctionDef]]] = {}
    for module in modules.values():
        for statement in module.tree.body:
            if isinstance(statement, ast.FunctionDef):
                functions.setdefault(statement.name, []).append((module, statement))
    script, nodes = next(iter(modules.values())), set[ast.AST]()

    def run(module: OwnModule, block: Iterable[ast.AST]) -> None:
        for node in _unconditional(block, module is script):
            if node in nodes:
                return
            nodes.add(node)
            match node:
                case ast.Import() | ast.ImportFrom():
                    for name in filter(modules.__contains__, module.modules_sought(node)):
                        run(modules[name], modules[name].tree.body)
                case ast.Call(ast.Name(name) | ast.Attribute(attr=name)):
                    if len(functions.get(name, ())) == 1:
                        home, function = functions[name][0]
                        run(home, function.body)

    run(script, script.tree.body)
    return nodes


def _unconditional(block: Iterable[ast.AST], is_script: bool) -> Iterator[ast.AST]:
    """A loop is taken to run at least once. Nothing after a way out of the block is sure to."""
    for node in block:
        if not isinstance(node, ast.expr_context | ast.operator | ast.cmpop | ast.unaryop):
            yield node
        match node:
            case ast.If(test, body) | ast.While(test, body):
                always = isinstance(test, ast.Constant) and test.value
                is_main = is_script and isinstance(node, ast.If) and is_main_guard(node)
                inner = body if always or is_main else [test]
            case ast.IfExp(first) | ast.BoolOp(_, [first, *_]):
                inner = [first]
            case ast.Try(body):
                inner = body
            case _:
                is_deferred = isinstance(node, FUNCTIONS)
                inner = [] if is_deferred else ast.iter_child_nodes(node)
        yield from _unconditional(inner, is_script)
        leaves = ast.Return | ast.Raise | ast.Break | ast.Continue
        if isinstance(node, ast.If) and any(isinstance(n, leaves) for n in ast.walk(node)):
            return
