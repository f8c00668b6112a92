"""Finds and reads the modules of a program: the script, its siblings, the library and `math`."""

import ast
import builtins
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import skypoint
from skypoint_tools.errors import UserError
from skypoint_tools.paths import LIBRARY
from skypoint_tools.toolchain.imports import guards_an_import
from skypoint_tools.toolchain.reading import read_source
from skypoint_tools.toolchain.scopes import Reference, Scope, scope_of
from skypoint_tools.toolchain.stripping import Stripper

ENTRY = "__main__"


@dataclass(eq=False)
class Module:
    """One module, stripped, with its imports of other bundled modules turned into references."""

    name: str
    path: Path
    number: int
    statements: list[ast.stmt] = field(default_factory=list)
    scope: Scope = field(default_factory=Scope)
    # Imports that cannot be given a flat name, so that every file with this code repeats them:
    # `from kandinsky import *` and `import matplotlib.pyplot`.
    repeated_imports: list[str] = field(default_factory=list)

    @property
    def is_users(self) -> bool:
        return self.name.partition(".")[0] not in ("skypoint", "math")

    @property
    def title(self) -> str:
        return self.path.name if self.is_users else self.name

    @property
    def public_names(self) -> list[str]:
        """What `import *` gives."""
        names = {*self.scope.variables, *self.scope.imports}
        return sorted(name for name in names if not name.startswith("_"))

    def flat_name(self, name: str) -> str:
        """What a global is called in the bundle's one namespace. The script's keep their names."""
        keeps = self.name == ENTRY and not hasattr(builtins, name)
        return name if keeps else f"g{self.number}__{name}"


class Program:
    """The modules read so far. `replaced` has other trees for some, and one for `math`."""

    _read_before: dict[str, Module] = {}

    def __init__(
        self, script: Path | None, search: Sequence[Path], replaced: Mapping[str, ast.Module]
    ) -> None:
        self._script, self._folders = script, (script.parent, *search) if script else ()
        self._replaced = replaced
        self._modules: dict[str, Module] = {}
        self.in_import_order: list[Module] = []
        self.load("math")
        if script:
            self.load(ENTRY)

    def path_of(self, name: str) -> Path | None:
        """Where a module is, or `None` if it is the device's to supply."""
        if name == ENTRY:
            return self._script
        if name in self._replaced:
            return Path(name)
        return find_module(name, [LIBRARY.parent] if is_library(name) else self._folders)

    def imports_left_in(self, tree: ast.Module) -> Collection[ast.stmt]:
        """The imports of a module that are to stay imports. A flat bundle has none."""
        return ()

    def load(self, name: str) -> Module:
        """A module, read on first use."""
        if name not in self._modules:
            path = self.path_of(name)
            if path is None:
                raise LookupError(f"there is no module {name}")
            self._modules[name] = module = Module(name, path, len(self._modules))
            self._read_or_recall(module)
            self.in_import_order.append(module)
        return self._modules[name]

    def resolve(self, reference: Reference) -> Module | str:
        """The module, or the flat name, that a reference stands for."""
        module, name = self.load(reference.module), reference.name
        if name is None:
            return module
        if name in module.scope.variables:
            return module.flat_name(name)
        onward = module.scope.imports.get(name)
        if onward and (onward.module, onward.name) != (module.name, name):
            return self.resolve(onward)
        if self.path_of(f"{module.name}.{name}"):
            return self.load(f"{module.name}.{name}")
        where = " on a calculator" if module.name == "math" else ""
        raise LookupError(f"{module.name} has no {name}{where}")

    def _read_or_recall(self, module: Module) -> None:
        """A program is read several times over, and its library modules come out the same."""
        if module.is_users or module.name in self._replaced:
            return self._read(module)
        if (earlier := self._read_before.get(module.name)) is None:
            self._read(module)
            self._read_before[module.name] = module
        else:
            module.statements, module.scope = earlier.statements, earlier.scope

    def _read(self, module: Module) -> None:
        tree = _top_level_names() if module.name == "skypoint" else self._replaced.get(module.name)
        tree = Stripper(module.name).visit(tree or read_source(module.path)[1])
        if module.name == "math":
            tree.body = [single for s in tree.body for single in _one_name_each(s)]
        else:
            _WithoutAbsentImports(self).visit(tree)
            _ImportsToReferences(self, module, self.imports_left_in(tree)).visit(tree)
        module.statements = [s for s in tree.body if not isinstance(s, ast.Pass)]
        declared = [n for g in ast.walk(tree) if isinstance(g, ast.Global) for n in g.names]
        module.scope = scope_of(s for s in module.statements if not isinstance(s, ast.Global))
        module.scope.variables.update(declared)
        module.scope.declared_global.update(declared)
        for name in declared:
            module.scope.imports.pop(name, None)
        if module.is_users:
            self._follow_imports(module)

    def _follow_imports(self, module: Module) -> None:
        """Load what a module imports even if it is unused, for side effects and for slips."""
        for statement in module.statements:
            if isinstance(statement, ast.Assign) and isinstance(statement.value, Reference):
                try:
                    self.resolve(statement.value)
                except LookupError as error:
                    # In a circle of imports the name may be yet to come; its use is checked too.
                    if self._modules.get(statement.value.module) in (None, *self.in_import_order):
                        raise refusal(module, statement, error.args[0]) from None


