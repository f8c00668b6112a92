"""The Moon's phases against Skyfield and DE421."""

import random
from functools import cache

import numpy as np
import pytest
from skyfield import almanac

from skypoint import Instant
from skypoint.almanac.phases import (
    moon_age_days,
    moon_phase,
    moon_phase_name,
    moon_quarters,
    next_moon_phase,
)
from skypoint_tools.reference import jpl
from support.remote import Compute

DAY = 86400
QUARTERS = ["new moon", "first quarter", "full moon", "last quarter"]
BETWEEN = ["waxing crescent", "waxing gibbous", "waning gibbous", "waning crescent"]
STARTS = tuple(random.Random(1).sample(range(-36400 * DAY, 18500 * DAY), 400))


@cache
def true_phases(seconds):
    instants = [Instant.from_seconds(each, 2000) for each in seconds]
    return almanac.moon_phase(jpl.de421_kernel(), jpl.times(instants)).degrees


def seconds_late(seconds, phases):
    """How long after the Moon reached each phase each time is."""
    now, later = (true_phases(tuple(each + step for each in seconds)) for step in (0, 100))
    return ((now - phases + 180) % 360 - 180) / ((later - now) % 360) * 100


def quarters(start, length_s):
    t = Instant.from_seconds(start, 2000)
    return [(name, (when + 0.5).to_seconds(2000)) for name, when in moon_quarters(t, t + length_s)]


def assert_every_quarter_within_30_s(compute, starts, length_s):
    answers = compute(quarters, [(start, length_s) for start in starts])
    first, last = (true_phases(tuple(s + step for s in starts)) // 90 for step in (0, length_s))
    for answer, before, after in zip(answers, first, last, strict=True):
        indices = [QUARTERS.index(name) for name, _ in answer]
        assert indices == [(before + 1 + i) % 4 for i in range(len(answer))]
        assert (before + len(answer)) % 4 == after
        assert len(answer) == pytest.approx(length_s / DAY / 7.383, abs=1.2)
    names, seconds = zip(*sum(answers, []), strict=True)
    assert abs(seconds_late(seconds, [90 * QUARTERS.index(name) for name in names])).max() < 30


@pytest.mark.parametrize("days", [2, 30])
def test_quarters_on_every_runtime(compute, days):
    assert_every_quarter_within_30_s(compute, STARTS[:25], days * DAY)


def test_a_thousand_quarters(f32):
    assert_every_quarter_within_30_s(Compute(f32), STARTS[:250], 30 * DAY)


def phase_name_and_age(seconds):
    t = Instant.from_seconds(seconds, 2000)
    return moon_phase(t), moon_phase_name(t), moon_age_days(t)


def test_phase_name_and_age(compute):
    seconds = STARTS[:100]
    phases, names, ages = zip(*compute(phase_name_and_age, [(s,) for s in seconds]), strict=True)
    truth = true_phases(seconds)
    assert abs((phases - truth + 180) % 360 - 180).max() < 10 / 3600
    assert list(names) == [
        QUARTERS[round(p / 90) % 4] if abs((p + 45) % 90 - 45) < 6 else BETWEEN[int(p // 90)]
        for p in truth
    ]
    assert abs(ages - truth / 360 * 29.53).max() < 1.5
    new_moons = [s - round(age * DAY) for s, age in zip(seconds, ages, strict=True)]
    assert abs(seconds_late(new_moons, 0)).max() < 30


def test_age_starts_again_at_new_moon(compute):
    eclipse = Instant(2024, 4, 8, 18, 21).to_seconds(2000)
    new = eclipse - round(seconds_late([eclipse], 0)[0])
    steps = [-60, -5, -2, -1, 0, 1, 2, 5, 60]
    _, names, ages = zip(*compute(phase_name_and_age, [(new + s,) for s in steps]), strict=True)
    assert set(names) == {"new moon"}
    assert ages[0] == pytest.approx(29.39, abs=0.01)
    assert ages[-1] * DAY == pytest.approx(60, abs=30)
    assert np.all((np.array(ages) >= 0) & (abs(np.array(ages) - 14.7) > 14.6))


def names_when_cut_at_each_quarter(start):
    start = Instant.from_seconds(start, 2000)
    end = start + 16 * DAY
    whole = list(moon_quarters(start, end))
    cut = [
        [name for a, b in ((start, cut), (cut, end)) for name, _ in moon_quarters(a, b)]
        for _, when in whole
        for cut in (when - 0.3, when, when + 0.3)
    ]
    return [name for name, _ in whole], cut


def test_intervals_that_meet_at_a_quarter_report_it_once(compute):
    for whole, cut in compute(names_when_cut_at_each_quarter, [(s,) for s in STARTS[:4]]):
        assert cut == [whole] * (3 * len(whole))


def test_the_first_and_last_months_can_be_searched(compute):
    first, last = (Instant(*day).to_seconds(2000) for day in ((1900, 1, 1), (2100, 12, 1)))
    assert min(map(len, compute(quarters, [(first, 31 * DAY), (last, 31 * DAY)]))) >= 4
    assert compute(phase_name_and_age, [(first,)])[0][1] == "waning crescent"


def test_an_interval_out_of_order_is_refused_at_once():
    with pytest.raises(ValueError, match="start and end"):
        moon_quarters(Instant(2026, 2, 1), Instant(2026, 1, 1))


def names_of_days(first_midnight, days, zone):
    t = Instant.from_seconds(first_midnight, 2000)
    return [moon_phase_name(t + day * DAY + day % 24 * 3600, zone) for day in range(days)]


@pytest.mark.parametrize("hours", [0, -8])
def test_a_quarter_names_the_local_day_that_holds_it_and_no_other(compute, sweep, hours):
    first, days = Instant(2026, 12, 1, utc_offset=hours).to_seconds(2000), sweep(45, 3653)
    passed = true_phases(tuple(range(first, first + (days + 1) * DAY, DAY))) // 90
    expected = [
        BETWEEN[int(before)] if before == after else QUARTERS[int(after)]
        for before, after in zip(passed, passed[1:], strict=False)
    ]
    assert compute(names_of_days, [(first, days, hours)]) == [expected]


def next_two(name, start):
    first = next_moon_phase(name, Instant.from_seconds(start, 2000))
    found = first, next_moon_phase(name, first - 1), next_moon_phase(name, first)
    return [(when + 0.5).to_seconds(2000) for when in found]


def test_the_next_quarter_of_a_name(compute):
    rows = [(QUARTERS[i % 4], start) for i, start in enumerate(STARTS[:16])]
    first, again, second = np.transpose(compute(next_two, rows))
    assert abs(seconds_late(first.tolist(), [90 * (i % 4) for i in range(16)])).max() < 30
    assert np.all((first > STARTS[:16]) & (first - STARTS[:16] < 29.9 * DAY) & (again == first))
    assert abs((second - first) / DAY - 29.53).max() < 0.4
    with pytest.raises(ValueError, match="name must be one of new moon"):
        next_moon_phase("blue moon", Instant(2026, 1, 1))
