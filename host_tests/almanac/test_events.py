"""`events` against JPL's DE421."""

import random
from functools import cache

import pytest

from skypoint import Instant, Observer, Star, events, find
from skypoint.bodies.body import Body
from skypoint.geometry.vectors import scale, unit
from support.events_oracle import Search, judge, random_search, reference_body, turning_altitudes
from support.remote import Compute

DAY = 86400
PLANETS = ["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"]


def search_for(body, lat, lon, height_m, start, length_s, altitude):
    t = Instant.from_seconds(start, 2000)
    body = find(body) if isinstance(body, str) else Star(*body)
    found = events(Observer(lat, lon, height_m), body, t, t + length_s, altitude)
    return [(kind, when.utc()) for kind, when in found]


def assert_true_to_de421(compute, body, searches):
    answers = compute(search_for, [(body, *search) for search in searches])
    verdict = judge(reference_body(body), searches, answers)
    assert verdict.missed_or_invented == []
    assert verdict.crossing_share.max(initial=0) <= 1
    assert verdict.transit_share.max(initial=0) <= 1
    return verdict


@cache
def seeded(seed, count, **limits):
    rng = random.Random(seed)
    return [random_search(rng, **limits) for _ in range(count)]


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_days_anywhere_on_every_runtime(compute, body):
    searches = seeded(1, 100) + seeded(2, 50, least_lat=65)
    assert len(assert_true_to_de421(compute, body, searches).crossing_s) > 150


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_thousands_of_days(f32, body):
    searches = seeded(3, 1500) + seeded(4, 1500, least_lat=60)
    assert len(assert_true_to_de421(Compute(f32), body, searches).crossing_s) > 3500


@pytest.mark.parametrize("body", PLANETS)
@pytest.mark.parametrize("width", ["f32", "f30"])
def test_planets(request, width, body):
    searches = seeded(body, 100) + seeded(body, 50, least_lat=65)
    assert_true_to_de421(Compute(request.getfixturevalue(width)), body, searches)


@pytest.mark.parametrize(
    "star",
    [
        (101.2872, -16.7161, -546.0, -1223.1, 379.2),  # Sirius
        (279.2347, 38.7837, 200.9, 286.2, 130.2),  # Vega
        (219.9021, -60.8340, -3679.3, 473.7, 754.8),  # α Centauri
        (37.9546, 89.2641, 44.5, -11.9, 7.5),  # Polaris
        (0, 0),
    ],
    ids=str,
)
@pytest.mark.parametrize("width", ["f32", "f30"])
def test_stars(request, width, star):
    searches = seeded(5, 100) + seeded(6, 25, least_lat=85) + seeded(7, 25, most_lat=2)
    assert_true_to_de421(Compute(request.getfixturevalue(width)), star, searches)


@pytest.mark.parametrize("body", ["sun", "moon", "mars", (279.2347, 38.7837)], ids=str)
@pytest.mark.parametrize("width", ["f32", "f30"])
def test_given_altitudes(request, width, body):
    rng = random.Random(8)
    searches = [
        search._replace(altitude=rng.choice([0, -6, -12, -18, 20, rng.uniform(-90, 90)]))
        for search in seeded(9, 200) + seeded(10, 100, least_lat=60)
    ]
    assert_true_to_de421(Compute(request.getfixturevalue(width)), body, searches)


@pytest.mark.parametrize("body", ["sun", "moon", "venus"])
@pytest.mark.parametrize("width", ["f32", "f30"])
def test_a_body_that_passes_an_altitude_by_only_30_arcseconds(request, width, body):
    rng = random.Random(11)
    days = seeded(12, 40) + seeded(13, 40, least_lat=60) + seeded(14, 20, least_lat=88)
    searches = [
        search._replace(altitude=altitude + rng.choice([-30, 30]) / 3600)
        for search, altitudes in zip(days, turning_altitudes(body, days), strict=True)
        for altitude in altitudes
    ]
    verdict = assert_true_to_de421(Compute(request.getfixturevalue(width)), body, searches)
    assert len(verdict.crossing_s) > 100


