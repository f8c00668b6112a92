"""The closed forms for a fixed declination: rising, culmination, daylight and the uniform Sun."""

import erfa
import numpy as np
import pytest

from skypoint.almanac.culmination import (
    culmination_altitudes,
    declination_limits,
    latitude_limits,
    solve_culminations,
)
from skypoint.almanac.daylight import (
    day_length_change_minutes,
    day_length_hours,
    daylight_kind,
    is_up_at_night,
    twilight_minutes,
)
from skypoint.almanac.rising import Rising, crossing_hour_angle, rising_shift_seconds
from skypoint.almanac.uniform_sun import UniformSun, polar_circle_latitude, tropic_latitude
from support.samples import directions, latitudes, rows, uniform, worst_angle, worst_on_sky

ONE_TURN = np.arange(0.01, 360, 0.02)


def erfa_alt(hour_angle, dec, lat):
    return np.degrees(erfa.hd2ae(*map(np.radians, (hour_angle, dec, lat)))[1])


def test_rising_puts_the_object_on_the_shifted_horizon(compute):
    def circumstances(*arguments):
        found = Rising(*arguments)
        return found.status, found.sidereal_times, found.azimuths

    cases = rows(directions(1), latitudes(2), uniform(3, -2, 18))
    answers = compute(circumstances, cases)
    for (ra, dec, lat, shift), (status, times, azimuths) in zip(cases, answers, strict=True):
        up = tuple(erfa_alt([0, 180], dec, lat) > -shift)
        assert status == ("never rises", "rises and sets", "circumpolar")[sum(up)]
        if status == "rises and sets":
            expected = erfa.hd2ae(np.radians(np.subtract(times, ra)), *np.radians([dec, lat]))
            assert worst_on_sky([(az, -shift) for az in azimuths], expected) < compute.arcsec
            assert azimuths[0] < 180 < azimuths[1]
        else:
            assert times is azimuths is None
    assert len({status for status, _, _ in answers}) == 3


def test_an_object_that_barely_rises_keeps_its_hour_angle(compute):
    dec, lat = 2**-14 - 38, 52
    expected = np.degrees(np.arccos(-np.tan(np.radians(dec)) * np.tan(np.radians(lat))))
    assert compute(crossing_hour_angle, [(dec, lat)])[0] == pytest.approx(expected, rel=1e-4)


def test_the_first_order_shift_is_near_the_exact_one(compute):
    exact = 240 * (crossing_hour_angle(21.7, 30, -34 / 60) - crossing_hour_angle(21.7, 30))
    found = compute(rising_shift_seconds, [(21.7, 30), (80, 52), (0, 90)])
    assert found == [pytest.approx(exact, abs=0.5), 0, 0]


def test_culminations_match_erfa_and_give_back_the_place(compute):
    cases = rows(latitudes(4), latitudes(5))
    found = compute(culmination_altitudes, cases)
    assert worst_angle(found, [erfa_alt([0, 180], *case) for case in cases]) < compute.arcsec
    for dec, lat in cases:
        upper, lower = culmination_altitudes(dec, lat)
        solutions = solve_culminations(upper, min(lower, upper))
        truth = (lat, dec) if lat > 0 or (lat == 0 and dec > 0) else (-lat, -dec)
        assert any(np.allclose(abs(np.array(each)), np.abs(truth)) for each in solutions)
        for each_lat, each_dec in solutions:
            assert each_lat >= 0
            assert erfa_alt([0, 180], each_dec, each_lat) == pytest.approx((upper, lower), abs=1e-6)


@pytest.mark.parametrize("given", [33, -33, 0, 90, -90])
def test_the_limits_graze_the_horizon(given):
    never_rises, never_sets = declination_limits(given)
    assert erfa_alt([0, 180], [never_rises, never_sets], given) == pytest.approx([0, 0], abs=1e-9)
    assert never_sets * given >= 0
    assert latitude_limits(given) == (never_rises, never_sets)


def test_day_and_twilight_match_a_count_of_the_suns_altitudes(compute):
    def lengths(dec, lat):
        kinds = "civil", "nautical", "astronomical"
        evening = [twilight_minutes(dec, lat, kind, -50 / 60) for kind in kinds]
        return [day_length_hours(dec, lat, -50 / 60) * 30] + evening

    cases = rows(uniform(6, -23.5, 23.5, 60), latitudes(7, 60))
    for case, found in zip(cases, compute(lengths, cases), strict=True):
        counts = np.histogram(erfa_alt(ONE_TURN, *case), [-18, -12, -6, -50 / 60, 90])[0]
        assert found == pytest.approx(counts[::-1] * 720 / len(ONE_TURN), abs=0.1)


def test_daylight_kinds_change_every_6_degrees(compute):
    found = compute(daylight_kind, rows([0.1, 0, -5.9, -6, -12, -17.9, -18, -90]))
    assert found == [
        "day",
        "civil",
        "civil",
        "nautical",
        "astronomical",
        "astronomical",
        "night",
        "night",
    ]


def test_is_up_at_night_matches_a_search():
    stars, lats = directions(8, 80, 89), uniform(9, -89, 89, 80)
    for (ra, dec), lat, days in zip(stars, lats, uniform(10, 0, 365, 80), strict=True):
        sun = UniformSun(days)
        dark = erfa_alt(ONE_TURN - sun.ra, sun.dec, lat) < -12
        expected = np.any(dark & (erfa_alt(ONE_TURN - ra, dec, lat) > 0))
        assert is_up_at_night(ra, dec, sun.ra, sun.dec, lat, -12) == expected


@pytest.mark.parametrize("days", [0, 40, 91, 150, 300])
def test_the_rates_are_the_slopes(days):
    before, sun, after = (UniformSun(days + step) for step in (-0.005, 0, 0.005))
    assert sun.dec_per_day == pytest.approx((after.dec - before.dec) * 100, rel=1e-5)
    slope = (day_length_hours(after.dec, 50) - day_length_hours(before.dec, 50)) * 6000
    assert day_length_change_minutes(sun.dec, 50, sun.dec_per_day) == pytest.approx(slope, rel=1e-5)


def test_the_uniform_sun_stays_within_4_degrees_of_the_real_one():
    days = np.arange(0, 365, 5.0)
    real = erfa.c2s(-erfa.epv00(2451623.816, days)[0]["p"])  # From the March equinox of 2000.
    suns = [UniformSun(day) for day in days]
    assert worst_on_sky([(sun.ra, sun.dec) for sun in suns], real) < 4 * 3600


def test_the_tropics_and_polar_circles_mark_the_solstice_sun():
    dec = UniformSun(365.2422 / 4).dec
    assert erfa_alt([0, 180], dec, [tropic_latitude(), polar_circle_latitude()]) == pytest.approx(
        [90, 0], abs=1e-6
    )
