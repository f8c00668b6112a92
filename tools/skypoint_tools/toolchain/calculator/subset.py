"""Refuses code that a calculator would reject, while its file and line are still known."""

import ast
import sys

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.calculator.models import Model

_MAY_BE_ON_A_CALCULATOR = (
    "array builtins cmath collections errno gc hashlib io math random re struct sys time turtle"
)
_NEVER_ON_A_CALCULATOR = {*sys.stdlib_module_names, "machine"} - {*_MAY_BE_ON_A_CALCULATOR.split()}
_NEWER_SYNTAX = {
    "NamedExpr": "`:=`",
    "Match": "`match`",
    "TryStar": "`except*`",
    "TypeAlias": "`type`",
    "AsyncFunctionDef": "`async`",
    "MatMult": "`@` between values",
}


def check_subset(statement: ast.AST, model: Model, file: str, line: int = 0) -> None:
    """Raise a `UserError` at the first thing in a statement that the model cannot run."""
    line = getattr(statement, "lineno", line)
    if problem := _problem(statement, model):
        raise UserError(f"{file}, line {line}: the {model.title} cannot run {problem}")
    for child in ast.iter_child_nodes(statement):
        # An import in a `try` is how a script asks whether a module is there.
        if not (isinstance(statement, ast.Try) and isinstance(child, ast.Import | ast.ImportFrom)):
            check_subset(child, model, file, line)


def imported_modules(node: ast.AST) -> list[str]:
    """The modules that a node imports, if it is an import."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    return [node.module or ""] if isinstance(node, ast.ImportFrom) else []


def _problem(node: ast.AST, model: Model) -> str | None:
    for module in imported_modules(node):
        if module in model.absent_modules or module in _NEVER_ON_A_CALCULATOR:
            return f"`import {module}`, as it has no such module"
    for _, name in ast.iter_fields(node):
        if isinstance(name, str) and not name.isascii() and not isinstance(node, ast.Constant):
            return "a name with letters outside ASCII"
    match node:
        case ast.List(items, ast.Load()) | ast.Tuple(items, ast.Load()) | ast.Set(items):
            if any(isinstance(item, ast.Starred) for item in items):
                return "`*` inside a list, tuple or set"
            if len(items) > model.list_items:
                return f"a list of {len(items)} items, as {model.list_items} is its limit"
        case ast.Dict(keys) if None in keys:
            return "`**` inside a dict"
        case ast.Call(ast.Name("__import__")):
            return "`__import__` in a bundle: use an import statement"
        case ast.Call(args=arguments) if any(isinstance(a, ast.Starred) for a in arguments[:-1]):
            return "a positional argument after a `*` argument"
    return _NEWER_SYNTAX.get(type(node).__name__)
