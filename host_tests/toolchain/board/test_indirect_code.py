"""Code that reaches things indirectly does the same once linked, or is refused with its line."""

import ast

import pytest

from skypoint_tools.errors import UserError
from skypoint_tools.paths import LIBRARY
from skypoint_tools.toolchain.board import BOARDS
from skypoint_tools.toolchain.board.own_modules import own_modules
from skypoint_tools.toolchain.board.sharing import names_shared

SHOW = """
    from skypoint import find
    SHOW = {"night": ["moon"]}
    SHOW["night"].append("mars")
    for name in SHOW["night"]:
        print(find(name))
"""
THROUGH_MODULES = """
    import math, sys
    from micropython import const
    from front import wrap180, vectors
    try:
        from typing import Optional
    except ImportError:
        print("no typing")

    class Tools:
        from skypoint.clock import calendar

    print(__import__("helper").ANSWER, __import__("kit.lamp", None, None, ["WATTS"]).WATTS)
    print(wrap180(190), vectors.dot((1, 2, 3), (4, 5, 6)), Tools.calendar.days_in_month(2024, 2))
    print(__name__, f"{__name__}!", __name__ in ("__main__",), sys.modules.get(__name__) != 1)
    BIG = const(16777216)
    print(16777216.0 + 1 - 16777216, (BIG + 1) / 1 - BIG, f"{-1e8 + 1 + 1e8:.1f}", -2.0**2)
    print((math.pi + 1e8) - 1e8, 7 // 2)
"""
SIBLINGS = {
    "front": "from back import *",
    "back": "from skypoint.geometry.angles import *\nfrom skypoint.geometry import vectors",
    "helper": "from skypoint.geometry.angles import wrap360\nANSWER = wrap360(402)",
    "kit/__init__": "",
    "kit/lamp": "WATTS = 40",
}
# No text in the program spells `parallax_mas` or `distance_au`, which would keep them.
GIVEN_A_DICT = """
    from skypoint import Instant, Observer, find
    from skypoint.sky.day_numbers_of_date import day_numbers_at

    def typed():
        return {name: 500 for name in input().split()}

    numbers = day_numbers_at(Instant(2026, 1, 2))
    adjust = numbers.with_parallax
    seen = Observer(0, 0).look(find("sun"), Instant(2026, 1, 2))
    print(adjust(**typed()).c, type(seen)(**typed()).alt)
"""


def test_a_body_that_is_added_to_a_list_in_a_dict_is_found(linked, board, unlinked):
    linked(SHOW)
    assert board.run("import script") == unlinked() == "<Moon>\n<Mars>\n"


def test_modules_names_and_constants_mean_what_they_did(linked, board, unlinked):
    linked(THROUGH_MODULES, SIBLINGS)
    assert board.run("import script") == unlinked()


def test_keywords_may_come_in_a_dict(linked, board, unlinked):
    linked(GIVEN_A_DICT)
    typed = "parallax_mas\nalt az ra dec distance_au\n"
    assert board.run("import script", stdin=typed) == unlinked(typed)


@pytest.mark.parametrize(
    ("use", "typed"),
    [
        ("eval(input())", "find('mars').geocentric(t=t, tolerance_arcsec=60), t._utc, t.iso()"),
        ("globals()[input()]('mars')", "find"),
        ("[hasattr(t, name) for name in input().split()]", "iso _utc"),
    ],
)
def test_names_may_be_worked_out_at_run_time(linked, board, unlinked, use, typed):
    linked(f"from skypoint import Instant, find\nt = Instant(2026, 1, 2)\nprint({use})")
    assert board.run("import script", stdin=typed + "\n") == unlinked(typed + "\n")


@pytest.mark.parametrize(
    "change",
    ["from other import *", "NAME = 'moon'\nimport other", "NAME = 'moon'\nfrom other import *"],
)
def test_another_module_may_set_the_name_of_a_body(linked, board, change):
    menu = f"from skypoint import find\n{change}\ndef body():\n    return find(NAME)"
    script = "import menu\n" + "menu.NAME = 'mars'\n" * ("*" not in change) + "print(menu.body())"
    linked(script, {"menu": menu, "other": "NAME = 'mars'"})
    assert board.run("import script") == "<Mars>\n"


