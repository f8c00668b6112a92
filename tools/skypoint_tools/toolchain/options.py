"""Drops the code for a library function's option, where no call in the program gives it.

An option is a keyword-only parameter that defaults to `None`, with its code under a top-level
`if option is not None:`. So `events(..., kinds=...)` costs nothing to a script without kinds.
"""

import ast
from collections.abc import Collection

ANY_KEYWORD = "**"


def keywords_passed(statement: ast.AST) -> set[str]:
    """Each keyword of each call, written `name=` so that it cannot be taken for an attribute."""
    keywords = (node.arg for node in ast.walk(statement) if isinstance(node, ast.keyword))
    return {f"{name}=" if name else ANY_KEYWORD for name in keywords}


def options_in_use(function: ast.FunctionDef, passed: Collection[str]) -> list[str]:
    return [name for name in _options(function) if f"{name}=" in passed or ANY_KEYWORD in passed]


def drop_other_options(function: ast.FunctionDef, in_use: Collection[str]) -> None:
    guards = {f"{name} is not None" for name in _options(function) if name not in in_use}
    function.body = [
        statement
        for statement in function.body
        if not (
            isinstance(statement, ast.If)
            and not statement.orelse
            and ast.unparse(statement.test) in guards
        )
    ]


def _options(function: ast.FunctionDef) -> list[str]:
    defaults = zip(function.args.kwonlyargs, function.args.kw_defaults, strict=True)
    return [name.arg for name, default in defaults if default and ast.unparse(default) == "None"]
