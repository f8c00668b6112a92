"""Reads a script however an editor saved it."""

import ast
import re
import tokenize
from io import BytesIO
from pathlib import Path

from skypoint_tools import size_limits
from skypoint_tools.errors import UserError
from skypoint_tools.text_encoding import unicode_encoding

_UNREADABLE = "\N{REPLACEMENT CHARACTER}"
_END_OF_FILE_MARK = "\x1a"


def read_source(path: Path) -> tuple[str, ast.Module]:
    """A file's text, with plain line ends, and its tree."""
    try:
        data = size_limits.SCRIPT.read(path)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from None
    text = data.decode(_encoding(data), errors="replace")
    text = re.sub(r"\r+\n?(?<=\n)|\r", "\n", text).rstrip(_END_OF_FILE_MARK)
    try:
        tree = ast.parse(text)
    except SyntaxError as error:
        raise UserError(f"{path.name}, line {error.lineno or 1}: {error.msg}") from None
    except ValueError:
        raise UserError(f"{path.name} is not Python source text") from None
    if _UNREADABLE in text and _UNREADABLE.encode() not in data:
        _refuse_unreadable_strings(tree, path)
    return text, tree


def _encoding(data: bytes) -> str:
    if (encoding := unicode_encoding(data)) != "utf-8-sig":
        return encoding
    try:
        return tokenize.detect_encoding(BytesIO(data).readline)[0]
    except SyntaxError:
        return "utf-8-sig"


def _refuse_unreadable_strings(tree: ast.Module, path: Path) -> None:
    """In a comment or a docstring they do no harm."""
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        is_string = isinstance(node, ast.Constant) and node not in docstrings
        if is_string and _UNREADABLE in str(node.value):  # pyright: ignore[reportAttributeAccessIssue]
            raise UserError(
                f"{path.name}, line {getattr(node, 'lineno', 1)}: this text is in an encoding that "
                "the file does not name: save it as UTF-8"
            )