@pytest.mark.parametrize(
    ("script", "shared"),
    [
        ("import menu\nmenu.show()", {"show"}),
        ("import menu as m\nm.NAMES.append(1)", {"NAMES"}),
        ("import relay\nrelay.menu.NAMES.append(1)", {"menu", "NAMES"}),
        ("from relay import menu as m\nm.NAMES.append(1)", {"menu", "NAMES"}),
        ("from relay import *\nNAMES.append(1)", {"NAMES"}),
        ("import menu\nchange(menu)", {"*"}),
        ("import menu\nmenu.__dict__.update(more)", {"*"}),
        ("import menu\nexec('menu.NAMES = 1')", {"*"}),
        ("__import__('menu').NAMES.append(1)", {"*"}),
        ("import sys, menu\nsys.modules['menu'].NAMES.append(1)", {"*"}),
    ],
)
def test_what_one_module_may_take_from_another(tmp_path, script, shared):
    for name, text in {"script": script, "relay": "import menu", "menu": ""}.items():
        (tmp_path / f"{name}.py").write_text(text)
    modules = own_modules(tmp_path / "script.py", ())
    assert names_shared(modules)[modules["menu"]] == shared


def test_the_librarys_constants_are_worked_out_by_the_board(linked, board, unlinked):
    """A constant such as `1 / A` is rounded otherwise if it is worked out in doubles."""
    lines = []
    for path in sorted(LIBRARY.glob("*/*.py")):
        module = ".".join(path.relative_to(LIBRARY.parent).with_suffix("").parts)
        for statement in ast.parse(path.read_bytes()).body:
            match statement:
                case ast.Assign(_, ast.BinOp(ast.Constant(int()), op, ast.Constant(int()))) if (
                    isinstance(op, ast.Mult | ast.LShift)
                ):
                    pass  # A whole number is exact, and its name is not on the board.
                case ast.Assign([ast.Name(name)], ast.BinOp()):
                    lines += [f"from {module} import {name}", f"show({name!r}, {name})"]
    show = "def show(name, x):\n    print(name, pack('f', x) if type(x) is float else '')\n"
    linked("from struct import pack\n" + show + "\n".join(lines))
    assert board.run("import script") == unlinked()
    assert len(lines) > 40


@pytest.mark.parametrize(
    ("source", "why"),
    [
        ("__import__(input())", "cannot tell what this imports"),
        ("load = __import__", "cannot tell what this imports"),
        ("__import__('a', None, None, (), 1)", "cannot tell what this imports"),
        ("importlib.import_module('skypoint')", "use an import statement"),
        ("exec(open('settings.py').read())", "given to `exec`"),
        ("exec('import helper')", "given to `exec`"),
        ("eval('__import__(name)')", "given to `eval`"),
        ("execfile('settings.py')", "given to `execfile`"),
        ("import __main__", "script cannot be imported"),
        ("from script import NAMES", "script cannot be imported"),
        ("del sys.modules['skypoint.sky']", "no skypoint.sky in `sys.modules`"),
        ("from sys import modules; 'skypoint' in modules", "no skypoint in `sys.modules`"),
        ("import usys as s; s.modules.get('skypoint')", "no skypoint in `sys.modules`"),
        ("loaded = sys.modules; loaded['__main__']", "no __main__ in `sys.modules`"),
        ("import builtins; builtins.exec('import other')", "write `exec`"),
        ("import importlib as loader", "use an import statement"),
        ("exec('importlib.import_module(name)')", "given to `exec`"),
        ("import skypoint; setattr(skypoint, 'find', 1)", "cannot set find"),
        ("import skypoint; print(skypoint.__file__)", "no __file__"),
        ("@micropython.native\ndef f(): pass", "name the board"),
        ("@micropython.viper\ndef f(): pass", "name the board"),
    ],
)
def test_the_rest_is_refused_with_its_file_and_line(linked, source, why):
    with pytest.raises(UserError, match=f"helper.py, line 2: .*{why}"):
        linked("import helper", {"helper": f"#\n{source}"})


def test_machine_code_is_linked_for_a_named_board(linked):
    source = "from re import compile\ncompile('a')\n@micropython.native\ndef f(): pass"
    assert list(linked(source, firmware=BOARDS["pico"]).files) == ["script.mpy"]


def test_names_that_only_look_like_the_built_ins_are_left_alone(linked, board, unlinked):
    linked("""
        size = lambda exec: exec("abcd")
        def matches(text):
            from re import compile
            return bool(compile("a+").match(text))
        def named(__name__="x", exec=len):
            return __name__, exec("abc")
        class Loader:
            def import_module(self, name):
                return name * 2
        exec("important = 1")
        print(size(len), matches("aa"), named(), Loader().import_module(input()), important)
    """)
    assert board.run("import script", stdin="z\n") == unlinked("z\n")


def test_a_survey_that_getattr_fetches_has_the_second_catalogue(linked, board, unlinked):
    linked("""
        from skypoint.bodies import catalogue
        print([star.name for star in getattr(catalogue, "objects_within")(201, 55, 1, 4.5)])
    """)
    assert board.run("import script") == unlinked() == "['Mizar', 'Alcor']\n"


def test_the_library_imports_by_name_only_where_the_linker_follows_it():
    users = [p for p in LIBRARY.rglob("*.py") if "__import__" in p.read_text("utf-8")]
    assert users == [LIBRARY / "__init__.py"]
