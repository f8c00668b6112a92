"""The settings file on 32-bit MicroPython: power cuts, and what editors make of it."""

import json
import random
import subprocess
from pathlib import Path

import pytest

from skypoint_tools.firmware_modules import firmware_module
from skypoint_tools.paths import EXAMPLES

COMMON = EXAMPLES / "common"
POWER_CUTS = Path(__file__).parents[1] / "support/simulated/power_cuts.py"
SETTINGS = {"lat": -33.5, "target": 'α "L", {//#🔭\\', "stars": [[1, 2], [3, 4]], "tilt": {"a": []}}
TEXT = json.dumps(SETTINGS, indent=2, ensure_ascii=False)


@pytest.fixture
def on_flash(f32, tmp_path):
    """Evaluates an expression in the flash's folder, giving its value or its `ValueError`."""

    def evaluate(expression):
        program = f"""
import json, os, sys
sys.path.append({str(COMMON)!r})
from safe_store import load, save, set_aside
from skypoint.pocket._settings import checked_settings as almanac
from skypoint.pointer.settings import checked_settings as pointer
os.chdir({str(tmp_path)!r})
try:
    print(json.dumps({expression}))
except ValueError as error:
    print(json.dumps(str(error)))
"""
        return json.loads(f32.run(program))

    return evaluate


@pytest.mark.parametrize("file_system", ["littlefs", "fat"])
def test_a_power_cut_at_any_moment_of_a_save_leaves_the_old_or_the_new(f32, file_system, sweep):
    command = [f32.executable, POWER_CUTS, COMMON, file_system, sweep("112", "16")]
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
        (b"", "it ends too soon, at line 1: start the file with {"),
        (
            b'{"a":\n {"b": 1}\n',
            "it ends too soon, at line 3: add a } to close the bracket of line 1",
        ),
        (b'{"a": [1,\n2}', "line 2 is not JSON: add a ] to close the bracket of line 1"),
        (b'{\r\n"lat": 51,48}', "line 2 is not JSON: write a number with a decimal point"),
        (b'{"a": 1\n"b": 2}', "line 1 is not JSON: put a comma after the value"),
        (b'{"a": 1,\n,}', "line 2 is not JSON: remove the extra comma"),
        (b'{"a" = 1}', "line 1 is not JSON: put a colon after the key"),
        (b'{"a": ,\n"b": 1}', "line 1 is not JSON: a value is missing"),
        (b'{"a": 51.28.40}', "line 1 is not JSON: write a plain number"),
        (
            b'{"a":\nVega}',
            "line 2 is not JSON: write a plain number, true, false, null, or text in",
        ),
        (b'{"a": NaN}', "line 1 is not JSON: write a plain number"),
        (b'{"a": "Vega,\n"b": 1}', "line 1 is not JSON: end the text with a straight double quote"),
        (b'{"a": "51d28\'40"N"}', 'line 1 is not JSON: write \\" for a quote within text'),
        (b'{"a": "up\\down"}', "line 1 is not JSON: write \\\\ for a backslash"),
        (b'{"a": 1}\n{"a": 2}', "line 2 is not JSON: it comes after the last }"),
        (b'{"a": 1 /* 2\n}', "line 1 is not JSON: close the comment with */"),
        (b"[1]", "line 1 is not JSON: start the file with {"),
        (b'{"a":' + b"[" * 999, "line 1 is not JSON: no setting has so many brackets"),
        ("{“a”: 1}".encode(), "line 1 is not JSON: put the key in straight double quotes"),
        (b"{'a': 1}", "line 1 is not JSON: put the key in straight double quotes"),
        (b'{\n"sun_radius": 30,\n"sun_radius": 15}', "line 3 repeats sun_radius of line 2: remove"),
        ('{\n"a": "Bételgeuse"}'.encode("cp1252"), "line 2 is not UTF-8 text: save the file as"),
        ('{"a": 1}'.encode("utf-32"), "it is not UTF-8 text"),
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


BY_HAND = """// At the observatory.
{
  "version": 2,  # Do not change.
  "lon": -0.00147000123, "lat": "51°28'N",
  /* "target": "Mars", */
  "allow_sun": False,
  "turn": {"steps_per_turn": 4075.7728395, "backlash": +.5},  // Measured.
  "stars": [[10.123456789, 20, 10, 20]],
  "target": None,  // For now.
}
"""


