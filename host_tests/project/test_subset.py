"""The library keeps to the Python that calculators and small boards have."""

import ast
import re
import subprocess
import tokenize
from io import StringIO
from pathlib import Path

import pytest

from skypoint_tools import cases
from skypoint_tools.paths import EXAMPLES, LIBRARY

SOURCES = {path.relative_to(LIBRARY.parent): path for path in sorted(LIBRARY.rglob("*.py"))}
CASES = Path(cases.__file__).parent
MISSING_NAMES = {"property", "bytearray", "memoryview", "frozenset", "complex", "open", "format"}
MISSING_ATTRIBUTES = {
    *("encode", "decode", "zfill", "ljust", "rjust", "center", "capitalize", "casefold"),
    *("partition", "rpartition", "splitlines", "removeprefix", "removesuffix", "isalnum"),
    *("isdecimal", "isnumeric", "bit_length", "is_integer", "__new__"),
}
MATH = {
    *("acos", "asin", "atan", "atan2", "ceil", "copysign", "cos", "degrees", "e", "exp", "fabs"),
    *("floor", "fmod", "frexp", "isfinite", "isinf", "isnan", "ldexp", "log", "modf", "pi"),
    *("pow", "radians", "sin", "sqrt", "tan", "trunc"),
}
SPECIAL_METHODS = {
    *("__init__", "__repr__", "__str__", "__hash__", "__call__", "__getattr__", "__len__"),
    *("__iter__", "__next__", "__getitem__", "__add__", "__sub__"),
    *("__eq__", "__lt__", "__le__", "__gt__", "__ge__"),
}
MISSING_SYNTAX = (ast.AnnAssign, ast.JoinedStr, ast.NamedExpr, ast.MatMult, ast.Match)


def running_nodes(node):
    """Every node but those under `if TYPE_CHECKING:`."""
    yield node
    is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in node.orelse if is_for_types else ast.iter_child_nodes(node):
        yield from running_nodes(child)


def is_outside(node):
    match node:
        case ast.Import():
            return True
        case ast.ImportFrom(module="math", names=names):
            return not {alias.name for alias in names} <= MATH
        case ast.ImportFrom(module=module, level=level):
            return level or module.split(".")[0] != "skypoint" or module == "skypoint._typing"
        case ast.Call(func=ast.Name(id="__import__"), args=[name, *_]):
            return ast.unparse(name) != "'skypoint.' + home"  # A linker cannot follow others.
        case ast.Name(id=name):
            return name in MISSING_NAMES
        case ast.Attribute(attr=name):
            return name in MISSING_ATTRIBUTES
        case ast.FunctionDef(name=name):
            return name.endswith("__") and name not in SPECIAL_METHODS
        case ast.Slice(step=step):
            return step is not None
    return isinstance(node, MISSING_SYNTAX)


def breaches(source):
    return [ast.unparse(node)[:60] for node in running_nodes(ast.parse(source)) if is_outside(node)]


def test_the_library_uses_nothing_that_calculators_lack():
    found = {str(name): breaches(path.read_text("utf-8")) for name, path in SOURCES.items()}
    assert not {name: uses for name, uses in found.items() if uses}


@pytest.mark.parametrize(
    "source",
    [
        "import sys",
        "from math import hypot",
        "from typing import Any",
        "def f():\n    from struct import pack",
        "__import__('gc')",
        "x: int = 1",
        "f'{x}'",
        "a @ b",
        "a[::2]",
        "bytearray(3)",
        "'a'.encode()",
        "class A:\n    @property\n    def b(self): pass",
        "class A:\n    def __radd__(self, other): pass",
    ],
)
def test_the_check_notices(source):
    assert breaches(source)


def test_a_private_whole_number_is_set_before_its_first_use_and_stays_in_its_module():
    """`deploy` compiles each as a `const`, which leaves no name to be looked up later."""
    all_numbers, imported = set(), set()
    for name, path in SOURCES.items():
        source = path.read_text("utf-8")
        nodes = list(ast.walk(ast.parse(source)))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        for number in re.findall(r"(?m)^(_[A-Z_]+) = \d", source):
            first = min((node for node in names if node.id == number), key=lambda n: n.lineno)
            assert isinstance(first.ctx, ast.Store), (name, number)
            all_numbers.add(number)
        imported |= {node.name for node in nodes if isinstance(node, ast.alias)}
    assert all_numbers and not all_numbers & imported


def unicode_escapes(source):
    """Those in string literals. MicroPython 1.9.4, as it is usually built, cannot compile them."""
    tokens = tokenize.generate_tokens(StringIO(source).readline)
    texts = [t.string for t in tokens if t.type == tokenize.STRING and t.string[0] not in "rb"]
    escapes = [escape for text in texts for escape in re.findall(r"\\.", text)]
    return [escape for escape in escapes if escape[1] in "uUN"]


def test_no_device_code_has_a_unicode_escape():
    paths = [*SOURCES.values(), *EXAMPLES.rglob("*.py"), *CASES.glob("*.py")]
    assert not [str(path) for path in paths if unicode_escapes(path.read_text("utf-8"))]


def test_an_escape_is_told_from_an_escaped_backslash():
    assert len(unicode_escapes(r'"\u2212", "\U0001f319", "\N{MINUS SIGN}", "\\\u2212"')) == 4
    assert not unicode_escapes(r'"\\u2212", r"\u2212", "\xb0", "−"  # \u2212')


def test_every_module_compiles_with_mpy_cross_1_9_4(runtime, tmp_path):
    command = [runtime("mpy-cross-1.9.4"), "-o", tmp_path / "out.mpy"]
    results = [subprocess.run([*command, path], capture_output=True) for path in SOURCES.values()]
    assert not [done.stdout + done.stderr for done in results if done.returncode]


def test_every_module_can_be_the_first_imported(f32):
    """This finds cycles, and chains of imports too deep for a small stack."""
    names = [".".join(name.with_suffix("").parts).removesuffix(".__init__") for name in SOURCES]
    each = "sys.modules.clear(); print(name); __import__(name)"
    program = f"import sys\nfor name in {names}: {each}"
    assert f32.run(program).split() == names


def test_importing_one_small_module_loads_only_that(f32):
    printed = f32.run("import sys, skypoint.geometry.angles\nprint(*sorted(sys.modules))")
    assert printed.split() == ["skypoint", "skypoint.geometry", "skypoint.geometry.angles"]
