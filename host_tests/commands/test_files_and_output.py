"""The commands' shared reading and writing."""

import json
import os

import pytest

from skypoint_tools.arguments import read_text
from skypoint_tools.errors import UserError
from skypoint_tools.output import print_csv, print_json, print_table
from skypoint_tools.size_limits import SIGHT_LOG

TEXT = "Deneb 50°34.4' à l'aube\nKochab 47°29.2'\n"
SKY = "sky --at 40.7,-74 vega --svg"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_text_in_any_usual_encoding(tmp_path, encoding, newline):
    (tmp_path / "a").write_bytes(TEXT.replace("\n", newline).encode(encoding))
    assert read_text(tmp_path / "a", SIGHT_LOG) == TEXT


def test_what_is_not_text_is_refused(tmp_path):
    (tmp_path / "a.zip").write_bytes(b"PK\3\4\x14\0\0\0\x08\0\xff\xc3")
    with pytest.raises(UserError, match="a.zip is not a text file"):
        read_text(tmp_path / "a.zip", SIGHT_LOG)


@pytest.mark.parametrize("name", ["notes.txt", "notes.svg"])
@pytest.mark.parametrize("text", ["Buy milk", "<html><svg></svg></html>"])
def test_a_chart_never_overwrites_another_kind_of_file(typed, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert "not an SVG" in typed(SKY, tmp_path / name).refusal()
    assert (tmp_path / name).read_text() == text


def test_a_chart_is_announced_and_may_replace_a_picture(typed, tmp_path):
    path = tmp_path / "sky.svg"
    assert typed(SKY, path).err == f"Wrote {path}\n"
    path.write_text('<?xml version="1.0"?>\n<!-- Inkscape -->\n<svg/>')
    done = typed(SKY, path, "--json")
    assert done.json() and f"Replaced {path}" in done.err
    assert "The sky from" in path.read_text(encoding="utf-8")


@pytest.mark.skipif(os.name != "posix", reason="needs links and /dev/null")
def test_a_chart_goes_through_a_link_and_into_a_device(typed, tmp_path):
    (tmp_path / "real.svg").touch(0o600)
    (tmp_path / "link.svg").symlink_to("real.svg")
    assert typed(SKY, tmp_path / "link.svg").status == typed(SKY, os.devnull).status == 0
    real = (tmp_path / "real.svg").stat()
    assert real.st_size > 1000 and real.st_mode & 0o777 == 0o600


def test_csv_cells_stay_text_and_numbers_stay_numbers(capsys):
    formulas, harmless = ["=1+1", "+A1", "-1+1", "@SUM(A1)", " =1"], ["-0.5 -1.2", "+05:30", -3]
    print_csv({"=head": cell} for cell in formulas + harmless)
    expected = ["'" + cell for cell in ["=head", *formulas]] + [*map(str, harmless)]
    assert capsys.readouterr().out.splitlines() == expected


@pytest.mark.parametrize("items", [[], [{"a": [1, {}]}, "é"]])
def test_streamed_json_is_the_same_as_json_made_whole(capsys, items):
    print_json({"first": {"x": 1}, "items": iter(items)})
    whole = json.dumps({"first": {"x": 1}, "items": items}, indent=2)
    assert capsys.readouterr().out == whole + "\n"


def test_a_table_that_outgrows_its_columns_gets_new_heads(capsys):
    print_table([">n", "Name"], ([str(n), "a\x1b"] for n in range(60, 110)))
    lines = capsys.readouterr().out.splitlines()
    assert lines[:2] == [" n  Name", "60  a?"]
    assert lines[32:34] == ["  n  Name", " 91  a?"] and len(lines) == 52
