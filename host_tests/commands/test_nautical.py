import csv

import numpy as np
import pytest

from skypoint import Instant, find
from skypoint_tools import cli
from skypoint_tools.output.angles import degrees_minutes, position
from skypoint_tools.reference import jpl

DAY = "nautical", "--date", "2020-07-06"


def gha_and_dec(body, hour):
    instants = [Instant(2020, 7, 6, hour)]
    ra, dec, _ = jpl.geocentric(body, instants).radec("date")
    return np.array([(jpl.times(instants).gast - ra.hours) * 15 % 360, dec.degrees])[:, 0]


def test_the_csv_has_every_body_and_jpls_values(capsys):
    assert cli.main([*DAY, "--csv"]) == 0
    rows = {
        (r["body"], r["time"][11:13]): r
        for r in csv.DictReader(capsys.readouterr().out.splitlines())
    }
    assert len(rows) == 24 * 7 + 58
    for name, body, hour in (("Moon", "moon", 23), ("Mars", "mars", 0), ("Vega", find("Vega"), 12)):
        row = rows[name, f"{hour:02}"]
        found = float(row["gha"]), float(row["dec"])
        assert found == pytest.approx(gha_and_dec(body, hour), abs=0.03 / 60)


def test_the_page_gives_the_moons_v_and_d_and_plans_both_twilights(capsys):
    assert cli.main([*DAY, "--at", "32,-15"]) == 0
    printed = capsys.readouterr().out
    row = next(line for line in printed.splitlines() if line.startswith("21")).split()
    v, d = 60 * (gha_and_dec("moon", 22) - gha_and_dec("moon", 21)) - (859, 0)
    assert [float(cell[:-1]) for cell in row[6:8]] == pytest.approx([v, d], abs=0.06)
    assert printed.count("Star sights from") == 2
    assert "does not cover this date" in printed


def test_minutes_never_show_as_sixty():
    assert [degrees_minutes(a) for a in (9.9999, 359.9999, -0.5)] == [
        "10°00.0′",
        "0°00.0′",
        "-0°30.0′",
    ]
    assert position(-0.5, 190) == "0°30.0′S 170°00.0′W"