@pytest.mark.parametrize("body", ["sun", "moon"])
@pytest.mark.parametrize("lat", [90, -90, 89.9, -89, 78.2, 66.6])
def test_a_whole_year_near_a_pole(f32, body, lat):
    year = Search(lat, 15.6, 0, Instant(2025, 1, 1).to_seconds(2000), 365 * DAY)
    assert len(assert_true_to_de421(Compute(f32), body, [year]).crossing_s) >= 2


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_intervals_from_a_second_to_a_week(compute, body):
    rng = random.Random(15)
    searches = [s._replace(length_s=int((7 * DAY) ** rng.random())) for s in seeded(16, 80)]
    assert_true_to_de421(compute, body, searches)


def local_times(body, lat, lon, date, utc_offset, altitude):
    start = Instant(*date, utc_offset=utc_offset)
    found = events(Observer(lat, lon), find(body), start, start + DAY, altitude)
    return [(kind, when - start) for kind, when in found if kind != "transit"]


# Each stands for a fault that users of other libraries have reported. Times are from DE421.
REPORTED = [
    (("sun", 34.2, -119.0, (2022, 7, 10), -7, None), "rise 05:52:33, set 20:10:08"),
    (("sun", -44, -176.5, (2024, 6, 12), 12.75, None), "rise 08:02:58, set 16:58:41"),
    (("sun", 1.9, -157.4, (2026, 1, 1), 14, None), "rise 06:32:23, set 18:33:25"),
    (("sun", 53, -0.5, (2022, 1, 28), 0, None), "rise 07:51:44, set 16:38:42"),
    (("moon", 47.4, 8.5, (2024, 2, 1), 1, None), "set 10:26:21"),
    (("moon", 47.4, 8.5, (2024, 2, 2), 1, None), "rise 00:34:17, set"),
    (("moon", 63.2, 14.6, (2024, 7, 7), 2, None), "set 00:38:54, rise 03:39:19"),
    (("moon", 63.2, 14.6, (2024, 7, 2), 2, None), "rise 00:13:57, set 20:19:04, rise 23:58:16"),
    (("sun", 69.7, 18.8, (2021, 7, 16), 2, None), ""),
    (("sun", 51.5, 0, (2023, 5, 24), 0, -18), ""),
]


def test_days_that_break_other_libraries(compute):
    answers = compute(local_times, [row for row, _ in REPORTED])
    for (row, text), found in zip(REPORTED, answers, strict=True):
        expected = [event.partition(" ") for event in text.split(", ") if event]
        assert [kind for kind, _ in found] == [kind for kind, _, _ in expected], row
        for (_, seconds), (_, _, clock) in zip(found, expected, strict=True):
            if clock:
                hour, minute, second = map(int, clock.split(":"))
                assert seconds == pytest.approx(hour * 3600 + minute * 60 + second, abs=3), row


def kinds_when_cut_at_each_event(body, lat, day):
    here, body, start = Observer(lat, 20), find(body), Instant(2026, 1, 1) + day * DAY
    whole = list(events(here, body, start, start + DAY))
    cut = [
        [
            kind
            for a, b in ((start, when), (when, start + DAY))
            for kind, _ in events(here, body, a, b)
        ]
        for _, when in whole
    ]
    return [kind for kind, _ in whole], cut


def test_intervals_that_meet_at_an_event_report_it_once(compute):
    rng = random.Random(17)
    rows = [(body, rng.uniform(-70, 70), day) for body in ("sun", "moon") for day in range(15)]
    for whole, cut in compute(kinds_when_cut_at_each_event, rows):
        assert cut == [whole] * len(whole)


def events_at_the_ends_of_the_tables(body):
    first, last = Instant(1900, 1, 1), Instant(2100, 12, 31)
    return [len(list(events(Observer(0, 0), find(body), t, t + DAY))) for t in (first, last)]


def test_the_first_and_last_days_can_be_searched(compute):
    for counts in compute(events_at_the_ends_of_the_tables, [("sun",), ("moon",), ("neptune",)]):
        assert min(counts) >= 2


