"""Everything in a log is used, refused, or quoted in a warning."""

import pytest

from support.sight_logs import ARTIFICIAL, NOON, POSITIONS, STARS_DR, miles_out, stars


@pytest.mark.parametrize(
    "log",
    [
        *(
            {"above": line}
            for line in (
                *("Time zone,UTC-2", "ZD,+2", "ZD+2", "Zone description: 2", "Z.D. +2 O"),
                *("Time zone UTC−2", "UTC offset = -2", "tz,-2", "Zone: 2W", "UTC-2"),
                *("All times are GMT-2", "Timezone,America/Noronha", "Zone,-02:00"),
                *("Eye,2,ZD,+2", "Times: local\nZD: +2", "ZD,+2\nTime zone,UTC-2"),
                "Date (UTC-2): 2018-11-15",
            )
        ),
        *({"time": each} for each in ("time (UTC-2)", "UTC-2", "Zone time (ZD +2)", "time ZD+2")),
        *({"after": each} for each in (" UTC-2", "-02:00", " (ZD +2)")),
        {"column": "zone", "cell": "UTC-2"},
        {"column": "ZD", "cell": "+2"},
        {"above": "ZD,+2", "time": "ZT", "after": " ZT"},
    ],
    ids=str,
)
def test_a_zone_is_used_however_it_is_written(fix, log):
    done = fix(stars(hour=6, **log), "--json")
    assert miles_out(done) < 0.1 and "warning" not in done.err
    assert "2 h behind UT (zone description +2)" in done.err or "Noronha" in done.err


@pytest.mark.parametrize("cell", ["+2", "-2", "2"])
def test_a_zone_with_a_sign_in_doubt_follows_the_longitude_or_is_refused(fix, cell):
    log = stars(hour=6, column="zone", cell=cell)
    done = fix(log, *STARS_DR, "--json")
    assert miles_out(done) < 0.1 and "is taken as UTC-2" in done.err
    assert "may be east or west" in fix(log).refusal()
    assert "may be east or west" in fix(log, "--at", "40,-4").refusal()


@pytest.mark.parametrize(
    "log",
    [
        stars("ZD,+2", time="GMT"),
        stars("ZD,+2", time="time (UT)"),
        stars("ZD,+2", after=" UT"),
        stars("ZD,+2\nTimes are UT"),
        stars("ZD,+2").replace("date", "date (UT)"),
    ],
    ids=["GMT", "heading", "cell", "line", "date"],
)
def test_a_time_marked_as_ut_is_not_moved_by_the_ships_zone(fix, log):
    done = fix(log, "--json")
    assert miles_out(done) < 0.1 and "UTC-2 is not used" in done.err


def test_a_greenwich_date_goes_with_a_zone_time(fix):
    log = stars("ZD,+10", hour=22, time="zone time").replace("date", "date (UT)")
    assert miles_out(fix(log, "--json")) < 0.1


@pytest.mark.parametrize("line", ["Time zone,UTC+5", "Time zone,the ship's", "Clocks on BST"])
def test_a_flag_replaces_the_log_and_says_so(fix, line):
    done = fix(stars(line, hour=6), "--tz", "-2", "--json")
    assert miles_out(done) < 0.1 and "not used" in done.err


@pytest.mark.parametrize(
    "log",
    [
        *(
            {"above": line}
            for line in (
                *("Watch: 80 s slow", "Watch 80s slow", "Watch slow by 80 s", "WE,-80"),
                *("Chronometer: 1m 20s slow", "Watch error,1:20 slow", "Watch slow,80"),
                *("Watch correction: +80", "Watch correction: 80 slow", "Watch error,80,s slow"),
                *("Watch error: 00:01:20 slow", "CE: 80 s (slow)"),
            )
        ),
        {"column": "watch", "cell": "80 s slow"},
        {"column": "watch error (min)", "cell": "-1"},
    ],
    ids=str,
)
def test_a_watch_error_is_used(fix, log):
    slow_s = 60 if "min" in log.get("column", "") else 80
    assert miles_out(fix(stars(slow_s=slow_s, **log), "--json")) < 0.1


