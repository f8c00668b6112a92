"""What a Python file imports as it loads, as against later or never."""

import ast
from collections.abc import Iterator

FUNCTIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Import = ast.Import | ast.ImportFrom


def is_for_type_checkers(node: ast.If) -> bool:
    return ast.unparse(node.test) in ("TYPE_CHECKING", "typing.TYPE_CHECKING")


def is_main_guard(node: ast.If) -> bool:
    return ast.unparse(node.test) == "__name__ == '__main__'"


def imports_in(node: ast.AST, lazy: bool = False) -> Iterator[tuple[Import, bool]]:
    """Each import that can run, and whether it is lazy: in a function, or in a `try`'s handler."""
    if isinstance(node, Import):
        yield node, lazy
    is_dead = isinstance(node, ast.If) and is_for_type_checkers(node)
    for child in node.orelse if is_dead else ast.iter_child_nodes(node):  # pyright: ignore[reportAttributeAccessIssue]
        if not isinstance(child, ast.expr):
            yield from imports_in(child, lazy or isinstance(node, FUNCTIONS | ast.ExceptHandler))


def dotted_names(statement: Import) -> list[str]:
    """What an import asks for: `a.b` for both `import a.b` and `from a import b`."""
    if isinstance(statement, ast.Import):
        return [alias.name for alias in statement.names]
    return [f"{statement.module}.{alias.name}" for alias in statement.names]


def guards_an_import(node: ast.AST) -> bool:
    """Whether it is a `try` that opens with an import, and copes with its `ImportError`."""
    match node:
        case ast.Try([ast.Import() | ast.ImportFrom(), *_], [ast.ExceptHandler(caught), *_]):
            return caught is None or "ImportError" in ast.unparse(caught)
    return False
