"""Shortens code. python-minifier does each statement; names shared between them are done here."""

import ast
import builtins
import keyword
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count, product
from string import ascii_letters

import python_minifier

from skypoint_tools.toolchain.calculator.lines import Line, lines_of
from skypoint_tools.toolchain.modules import ENTRY
from skypoint_tools.toolchain.sealing import own_attributes
from skypoint_tools.toolchain.shaking import Unit, copied


@dataclass(frozen=True)
class Minified:
    """The code of each unit, and the short name that stands for each long one."""

    lines: dict[Unit, list[Line]]
    names: dict[str, str]


def minify(units: Sequence[Unit], is_sealed: bool = False) -> Minified:
    """The script's own globals and parameters keep their names, for use from the shell."""
    nodes = [node for unit in units for node in ast.walk(unit.linked)]
    strings = {n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)}
    keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
    # With `f(**options)` about, any string may be a parameter's name.
    passed_by_name = keywords | strings if None in keywords else keywords
    lines = {unit: lines_of(_minified(unit, passed_by_name)) for unit in units}

    uses = Counter(token for code in lines.values() for line in code for token in line.tokens)
    kept = {name for unit in units if unit.module.name == ENTRY for name in unit.names}
    long_names = {name for unit in units for name in unit.mentions} | _private_attributes(units)
    if is_sealed:
        long_names |= own_attributes(unit.linked for unit in units)
    long_names -= kept | strings
    names = _class_names(units, taken=set(uses))
    short_names = (name for name in _short_names() if name not in uses)
    for name in sorted(long_names - set(names), key=lambda name: (-uses[name], name)):
        names[name] = next(short_names)
    return Minified({u: [line.renamed(names) for line in lines[u]] for u in units}, names)


def _minified(unit: Unit, passed_by_name: set[str | None]) -> str:
    statement = copied(unit.linked)
    if unit.module.name != ENTRY:
        # The minifier renames only positional-only parameters, and then drops the `/` again.
        for node in ast.walk(statement):
            if isinstance(node, ast.arguments):
                while node.args and node.args[0].arg not in passed_by_name:
                    node.posonlyargs.append(node.args.pop(0))
    return _shortened(ast.unparse(ast.fix_missing_locations(statement)))


@cache
def _shortened(source: str) -> str:
    # Hoisted literals would be new globals, and MicroPython folds constants by itself.
    return python_minifier.minify(source, hoist_literals=False, constant_folding=False)


def _private_attributes(units: Sequence[Unit]) -> set[str]:
    return {
        node.attr
        for unit in units
        if not unit.module.is_users
        for node in ast.walk(unit.linked)
        if isinstance(node, ast.Attribute) and node.attr[0] == "_" and node.attr[-1] != "_"
    }


def _class_names(units: Sequence[Unit], taken: set[str]) -> dict[str, str]:
    """Public classes keep their names where they can, as these show in messages."""
    flat_names = {
        unit.source.name: unit.module.flat_name(unit.source.name)
        for unit in units
        if isinstance(unit.source, ast.ClassDef) and len(unit.source.name) > 3
    }
    return {
        flat: name
        for name, flat in flat_names.items()
        if name[0] != "_" and name not in taken and not hasattr(builtins, name)
    }


def _short_names() -> Iterator[str]:
    for length in count(1):
        for letters in product(ascii_letters, repeat=length):
            name = "".join(letters)
            if not keyword.iskeyword(name) and not hasattr(builtins, name):
                yield name
