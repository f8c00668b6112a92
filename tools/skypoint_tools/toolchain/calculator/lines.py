"""Code as lines of tokens, and its text in ASCII within a calculator's line length."""

import ast
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass
from io import StringIO

# The most that one character takes when escaped, as `\U0001f319`.
_LONGEST_ESCAPE = 10


@dataclass(frozen=True)
class Line:
    """One logical line."""

    depth: int
    tokens: tuple[str, ...]

    def text(self, columns: float) -> str:
        """Indented by single spaces, and continued with a backslash where it is too long."""
        done, row, previous = "", " " * self.depth, ""
        for whole in self.tokens:
            for token in _pieces(whole, columns - 2):
                gap = " " if _run_together(previous, token) else ""
                if len(row + gap + token) >= columns:
                    done, row, gap = done + row + "\\\n", "", " "
                row, previous = row + gap + token, token
        return done + row + "\n"


def lines_of(source: str) -> list[Line]:
    """The logical lines of some source text, with every string literal escaped to ASCII."""
    lines, tokens, depth = list[Line](), list[str](), 0
    for token in tokenize.generate_tokens(StringIO(source + "\n").readline):
        if token.type == tokenize.NEWLINE:
            lines.append(Line(depth, tuple(tokens)))
            tokens = []
        elif token.type in (tokenize.INDENT, tokenize.DEDENT):
            depth += 1 if token.type == tokenize.INDENT else -1
        elif token.type == tokenize.STRING:
            tokens.append(ascii(ast.literal_eval(token.string)))
        elif token.string.strip():
            tokens.append(token.string)
    return lines


def is_string(token: str) -> bool:
    return token[-1] in "'\""


def is_number(token: str) -> bool:
    return token.lstrip(".")[:1].isdigit()


def _run_together(left: str, right: str) -> bool:
    # CPython reads `1if` as two tokens, but MicroPython takes it for a bad number.
    if not left or is_string(left):
        return bool(left) and right[0] in "'\""
    starts_a_word = right[0].isalnum() or right[0] == "_" or is_number(right)
    if is_number(left):
        return starts_a_word or right == "."
    return starts_a_word and (left[-1].isalnum() or left[-1] == "_")


def _pieces(token: str, longest: float) -> Iterator[str]:
    """A token, or a string that is too long as several literals which Python joins again."""
    if len(token) <= longest or not is_string(token):
        yield token
        return
    value, start = ast.literal_eval(token), 0
    for end in range(1, len(value) + 1):
        piece = ascii(value[start:end])
        if end == len(value) or len(piece) > longest - _LONGEST_ESCAPE:
            yield piece
            start = end
