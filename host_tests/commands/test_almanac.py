"""`skypoint almanac`, whose times are from DE421 as in the tests of `events`."""

import csv
import json
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from skypoint import Instant, find
from skypoint.almanac.day_table import DayTable
from skypoint_tools.cli import main
from skypoint_tools.reference import jpl

OSTERSUND = "--at 63.2,14.6 --tz Europe/Stockholm"


@pytest.fixture
def almanac(capsys):
    def run(line, *more):
        assert main(["almanac", *line.split(), *more]) == 0
        return capsys.readouterr().out

    return run


@pytest.fixture
def days(almanac):
    return lambda *line: json.loads(almanac(*line, "--json"))["days"]


def assert_times(found, *expected):
    for event, text in zip(found, expected, strict=True):
        time, true = datetime.fromisoformat(event["time"]), datetime.fromisoformat(text)
        assert time.utcoffset() == true.utcoffset()
        assert abs(time - true) <= timedelta(seconds=3)


def test_as_a_user_runs_it(skypoint):
    done = skypoint("almanac", "--at", "-44,-176.5", "--date", "2024-06-12", "--tz", "+12:45")
    assert (done.returncode, done.stderr) == (0, "")
    assert "2024-06-12  08:02:5" in done.stdout and " 16:58:4" in done.stdout


@pytest.mark.parametrize(
    "zone",
    ["America/Los_Angeles", "america/los angeles", "-7", "-07:00", "-0700", "−7.0", "UTC-7"]
    + ["gmt-7", "Etc/GMT+7", "PST8PDT", "PST8PDT,M3.2.0,M11.1.0", "<-07>7"],
)
def test_ways_to_give_a_zone(days, zone):
    (day,) = days("--at 34.2,-119 --date 2022-07-10 --tz", zone)
    assert_times(day["sun"]["rise"], "2022-07-10T05:52:33-07:00")
    assert_times(day["sun"]["set"], "2022-07-10T20:10:08-07:00")
    assert day["day_length_s"] == pytest.approx(14 * 3600 + 17 * 60 + 35, abs=3)


@pytest.mark.parametrize("zone", ["Pacific/Chatham", "+12:45", "12.75", "+1245", "UTC+12:45"])
def test_a_zone_across_the_date_line(days, zone):
    (day,) = days("--at -44,-176.5 --date 2024-06-12 --tz", zone)
    assert_times(day["sun"]["rise"], "2024-06-12T08:02:58+12:45")


@pytest.mark.parametrize(
    ("zone", "date"),
    [
        ("Europe/Berlin", "2026-03-28"),
        ("Europe/Berlin", "2026-10-24"),
        ("America/Sao_Paulo", "2018-11-03"),  # The clocks skipped midnight.
        ("America/Havana", "2025-11-01"),  # Midnight came twice.
        ("Africa/Monrovia", "1960-01-01"),  # An offset of −44m 30s.
        ("Pacific/Kwajalein", "1969-09-29"),  # A day of 47 hours.
    ],
)
def test_days_around_a_change_of_the_clocks_lose_and_repeat_nothing(days, zone, date):
    transits = []
    for day in days(f"--at 10,10 --days 3 --date {date} --tz {zone}"):
        for event in day["sun"]["transit"]:
            transits.append(datetime.fromisoformat(event["time"]))
            local = transits[-1].astimezone(ZoneInfo(zone))
            assert local.isoformat() == event["time"]
            assert local.date().isoformat() == day["date"]
    hours = {
        round((b - a) / timedelta(hours=1)) for a, b in zip(transits, transits[1:], strict=False)
    }
    assert hours == {24}


def test_a_day_that_a_zone_skipped_is_left_out(days):
    found = days("--at -13.8,-171.8 --date 2011-12-29 --days 3 --tz Pacific/Apia")
    assert [day["date"] for day in found] == ["2011-12-29", "2011-12-31"]


def test_the_default_is_today_in_the_zone(days):
    before = datetime.now(UTC) + timedelta(hours=14)
    (day,) = days("--at 1.9,-157.4 --tz +14")
    after = datetime.now(UTC) + timedelta(hours=14)
    assert day["date"] in (before.date().isoformat(), after.date().isoformat())


def test_json_and_csv_hold_the_same_days(almanac, days):
    line = f"{OSTERSUND} --date 2024-07-02 --days 2"
    twice, never = days(line)
    assert_times(twice["moon"]["rise"], "2024-07-02T00:13:57+02:00", "2024-07-02T23:58:16+02:00")
    assert (never["moon"]["status"], never["moon"]["rise"]) == ("up all day", [])

    first, second = csv.DictReader(almanac(line, "--csv").splitlines())
    assert first["moon_rise"].split() == [event["time"][11:19] for event in twice["moon"]["rise"]]
    assert float(first["sun_set_az"]) == twice["sun"]["set"][0]["az"]
    assert (first["zone"], first["civil_status"], first["civil_dawn"]) == ("CEST", "up all day", "")
    assert (second["date"], second["moon_status"]) == ("2024-07-03", "up all day")


def test_the_table_says_why_a_time_is_missing(almanac):
    summer = almanac("--at 69.7,18.8 --date 2021-07-16 --tz 2")
    assert "up all day" in summer and "all night" in summer and "24:00:00" in summer
    winter = almanac("--at 89,0 --date 2021-12-16")
    assert "down all day" in winter and "none" in winter and "00:00:00" in winter


def test_the_table_fits_80_columns(almanac):
    for line in ("--at 78.2,15.6 --date 2026-01-01 --tz +05:30", f"{OSTERSUND} --date 2024-07-01"):
        assert max(map(len, almanac(line, "--days", "30").splitlines())) <= 80


