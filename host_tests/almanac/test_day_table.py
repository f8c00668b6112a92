"""`DayTable` against JPL's DE421."""

import random
from datetime import date, timedelta

import numpy as np
import pytest

from skypoint import Instant, Observer, find
from skypoint.almanac.day_table import DayTable, horizon_dip
from support.events_oracle import DAY, Search, judge, random_search, skies

CET = "CET-1CEST,M3.5.0,M10.5.0/3"
PASSAGES = {
    "sun": ("sun", None),
    "moon": ("moon", None),
    "civil": ("sun", -6),
    "nautical": ("sun", -12),
    "astronomical": ("sun", -18),
    "jupiter": ("jupiter", None),
}


def flattened(passage):
    firsts = passage.rise, passage.transit, passage.set
    return {
        "events": [(kind, when.utc(), alt, az) for kind, when, alt, az in passage.events],
        "firsts": [when and when.utc() for when in firsts],
        "status": passage.status,
        "up_s": passage.up_s,
    }


def table_of(place, day, zone, dip=False):
    table = DayTable(Observer(*place), day[0], day[1], day[2], zone, dip)
    found = {"start": table.start.to_seconds(2000), "length_s": table.end - table.start}
    for name in ("sun", "moon", "civil", "nautical", "astronomical"):
        found[name] = flattened(getattr(table, name))
    found["jupiter"] = flattened(table.passage(find("jupiter")))
    found["day_length_s"] = table.day_length_s
    return found


def seconds_in(table, utc):
    return utc[0] * DAY + utc[1] - table["start"] + utc[2] / 1e6


def test_seeded_days_agree_with_de421(compute):
    rng = random.Random(1)
    days = [random_search(rng, least_lat) for least_lat in (0, 60) * 25]
    rows = [
        (day[:3], (date(2000, 1, 1) + timedelta(day.start // DAY)).timetuple()[:3], zone)
        for day in days
        for zone in [rng.choice([CET, 0, 14, -9.5])]
    ]
    tables = compute(table_of, rows)
    for name, (body, altitude) in PASSAGES.items():
        searches = [
            Search(*place, table["start"], table["length_s"], altitude)
            for (place, _, _), table in zip(rows, tables, strict=True)
        ]
        verdict = judge(body, searches, [[e[:2] for e in t[name]["events"]] for t in tables])
        assert verdict.missed_or_invented == []
        assert max(verdict.crossing_share.max(), verdict.transit_share.max()) <= 1
        for sky, table in zip(skies(body, searches), tables, strict=True):
            assert_directions_and_totals(sky, table, table[name])
    assert [t["day_length_s"] for t in tables] == [t["sun"]["up_s"] for t in tables]
    assert len({t["sun"]["status"] for t in tables}) == 3


def assert_directions_and_totals(sky, table, passage):
    happened = passage["events"]
    times = np.array([seconds_in(table, utc) for _, utc, _, _ in happened])
    for (_, _, alt, az), (true_alt, true_az, _) in zip(happened, sky.alt_az(times).T, strict=True):
        assert alt == pytest.approx(true_alt, abs=0.01)
        assert abs((az - true_az + 180) % 360 - 180) * np.cos(np.radians(alt)) < 0.01

    assert passage["firsts"] == [
        next((utc for each, utc, _, _ in happened if each == kind), None)
        for kind in ("rise", "transit", "set")
    ]
    crossings = times[[kind != "transit" for kind, _, _, _ in happened]]
    edges = np.concatenate([[0], crossings, [table["length_s"]]])
    up = sky.gap_arcsec((edges[:-1] + edges[1:]) / 2) > 0
    assert passage["up_s"] == pytest.approx(np.diff(edges)[up].sum(), abs=0.1)
    all_day = "up all day" if up[0] else "down all day"
    assert passage["status"] == ("rises or sets" if len(crossings) else all_day)


def test_days_without_a_crossing_say_why(compute):
    midnight_sun, polar_night, white_night, no_moonrise, two_moonrises = compute(
        table_of,
        [
            ((69.7, 18.8), (2021, 7, 16), 2),
            ((69.7, 18.8), (2021, 12, 21), 1),
            ((51.5, 0), (2023, 5, 24), 0),
            ((47.4, 8.5), (2024, 2, 1), 1),
            ((63.2, 14.6), (2024, 7, 2), 2),
        ],
    )
    assert (midnight_sun["sun"]["status"], midnight_sun["day_length_s"]) == ("up all day", DAY)
    assert (polar_night["sun"]["status"], polar_night["day_length_s"]) == ("down all day", 0)
    assert polar_night["civil"]["status"] == "rises or sets"
    assert white_night["astronomical"]["status"] == "up all day"
    assert white_night["nautical"]["status"] == "rises or sets"
    assert no_moonrise["moon"]["firsts"][0] is None
    assert [e[0] for e in two_moonrises["moon"]["events"]] == ["rise", "transit", "set", "rise"]


def test_the_days_on_which_the_clocks_change_are_23_and_25_hours_long(compute):
    rows = [((89, 0), day, CET) for day in ((2026, 3, 29), (2026, 10, 25), (2026, 10, 26))]
    spring, autumn, after = compute(table_of, rows)
    assert [t["length_s"] / 3600 for t in (spring, autumn, after)] == [23, 25, 24]
    assert spring["day_length_s"] == 23 * 3600
    assert autumn["start"] == Instant(2026, 10, 24, 22).to_seconds(2000)
    assert autumn["start"] + autumn["length_s"] == after["start"]


def test_dip_lowers_the_horizon_but_not_twilight(compute):
    place, day = (19.8, -155.5, 4200), (2026, 6, 1)
    level, dipped = compute(table_of, [(place, day, -10, False), (place, day, -10, True)])
    assert dipped["civil"] == level["civil"]
    dip_arcsec = np.degrees(np.arccos(6378137 / (6378137 + 4200))) * 3600
    for body in ("sun", "moon", "jupiter"):
        (sky,) = skies(body, [Search(*place, dipped["start"], DAY)])
        times = [seconds_in(dipped, e[1]) for e in dipped[body]["events"] if e[0] != "transit"]
        assert sky.gap_arcsec(times) == pytest.approx([-dip_arcsec] * 2, abs=20)


def test_horizon_dip(compute):
    dips = compute(horizon_dip, [(-400,), (0,), (1,), (100,)])
    assert [60 * dip for dip in dips] == pytest.approx([0, 0, 1.925, 19.25], abs=0.01)


@pytest.mark.parametrize(
    ("day", "zone", "cause"),
    [
        ((2026, 2, 30), 0, "day must be"),
        ((2026, 1, 1), 25, "zone must be"),
        ((2026, 1, 1), "Europe/Oslo", "not a POSIX TZ rule"),
        ((2200, 1, 1), 0, "1900 to 2100"),
    ],
)
def test_bad_arguments_are_named(day, zone, cause):
    with pytest.raises(ValueError, match=cause):
        DayTable(Observer(0, 0), *day, zone)