def test_a_file_written_by_hand_loads_as_meant(on_flash, tmp_path):
    (tmp_path / "s").write_text(BY_HAND.replace("  ", "\xa0 "), "utf-8")
    loaded = on_flash("load('s', pointer)")
    assert (loaded["lat"], loaded["lon"]) == pytest.approx((51 + 28 / 60, -0.00147))
    assert (loaded["allow_sun"], loaded["target"], loaded["turn"]["backlash"]) == (False, None, 0.5)


def test_a_save_changes_only_what_has_changed(on_flash, tmp_path):
    (tmp_path / "s").write_text(BY_HAND, "utf-8")
    changes = "target='Vega', parked=False, turn=dict(old['turn'], backlash=2)"
    changes += ", stars=old['stars'] + [[1, 2, 3, 4]]"
    on_flash(f"[save('s', dict(old, {changes})) for old in [load('s')]]")
    assert (tmp_path / "s").read_text("utf-8") == (
        BY_HAND.replace("None", '"Vega"')
        .replace("+.5", "2")
        .replace("For now.", 'For now.\n  "parked": false')
        .replace("20]]", "20],\n    [1, 2, 3, 4]\n  ]")
    )


def test_any_change_reads_back_with_the_comments_and_leaves_plain_json_plain(sweep):
    edited_json, generate = firmware_module("common", "edited_json"), random.Random(1)

    def value(depth=0):
        kind = generate.randrange(4) if depth else 0
        if kind > 1 or depth > 2:
            return generate.choice([None, 2, -0.5, "a,//", "#}"])
        keys = generate.sample("abcd", generate.randrange(5))
        return [value(depth + 1) for _ in keys] if kind else {k: value(depth + 1) for k in keys}

    for _ in range(sweep(300, 20000)):
        old, new = value(), value()
        plain = json.dumps(old, indent=generate.choice([None, 1]))
        assert json.loads(edited_json.encode(new, plain.encode())) == new
        lines = json.dumps(old, indent=1).splitlines()
        noted = "".join(f"{line} // {number},\n" for number, line in enumerate(lines))
        saved = edited_json.encode(new, noted.encode())
        assert edited_json.decode(saved) == new
        top_level = [n for n, line in enumerate(lines) if line[:2] == ' "' and line[-1] not in "[{"]
        assert all(b"// %d," % number in saved for number in top_level)


@pytest.mark.parametrize(
    ("gadget", "line", "message"),
    [
        ("pointer", '"latitude": 5', "line 4: there is no setting latitude: did you mean lat?"),
        ("pointer", '"sun radius": 5', "line 4: there is no setting sun radius: did you mean sun_"),
        ("pointer", '"turn": {"min": 0,\n"speed": 0}', "line 5: turn.speed must be from 0.1 to"),
        ("pointer", '"tilt": {\n"min": 5}', "line 4: tilt.home must be from 5 to 90"),
        ("pointer", '"wifi": {"ssid": "a",\n"password": "1"}', "line 5: wifi.password must be"),
        ("almanac", '"tz": 1', "line 4: there is no setting tz: did you mean zone?"),
        ("almanac", '"zone": "Europe/London"', "line 4: zone 'Europe/London' is not a POSIX TZ"),
    ],
)
def test_a_bad_value_is_given_its_line(on_flash, tmp_path, gadget, line, message):
    (tmp_path / "s").write_text('{"version": 1,\n"lat": 1,\n"lon": 2,\n' + line + "}")
    assert on_flash(f"load('s', {gadget})").startswith(f"s: {message}")


def test_a_key_repeated_with_one_value_is_changed_in_both_places(on_flash, tmp_path):
    (tmp_path / "s").write_text('{"a": 1, "a": 1}')
    assert on_flash("[load('s'), save('s', {'a': 2}), load('s')]") == [{"a": 1}, None, {"a": 2}]


def test_a_save_keeps_a_file_that_it_cannot_read(on_flash, tmp_path):
    (tmp_path / "s").write_text('{"lat": 51,48}')
    assert on_flash("save('s', {'a': 2}) or load('s')") == {"a": 2}
    assert (tmp_path / "s.damaged1").read_text() == '{"lat": 51,48}'
