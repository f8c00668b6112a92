"""The time of a fix, its check against the DR, and what is given when there is no fix."""

import numpy as np
import pytest

from skypoint import Instant
from skypoint_tools.reference import jpl
from support.sight_logs import ARTIFICIAL, NOON, POSITIONS, STARS_DR, miles_out, stars

RUN = "--eye", "0", "--course", "270", "--speed", "6.894"


@pytest.mark.parametrize(
    "time", ["13:20", "1:20pm", "1320", "13:20 UT", "10 June 13:20", "11:20 UTC-2"]
)
def test_a_time_of_day_is_on_the_logs_day(fix, time):
    done = fix(POSITIONS, *RUN, "--time", time, "--json")
    assert miles_out(done, (40, -20.5)) < 0.1
    assert done.json()["fix"]["time"] == "2026-06-10T13:20:00Z"


@pytest.mark.parametrize(
    ("log", "flags", "expected"),
    [
        (stars("ZD,+2", hour=6), ("--time", "21:00"), "2018-11-15T23:00:00Z"),
        (stars("ZD,+9", hour=23, date="2018-11-14"), ("--time", "0:00"), "2018-11-15T09:00:00Z"),
        (stars(), ("--date", "2018-11-16", "--time", "06:00"), "2018-11-16T06:00:00Z"),
        (stars(), ("--date", "15 Nov 2018"), "2018-11-15T08:32:15Z"),
        (stars(date=""), ("--date", "2018-11-15"), "2018-11-15T08:32:15Z"),
    ],
    ids=["in the log's zone", "past midnight", "another day", "the same day", "no date in the log"],
)
def test_the_time_of_the_fix(fix, log, flags, expected):
    done = fix(log, *flags, "--json")
    assert done.json()["fix"]["time"] == expected and miles_out(done) < 0.1


def test_a_date_that_is_not_the_logs_is_refused_or_doubted(fix):
    assert "own date is 2018-11-15" in fix(stars(), "--date", "2018-11-16").refusal()
    assert "days from the nearest sight" in fix(stars(), "--time", "2018-12-15T08:00").err


def test_the_dr_is_run_to_the_time_of_the_fix(fix):
    assert "DR 40°00.0′N 20°15.0′W" in fix(POSITIONS, "--time", "11:40").out


def test_a_track_with_a_bend_is_followed(fix):
    places = np.array([(40, -20), (40.4, -20), (40.4, -20.6)])
    times = [Instant(2026, 6, 10, hour) for hour in (9, 13, 17)]
    altitudes = jpl.look("sun", times, *places.T).alt
    rows = [
        f"Sun C;{t.iso()};{alt};{lat + 0.05:.2f},{lon}"
        for t, alt, (lat, lon) in zip(times, altitudes, places, strict=True)
    ]
    done = fix("\n".join(["body;time;hs;dr", *rows]), "--pressure", "0", "--json")
    assert miles_out(done, places[-1]) < 0.1


@pytest.mark.parametrize(
    ("log", "at", "cause"),
    [
        (stars(hour=6), "29.83,-37", "2 hours too early; if the log is kept in UTC-2, add --tz -2"),
        (stars("ZD,-2", hour=6), "29.83,-37", "4 hours too early; if the log is kept in UTC-2"),
        (stars(hour=20), "29.83,-37", "check a.m. and p.m."),
        (stars(date="2018-11-16"), "29.7,-37", "one day too late"),
        (stars(slow_s=600), "29.68,-36.95", "watch were 10.0 minutes slow"),
        (stars(), "29.83,37", "should be 29°49.8′N 37°00.0′W"),
        (stars().replace("27 09", "37 09"), "29.83,-37", "only Arcturus (line 4)"),
        (ARTIFICIAL, "50,8", "--horizon artificial"),
        (ARTIFICIAL.rpartition("\n")[0], "50,8", "--horizon artificial"),
        (POSITIONS.replace("06-10", "10-06"), "40,-20.5", "the date is 2026-06-10"),
        (NOON.replace("73.03", "36.52"), "40,-20", "check the DR"),
    ],
    ids=lambda value: "log" if "\n" in value else value,
)
def test_an_answer_far_from_the_dr_is_doubted_and_the_cause_named(fix, log, at, cause):
    done = fix(log, "--at", at)
    assert "miles from the DR" in done.err and "too far to trust" in done.out
    assert cause in done.err and done.err.count("a likely cause") <= 1


def test_a_good_fix_has_no_doubts_and_one_with_no_dr_says_it_is_unchecked(fix):
    assert fix(stars(), *STARS_DR).err == ""
    assert "Not checked against a DR" in fix(stars()).out


def test_noon_sights_give_their_working_and_a_latitude(fix):
    done = fix(NOON, "--eye", "0", "--at", "40.1,-20")
    assert done.status == 0 and "no fix" in done.err
    assert "Latitude 40°00.0′N" in done.out and done.out.count("6.0 toward") == 2


def test_a_sight_to_the_east_gives_a_longitude_and_any_other_a_line(fix):
    morning = POSITIONS.rpartition("\n")[0]
    assert "Longitude 20°00.0′W" in fix(morning, "--at", "40,-20.2").out
    afternoon = ARTIFICIAL.replace("\nSun", "\n# Sun", 1)
    done = fix(afternoon, "--at", "50,8", "--horizon", "artificial")
    assert "through 50°00.0′N 8°00.0′E" in done.out and "120.2° and 300.2°" in done.out


def test_the_output_fits_80_columns(fix):
    rows = [f"{name},2026-06-10,03:00:00,30" for name in ("Rigil Kentaurus", "Kaus Australis") * 4]
    for log in ("\n".join(["ZD,+2", "body,date,time,hs", *rows]), POSITIONS, NOON):
        printed = fix(log, "--at", "40,-20", "--horizon", "2.5").out
        assert "Intercept" in printed and max(map(len, printed.splitlines())) <= 80


def test_a_date_that_was_copied_past_midnight_is_named(fix):
    log = stars("Time zone,UTC-8:30", date="2018-11-14").replace("08:28", "23:58")
    log = log.replace("08:30:", "00:00:").replace("08:32", "00:02")
    assert "change at midnight, before Arcturus (line 4)" in fix(log, "--at", "29.68,-36.95").err


def test_a_time_that_runs_backwards_with_no_date_gets_a_warning(fix):
    assert "'1:20:00' is earlier than the row above" in fix(POSITIONS.replace("13:20", "1:20")).err
