"""Estimates of the heap that code takes in a 32-bit MicroPython with doubles.

The figures are a least-squares fit to 100 bundled files on the "calculator" runtime. `at_worst`
turns that likely figure into one that no bundle has exceeded, there or on the old core.
"""

import ast
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Heap:
    """Bytes taken while code is being compiled, and bytes that it keeps once it has run."""

    compiling: int = 0
    kept: int = 0

    def __add__(self, other: "Heap") -> "Heap":
        return Heap(self.compiling + other.compiling, self.kept + other.kept)


EACH_FILE = Heap(1100, 100)
# For the floats, strings and objects of the running program.
WORKING_HEAP = 2500
# The collector never moves anything, so some free heap is in gaps too small to use.
WITH_GAPS = 1.15

_EACH_NODE = (
    (ast.FunctionDef | ast.Lambda | ast.ClassDef | ast.comprehension, Heap(100, 60)),
    (ast.stmt, Heap(33, 12)),
    (ast.Name | ast.arg, Heap(13, 0)),
    (ast.alias, Heap(40, 4)),
    (ast.Call | ast.Attribute | ast.Subscript, Heap(32, 0)),
    (ast.Tuple | ast.List | ast.Set | ast.Dict, Heap(18, 18)),
)


def at_worst(likely: float) -> int:
    """The most that a program may need. Older cores take more, and where the gaps fall is luck."""
    return round(likely * 1.1 + 200)


@cache
def heap_for(source: str) -> Heap:
    """What some source text adds to the heap needed by the file that it is in."""
    total = Heap()
    for node in ast.walk(ast.parse(source)):
        total = sum((heap for kinds, heap in _EACH_NODE if isinstance(node, kinds)), total)
        match node:
            case ast.Constant(int()):
                total += Heap(10, 4)
            case ast.Constant(float()):
                total += Heap(60, 8)
            case ast.Constant(bytes(table)):
                # Each is an object of its own, and the old core copies it twice while compiling.
                total += Heap(60 + 2 * len(table), 32 + len(table))
            case ast.Constant(str(text)):
                total += Heap(21 + len(text) * 3 // 2, 2 + len(text))
    return total
