"""Keeps only the functions, methods and tables that a script can reach."""

import ast
import pickle
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.imports import imports_in
from skypoint_tools.toolchain.modules import ENTRY, Module, Program, is_library
from skypoint_tools.toolchain.options import drop_other_options, keywords_passed, options_in_use
from skypoint_tools.toolchain.resolving import Resolver
from skypoint_tools.toolchain.scopes import Reference, run_at_once, scope_of

# Ends an attribute's name where only its beginning is known.
ANY_ENDING = "\0"
_DEFINITIONS = ast.FunctionDef, ast.ClassDef, ast.Assign, ast.Import, ast.ImportFrom
# Given a statement and the name of its module.
Simplify = Callable[[ast.stmt, str], object]


@dataclass(eq=False)
class Unit:
    """One top-level statement: the least that is kept, dropped, or moved to another file.

    `source` is the statement as it was read, and `linked` is the copy that later steps change.
    """

    module: Module
    source: ast.stmt
    names: set[str]
    linked: ast.stmt = field(default_factory=ast.Pass)
    # The flat names that it binds or reads, and those that it imports only when it is called.
    mentions: set[str] = field(default_factory=set)
    fetches: set[str] = field(default_factory=set)
    # A class's methods or a function's options that are in use. `None` until the unit is reached.
    methods: list[str] | None = None

    @cached_property
    def binds(self) -> set[str]:
        return {self.module.flat_name(name) for name in self.names}

    @property
    def is_definition(self) -> bool:
        """Whether it is sure to bind all of its names."""
        return isinstance(self.source, _DEFINITIONS)

    @property
    def is_root(self) -> bool:
        """Whether it stays even if unused, as the script's functions do for use from the shell."""
        is_import = isinstance(self.source, ast.Import | ast.ImportFrom)
        return self.has_effects or (self.module.name == ENTRY and not is_import)

    @cached_property
    def has_effects(self) -> bool:
        """Whether running it may do more than bind names. The library's tables never do."""
        match self.source:
            case ast.FunctionDef(decorator_list=[]) | ast.ClassDef(decorator_list=[]):
                return False
            case ast.Import() | ast.ImportFrom():
                return False
            case ast.Assign(targets, value) if self.names and len(targets) == 1:
                calls = any(isinstance(node, ast.Call) for node in run_at_once(value))
                return calls and self.module.is_users
        return True


def reached_units(
    program: Program,
    omit_methods: Collection[str] = (),
    wanted: Collection[str] = (),
    attributes_wanted: Collection[str] = (),
    simplify: Simplify | None = None,
) -> list[Unit]:
    """The linked units that the script needs, in an order in which Python could have run them.

    Code that is outside the program may want flat names and attributes too. `simplify` may change
    each statement of the library before its names are followed.
    """
    units: dict[Module, list[Unit]] = {}
    mentioned, attributes = set(wanted), set(attributes_wanted)
    settled = False
    while not settled:
        settled = True
        for module in reversed(program.in_import_order[:]):
            if module not in units:
                units[module] = _units_of(module)
            for unit in reversed(units[module]):
                if unit.is_root or unit.binds & mentioned:
                    methods = _methods_in_use(unit, attributes, omit_methods)
                    if methods != unit.methods:
                        _link(unit, methods, program, simplify)
                        mentioned |= unit.mentions | unit.fetches
                        attributes |= attributes_read(unit.linked) | keywords_passed(unit.linked)
                        settled = False
    reached = {module: [u for u in units[module] if u.methods is not None] for module in units}
    modules = _in_running_order(program.in_import_order, reached)
    return _with_one_math_import([unit for module in modules for unit in reached[module]])


def library_imports(statement: ast.stmt) -> list[ast.ImportFrom]:
    """The imports of the library that the program left in a linked statement."""
    imports = (s for s, _ in imports_in(statement))
    return [s for s in imports if isinstance(s, ast.ImportFrom) and is_library(s.module)]


def fetched_by(statement: ast.ImportFrom, program: Program) -> list[str]:
    """The flat name for each of the names of an import."""
    references = [Reference(statement.module or "", alias.name) for alias in statement.names]
    try:
        return [str(program.resolve(reference)) for reference in references]
    except LookupError as error:
        raise UserError(f"cannot link `{ast.unparse(statement)}`: {error.args[0]}") from None


