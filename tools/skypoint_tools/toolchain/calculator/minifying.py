"""Shortens code: `renaming` does the names that units share, and python-minifier all the rest."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import python_minifier

from skypoint_tools.toolchain import renaming
from skypoint_tools.toolchain.calculator import closed_world
from skypoint_tools.toolchain.calculator.lines import Line, lines_of
from skypoint_tools.toolchain.inlining import with_constants_inlined
from skypoint_tools.toolchain.modules import ENTRY
from skypoint_tools.toolchain.namespace import Namespace
from skypoint_tools.toolchain.renaming import FOR_CALCULATORS, Users
from skypoint_tools.toolchain.shaking import Unit


@dataclass(frozen=True)
class Minified:
    """The code of each unit that remains, and the short name that stands for each flat one."""

    lines: dict[Unit, list[Line]]
    names: dict[str, str]


def minify(units: Sequence[Unit], other_modules: Sequence[str], is_closed_world: bool) -> Minified:
    """The script's own globals and parameters keep their names, for use from the shell."""
    own = [] if is_closed_world else [unit for unit in units if unit.module.is_users]
    imported = {name for unit in own for name in unit.mentions}
    users = Users([Namespace(unit.linked for unit in own)], imported, other_modules)
    of_the_script = {name for unit in units if unit.module.name == ENTRY for name in unit.binds}
    units = with_constants_inlined(units, of_the_script, shares_numbers=False)
    if is_closed_world:
        closed_world.drop_unread_attributes(units)
        renaming.shorten_attributes(units, users, FOR_CALCULATORS, closed_world.is_own_attribute)
    else:
        renaming.shorten_attributes(units, users, FOR_CALCULATORS)
    renaming.shorten_parameters(units, users, FOR_CALCULATORS, lambda u: u.module.name == ENTRY)
    names = renaming.shorten_globals([units], users, FOR_CALCULATORS)
    sources = {unit: ast.unparse(ast.fix_missing_locations(unit.linked)) for unit in units}
    return Minified({unit: lines_of(_minified(sources[unit])) for unit in units}, names)


@cache
def _minified(source: str) -> str:
    # Hoisted literals would be new globals, and MicroPython folds constants by itself.
    return python_minifier.minify(source, hoist_literals=False, constant_folding=False)