@pytest.mark.parametrize(
    "above",
    [
        "Course 110\nSpeed 6 kn",
        "Course 110°T, speed 6",
        "COG=110 SOG=6",
        "Course 110 at 6 knots",
        "Course: 110°T, 6.0kn",
        "Course,110\nSpeed (km/h),11.112",
    ],
)
def test_a_course_and_speed_are_used(fix, above):
    assert "Run: course 110.0° at 6 kn" in fix(stars(above)).out


@pytest.mark.parametrize(
    "above", ["horizon;artificial", "Artificial horizon", "Horizon: AH", "Artificial horizon;yes"]
)
def test_an_artificial_horizon_above_the_headings_is_used(fix, above):
    assert miles_out(fix(f"{above}\n{ARTIFICIAL}", "--at", "50,8", "--json"), (50, 8)) < 0.2


def test_a_bubble_horizon_has_no_dip(fix):
    done = fix(POSITIONS, "--eye", "20", "--horizon", "bubble", "--json")
    assert miles_out(done, (40, -20.5)) < 0.1


@pytest.mark.parametrize(
    ("log", "message"),
    [
        ({"above": "Time zone,the ship's"}, "write a zone like"),
        ({"above": "We kept the clocks at UTC-2 all week"}, "looks like a time zone"),
        ({"above": "Sights in local time"}, "looks like a time zone"),
        ({"above": "Add 2 hours for GMT"}, "looks like a time zone"),
        ({"column": "offset", "cell": "-2"}, "looks like a time zone"),
        ({"above": "Course: 1100"}, "from 0 to 360"),
        ({"above": "Times: local"}, "the time is local"),
        ({"above": "ZD,+2\nDST,yes"}, "looks like summer time"),
        ({"above": "ZD,+2\nTime zone,UTC+2"}, "disagrees with 'ZD, +2' on line 1"),
        ({"above": "ZD: -2 W"}, "its sign and its letter disagree"),
        ({"above": "ZD: +2 B"}, "its sign and its letter disagree"),
        ({"above": "WE: 00:40:00"}, "write it like 4 s fast"),
        ({"above": "WE: 40 S"}, "slow or seconds"),
        ({"column": "watch error", "cell": "40S"}, "slow or seconds"),
        ({"above": "Watch slow: -40"}, "its sign is in doubt"),
        ({"above": "Watch: +40"}, "write fast or slow"),
        ({"above": "My Casio ran 40 s slow"}, "looks like a watch error"),
        ({"above": "Taken with the Davis artificial horizon"}, "looks like a horizon"),
        ({"above": "Sextant 1.5 on the arc"}, "looks like an index error"),
        *(
            ({"above": line}, "looks like a time zone")
            for line in ("Zone O", "UT = LT + 2h", "Date: 15 Nov 2018 (local)", "Date,ZD,IC\n,2,1")
        ),
        *(
            ({"above": line}, "looks like a watch error")
            for line in ("DWE +40", "Chrono -40s", "Add 40 s to all times", "WE 40 S")
        ),
        ({"above": "I.E. 2.0 on"}, "looks like an index error"),
        ({"above": "Sextant error 2' on"}, "looks like an index error"),
        ({"above": "Course 110 M, speed 6"}, "give the true course"),
        ({"above": "Course: 110 M"}, "give the true course"),
        ({"column": "Course (M)", "cell": "110"}, "give the true course"),
        ({"column": "clocks", "cell": "UTC-2"}, "looks like a time zone"),
        ({"column": "IC (deg)", "cell": "0.1"}, "looks like an index error"),
        ({"cell": "40 s slow"}, "column 6 ('40 s slow') looks like a watch error"),
        ({"column": "pressure", "cell": "1"}, "no air is so thin"),
    ],
    ids=str,
)
def test_what_would_move_every_sight_is_refused_if_it_cannot_be_read(fix, log, message):
    assert message in fix(stars(**log)).refusal()


