"""`look`, airless and with ΔT given, against Skyfield with JPL's ephemerides."""

from functools import cache

import numpy as np
import pytest

from skypoint import Instant
from skypoint.bodies._series import FIRST_DAY, LAST_DAY
from skypoint_tools.reference import jpl
from skypoint_tools.reference.trials import (
    KINDS,
    SOLAR_SYSTEM,
    YEARS,
    Trial,
    behind_the_sun,
    errors_arcsec,
    expected,
    random_trials,
    sight,
)

ENDS = (1900, 1, 1), (2100, 12, 31, 23, 59, 59)
TOLERANCES_ARCSEC = 0.5, 1, 2, 4, 7, 10, 15, 24, 39, 40, 60, 120, 400, 1200, 3600
# Skyfield's distance is the light's path, which the Earth's motion stretches by 1 part in 10 000.
# The Moon's is from the Earth as it moves, and test_tables.py holds it to 8 km.
DISTANCE_LIMITS = {"moon": 1.3e-4, "stars": 1e-3}
# By the width of a float. docs/accuracy.md opens with these, and the README has the 32-bit ones.
LIMITS_ARCSEC = {
    64: {"stars": 0.15, "sun": 0.2, "moon": 0.7, "planets": 0.8},
    32: {"stars": 0.3, "sun": 0.3, "moon": 0.7, "planets": 1},
    30: {"stars": 2, "sun": 2, "moon": 2.5, "planets": 3},
}
COUNTS = {"de421": 1000, "de423": 300}
# Near the Hipparcos values.
HARD_STARS = {
    "Barnard's Star": (269.4521, 4.6934, -798.6, 10328.1, 548.3),
    "Kapteyn's Star": (77.9191, -45.0184, 6505.1, -5730.8, 255.7),
    "Proxima": (217.4289, -62.6795, -3775.8, 765.5, 771.6),
    "Polaris": (37.9546, 89.2641, 44.5, -11.9, 7.5),
    "north pole": (0, 90, 500, 500, 100),
    "south pole": (123, -90, 0, 0, 0),
    "equinox": (359.999999, 0, 0, 0, 0),
    "negative parallax": (180, 0, 3, -3, -2),
}


def limit_arcsec(kind, compute):
    return LIMITS_ARCSEC[compute.bits].get(kind, LIMITS_ARCSEC[compute.bits]["planets"])


def with_answers(trials):
    trials = [trial for trial in trials if not behind_the_sun(trial)]
    return trials, expected(trials)


def assert_accurate(compute, kind, trials, truth):
    found = np.array(compute(sight, [tuple(trial) for trial in trials]))
    errors = errors_arcsec(found, truth)
    assert errors.max() <= limit_arcsec(kind, compute), trials[errors.argmax()]
    latitudes, longitudes = found[:, [0, 3]], found[:, [1, 2]]
    assert np.all(abs(latitudes) <= 90) and np.all((longitudes >= 0) & (longitudes < 360))
    return found


def on_days(trials, days):
    """The trials moved to days from J2000."""
    pairs = zip(trials, days, strict=True)
    return [trial._replace(seconds=round((day + 0.5) * 86400)) for trial, day in pairs]


@cache
def anywhere(kind, source):
    # The tables are fitted at whole and half days of TT, and these fall at any second.
    trials = random_trials(kind, YEARS[source], COUNTS[source], seed=1)
    return trials, expected(trials, source)


@pytest.mark.parametrize("source", YEARS)
@pytest.mark.parametrize("kind", KINDS)
def test_random_places_and_times(compute, kind, source):
    trials, truth = anywhere(kind, source)
    found = assert_accurate(compute, kind, trials, truth)
    assert found[:, 4] == pytest.approx(truth.distance_au, rel=DISTANCE_LIMITS.get(kind, 2e-5))


@cache
def closest_approaches(planet):
    days = np.arange(-36500, 36880, 5.0)
    bodies, when = jpl.ephemeris("de423"), jpl.times_from_tt(days)
    distance = np.linalg.norm(
        bodies[planet].at(when).xyz.au - bodies["earth"].at(when).xyz.au, axis=0
    )
    nearest = days[1:-1][(distance[1:-1] < distance[:-2]) & (distance[1:-1] < distance[2:])]
    days = np.add.outer(nearest, (-7.3, 0.2, 7.6)).ravel()
    return with_answers(on_days(random_trials(planet, (2000, 2000), len(days)), days))


@pytest.mark.parametrize("planet", ["venus", "mars"])
def test_every_closest_approach_where_errors_are_magnified(compute, planet):
    trials, truth = closest_approaches(planet)
    assert len(trials) > 250
    assert_accurate(compute, planet, trials, truth)


