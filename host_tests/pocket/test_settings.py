"""The pocket almanac's stored settings, and the zones that its form offers."""

import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo, available_timezones

import pytest

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint.pocket._forms import _OFFSETS_MINUTES, _SUMMER_TIMES, _zone_choice, _zone_rule
from skypoint.pocket._settings import checked_settings

VERSION_1 = Path(__file__).parent / "fixtures" / "pocket_almanac_version_1.json"
VERSION_2 = VERSION_1.with_name("pocket_almanac_version_2.json")
DEFAULTS = dict.fromkeys(["lat", "lon", "zone", "clock_last_set", "satellites_file"]) | {
    "version": 2,
    "target": "Moon",
    "display": "ssd1306",
    "dim_after_s": 30,
    "sleep_after_s": 120,
    "satellite": "ISS",
}


def test_a_version_1_file_still_opens_and_never_dims_or_sleeps(compute):
    stored = json.loads(VERSION_1.read_text())
    expected = DEFAULTS | stored | {"version": 2, "dim_after_s": 0, "sleep_after_s": 0}
    assert compute(checked_settings, [(stored,)]) == [pytest.approx(expected, abs=1e-4)]


def test_a_version_2_file_still_opens(compute):
    stored = json.loads(VERSION_2.read_text())
    assert compute(checked_settings, [(stored,)]) == [pytest.approx(stored, abs=1e-4)]


def test_each_version_keeps_its_defaults():
    assert checked_settings({"version": 2}) == checked_settings(None) == DEFAULTS
    never = {"dim_after_s": 0, "sleep_after_s": 0}
    assert checked_settings({"version": 1, "target": None}) == DEFAULTS | never


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ({"lat": "51.48", "lon": "-0,5"}, {"lat": 51.48, "lon": -0.5}),
        ({"lat": "51°28'N", "lon": "0 30 W"}, {"lat": 51 + 28 / 60, "lon": -0.5}),
        ({"display": "SH1106", "dim_after_s": "5"}, {"display": "sh1106", "dim_after_s": 5}),
        ({"version": "2"}, {}),
        ({"version": "1"}, {"dim_after_s": 0, "sleep_after_s": 0}),
        ({"satellite": 25544}, {"satellite": "25544"}),
    ],
)
def test_values_are_read_as_people_write_them(written, meant):
    assert checked_settings({"version": 2} | written) == pytest.approx(DEFAULTS | meant)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "version 3 needs a newer skypoint"),
        ({"version": None}, '"version": 2 is missing'),
        ({"version": "one"}, "version must be a number"),
        ({"version": "3"}, "version 3 needs a newer skypoint"),
        ({"version": True}, "version"),
        ({"latitude": 5}, "no setting latitude: did you mean lat"),
        ({"lat": 5}, "both lat and lon"),
        ({"lat": 91, "lon": 0}, "lat must be"),
        ({"lat": "51 E", "lon": 0}, "lat"),
        ({"lat": 0, "lon": [1]}, "lon"),
        ({"zone": "Europe/London"}, "not a POSIX TZ rule"),
        ({"zone": 60}, "zone must be"),
        ({"zone": {}}, "zone"),
        ({"target": "Vulcan"}, "target: .*Vulcan"),
        ({"target": 31}, "target must be text, not 31"),
        ({"zone": True}, "zone must be hours east of UTC or a POSIX TZ rule"),
        ({"display": "lcd"}, "display must be ssd1306 or sh1106"),
        ({"sleep_after_s": -1}, "sleep_after_s must be from 0"),
        ({"clock_last_set": "yesterday"}, "clock_last_set: "),
        ({"clock_last_set": "1999-01-01T00:00Z"}, "clock_last_set: year"),
    ],
)
def test_a_bad_setting_is_named(compute, change, cause):
    with pytest.raises(ValueError, match=cause):
        compute(checked_settings, [({"version": 1} | change,)])


@pytest.mark.parametrize(
    ("name", "minutes", "summer"),
    [
        ("Europe/London", 0, "Europe"),
        ("Atlantic/Azores", -60, "Europe"),
        ("Europe/Helsinki", 120, "Europe"),
        ("America/St_Johns", -210, "US"),
        ("America/Los_Angeles", -480, "US"),
        ("Australia/Adelaide", 570, "AU"),
        ("Pacific/Auckland", 720, "NZ"),
        ("Asia/Kathmandu", 345, "none"),
    ],
)
def test_a_chosen_zone_keeps_the_time_of_the_iana_database(name, minutes, summer):
    zone = Zone(_zone_rule(_OFFSETS_MINUTES.index(minutes), _SUMMER_TIMES.index(summer)))
    for half_hours in range(365 * 48):
        when = datetime(2025, 1, 1, tzinfo=UTC) + timedelta(minutes=30 * half_hours)
        if when.weekday() >= 5:  # Clocks change at weekends.
            hours = when.astimezone(ZoneInfo(name)).utcoffset() / timedelta(hours=1)
            assert zone.utc_offset(Instant(*when.timetuple()[:5])) == hours, when


def test_every_standard_time_in_use_is_offered():
    for name in available_timezones() - {"localtime"}:
        offsets = [datetime(2025, month, 15, tzinfo=ZoneInfo(name)).utcoffset() for month in (1, 7)]
        assert min(offsets) / timedelta(minutes=1) in _OFFSETS_MINUTES, name


def choice_read_back(offset, summer):
    return _zone_choice(Zone(_zone_rule(offset, summer)))


def test_each_choice_of_zone_reads_back(compute):
    choices = [(i, j) for i in range(len(_OFFSETS_MINUTES)) for j in range(len(_SUMMER_TIMES))]
    assert compute(choice_read_back, choices) == choices


def summer_time_of(rule):
    offset, summer = _zone_choice(Zone(rule))
    return _OFFSETS_MINUTES[offset], _SUMMER_TIMES[summer] if summer >= 0 else "custom"


def test_a_rule_is_known_by_the_time_that_it_keeps(compute):
    """The rules are those of the IANA's files, but for the last two."""
    expected = {
        "GMT0BST,M3.5.0/1,M10.5.0": (0, "Europe"),
        "IST-1GMT0,M10.5.0,M3.5.0/1": (0, "Europe"),
        "CET-1CEST,M3.5.0,M10.5.0/3": (60, "Europe"),
        "NST3:30NDT,M3.2.0,M11.1.0": (-210, "US"),
        "ACST-9:30ACDT,M10.1.0,M4.1.0/3": (570, "AU"),
        "JST-9": (540, "none"),
        "IST-2IDT,M3.4.4/26,M10.5.0": (120, "custom"),
        "GMT0BST,M3.4.0/1,M10.5.0": (0, "custom"),
        "CET-1CEST,M3.5.0/1,M10.5.0/3": (60, "custom"),
    }
    assert compute(summer_time_of, [(rule,) for rule in expected]) == list(expected.values())