def _in_running_order(modules: list[Module], units: dict[Module, list[Unit]]) -> list[Module]:
    """A module imported inside a function is read late, but has to run before its importer."""
    homes = {name: module for module in modules for unit in units[module] for name in unit.binds}
    ordered, seen = list[Module](), set[Module]()

    def visit(module: Module) -> None:
        if module not in seen:
            seen.add(module)
            used = {homes.get(name) for unit in units[module] for name in unit.mentions}
            for other in modules:
                if other in used:
                    visit(other)
            ordered.append(module)

    for module in sorted(modules, key=lambda module: module.name == ENTRY):
        visit(module)
    return ordered


def copied(statement: ast.stmt) -> ast.stmt:
    """A deep copy, several times as fast as `copy.deepcopy`."""
    return pickle.loads(pickle.dumps(statement))


def _with_one_math_import(units: list[Unit]) -> list[Unit]:
    imports = [u for u in units if u.module.name == "math" and isinstance(u.linked, ast.ImportFrom)]
    if not imports:
        return units
    aliases = [node for u in imports for node in ast.walk(u.linked) if isinstance(node, ast.alias)]
    statement = ast.ImportFrom("math", aliases, 0)
    names = {name for unit in imports for name in unit.names}
    joined = Unit(imports[0].module, statement, names, statement, methods=[])
    joined.mentions = joined.binds
    return [joined, *(unit for unit in units if unit not in imports)]


def _units_of(module: Module) -> list[Unit]:
    units: list[Unit] = []
    for statement in (single for s in module.statements for single in _one_constant_each(s)):
        scope = scope_of([statement])
        names = {*scope.variables, *scope.imports} & module.scope.variables
        is_import = isinstance(statement, ast.Assign) and isinstance(statement.value, Reference)
        if names or not is_import:
            units.append(Unit(module, statement, names))
    return units


def _one_constant_each(statement: ast.stmt) -> list[ast.stmt]:
    """`A, B = 1, 2` as two statements, so that each can be dropped or inlined by itself."""
    match statement:
        case ast.Assign([ast.Tuple(names)], ast.Tuple(values)) if len(names) == len(values):
            if all(isinstance(n, ast.Name) for n in names) and all(map(is_constant, values)):
                singles = (ast.Assign([n], value) for n, value in zip(names, values, strict=True))
                return [ast.copy_location(single, statement) for single in singles]
    return [statement]


def is_constant(node: ast.expr) -> bool:
    """A literal, perhaps with a sign."""
    return isinstance(node.operand if isinstance(node, ast.UnaryOp) else node, ast.Constant)


def _methods_in_use(unit: Unit, attributes: set[str], omitted: Collection[str]) -> list[str]:
    """Types are unknown, so a method stays if its name is read from any object at all."""
    if isinstance(unit.source, ast.FunctionDef) and not unit.module.is_users:
        return options_in_use(unit.source, attributes)
    if not isinstance(unit.source, ast.ClassDef):
        return []
    names = [node.name for node in unit.source.body if isinstance(node, ast.FunctionDef)]
    if unit.module.is_users:
        return names
    prefixes = ("__", *(name[:-1] for name in attributes if name.endswith(ANY_ENDING)))
    return [n for n in names if n not in omitted and (n in attributes or n.startswith(prefixes))]


def _link(unit: Unit, methods: list[str], program: Program, simplify: Simplify | None) -> None:
    statement = copied(unit.source)
    if simplify and not unit.module.is_users:
        simplify(statement, unit.module.name)
    if isinstance(statement, ast.ClassDef):
        kept = [
            s for s in statement.body if not isinstance(s, ast.FunctionDef) or s.name in methods
        ]
        statement.body = kept or [ast.Pass()]
    elif isinstance(statement, ast.FunctionDef) and not unit.module.is_users:
        drop_other_options(statement, methods)
    resolver = Resolver(program, unit.module)
    unit.linked, unit.mentions, unit.methods = resolver.visit(statement), resolver.mentions, methods
    unit.fetches = {name for s in library_imports(unit.linked) for name in fetched_by(s, program)}


def attributes_read(statement: ast.AST) -> set[str]:
    names = set[str]()
    for node in ast.walk(statement):
        match node:
            # A string may be on its way to `getattr`.
            case ast.Attribute(attr=name, ctx=ast.Load()) | ast.Constant(str(name)):
                names.add(name.rstrip(ANY_ENDING))
            case ast.AugAssign(ast.Attribute(attr=name)):
                names.add(name)
            case ast.Call(ast.Name("getattr"), [_, ast.BinOp(ast.Constant(str(start))), *_]):
                names.add(start.partition("%")[0] + ANY_ENDING)
            case ast.ClassDef(body=body):
                aliases = [s.value for s in body if isinstance(s, ast.Assign)]
                names.update(value.id for value in aliases if isinstance(value, ast.Name))
    return names
