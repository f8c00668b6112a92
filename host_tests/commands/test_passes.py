"""`skypoint passes`, as a user runs it."""

import csv
import json
import re
from xml.etree import ElementTree

import pytest

from skypoint_tools.cli import main
from support.orbits import ISS, SOYUZ_CSV, tle

LONDON = ["--at", "51.5,-0.1", "--time", "2025-12-26T00:00Z"]


@pytest.fixture
def run(tmp_path, capsys):
    def passes(text, *words):
        path = tmp_path / "elements.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return main(["passes", str(path), *map(str, words)]), *capsys.readouterr()

    return passes


def test_the_table_is_in_local_time(run):
    status, out, err = run(ISS, *LONDON, "--days", 1, "--tz", "Europe/Paris")
    assert (status, err) == (0, "")
    assert "ISS (ZARYA), number 25544: elements 0.4 days old" in out
    # Skyfield has it rise at 05:27:29, leave the shadow at 05:31:31 and set at 05:34:15 UTC.
    rows = [" ".join(line.split()) for line in out.splitlines() if line[:1].isdigit()]
    assert len(rows) == 4 and rows[0].endswith(" no")
    assert rows[2].startswith("3 2025-12-26 06:27:29 ")
    assert rows[2].endswith("06:31:31 to 06:34:15")
    assert re.search(r"06:34:15\n.*° W .*° E +leaves shadow 06:31:31\n", out)


def test_json_and_csv_hold_the_same_passes(run):
    text = (tle(15, 0, 50, epoch=25359.0) + ISS).encode("utf-16")
    listed = json.loads(run(text, "iss", *LONDON, "--visible", "--json")[1])
    rows = list(csv.DictReader(run(text, 25544, *LONDON, "--visible", "--csv")[1].splitlines()))
    assert [{k: "" if v is None else str(v) for k, v in row.items()} for row in listed] == rows
    assert len(listed) == 6 and all(row["visible"] for row in listed)
    assert listed[0]["rise"] == "2025-12-26T05:27:29Z"
    assert listed[0]["peak_alt"] == pytest.approx(84.9, abs=0.1)


def test_no_passes_and_one_without_end(run):
    assert run(ISS, "--at", "-89,0", *LONDON[2:])[1].endswith("No passes.\n")
    assert run(ISS, "--at", "-89,0", *LONDON[2:], "--json")[1] == "[]\n"
    out = run(tle(1.0027, 0, 0, (95, 0, 0), epoch=25360.0), *LONDON)[1]
    assert "(00:00:00)" in out and "(00:00:00+3d)" in out and "in brackets" in out


def test_a_pass_is_drawn(run, tmp_path):
    chart = tmp_path / "pass.svg"
    for words, shown in (((), "05:3"), (("--draw", 1), "02:1")):
        assert run(ISS, *LONDON, "--svg", chart, *words)[0] == 0
        text = " ".join(ElementTree.parse(chart).getroot().itertext())
        assert "ISS (ZARYA)" in text and f"2025-12-26T{shown}" in text


def test_old_elements_bring_warnings(run):
    status, out, err = run(ISS, "--at", "51.5,-0.1", "--time", "2026-01-23", "--days", 5)
    assert status == 0 and "until 2026-01-24T13:37:14Z" in out
    assert "stale, being 28.4 days old" in err and "the search stops early" in err
    falling = tle(16.2, 0.001, 89, drag=0.002, epoch=25360.0)
    status, out, err = run(falling, "--at", "89,0", *LONDON[2:], "--days", 20, "--json")
    assert status == 0 and json.loads(out) and "has decayed" in err


@pytest.mark.parametrize(
    "text, words, cause",
    [
        ("No GP data found", [], "elements.txt: line 1: expected elements"),
        ("", [], "no elements"),
        (ISS.replace("9998", "9997"), [], "line 2: the checksum"),
        (ISS, ["hubble", "telescope"], "no satellite 'hubble telescope'"),
        (SOYUZ_CSV, [], "more than 30 days from the epoch"),
        (ISS, ["--time", "2026-12-19"], "2026-12-19T00:00:00Z is more than 30 days"),
        (tle(2.006, 0.7, 63.4, epoch=25360.0), [], "cannot be followed"),
        (ISS, ["--days", 0], "--days must be more than 0"),
        (ISS, ["--altitude", 95], "altitude must be from -90 to 90"),
        (ISS, ["--draw", 1], "--draw needs --svg"),
        (ISS, ["--svg", "unwritten.svg", "--draw", 99], "--draw must be from 1 to"),
        (ISS, ["--svg", "unwritten.svg", "--altitude", 90], "no pass for --svg"),
    ],
)
def test_a_mistake_is_one_line(run, text, words, cause):
    status, out, err = run(text, *LONDON, *words)
    assert (status, out, err.count("\n")) == (1, "", 1) and cause in err
