"""Points the imports of the user's modules at the linked library, moving no line."""

import ast
from collections.abc import Mapping
from copy import deepcopy

from skypoint_tools.toolchain.board.folding import hidden, operands_to_hide
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.requests import Attributes, Requests
from skypoint_tools.toolchain.imports import Import, guards_an_import
from skypoint_tools.toolchain.modules import ENTRY, is_library
from skypoint_tools.toolchain.reflection import keys_of_sys_modules
from skypoint_tools.toolchain.shaking import copied
from skypoint_tools.toolchain.stripping import Stripper

# A file, and a name in it.
Home = tuple[str, str]
Patch = tuple[ast.stmt | ast.expr, str]

_ONLY_FOR_ANNOTATIONS = "__future__", "typing"


def patched(asked: Requests, homes: Mapping[str, Home], linked_module: str, is_script: bool) -> str:
    """The module's text. `linked_module` is the flat name of what stands in for a module."""
    patches: list[Patch] = [(s, f"raise ImportError({why!r})") for s, why in asked.failures.items()]
    for statement, bindings in asked.bindings.items():
        patches.append((statement, _new_import(statement, bindings, homes, linked_module)))
    patches += [(statement, "pass") for statement in imports_for_annotations(asked.module)]
    changes = {operand: hidden(operand) for operand in operands_to_hide(asked.module)}
    changes |= _name_as_main(asked.module) if is_script else {}
    patches += _expression_patches(asked.module, changes)
    return _applied(asked.module.text, patches)


def fetching(names: Mapping[str, Home]) -> list[ast.ImportFrom]:
    """The imports that bind each name to what is at its home."""
    by_file: dict[str, list[ast.alias]] = {}
    for name, (file, there) in names.items():
        by_file.setdefault(file, []).append(ast.alias(there, None if there == name else name))
    return [ast.ImportFrom(file, aliases, 0) for file, aliases in by_file.items()]


def imports_for_annotations(module: OwnModule) -> list[ast.ImportFrom]:
    """Those of `typing` that nothing runs. MicroPython has no such module, and reads no types."""
    imports = [s for s in module.imports if isinstance(s, ast.ImportFrom)]
    imports = [s for s in imports if s.module in _ONLY_FOR_ANNOTATIONS]
    imports = [s for s in imports if not guards_an_import(module.parents[s])]
    running = [Stripper(module.name).visit(copied(s)) for s in module.tree.body] if imports else []
    trees = [ast.Module(tree if isinstance(tree, list) else [tree], []) for tree in running]
    read = {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}
    read |= {"*", "TYPE_CHECKING"}
    return [s for s in imports if not any((a.asname or a.name) in read for a in s.names)]


def _new_import(
    old: Import,
    bindings: Mapping[str, str | Attributes],
    homes: Mapping[str, Home],
    linked_module: str,
) -> str:
    wanted = {n: homes[to if isinstance(to, str) else linked_module] for n, to in bindings.items()}
    statements: list[ast.stmt] = [*fetching(wanted)]
    for name, attributes in bindings.items():
        if isinstance(attributes, dict):
            table = ast.parse(repr(_with_homes(attributes, homes)), mode="eval").body
            call = ast.Call(ast.Name(name), [table], [])
            statements.append(ast.Assign([ast.Name(name)], call, lineno=0))
    if isinstance(old, ast.Import):
        statements += [ast.Import([alias]) for alias in old.names if not is_library(alias.name)]
    return "; ".join(map(ast.unparse, statements or [ast.Pass()]))


def _with_homes(attributes: Attributes, homes: Mapping[str, Home]) -> dict[str, object]:
    return {
        name: homes[meaning] if isinstance(meaning, str) else _with_homes(meaning, homes)
        for name, meaning in attributes.items()
    }


def _name_as_main(script: OwnModule) -> dict[ast.expr, ast.expr]:
    """Importing a linked script runs it, so it must take itself for the main program."""
    reads, keys = script.reads_of_built_ins({"__name__"}), keys_of_sys_modules(script)
    return {read: ast.Constant(ENTRY) for read in reads if read not in keys}


def _expression_patches(module: OwnModule, changes: Mapping[ast.expr, ast.expr]) -> list[Patch]:
    """An f-string is written again whole, as its quotes must suit what it holds."""
    wholes = {node: node for node in changes}
    for text in (node for node in reversed(module.nodes) if isinstance(node, ast.JoinedStr)):
        wholes |= {node: text for node in ast.walk(text) if node in changes}
    # `deepcopy` takes these for the copies that it has made already.
    made = {id(old): new for old, new in changes.items()}
    return [(whole, ast.unparse(deepcopy(whole, made))) for whole in set(wholes.values())]


def _applied(text: str, patches: list[Patch]) -> str:
    lines = text.encode().split(b"\n")  # A node's columns count bytes.
    for node, new in sorted(patches, key=lambda p: (p[0].lineno, p[0].col_offset), reverse=True):
        first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
        before, after = lines[first][: node.col_offset], lines[last][node.end_col_offset :]
        lines[first : last + 1] = [before + new.encode() + after] + [b""] * (last - first)
    return b"\n".join(lines).decode()