@pytest.mark.parametrize(
    ("log", "quote"),
    [
        ({"above": "Morning stars"}, "line 1: 'Morning stars' is not used"),
        ({"above": "S/V Bubble"}, "'S/V Bubble' is not used"),
        ({"above": "Twilight zone 2018"}, "'Twilight zone 2018' is not used"),
        ({"above": "# Times are ship's"}, "but looks like a time zone"),
        ({"above": "Name: Jo Smith"}, "'Name: Jo Smith' is not used"),
        ({"above": "Watch: Casio F91"}, "'Watch: Casio F91' is not used"),
        ({"above": "Watch: 0400-0800"}, "'Watch: 0400-0800' is not used"),
        ({"above": "Horizon: hazy to the east"}, "'Horizon: hazy to the east' is not used"),
        ({"above": "Day 3 of the passage"}, "'Day 3 of the passage' is not used"),
        ({"above": "Steering 110 all night"}, "looks like a course"),
        ({"above": "Somewhere near 30 N 37 W"}, "looks like a position"),
        ({"above": "Course 110"}, "the course 110.0° has no speed"),
        ({"above": "Eye,9 ft"}, "the eye in 'Eye, 9 ft' is not used"),
        ({"above": "# ZD +2"}, "the comment '# ZD +2' is not used"),
        ({"column": "wind speed", "cell": "15"}, "the column 'wind speed' ('15') is not used"),
        ({"column": "notes", "cell": "watch 4 s slow"}, "'watch 4 s slow' is not used"),
        ({"column": "zone time", "cell": "06:30:00"}, "'06:30:00' is not used"),
        ({"column": "Ho", "cell": "70 00.0"}, "Ho 70°00.0′ is not used"),
        ({"column": "lat", "cell": "30 N"}, "30°00.0′N is not used"),
        ({"column": "No", "cell": "haze"}, "the column 'No' ('haze') is not used"),
        ({"cell": "haze"}, "column 6 ('haze') is not used"),
    ],
    ids=str,
)
def test_what_is_not_used_is_quoted_in_a_warning(fix, log, quote):
    done = fix(stars(**log), "--json")
    assert miles_out(done) < 0.1
    assert any("warning" in line and quote in line for line in done.err.splitlines())


@pytest.mark.parametrize(
    "run", ["Steering 270 at 6.9 kn", "Course/speed: 270/6.9", "COG/SOG,270 / 6.9 kts"]
)
def test_a_run_is_read_however_it_is_written(fix, run):
    done, usual = (fix(stars(above=each), "--json") for each in (run, "Course 270, speed 6.9"))
    assert done.json() == usual.json() != fix(stars(), "--json").json()


@pytest.mark.parametrize(
    ("line", "kind"),
    [("Heading west, making 6 knots", "a course and speed"), ("Bubble sextant", "a horizon")],
)
def test_a_run_or_a_horizon_that_cannot_be_read_is_refused(fix, line, kind):
    assert f"looks like {kind}" in fix(stars(above=line)).refusal()


def test_a_setting_under_the_headings_is_refused(fix):
    assert "move it above the headings" in fix(stars() + "\nWatch: 40 s slow").refusal()


def test_a_sight_that_reads_as_a_comment_is_quoted(fix):
    assert "'#REF!, 2018-11-15" in fix(stars().replace("Dubhe", "#REF!")).err


def test_a_note_is_printed(fix):
    assert "Dubhe (line 5): 'haze'" in fix(stars(column="note", cell="haze")).out


@pytest.mark.parametrize(
    "log",
    [
        POSITIONS,
        POSITIONS.replace("position", "lat;lon").replace("N 20", "N;20"),
        POSITIONS.replace("position", "lat (N);lon (W)").replace(" N ", ";").replace(" W", ""),
        POSITIONS.replace("40 00 N 20 ", "40-00.0N 020-").replace(" W", ".0W"),
        "DR: 40 N 20 W\n" + POSITIONS.replace("40 00 N 20 00 W", ""),
        POSITIONS.replace("Sun C", "centre of the Sun").replace(":00;", ":00 UT;"),
    ],
    ids=["one column", "two columns", "sides in the headings", "dashes", "first one above", "UT"],
)
def test_the_run_is_taken_from_the_positions(fix, log):
    assert miles_out(fix(log, "--eye", "0", "--json"), (40, -20.5)) < 0.1


def test_positions_that_no_vessel_could_sail_give_no_run(fix):
    log = stars(column="position", cell="30 N 37 W").replace("37 W", "37 40 W", 1)
    done = fix(log, "--json")
    assert miles_out(done) < 0.1 and "too far for a vessel's run" in done.err


def test_a_course_and_speed_that_miss_the_positions_get_a_warning(fix):
    assert "by 46.0 miles" in fix(POSITIONS, "--course", "90", "--speed", "6.894").err