def refusal(module: Module, node: ast.AST, why: str) -> UserError:
    """An error that points at a line of a module."""
    return UserError(f"{module.title}, line {getattr(node, 'lineno', 1)}: {why}")


def is_library(name: str | None) -> bool:
    return (name or "").partition(".")[0] == "skypoint"


def find_module(name: str, folders: Iterable[Path]) -> Path | None:
    stems = [folder.joinpath(*name.split(".")) for folder in folders if name]
    paths = (path for stem in stems for path in (stem / "__init__.py", stem.with_suffix(".py")))
    return next(filter(Path.is_file, paths), None)


def library_tree(name: str) -> ast.Module:
    return read_source(LIBRARY.parent.joinpath(*name.split(".")).with_suffix(".py"))[1]


def _top_level_names() -> ast.Module:
    """`skypoint` imports each name as it is first used, which cannot be followed. Its stub can."""
    stub = read_source(LIBRARY / "__init__.pyi")[1]
    imports = [statement for statement in stub.body if isinstance(statement, ast.ImportFrom)]
    return ast.Module([*imports, *ast.parse(f"__all__ = {skypoint.__all__}").body], [])


def _one_name_each(statement: ast.stmt) -> list[ast.stmt]:
    if not isinstance(statement, ast.ImportFrom):
        return [statement]
    return [ast.ImportFrom(statement.module, [alias], 0) for alias in statement.names]


class _WithoutAbsentImports(ast.NodeTransformer):
    """Settles each `try` that asks for an optional module of the library that is not there."""

    def __init__(self, program: Program) -> None:
        self._program = program

    def visit_Try(self, node: ast.Try) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        wanted, handler = getattr(node.body[0], "module", ""), (node.handlers or [None])[0]
        is_optional = guards_an_import(node) and is_library(wanted)
        if handler and is_optional and not handler.name and not self._program.path_of(wanted):
            return handler.body + node.finalbody
        return node


class _ImportsToReferences(ast.NodeTransformer):
    def __init__(self, program: Program, module: Module, left: Collection[ast.stmt]) -> None:
        self._program, self._module, self._left = program, module, left

    def visit_Import(self, node: ast.Import) -> list[ast.stmt]:
        statements: list[ast.stmt] = []
        for alias in node.names:
            package = alias.name.partition(".")[0]
            if self._program.path_of(package):
                target = Reference(alias.name if alias.asname else package)
                statements.append(_binding(alias.asname or package, target, node))
            elif package != alias.name and not alias.asname:
                self._module.repeated_imports.append(f"import {alias.name}")
            else:
                statements.append(ast.copy_location(ast.Import([alias]), node))
        return statements or [ast.Pass()]

    def visit_ImportFrom(self, node: ast.ImportFrom) -> list[ast.stmt]:
        if node.level:
            raise refusal(self._module, node, "write this relative import as an absolute one")
        source = node.module or ""
        is_bundled = node not in self._left and self._program.path_of(source.partition(".")[0])
        if node.names[0].name != "*":
            if not is_bundled:
                return [node]
            return [
                _binding(a.asname or a.name, Reference(source, a.name), node) for a in node.names
            ]
        if not is_bundled:
            self._module.repeated_imports.append(ast.unparse(node))
            return [ast.Pass()]
        if not self._program.path_of(source):
            raise refusal(self._module, node, f"there is no module {source}")
        other = self._program.load(source)
        self._module.repeated_imports += other.repeated_imports
        bindings = [_binding(name, Reference(source, name), node) for name in other.public_names]
        return bindings or [ast.Pass()]


def _binding(name: str, target: Reference, place: ast.stmt) -> ast.stmt:
    return ast.copy_location(ast.Assign([ast.Name(name, ast.Store())], target), place)
