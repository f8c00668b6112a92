"""When a program needs each of the names that it imports from the library.

Each block of code with such imports is a split point: a place where more code may be loaded.
"""

import ast
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from skypoint_tools.toolchain.board.reaching import Reach
from skypoint_tools.toolchain.bodies import modules_of
from skypoint_tools.toolchain.renaming import last_name
from skypoint_tools.toolchain.shaking import fetched_by, library_imports


class SplitPoint(NamedTuple):
    """The flat names that one block of code imports, and whether the start is sure to run it."""

    names: set[str]
    is_at_start: bool


def split_points_in(reach: Reach, at_start: set[ast.AST]) -> list[SplitPoint]:
    """`at_start` is the nodes of the user's modules that are sure to run then."""
    return [*_in_own_modules(reach, at_start), *_in_the_library(reach, at_start)]


def _in_own_modules(reach: Reach, at_start: set[ast.AST]) -> Iterator[SplitPoint]:
    for asked in reach.asked:
        openers = _block_openers(asked.module.tree)
        names = defaultdict[tuple[ast.AST, bool], set[str]](set)
        for name, node in asked.requests:
            names[openers.get(node, node), node in at_start].add(name)
        yield from (SplitPoint(wanted, is_at_start) for (_, is_at_start), wanted in names.items())


def _in_the_library(reach: Reach, at_start: set[ast.AST]) -> Iterator[SplitPoint]:
    """The start needs the bodies that it finds, and what the functions that it calls import."""
    uses = [use for _, use in reach.bodies_named() if use.node in at_start and use.gets_them_all]
    of_bodies = {module for use in uses for name in use.names or () for module in modules_of(name)}
    called = {last_name(node.func) for node in at_start if isinstance(node, ast.Call)}
    for unit in reach.units:
        if imports := library_imports(unit.linked):
            openers = _block_openers(unit.linked)
            functions = (n for n in ast.walk(unit.linked) if isinstance(n, ast.FunctionDef))
            surely_run = {
                function.body[0] for function in functions if last_name(function) in called
            }
            for opener in dict.fromkeys(openers[statement] for statement in imports):
                block = [statement for statement in imports if openers[statement] is opener]
                is_at_start = opener in surely_run or any(s.module in of_bodies for s in block)
                names = {name for s in block for name in fetched_by(s, reach.library)}
                yield SplitPoint(names, is_at_start)


def _block_openers(tree: ast.AST) -> dict[ast.AST, ast.stmt]:
    """The first statement of the block that each statement is in."""
    fields = (value for node in ast.walk(tree) for _, value in ast.iter_fields(node))
    blocks = (value for value in fields if isinstance(value, list))
    return {s: block[0] for block in blocks for s in block if isinstance(s, ast.stmt)}
