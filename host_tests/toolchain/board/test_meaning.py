"""A linked program does what it did unlinked, on real MicroPython with 32-bit floats."""

import re

import pytest

from skypoint_tools.device.compiling import SOURCE_ONLY, Firmware, compiled_kernel
from skypoint_tools.device.interpreter import InterpreterError
from skypoint_tools.errors import UserError
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board import BOARDS

DAY = """
    from skypoint import Instant, Observer, events, find

    here, start = Observer(47.6, -122.3), Instant(2026, 12, 18, 8)
    found = [list(events(here, find(name), start, start + 86400)) for name in ("sun", "moon")]
    _private = len(found)
    print([[(kind, t - start) for kind, t in day] for day in found])
"""
ANY_BODY = """
    from skypoint import (
        Instant, Observer,
        Tracker, find)
    from skypoint.sky.survey import whats_up

    here, t = Observer(-33.9, 151.2), Instant.from_iso("1965-03-01T12:00Z")
    for name in input().split(","):
        try:
            print(find(name), repr(Tracker(here, find(name)).at(t)), type(find(name)).__name__)
        except ValueError as error:
            print(error)
    print([(body.name, magnitude, seen.alt) for body, magnitude, seen in whats_up(here, t, 1)])
"""
MODULES = """
    import math, skypoint as sp
    import skypoint.geometry.angles
    from skypoint.geometry import vectors
    from skypoint.clock.calendar import *
    import helper, drivers.lamp
    from helper import look_up

    async def later():
        return (count := vectors.dot((1, 2, 3), (4, 5, 6))) + count

    def shadowed(vectors):
        return vectors.count(1)

    try:
        from skypoint.planetarium import Planetarium
    except ImportError:
        Planetarium = None
    helper.count += 1
    print(f"{skypoint.geometry.angles.wrap360(-1)}", days_in_month(2024, 2), shadowed([1]))
    print(sp.Observer(0, 0).look(sp.find("vega"), sp.Instant(2026, 1, 1)).alt, math.e, Planetarium)
    print(helper.count, helper.__name__, drivers.lamp.POWER, look_up("mars"), sorted(helper.seen))
    try:
        later().send(None)
    except StopIteration as stop:
        print(stop.value)
    if __name__ == "__main__":
        print("main")
"""
SIBLINGS = {
    "helper": """
        from skypoint import find as look_up
        count, seen = 1, {"loaded"}
        if __name__ == "__main__":
            print("never")
    """,
    "drivers/__init__": "",
    "drivers/lamp": "from .units import WATTS as POWER",
    "drivers/units": "from skypoint.geometry.angles import wrap360\nWATTS = wrap360(400)",
}
LAZY = """
    import sys
    from skypoint import Instant, Observer, find

    def look(body):
        return Observer(0, 0).look(body, Instant(2026, 1, 1)).alt

    def moon():
        return look(find("moon"))

    def report():
        import reporter

    look(find("sun"))
    if len(sys.path) > 99:
        from skypoint import events
"""


def test_a_days_events_are_the_same_and_the_scripts_names_are_kept(linked, board, unlinked):
    result = linked(DAY)
    assert all(name.endswith(".mpy") for name in result.files)
    probe = "import script; print(script._private, len(script.found[0]) > 1, script.Observer)"
    assert board.run(probe) == unlinked() + "2 True <class 'Observer'>\n"
    # Bodies that the start is sure to need are not worth files of their own.
    loaded = board.run("import script, sys; print(sorted(sys.modules))").splitlines()[-1]
    assert loaded == "['script', 'script_lib']"
    assert b"Sirius" not in b"".join(result.files.values())


@pytest.mark.parametrize("firmware", [Firmware(), SOURCE_ONLY], ids=["mpy", "source"])
def test_any_body_may_be_named_at_run_time(linked, board, unlinked, firmware):
    typed = "sun,Moon,saturn,alf Cen,M 31,pluto\n"
    result = linked(ANY_BODY, firmware=firmware)
    assert {name.rpartition(".")[2] for name in result.files} == {
        firmware.mpy_version and "mpy" or "py"
    }
    assert board.run("import script", stdin=typed) == unlinked(typed)


def test_a_list_of_bodies_limits_those(linked, board):
    linked("from skypoint import find\nprint(find('sun'), find(input()))", bodies=["mars"])
    assert board.run("import script", stdin="mars\n").endswith("<Sun> <Mars>\n")
    with pytest.raises(InterpreterError, match="one of Mars, Sun, not 'moon'"):
        board.run("import script", stdin="moon\n")


def test_modules_and_newer_syntax_mean_what_they_did(linked, board, unlinked):
    linked(MODULES, SIBLINGS)
    assert board.run("import script") == unlinked()


def test_keywords_and_private_attributes_that_the_script_uses_are_kept(linked, board, unlinked):
    source = """
        from skypoint import Instant, Observer, find
        t, moon = Instant(**dict(zip(input().split(), (2026, 1, 2)))), find("moon")
        print(moon.geocentric(t=t, tolerance_arcsec=60), t._utc, getattr(t, "_settings"))
    """
    linked(source)
    typed = "year month day\n"
    assert board.run("import script", stdin=typed) == unlinked(typed)
    assert (
        board.run("import script; print(script.Observer(lon=2, lat=1).lat)", stdin=typed)[-2] == "1"
    )


