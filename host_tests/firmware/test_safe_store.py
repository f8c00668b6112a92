"""The settings file on 32-bit MicroPython: power cuts, and what editors make of it."""

import json
import subprocess
from pathlib import Path

import pytest

from skypoint_tools.paths import EXAMPLES

COMMON = EXAMPLES / "common"
POWER_CUTS = Path(__file__).parents[1] / "support/simulated/power_cuts.py"
SETTINGS = {"lat": -33.5, "target": 'α "Lyr", {1}\\', "stars": [[1, 2], [3, 4]], "tilt": {"a": []}}
TEXT = json.dumps(SETTINGS, indent=2, ensure_ascii=False)


@pytest.fixture
def on_flash(f32, tmp_path):
    """Evaluates an expression in the flash's folder, giving its value or its `ValueError`."""

    def evaluate(expression):
        program = f"""
import json, os, sys
sys.path.append({str(COMMON)!r})
from safe_store import load, save, set_aside
os.chdir({str(tmp_path)!r})
try:
    print(json.dumps({expression}))
except ValueError as error:
    print(json.dumps(str(error)))
"""
        return json.loads(f32.run(program))

    return evaluate


@pytest.mark.parametrize("file_system", ["littlefs", "fat"])
def test_a_power_cut_at_any_moment_of_a_save_leaves_the_old_or_the_new(f32, file_system):
    command = [f32.executable, POWER_CUTS, COMMON, file_system]
    outcomes = json.loads(subprocess.check_output(command))
    print(outcomes)
    assert outcomes.keys() == {"old", "new"}


def test_what_is_saved_is_json_with_a_line_for_each_key(on_flash, tmp_path):
    assert on_flash(f"[load('s'), save('s', {SETTINGS!r}), load('s')]") == [None, None, SETTINGS]
    saved = (tmp_path / "s").read_text(encoding="utf-8")
    assert json.loads(saved) == SETTINGS
    assert saved.startswith('{\n  "lat": -33.5,\n  "stars": [\n    [1, 2],\n')


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", ""])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")],
)
def test_any_editor_may_save_it(on_flash, tmp_path, line_end, mark, encoding):
    text = mark + TEXT.replace("\n", line_end).replace("  ", "\t") + line_end
    (tmp_path / "s").write_bytes(text.encode(encoding))
    assert on_flash("load('s')") == SETTINGS


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        (b"", "it ends too soon"),
        (b'{"a": {"b": 1}', "it ends too soon"),
        (b'{\r\n"lat": 51,48}', 'line 2 is not JSON: "lat": 51,48}'),
        (b'{"a": 1\n"b": 2}', "line 2 is not JSON"),
        (b'{"a": 1,\n}', "line 2 is not JSON"),
        (b'{"a": 51.28.40}', "line 1 is not JSON"),
        (b'{"a": True}', "line 1 is not JSON"),
        (b'{"a": 1} {"a": 2}', "line 1 is not JSON"),
        (b"[1]", "line 1 is not JSON"),
        ("{“a”: 1}".encode(), "line 1 is not JSON"),
        ('{"a": "Bételgeuse"}'.encode("cp1252"), "it is not UTF-8 text"),
        (b"{}" + b" " * 20000, "it is larger than"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_mistake_is_named_and_the_file_is_left(on_flash, tmp_path, contents, cause):
    (tmp_path / "s").write_bytes(contents)
    assert on_flash("load('s')").startswith(f"s: {cause}")
    assert (tmp_path / "s").read_bytes() == contents


def test_a_file_set_aside_never_replaces_an_earlier_one(on_flash, tmp_path):
    for number in (1, 2):
        (tmp_path / "s").write_text(str(number))
        assert on_flash("set_aside('s')") == f"s.damaged{number}"
    assert [path.read_text() for path in sorted(tmp_path.iterdir())] == ["1", "2"]
