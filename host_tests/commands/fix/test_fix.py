import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from skypoint import Instant
from support.voyages import miles_apart, voyages

# A public challenge from mctoon.net, whose answer is within a mile of this place.
EXAMPLE = (Path(__file__).parents[3] / "docs/examples/sights.csv").read_text("utf-8")
ANSWER = 29 + 40.5 / 60, -36 - 57 / 60
HEADINGS = "body,date,time,hs"
DENEB = "Deneb,2016-03-09,08:58:27,50°34.4'"
BOWDITCH = "--at", "39 N, 45 26 W", "--eye", "68ft", "--ic", "0.2"


def answer(result):
    status, printed, said = result
    assert status == 0, said
    return json.loads(printed)


def test_the_example_is_fixed_with_no_guess(fix):
    found = answer(fix(EXAMPLE, "--json"))["fix"]
    assert miles_apart((found["lat"], found["lon"]), ANSWER) < 0.6
    assert "Fix 29°41.0′N 36°56.9′W at 2018-11-15T08:32:15Z" in fix(EXAMPLE)[1]


def test_the_form_has_bowditchs_figures(fix):
    _, printed, _ = fix(f"{HEADINGS}\n{DENEB}", *BOWDITCH)
    rows = [" ".join(line.split()) for line in printed.splitlines()]
    assert {"Dip -8.0′", "Ho 50°25.8′", "Zn 062.8°"} <= set(rows)
    (sight,) = answer(fix(f"{HEADINGS}\n{DENEB}", *BOWDITCH, "--json"))["sights"]
    assert sight["intercept_nm"] == pytest.approx(4.4, abs=0.06)


SEMICOLONS = """Morning stars;;;
Date:;15.11.2018
Height of eye (m): 2
IC;0,3'
Course;0°T
Speed;12
Temp (F);53,6
Pressure;97,5 kPa
;;;
Star;UT;Sextant altitude;Notes
regulus;08 28 15;70 48,7;haze
Arcturus;08-30-30;27° 09,0´;
Dubhe;083215;55-18,4;
"""
TABS = """\
Body\tDate and time\tDeg\tMin\tIndex error\tEye (ft)\tWatch error\tCourse\tSpeed\tBaro\tTemp
Regulus\t15 Nov 2018 8:28:19 AM\t70\t48.7\t0.3 off\t6.5617\t4 s fast\t0\t12\t975\t12
Arcturus\t2018-11-15T08:30:27\t27\t9\t\t\t3 slow
Dubhe\t11/15/2018 08:32:12\t55\t18.4
"""
SPACES = """# In zone time, two hours behind
Body      Date        Zone time  Hs        IC   Eye  COG  SOG  Temp  Pressure
--------  ----------  ---------  --------  ---  ---  ---  ---  ----  --------
Regulus   2018-11-15  06:28:15   70 48.7   0.3  2m   0    12   12    975
Arcturus  -           06:30:30   27 09.0   -    -    -    -    -     -
Dubhe     -           06:32:15   55 18.4   -    -    -    -    -     -
"""


@pytest.mark.parametrize(
    ("text", "encoding", "flags"),
    [
        (SEMICOLONS, "cp1252", ()),
        (TABS, "utf-16", ()),
        (SPACES, "utf-8-sig", ("--tz", "-2")),
    ],
    ids=["semicolons", "tabs", "spaces"],
)
def test_a_log_as_others_keep_it_gives_the_same_fix(fix, text, encoding, flags):
    plain = answer(fix(EXAMPLE, "--json"))["fix"]
    found = answer(fix(text, "--json", *flags, encoding=encoding))["fix"]
    assert (found["lat"], found["lon"]) == pytest.approx((plain["lat"], plain["lon"]), abs=1e-6)
    assert found["time"] == plain["time"]


def test_a_date_written_once_rolls_over_at_midnight(fix):
    text = f"{HEADINGS}\nVega,2026-06-30,23:58:00,60\nArcturus,,00:02:00,45"
    assert answer(fix(text, "--json"))["sights"][1]["time"] == "2026-07-01T00:02:00.0Z"


