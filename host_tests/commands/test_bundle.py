"""`skypoint bundle`: its report, its refusals, and its care for other files."""

import re
from dataclasses import replace

import pytest

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.calculator import MODELS, bundle

LOOK = """from skypoint import Instant, Observer, find
print(Observer(51, 0).look(find(%s), Instant(2026, 1, 1)).alt)
"""


@pytest.fixture
def script(tmp_path):
    path = tmp_path / "sky.py"
    path.write_text(LOOK % "'moon'")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_it_reports_each_file_and_the_totals(skypoint, script, tmp_path):
    out = tmp_path / "new" / "folder"
    done = skypoint("bundle", "--for", "numworks", script, "-o", out, "--tolerance", 30)
    assert done.returncode == 0
    for name, text in contents(out).items():
        assert re.search(rf"{name} +{len(text)} bytes", done.stdout)
    assert "of 42000 bytes" in done.stdout and "of 65536 bytes" in done.stdout
    assert done.stdout.endswith("run sky.py\n")


@pytest.mark.parametrize("bodies", [["sun,Vega"], ["sun", "Vega"], ["sun", "--with", "Vega"]])
def test_bodies_can_be_listed_in_any_way(skypoint, script, tmp_path, bodies):
    script.write_text("from skypoint import find\nprint(find(input()))")
    done = skypoint("bundle", "--for", "prime", "-o", tmp_path / "out", "--with", *bodies, script)
    assert done.returncode == 0
    assert b"one of Sun, Vega" in b"".join(contents(tmp_path / "out").values())


@pytest.mark.parametrize(
    ("model", "options", "why"),
    [
        ("ti84", [], r"bytes of heap.*largest parts.*data\._moon \d+.*No --tolerance makes it fit"),
        ("numworks", ["--with", "all"], r"bytes of storage, and there are 42000.*data\._stars"),
        ("casio", ["--with", "marz"], "did you mean Mars"),
        ("casio", ["--tolerance", "nan"], "tolerance must be from 0 to 3600"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(skypoint, script, tmp_path, model, options, why):
    done = skypoint("bundle", "--for", model, script, "-o", tmp_path / "out", *options)
    assert done.returncode != 0
    assert re.search(why, done.stderr) and len(done.stderr.splitlines()) == 1
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("model", "source", "why"),
    [
        ("casio", LOOK % "input()", "line 2: a body is named at run time.*--with"),
        ("casio", "from skypoint import find\nfor x in ['sun']: x += 's'; find(x)", "--with"),
        ("casio", LOOK % "'jupitre'", "line 2: .*did you mean Jupiter"),
        ("casio", "\nprint(", "sky.py, line 2"),
        ("casio", "\0", "sky.py"),
        ("casio", "from skypoint import Moment", "line 1: skypoint has no Moment"),
        ("casio", "from skypoint.nowhere import x", "no module skypoint.nowhere"),
        ("casio", "from math import hypot", "math has no hypot on a calculator"),
        ("casio", "from . import x", "relative import"),
        ("casio", "import skypoint\nprint(skypoint)", "line 2: a bundle has no module objects"),
        ("casio", "__import__('skypoint')", "use an import statement"),
        ("casio", "def f():\n    if x := 1: pass", "line 2: .*`:=`"),
        ("casio", "x = [*'ab']", r"`\*` inside a list"),
        ("casio", "été = 1", "outside ASCII"),
        ("casio", "import datetime\ndatetime.date", "`import datetime`"),
        ("casio", "def f(x):\n" + "    if x: x -= 1\n" * 200, "f must share a file of 202 lines"),
        ("numworks", "import sys\nsys.exit()", "`import sys`"),
        ("prime", "from time import time\ntime()", "`import time`"),
        ("ti84", f"x = {list(range(101))}", "a list of 101 items"),
    ],
    ids=lambda value: value[:24].encode("unicode_escape").decode(),
)
def test_what_a_calculator_could_not_run_is_refused(script, model, source, why):
    script.write_text(source, encoding="utf-8")
    with pytest.raises(UserError, match=why):
        bundle(script, model)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_script_is_read_however_an_editor_saved_it(script, encoding):
    source = "# 90°\nprint('%s')\n" % ("plain" if encoding == "cp1252" else "90°")
    script.write_text(source, encoding="utf-8")
    expected = bundle(script, "casio").files
    script.write_text(source, encoding=encoding, newline="\r\n")
    assert bundle(script, "casio").files == expected


def test_text_in_an_unnamed_code_page_is_not_guessed_at(script):
    script.write_text("\nprint('90°')", encoding="cp1252")
    with pytest.raises(UserError, match="line 2: .*save it as UTF-8"):
        bundle(script, "casio")
    script.write_text("# coding: cp1252\nprint('90°')", encoding="cp1252")
    assert "90\\xb0" in bundle(script, "casio").files["sky.py"]


@pytest.mark.thorough
def test_the_tolerance_that_it_advises_fits(script, monkeypatch):
    too_little = bundle(script, "prime").storage - 100
    monkeypatch.setitem(MODELS, "prime", replace(MODELS["prime"], storage=too_little))
    with pytest.raises(UserError, match="It fits with --tolerance 10;"):
        bundle(script, "prime")
    assert bundle(script, "prime", tolerance_arcsec=10).storage <= too_little


def test_a_board_is_named_as_people_write_it(skypoint, script, tmp_path):
    done = skypoint("bundle", "--for", "Pico W", script, "-o", tmp_path / "out")
    for name, data in contents(tmp_path / "out").items():
        assert re.search(rf"{name} +{len(data)} bytes", done.stdout)
    assert done.stdout.endswith("run: import sky\n")


def test_a_missing_script_is_named(tmp_path):
    with pytest.raises(UserError, match="cannot read .*absent.py"):
        bundle(tmp_path / "absent.py", "casio")


def test_bundling_again_replaces_only_its_own_files(script, tmp_path):
    out = tmp_path / "out"
    bundle(script, "casio").write(out)
    assert "sky1.py" in contents(out)
    (out / "sky9.py").write_text("mine")
    script.write_text("print(1)")
    bundle(script, "casio").write(out)
    assert set(contents(out)) == {"sky.py", "sky9.py"}
    assert contents(out)["sky9.py"] == b"mine"


def test_the_script_an_edited_file_and_another_bundle_are_never_overwritten(script, tmp_path):
    result = bundle(script, "casio")
    edited, shared = tmp_path / "edited", tmp_path / "shared"
    result.write(edited)
    with (edited / "sky1.py").open("a") as file:
        file.write("# my note\n")
    (tmp_path / "sky1.py").write_text("print(1)")
    bundle(tmp_path / "sky1.py", "casio").write(shared)
    for folder in tmp_path, edited, shared:
        before = contents(folder)
        with pytest.raises(UserError, match="would be overwritten"):
            result.write(folder)
        assert contents(folder) == before
    with pytest.raises(UserError, match="not a folder"):
        result.write(script)
