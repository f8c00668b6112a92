"""The names that the library's globals have once linked.

A board keeps every name in its heap, and looks each up as it loads. So functions and classes keep
theirs, for tracebacks; other globals get short ones, and plain numbers need none.
"""

import ast
import builtins
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import count

from skypoint_tools.toolchain.board.folding import constants_in
from skypoint_tools.toolchain.ordering import variables
from skypoint_tools.toolchain.shaking import Unit

_FLAT_PREFIX = re.compile(r"\bg\d+__")
_FLAT_NAME = re.compile(_FLAT_PREFIX.pattern + r"\w+")


def final_names(units: Sequence[Unit], imported: Collection[str]) -> dict[str, str]:
    """A name for each flat name, which no local hides in any unit that mentions it."""
    hidden = defaultdict[str, set[str]](set)
    for unit in units:
        locals_ = set(identifiers(unit.linked))
        for flat_name in unit.mentions:
            hidden[flat_name] |= locals_
    names, taken = dict[str, str](), set(dir(builtins))

    def turn(unit: Unit) -> tuple[bool, bool]:
        """Classes choose first, as their names show in messages too, and the user's before all."""
        return not isinstance(unit.source, ast.ClassDef), unit.binds.isdisjoint(imported)

    for unit in sorted(units, key=turn):
        for name in sorted(unit.names):
            if (flat_name := unit.module.flat_name(name)) not in names:
                choices = _choices(unit, name)
                names[flat_name] = next(
                    n for n in choices if n not in taken and n not in hidden[flat_name]
                )
                taken.add(names[flat_name])
    return names


def renamed(source: str, names: dict[str, str]) -> str:
    return _FLAT_NAME.sub(lambda found: names[found[0]], source)


def with_numbers_inlined(units: Sequence[Unit], imported: Collection[str]) -> list[Unit]:
    """The units without the constants that are plain numbers, each use changed in place."""
    changing = variables(units).union(imported)
    numbers: dict[str, ast.expr] = {}
    for unit in units:
        match unit.linked:
            case ast.Assign([ast.Name(name)], value) if name not in changing and _is_number(value):
                numbers[name] = value
    # The compiler would work out `1 / A` in doubles, and round it otherwise than the board does.
    for node in (node for unit in units for node in ast.walk(unit.linked)):
        if isinstance(node, ast.BinOp):
            changing.update(n.id for n in constants_in(node, numbers) if isinstance(n, ast.Name))
    numbers = {name: value for name, value in numbers.items() if name not in changing}
    kept = [unit for unit in units if not unit.binds & numbers.keys()]
    for unit in kept:
        if unit.mentions & numbers.keys():
            unit.linked = _Inliner(numbers).visit(unit.linked)
            unit.mentions = unit.mentions - numbers.keys()
    return kept


def _is_number(node: ast.expr) -> bool:
    unsigned = node.operand if isinstance(node, ast.UnaryOp) else node
    return isinstance(unsigned, ast.Constant) and type(unsigned.value) in (int, float)


class _Inliner(ast.NodeTransformer):
    def __init__(self, numbers: dict[str, ast.expr]) -> None:
        self._numbers = numbers

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return self._numbers.get(node.id, node)


def _choices(unit: Unit, name: str) -> Iterator[str]:
    if isinstance(unit.source, ast.Assign):
        yield from (f"_{number}" for number in count())
    yield name
    yield from (f"{name}_{number}" for number in count(2))


def last_name(node: ast.AST) -> str:
    """What a node reads or defines: `c` for `a.b.c`, and a global's name as it was written."""
    names = (getattr(node, field, None) for field in ("attr", "id", "asname", "name"))
    return _FLAT_PREFIX.sub("", next(filter(None, names), ""))


def identifiers(statement: ast.stmt) -> Iterator[str]:
    """Every local that a statement may have. A method's name hides nothing from other methods."""
    methods = statement.body if isinstance(statement, ast.ClassDef) else ()
    for node in ast.walk(statement):
        match node:
            case ast.Name(name) | ast.arg(name) | ast.ExceptHandler(name=str(name)):
                yield name
            case ast.FunctionDef(name) | ast.ClassDef(name) if node not in methods:
                yield name
            case ast.alias(name, asname):
                yield asname or name
