"""Tunes two of MicroPython's tables for a file of the library: its names, and its globals."""

import ast
import builtins
import keyword
from collections import Counter

from skypoint_tools.toolchain.scopes import scope_of

# The file's own name and `<module>` come first.
_ONE_BYTE_PLACES = 128 - 2
# The compiler makes a name of any string that is no longer than this.
_LONGEST_INTERNED = 10
# The sizes that a dict grows through. Smaller ones are quick to search even when full.
_DICT_SIZES = 37, 47, 59, 73, 97, 127, 167, 223, 293
_LEAST_FREE_SHARE = 0.03


def with_common_names_first(source: str) -> str:
    """Order the table of names in a .mpy file so that its bytecode is shorter.

    Bytecode refers to a name by its place in that table: in one byte for the first 128, and in two
    for the rest. The compiler fills the table in the order in which it meets names, even in code
    that can never run. So the file opens with such code, which mentions the commonest names.
    """
    tree, uses = ast.parse(source), Counter[str]()
    global_names = scope_of(tree.body).variables.union(dir(builtins))
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(attr=name) | ast.arg(name) | ast.keyword(str(name)):
                uses[name] += 1
            case ast.FunctionDef(name):
                uses[name] += 1
            case ast.Name(name, ast.Load()) if name in global_names:
                uses[name] += 1
            case ast.Constant(str(text)) if len(text) <= _LONGEST_INTERNED:
                uses[text] += 1
    if len(uses) <= _ONE_BYTE_PLACES:
        return source
    names = [n for n, _ in uses.most_common() if n.isidentifier() and not keyword.iskeyword(n)]
    return f"while True:\n    break\n    ().{'.'.join(names[:_ONE_BYTE_PLACES])}\n{source}"


def with_free_slots(source: str) -> str:
    """Make the dict of globals grow, if it would end up all but full.

    A dict grows only when it is full, and each use of a built-in first searches the globals as far
    as a free slot. With none free, a satellite's passes take 8% longer.
    """
    count = len(scope_of(ast.parse(source).body).variables | {"__name__", "__file__"})
    size = next((size for size in _DICT_SIZES if size >= count), count * 2)
    if size - count >= size * _LEAST_FREE_SHARE:
        return source
    # The renamer gives such names only to attributes.
    return source + "".join(f"_{number} = " for number in range(size - count + 1)) + "None\n"