def test_a_dr_with_dashes_is_read_from_the_flag(fix):
    assert "DR 40°10.0′N 50°15.0′W" in fix(stars(), "--at", "40-10.0N 050-15.0W").out


@pytest.mark.parametrize("name", ["LL Sun", "Sun L.L.", "Sun's lower limb", "lower limb, Sun"])
def test_the_limb_may_stand_on_either_side(fix, name):
    done = fix(NOON.replace("Sun C", name), "--at", "40,-20", "--json")
    assert done.json()["sights"][0]["semi_diameter"] * 60 == pytest.approx(15.75, abs=0.02)


@pytest.mark.parametrize("cell", ['"1,012.5"', "1,012.5", '"1.012,5"', '"1 012,5 hPa"'])
def test_a_pressure_may_have_its_thousand_set_off(fix, cell):
    logs = (stars(column="pressure,temp", cell=each) for each in (cell, "1012.5"))
    found, expected = (fix(log, "--json").json() for log in logs)
    assert found == expected


def test_an_observed_altitude_is_not_corrected_again(fix):
    # Bowditch's sight of Deneb.
    log = "body,date,time,Ho\nDeneb,2016-03-09,08:58:27,50 25.8\nMoon,,08:58:27,20"
    done = fix(log, "--at", "39 N, 45 26 W", "--eye", "68ft", "--json")
    deneb, moon = done.json()["sights"]
    assert deneb["intercept_nm"] == pytest.approx(4.4, abs=0.1) and moon["observed_alt"] == 20
    assert "not used: eye" in done.err


@pytest.mark.parametrize(
    "log",
    [
        "body;date;time;hs\nSun C;2026-06-10;Mer Pass;73.041",
        "body;date;time;hs\nSun C mer. pass.;2026-06-10;;73.041",
        "body;date;time;hs;limb\nMer Pass;2026-06-10;13:19:28;73.041;C",
        "body;date;Mer Pass;hs\nSun C;2026-06-10;13:19;73.041",
        "Body: Sun C\nDate: 2026-06-10\ntime;hs\nLAN;73.041",
    ],
)
def test_a_meridian_passage_gives_the_latitude(fix, log):
    line = fix(log, "--at", "40.1,-20", "--json").json()["line_of_position"]
    assert line["gives"] == "latitude" and line["lat"] == pytest.approx(40, abs=0.002)
    assert line["time"].startswith("2026-06-10T13:19")


def test_an_untimed_passage_does_not_carry_the_drs_error_into_the_fix(fix):
    log = "body;date;time;hs\nSun C;2026-06-10;10:00:00;44.919\nSun C;;Mer Pass;73.041"
    assert miles_out(fix(log, "--at", "40,-22", "--json"), (40, -20)) < 0.2
    assert "needs a longitude" in fix(log, "--eye", "0").refusal()


@pytest.mark.parametrize(("degrees", "expected"), [("-0", -0.5), ("0", 0.5)])
def test_the_minutes_of_an_altitude_take_the_sign_of_its_degrees(fix, degrees, expected):
    done = fix(
        f"body,time,Ho,min\nSun,2026-06-10 05:50:00,{degrees},30", "--at", "40,-20", "--json"
    )
    assert done.json()["sights"][0]["observed_alt"] == expected


def test_ditto_marks_do_not_swallow_a_sight(fix):
    log = stars(column="note", cell='"').replace('2,"', '2,"haze, then rain,"', 1)
    done = fix(log.replace("Dubhe,2018-11-15", 'Dubhe, " '), "--json")
    assert miles_out(done) < 0.1
    assert [each.get("note") for each in done.json()["sights"]] == ["haze, then rain,", None, None]


@pytest.mark.parametrize("heading", ["#", "No.", "n"])
def test_the_sights_may_be_numbered(fix, heading):
    assert fix(stars(column=heading, cell="1")).err == ""


@pytest.mark.parametrize("day", ["Thursday 15 November 2018", "15.11.2018", "Nov 15 2018"])
def test_a_date_above_the_headings_is_used(fix, day):
    assert miles_out(fix(stars(f"Date: {day}", date=""), "--json")) < 0.1


def test_a_bare_pressure_near_30_is_in_inches(fix):
    assert miles_out(fix(stars("Barometer 29.83"), "--json")) < 0.1