def star_at_the_pole(lat, dec):
    start = Instant(2000, 1, 1)
    found = events(Observer(lat, 0), Star(0, dec), start, start + 2 * DAY)
    return [kind for kind, _ in found if kind != "transit"]


def test_a_star_at_the_pole_is_an_ordinary_result(compute):
    rows = [(lat, dec) for lat in (-90, -45, 0, 45, 90) for dec in (-90, 90)]
    assert compute(star_at_the_pole, rows) == [[]] * len(rows)


def test_weather_changes_nothing_and_the_instants_keep_their_settings():
    start = Instant(2026, 3, 1, dut1=0.5, delta_t=70)
    plain, alpine = (
        list(events(Observer(47, 8, 0, *weather), find("sun"), start, start + DAY))
        for weather in ((), (600, -30))
    )
    assert plain == alpine
    assert [(when.dut1(), when.delta_t()) for _, when in plain] == [(0.5, 70)] * 3


class Drifter(Body):
    """Goes east round the equator at a steady rate, far away."""

    def __init__(self, turns_a_day):
        self.turns_a_day = turns_a_day

    def geocentric(self, t, tolerance_arcsec=0):
        return scale(unit(360 * self.turns_a_day * (t - Instant(2026, 1, 1)) / DAY, 0), 1000)


@pytest.mark.parametrize("turns_a_day", [-2, 0.4, 3, 15])
def test_a_fast_body_of_the_callers_own(turns_a_day):
    here, body, start = Observer(40, 0, pressure_hpa=0), Drifter(turns_a_day), Instant(2026, 1, 1)
    found = list(events(here, body, start, start + 3 * DAY, altitude=10))
    for kind in ("rise", "transit", "set"):
        count = sum(each == kind for each, _ in found)
        assert count == pytest.approx(3 * abs(turns_a_day - 1.0027), abs=1)
    for kind, when in found:
        seen = here.look(body, when)
        if kind == "transit":
            assert seen.az == pytest.approx(180, abs=0.02)
        else:
            assert seen.alt == pytest.approx(10, abs=20 / 3600)


def test_events_are_worked_out_only_as_they_are_asked_for():
    endless = events(Observer(0, 0), find("sun"), Instant(2026, 1, 1), Instant(9999, 1, 1))
    assert next(endless)[0] == "rise"


def test_each_day_costs_one_position_and_keeps_no_memory(f32):
    source = """
import gc
from skypoint import Instant, Observer, events, find
moon, start, calls = find("moon"), Instant(2026, 1, 1), 0
position = moon.geocentric
def counted(t, tolerance_arcsec):
    global calls
    calls += 1
    return position(t, tolerance_arcsec)
moon.geocentric = counted
for days in (10, 100, 1000):
    calls = most = 0
    for _ in events(Observer(47.6, -122.3), moon, start, start + days * 86400):
        gc.collect()
        most = max(most, gc.mem_alloc())
    print(days, calls, most)
"""
    runs = [tuple(map(int, line.split())) for line in f32.run(source, heap="256K").splitlines()]
    assert [calls <= days + 1 for days, calls, _ in runs] == [True] * 3
    assert runs[2][2] - runs[0][2] < 1024


def test_an_empty_interval_has_no_events():
    assert list(events(Observer(0, 0), find("sun"), Instant(2026, 1, 1), Instant(2026, 1, 1))) == []


def ask(year, end, altitude):
    start = Instant(year, 1, 1)
    end = start + end if isinstance(end, int) else end
    return len(list(events(Observer(0, 0), find("sun"), start, end, altitude)))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ((2026, -1, None), "start and end"),
        ((2026, "tomorrow", None), "start and end"),
        ((2026, DAY, 91), "altitude"),
        ((2026, DAY, "civil"), "altitude"),
        ((1850, DAY, None), "1900 to 2100"),
    ],
)
def test_bad_arguments_are_named(f32, row, cause):
    with pytest.raises(ValueError, match=cause):
        Compute(f32)(ask, [row])
