"""Shortened names never change what a program does, on a board or on a calculator.

Each program runs on real MicroPython as source and as the toolchain's output. Where a name is typed
in, no text in the program spells it, so only the way in which it is used can save it.
"""

import ast
import re
from textwrap import dedent

import pytest

from skypoint_tools.device.compiling import Firmware, compile_source
from skypoint_tools.device.interpreter import Interpreter, InterpreterError
from skypoint_tools.paths import KERNEL
from skypoint_tools.toolchain.board import link
from skypoint_tools.toolchain.board.name_tables import with_common_names_first, with_free_slots
from skypoint_tools.toolchain.calculator import bundle

OPENING = "from skypoint import Instant, Observer, Zone\nt = Instant(2026, 1, 2)\n"
PROGRAMS = {
    "read": "print(t._utc, t._offset_in(2))",
    "write": "t._utc = (t + 86400)._utc\nprint(t.iso())",
    "literal getattr": "print(getattr(t, '_utc'), hasattr(t, '_settings'))",
    "literal setattr": "setattr(t, '_utc', (1, 2, 3))\nprint(t.iso())",
    "typed getattr": "print(getattr(t, input()))",
    "typed hasattr": "print(hasattr(t, input()))",
    "typed setattr": "setattr(t, input(), (1, 2, 3))\nprint(t.iso())",
    "typed delattr": "delattr(t, input())\nprint('gone')",
    "joined getattr": "print(getattr(t, '_u' + 'tc'.lower()))",
    "getattr as a value": "print(list(map(getattr, [t], [input()])))",
    "getattr from builtins": "import builtins\nprint(builtins.getattr(t, input()))",
    "beside sys.modules": "import sys\nprint('x' in sys.modules, hasattr(t, input()))",
    "beside a method of its name": """
        class Asker:
            hasattr = None
            def ask(self):
                return hasattr(t, input())
        print(Asker().ask())
    """,
    "__dict__": "print(sorted(t.__dict__))",
    "dir": "print(input() in dir(t))",
    "eval": "print(eval('t.' + input()))",
    "__getattr__": """
        class Spy:
            def __getattr__(self, name):
                print(name)
                return 0, 0, 0
        try:
            Instant.utc(Spy())
        except TypeError:
            pass
    """,
    "override": """
        class Late(Instant):
            def _offset_in(self, zone):
                return 3600
        print(Late(2026, 1, 2).iso(), Late(2026, 1, 2).utc())
    """,
    "short names of its own": """
        class Mine(Instant):
            def mark(self):
                self._0 = self._1 = self._2 = self.a = self.b = self.c = self.d = None
                return self
        print(Mine(2026, 1, 2).mark().iso())
    """,
    "two bases": """
        from skypoint import Tracker
        from skypoint.bodies.star import Star
        class Both(Tracker, Zone):
            def __init__(self):
                Zone.__init__(self, "CET-1CEST,M3.5.0,M10.5.0")
                Tracker.__init__(self, Observer(0, 0), Star(10, 20))
        both = Both()
        print(both.at(t), both.utc_offset(t), both.at(t + 1))
    """,
    "a base taken from an object": """
        from skypoint import find
        Planet = type(find("mars"))
        class Both(Planet, Zone):
            def __init__(self):
                Planet.__init__(self, "mars")
                Zone.__init__(self, "CET-1CEST,M3.5.0,M10.5.0")
        print(round(Observer(0, 0).look(Both(), t).alt), Both().utc_offset(t))
    """,
    "keywords": "print(t.iso(utc_offset=2), Observer(lon=2, lat=1).lat, t._offset_in(zone=1))",
    "keywords in text": "print(eval('t.iso(utc_offset=2)'), eval(input().replace('_utc', '1')))",
    "keywords in a dict": "print(t._offset_in(**{input() and 'ZONE'.lower(): 1}))",
    "own module": "import helper\nprint(helper.inside(t))",
}
HELPER = "def inside(t):\n    return t._utc, t.iso(utc_offset=1)"


@pytest.fixture(params=["board", "calculator"])
def build(request, f32, tmp_path):
    """Builds a script into the folder `out`, and gives the interpreter that runs it."""

    def make(source):
        (tmp_path / "script.py").write_text(source)
        if request.param == "board":
            link(tmp_path / "script.py", Firmware()).write(tmp_path / "out")
        else:
            bundle(tmp_path / "script.py", "prime").write(tmp_path / "out")
        return Interpreter(f32.executable, tmp_path / "out")

    return make