def test_what_was_lazy_stays_lazy(linked, board):
    result = linked(LAZY, {"reporter": "from skypoint import Tracker\nprint('reporting')"})
    probe = """import script, sys
for step in (bool, script.moon, script.report):
    step()
    print(len(sys.modules))"""
    start, with_moon, said, with_reporter = board.run(probe).split()
    assert (start, said) == ("2", "reporting")
    assert int(start) < int(with_moon) < int(with_reporter) - 1
    at_start = result.files["script_lib.mpy"]
    assert not any(name in at_start for name in (b"Tracker", b"transit"))
    assert len(result.on_demand) == len(result.files) - 3


@pytest.mark.parametrize("firmware", [Firmware(), SOURCE_ONLY], ids=["mpy", "source"])
def test_a_traceback_names_the_function_and_the_users_line(linked, board, firmware):
    source = '''
        """A script
        with a long opening."""
        from __future__ import annotations
        from typing import Optional
        from skypoint import (
            Instant,  # é
        )
        from helper import place

        def start(lat: Optional[float]):
            return place(lat), Instant

        start(95)
    '''
    helper = "from skypoint import Observer\n\ndef place(lat):\n    return Observer(lat, 0)\n"
    linked(source, {"helper": helper}, firmware)
    with pytest.raises(InterpreterError, match="ValueError: lat") as raised:
        board.run("import script")
    frames = re.findall(r'(\w+\.py)?", line (\d+), in (\S+)', raised.value.output)[1:]
    own = [
        ("script.py", "13", "<module>"),
        ("script.py", "11", "start"),
        ("helper.py", "4", "place"),
    ]
    assert frames[:3] == own
    assert (frames[3][2], frames[-1][2]) == ("__init__", "check_range")


def test_the_kernel_runs_where_it_can_and_the_plain_path_elsewhere(linked, board, unlinked):
    source = DAY + "    from skypoint.bodies._series import SERIES_PATH\n    print(SERIES_PATH)"
    reported = board.run("import sys; print(sys.implementation._mpy)")
    linked(source, firmware=Firmware.reported("micropython", int(reported)))
    assert board.run("import script").endswith("kernel\n")
    assert linked(source, firmware=BOARDS["esp8266"]).has_kernel
    assert board.run("import script") == unlinked()
    # An ESP8266 can run the kernel, but has only about 500 bytes for machine code.
    (board.library / "script_kernel.py").write_text("raise MemoryError('native code')")
    assert board.run("import script") == unlinked()
    assert not linked(source, firmware=BOARDS["circuitpython"]).has_kernel
    assert not linked("from skypoint import Instant", firmware=BOARDS["pico"]).has_kernel


def test_the_kernel_compiles_for_every_chip():
    assert [name for name, made in BOARDS.items() if made.arch and not compiled_kernel(made)] == []


@pytest.mark.parametrize(
    ("name", "entry"), [("main", "main"), ("moon-watch", "moon_watch"), ("time", "s_time")]
)
def test_a_script_is_imported_by_its_name_where_it_can_be(linked, board, name, entry):
    assert linked("answer = 42", name=name).entry == entry
    assert board.run(f"import {entry}; print({entry}.answer)") == "42\n"


@pytest.mark.parametrize(
    ("source", "why"),
    [
        ("#\nfrom skypoint import Moment", "script.py, line 2: skypoint has no Moment"),
        ("from skypoint import find\nfind('jupitre')", "line 2: .*did you mean Jupiter"),
        ("__import__('skypoint.sky.lookup')", "line 1: .*use an import statement"),
        ("import skypoint\nskypoint.find = print", "line 2: .*cannot set find"),
        ("#\nmatch 1:\n    case 1: pass", 'cannot compile script.py: File "script.py", line 2'),
    ],
)
def test_what_cannot_be_linked_is_refused(linked, source, why):
    with pytest.raises(UserError, match=why):
        linked(source)


def test_a_module_may_not_have_the_name_of_a_linked_file(linked):
    with pytest.raises(UserError, match="rename script_lib.py"):
        linked("import script_lib\nfrom skypoint import Instant", {"script_lib": ""})


@pytest.mark.parametrize(
    "name", ["moon_clock", pytest.param("sunrise_door", marks=pytest.mark.thorough)]
)
def test_a_recipe_prints_the_same(linked, board, unlinked, name):
    recipe = (EXAMPLES / "recipes" / f"{name}.py").read_text("utf-8")
    clock = "class time:\n    gmtime = lambda: (2026, 6, 21, 12, 0, 0, 6, 172)\n"
    linked("pass\n" + recipe.replace("import time\n", clock))
    assert board.run("import script") == unlinked() != ""


def test_linking_again_replaces_only_its_own_files(linked, tmp_path):
    out = tmp_path / "out"
    linked("from skypoint.geometry.angles import wrap360", firmware=SOURCE_ONLY)
    (out / "script_lib9.mpy").write_bytes(b"mine")
    linked("print(1)")
    assert {path.name for path in out.iterdir()} == {"script.mpy", "script_lib9.mpy"}
    linked("print(1)", firmware=SOURCE_ONLY)
    (out / "script.py").write_bytes(b"print(2)" + (out / "script.py").read_bytes()[8:])
    with pytest.raises(UserError, match="would be overwritten"):
        linked("print(3)", firmware=SOURCE_ONLY)
