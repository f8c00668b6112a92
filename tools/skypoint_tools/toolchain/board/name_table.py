"""Orders the table of names in a .mpy file so that its bytecode is shorter.

Bytecode refers to a name by its place in the file's table: in one byte for the first 128, and in
two for the rest. The compiler fills the table in the order in which it meets names, even in code
that can never run. So a file opens with such code, which mentions the names that it uses most.
"""

import ast
import builtins
import keyword
from collections import Counter

from skypoint_tools.toolchain.scopes import scope_of

# The file's own name and `<module>` come first.
_ONE_BYTE_PLACES = 128 - 2
# The compiler makes a name of any string that is no longer than this.
_LONGEST_INTERNED = 10


def with_common_names_first(source: str) -> str:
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