def log_of(trip):
    rows = (
        f"{name},{Instant.from_seconds(seconds)},{hs},{limb or ''},{','.join(map(str, rest))}"
        for name, seconds, hs, limb, *rest in trip.readings
    )
    run = f"course,{trip.course}\nspeed,{trip.speed_knots}"
    return "\n".join([run, "body,time,hs,limb,ic,eye,pressure,temperature", *rows])


@pytest.mark.parametrize("which", [1, 3, 7], ids=["date line", "near the pole", "anywhere"])
def test_a_blunder_is_named_by_its_line_and_the_sheet_is_true(fix, tmp_path, which):
    trip = voyages(5, 8, 5)[which]
    name, seconds, hs, *rest = trip.readings[2]
    trip.readings[2] = name, seconds, hs + 20 / 60, *rest
    flags = "--time", Instant.from_seconds(trip.seconds), "--svg", tmp_path / "sheet.svg"
    assert f"Left out as a blunder: {name} (line 6)" in fix(log_of(trip), *flags)[1]
    found = answer(fix(log_of(trip), *flags, "--json"))
    assert miles_apart((found["fix"]["lat"], found["fix"]["lon"]), trip) < 0.03

    chart = ElementTree.parse(tmp_path / "sheet.svg").find("{*}g")
    assert chart is not None
    ends = np.array(
        [
            [float(line.attrib[key]) for key in ("x1", "y1", "x2", "y2")]
            for line in chart.iterfind("{*}line")
        ]
    )[::2]
    azimuths = np.radians([sight["azimuth"] for sight in found["sights"]])
    for x, y in (ends.T[:2], ends.T[2:]):
        towards_body = x * np.sin(azimuths) - y * np.cos(azimuths)
        assert towards_body == pytest.approx([0, 0, 360 / 1.3, 0, 0], abs=1)


def test_two_sights_with_no_guess_offer_both_places(fix):
    _, printed, said = fix(EXAMPLE.rpartition("Dubhe")[0])
    assert "The sights also fit" in printed and "two places" in said


def test_sights_that_disagree_get_a_warning(fix):
    assert "disagree" in fix(EXAMPLE.replace("27°09.0", "27°39.0"))[2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no row of headings"),
        (HEADINGS, "no sights"),
        (f"{HEADINGS}\n{DENEB}\nVaga,,09:00:00,30", "line 3: unknown target 'Vaga'"),
        (f"{HEADINGS}\n\nVega,2026-01-01,09:00:00,50 74.4", "line 3: hs '50 74.4'"),
        (f"{HEADINGS}\nVega,2026-01-01,09:00:00,50 34,4", "line 2: it has more cells"),
        (f"{HEADINGS}\nVega,2026-01-01,09:00,50", "line 2: the time '09:00' needs"),
        (f"{HEADINGS}\nVega,,09:00:00,50", "line 2: it needs a date"),
        (f"{HEADINGS}\nVega,03/04/2026,09:00:00,50", "line 2: the time '03/04/2026"),
        (f"{HEADINGS}\nVega,2026-01-01,09:00:00,", "line 2: it has no altitude"),
        (f"{HEADINGS}\nSun,2026-01-01,09:00:00,50", "line 2: say which limb"),
        (f"{HEADINGS},index error\n{DENEB},1.5", "line 2: index error '1.5': its sign is in doubt"),
        (f"{HEADINGS},speed\n{DENEB},5", "speed but no course"),
        (f"{HEADINGS},course\n{DENEB},5\n{DENEB},50", "line 3: the course changes"),
        (f"{HEADINGS},alt\n{DENEB},5", "line 1: 'hs' and 'alt' are the same"),
        (f"body,date,local time,hs\n{DENEB}", "--tz"),
    ],
)
def test_a_bad_log_is_named(fix, text, message):
    status, printed, said = fix(text)
    assert (status, printed) == (1, "")
    assert message in said.splitlines()[-1]


@pytest.mark.parametrize(
    ("rows", "message"), [(1, "one sight gives no fix"), (2, "cut at under 10 degrees")]
)
def test_with_no_fix_and_no_dr_the_working_is_printed_and_the_command_fails(fix, rows, message):
    status, printed, said = fix("\n".join([HEADINGS, *[DENEB] * rows]), *BOWDITCH[2:])
    assert status == 1 and message in said.splitlines()[-1]
    assert printed.count("50°25.8′") == rows and "Fix" not in printed