@cache
def awkward_places(kind):
    """The poles, the date line, and the places that have the body at the zenith and the nadir."""
    trials = random_trials(kind, (1900, 2100), 10)
    on_meridian_0 = [trial._replace(lat=90, lon=0) for trial in trials]
    from_pole = expected(on_meridian_0)
    moved = []
    for trial, dec, az in zip(trials, from_pole.dec, from_pole.az, strict=True):
        lon = 180 - az
        places = [(90, 0), (-90, 77), (89.9999, -180), (0, 180), (45, 360), (-45, -359.9)]
        places += [(dec, lon), (-dec, lon - 180)]
        moved += [trial._replace(lat=float(lat), lon=float(lon)) for lat, lon in places]
    return with_answers(moved)


@pytest.mark.parametrize("kind", ["stars", "sun", "moon", "mars"])
def test_poles_date_line_zenith_and_nadir(compute, kind):
    trials, truth = awkward_places(kind)
    nearly = 88.9 if kind == "moon" else 89.99
    assert truth.alt.max() > nearly and truth.alt.min() < -nearly
    assert_accurate(compute, kind, trials, truth)


@cache
def hard_star(name):
    trials = random_trials("sun", (1900, 2100), 40)
    return with_answers(trial._replace(target=HARD_STARS[name]) for trial in trials)


@pytest.mark.parametrize("name", HARD_STARS)
def test_fast_near_and_polar_stars(compute, name):
    assert_accurate(compute, "stars", *hard_star(name))


@cache
def stars_beside_the_sun():
    trials = random_trials("sun", (1900, 2100), 24)
    ra, dec, _ = jpl.geocentric("sun", map(Trial.instant, trials)).radec()
    # Aberration moves a star by 0.006°, so the nearest of these is just clear of the limb.
    gaps = np.resize((0.285, -0.285, 0.4, -0.7, 1.5, -4), len(trials))
    stars = [
        (float(a), float(d), 0, 0, 0)
        for a, d in zip(ra.hours * 15, dec.degrees + gaps, strict=True)
    ]
    return with_answers(
        each._replace(target=star) for each, star in zip(trials, stars, strict=True)
    )


def test_the_sun_bends_starlight(compute):
    trials, truth = stars_beside_the_sun()
    assert len(trials) == 24
    assert_accurate(compute, "stars", trials, truth)


@cache
def ends_of_the_tables(kind):
    first, last = (Instant(*date).to_seconds(2000) / 86400 - 0.5 for date in ENDS)
    days = [*np.linspace(FIRST_DAY + 0.1, first, 10), *np.linspace(last, LAST_DAY - 0.1, 10)]
    return with_answers(on_days(random_trials(kind, (2000, 2000), len(days)), days))


@pytest.mark.parametrize("kind", KINDS)
def test_accurate_up_to_where_it_refuses(compute, kind):
    assert_accurate(compute, kind, *ends_of_the_tables(kind))


def refusal(year, month, target, tolerance_arcsec):
    seconds = Instant(year, month, 1).to_seconds(2000)
    try:
        return sight(target, 50, 10, 0, seconds, 0, 0, tolerance_arcsec)
    except ValueError as error:
        return str(error)


def test_other_years_are_refused(compute):
    rows = [
        (year, month, target, tolerance)
        for target in (*SOLAR_SYSTEM, HARD_STARS["Polaris"])
        for year, month in ((1899, 10), (2101, 4), (1, 1), (1582, 10), (2500, 1), (9999, 12))
        for tolerance in (0, 3600)
    ]
    for row, answer in zip(rows, compute(refusal, rows), strict=True):
        assert "1900 to 2100" in answer, row


@pytest.mark.parametrize("kind", KINDS)
def test_a_tolerance_costs_no_more_than_it_says(compute, kind):
    trials, truth = (
        closest_approaches(kind) if kind in ("venus", "mars") else anywhere(kind, "de423")
    )
    tolerances = np.resize(TOLERANCES_ARCSEC, len(trials))
    rows = [(*trial, float(each)) for trial, each in zip(trials, tolerances, strict=True)]
    excess = errors_arcsec(compute(sight, rows), truth) - tolerances
    assert excess.max() <= limit_arcsec(kind, compute), rows[excess.argmax()]


@pytest.mark.parametrize("kind", KINDS)
def test_a_tolerance_moves_a_body_no_further_than_itself(kind):
    trials = anywhere(kind, "de421")[0][:150] + anywhere(kind, "de423")[0][:150]
    exact = jpl.Places(*np.transpose([sight(*trial) for trial in trials]))
    for tolerance in TOLERANCES_ARCSEC:
        moved = errors_arcsec([sight(*trial, tolerance) for trial in trials], exact)
        assert moved.max() <= tolerance, trials[moved.argmax()]


@pytest.mark.parametrize("tolerance", [-1, 3601, float("nan"), "1"])
@pytest.mark.parametrize("target", ["sun", "moon", "mars", HARD_STARS["Polaris"]])
def test_a_bad_tolerance_is_refused(target, tolerance):
    with pytest.raises(ValueError, match="tolerance_arcsec"):
        sight(target, 0, 0, 0, 0, 0, 64, tolerance)