def as_source(f32, folder, typed=""):
    return f32.run(f"import sys; sys.path.append({str(folder)!r}); import script", stdin=typed)


def output_of(folder):
    return b"".join(path.read_bytes() for path in (folder / "out").iterdir())


def test_private_attributes_are_shortened(build, f32, tmp_path):
    built = build(OPENING + "print(t.iso(), Zone('CET-1').utc_offset(t))")
    assert built.run("import script") == as_source(f32, tmp_path)
    assert not re.search(rb"_settings|_changes", output_of(tmp_path))


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_that_uses_private_names_does_the_same(build, f32, tmp_path, name):
    (tmp_path / "helper.py").write_text(HELPER)
    built = build(OPENING + dedent(PROGRAMS[name]))
    assert built.run("import script", stdin="_utc\n") == as_source(f32, tmp_path, "_utc\n")


def test_a_module_that_only_the_device_has_may_use_private_names(build, f32, tmp_path):
    built = build(OPENING + "import helper\nprint(t.iso(), helper.inside(t))")
    for folder in tmp_path, tmp_path / "out":
        (folder / "helper.py").write_text(HELPER)
    assert built.run("import script") == as_source(f32, tmp_path)


def test_reading_a_number_with_eval_still_lets_a_calculator_shorten_parameters(f32, tmp_path):
    (tmp_path / "script.py").write_text(OPENING + "print((t + eval(input('Seconds? '))).iso())")
    bundle(tmp_path / "script.py", "prime").write(tmp_path / "out")
    printed = Interpreter(f32.executable, tmp_path / "out").run("import script", stdin="2*60\n")
    assert printed == as_source(f32, tmp_path, "2*60\n")
    assert not re.search(rb"\bminute\b[,=]", output_of(tmp_path))


def test_a_call_that_is_typed_in_on_a_board_may_give_keywords(f32, tmp_path):
    (tmp_path / "script.py").write_text(OPENING + "print(eval(input()))")
    link(tmp_path / "script.py", Firmware()).write(tmp_path / "out")
    typed = "Zone('CET-1').clock(t=t)\n"
    printed = Interpreter(f32.executable, tmp_path / "out").run("import script", stdin=typed)
    assert printed == as_source(f32, tmp_path, typed)


def test_a_traceback_on_a_board_names_private_methods_and_functions(f32, tmp_path):
    (tmp_path / "script.py").write_text(OPENING + "t.iso(utc_offset=99)")
    link(tmp_path / "script.py", Firmware()).write(tmp_path / "out")

    def functions(run):
        with pytest.raises(InterpreterError, match="ValueError") as raised:
            run()
        return re.findall(r", in (\w+)", raised.value.output)

    linked = functions(lambda: Interpreter(f32.executable, tmp_path / "out").run("import script"))
    assert linked == functions(lambda: as_source(f32, tmp_path))
    assert {"_offset_in", "_offset_seconds"} <= set(linked)


def test_the_kernel_uses_no_attribute_that_could_be_renamed():
    nodes = ast.walk(ast.parse(KERNEL.read_bytes()))
    assert {ast.unparse(n) for n in nodes if isinstance(n, ast.Attribute)} == {"micropython.viper"}


def test_common_names_take_one_byte_in_bytecode():
    rare = "".join(f"def rare{number}(): pass\n" for number in range(200))
    source = rare + "def common(x):\n" + "    x.often()\n" * 1000
    plain, ordered = (compile_source(s, "x") for s in (source, with_common_names_first(source)))
    assert len(plain) - len(ordered) > 950


@pytest.mark.parametrize(("count", "added"), [(10, 0), (90, 0), (94, 2), (95, 1), (96, 0)])
def test_a_dict_of_globals_that_would_be_full_is_made_to_grow(count, added):
    """With `__name__` and `__file__`, 95 globals fill a dict of 97 slots."""
    source, made = "".join(f"name{number} = 0\n" for number in range(count)), {}
    exec(with_free_slots(source), {}, made)
    assert len(made) == count + added