def test_quarters_and_seasons_fall_on_their_local_days(days):
    found = days("--at 0,0 --date 2024-03-16 --days 10 --tz -5")
    moments = [(day["date"], e["name"], e["time"][11:15]) for day in found for e in day["events"]]
    # By DE421 these fall at 04:11, 03:06 and 07:00 UTC.
    assert moments == [
        ("2024-03-16", "first quarter", "23:1"),
        ("2024-03-19", "March equinox", "22:0"),
        ("2024-03-25", "full moon", "02:0"),
    ]


def test_dip_lengthens_the_day(days):
    line = "--at 0,0 --date 2026-03-20 --height 100"
    (level,), (dipped,) = days(line), days(line, "--dip")
    seconds_to_sink_19_arcminutes = 19.25 * 4
    longer = dipped["day_length_s"] - level["day_length_s"]
    assert longer == pytest.approx(2 * seconds_to_sink_19_arcminutes, abs=2)


@pytest.mark.parametrize("line", ["--date 1900-01-01 --tz 14", "--date 2100-12-31 --tz -12"])
def test_the_first_and_last_days(days, line):
    assert days(f"--at 0,0 {line}")[0]["day_length_s"] == pytest.approx(12.12 * 3600, abs=60)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--at 95,0", "lat"),
        ("--at 0,0 --date 2026-02-30", "'2026-02-30'"),
        ("--at 0,0 --date 03/04/2026", "like 2026-12-18"),
        ("--at 0,0 --date=", "like 2026-12-18"),
        ("--at 0,0 --date 1850-01-01", "1900 to 2100"),
        ("--at 0,0 --days 0", "--days must be"),
        ("--at 0,0 --days -3", "--days must be"),
        ("--at 0,0 --date 2100-12-30 --days 3", "from 1 to 2,"),
        ("--at 0,0 --tz Europe/Berln", "did you mean Europe/Berlin?"),
        ("--at 0,0 --tz tokyo", "did you mean Asia/Tokyo?"),
        ("--at 0,0 --tz Europe", "unknown time zone"),
        ("--at 0,0 --tz=", "unknown time zone"),
        ("--at 0,0 --tz nan", "unknown time zone"),
        ("--at 0,0 --tz +5:75", "unknown time zone"),
        ("--at 0,0 --tz +25", "from -18 to 18"),
        ("--at 0,0 --tz CET-1CEST,M3.5.0", "two dates"),
        ("--at 0,0 --dip", "--height"),
        ("--at 0,0 --date 2011-12-30 --tz Pacific/Apia", "skipped that day"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(capsys, line, cause):
    assert main(["almanac", *line.split()]) == 1
    printed = capsys.readouterr()
    assert printed.out == "" and printed.err.count("\n") == 1
    assert cause in printed.err


def test_a_quarter_names_the_local_day_that_holds_it_and_no_other(days):
    # By DE421 the Moon is full at 01:28 UTC on the 24th.
    for zone, expected in (("0", [False, True]), ("-5", [True, False])):
        found = days(f"--at 51.5,0 --date 2026-12-23 --days 2 --tz {zone}")
        assert [day["moon"]["phase"] == "full moon" for day in found] == expected


@pytest.mark.parametrize(
    ("date", "first", "count"),
    [
        ("today", "2026-12-17", 1),
        ("tomorrow", "2026-12-18", 1),
        ("+7d", "2026-12-24", 1),
        ("sunday", "2026-12-20", 1),
        ("2026/12/05", "2026-12-05", 1),
        ("2026-12", "2026-12-01", 31),
        ("'Feb 2028'", "2028-02-01", 29),
        ("2026-12 --days 2", "2026-12-01", 2),
    ],
)
def test_dates_as_typed(typed, set_clock, date, first, count):
    set_clock("2026-12-16T15:00Z")
    found = typed(f"almanac --at 0,150 --tz +10 --json --date {date}").json()["days"]
    assert (found[0]["date"], len(found)) == (first, count)


def test_targets_agree_with_jpl_in_every_form(almanac, days):
    line = "--at 40.7,-74 --date 2026-12-18 jupiter M 42"
    jupiter, nebula = days(line)[0]["targets"]
    for body, passage in (("jupiter", jupiter), (find("M42"), nebula)):
        times = [Instant.from_iso(passage[kind][0]["time"]) for kind in ("rise", "set", "transit")]
        seen = jpl.look(body, times, 40.7, -74)
        assert [*seen.alt[:2], seen.az[2]] == pytest.approx([-34 / 60, -34 / 60, 180], abs=0.01)
    rise = nebula["rise"][0]["time"][11:19]
    (row,) = csv.DictReader(almanac(line, "--csv").splitlines())
    assert row["m42_rise"] == rise and row["sun_rise"]
    head, cells = almanac(line).splitlines()[-2:]
    assert head.startswith("M42") and cells.split()[1] == rise


def test_a_zones_name_is_no_formula_in_csv(almanac):
    (row,) = csv.DictReader(almanac("--at 40.7,-74 --tz <=1+1>5 --csv").splitlines())
    assert row["zone"] == "'=1+1"


@pytest.mark.parametrize("form", ["", "--csv", "--json"])
def test_a_long_table_starts_before_it_is_all_worked_out(typed, monkeypatch, form):
    def interrupted_in_march(observer, year, month, *rest):
        if month == 3:
            raise KeyboardInterrupt
        return DayTable(observer, year, month, *rest)

    monkeypatch.setattr("skypoint_tools.commands.almanac.days.DayTable", interrupted_in_march)
    assert "2026-01-31" in typed(f"almanac --at 0,0 --date 2026-01-01 --days 9999 {form}").out
