from functools import cache

import ephem.stars
import numpy as np
import pytest

from skypoint import Instant, find
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS, AlmanacEntry, gha_aries
from skypoint.navigation.polaris import latitude_by_polaris
from skypoint.navigation.sight import Sight
from skypoint_tools.reference import jpl
from support.samples import dates, rows, uniform, worst_angle
from support.voyages import (
    AU_KM,
    BODIES,
    RADII_KM,
    SOLAR_SYSTEM,
    sailed,
    sight_from,
    target,
    voyages,
)

T = Instant(2026, 3, 1, 12)
VEGA = find("Vega")


def tabulated(name, *date):
    t = Instant(*date)
    entry = AlmanacEntry(find(name), t)
    return (
        entry.gha,
        entry.sha,
        entry.dec,
        entry.semi_diameter,
        entry.horizontal_parallax,
        gha_aries(t),
    )


@cache
def jpl_almanac(count):
    asked, expected = [], []
    for seed, name in enumerate(BODIES):
        some = dates(seed, 1900, 2049, count * (8 if name in SOLAR_SYSTEM else 1))
        instants = [Instant(*date) for date in some]
        ra, dec, distance = jpl.geocentric(target(name), instants).radec("date")
        aries, sha = jpl.times(instants).gast * 15, 360 - ra.hours * 15
        radius_km = RADII_KM.get(name, find(name).radius_km)
        angles = (np.degrees(np.arcsin(km / AU_KM / distance.au)) for km in (radius_km, 6378.137))
        asked += [(name, *date) for date in some]
        expected += zip(aries + sha, sha, dec.degrees, *angles, aries, strict=True)
    return asked, expected


def test_almanac_values_are_jpls(compute, sweep):
    asked, expected = jpl_almanac(sweep(2, 50))
    worst = worst_angle(compute(tabulated, asked), expected) / 60
    print(f"worst of {len(asked)}: {worst:.4f}′")
    assert worst < (0.05 if compute.bits == 30 else 0.03)


def test_the_stars_have_their_almanac_numbers():
    theirs = [ephem.stars.STAR_NUMBER_NAME[number] for number in range(1, 58)]
    assert [name.replace("Formalhaut", "Fomalhaut") for name in theirs] == list(NAVIGATIONAL_STARS)


def intercept(reading, lat, lon):
    return sight_from(*reading).reduce(lat, lon).intercept_nm


def test_a_perfect_sight_has_no_intercept(compute):
    asked = [
        (
            reading,
            *sailed(*trip[:2], trip.course, trip.speed_knots * (reading[1] - trip.seconds) / 3600),
        )
        for trip in voyages(4, 60)
        for reading in trip.readings
    ]
    assert sum(reading[0] == "Moon" for reading, _, _ in asked) >= 5
    assert np.abs(compute(intercept, asked)).max() < (0.05 if compute.bits == 30 else 0.03)


def test_the_steps_add_up():
    sight = Sight(find("moon"), T, 40, "upper", -1.5, 9)
    assert sight.apparent_alt == pytest.approx(40 + sight.index_correction + sight.dip)
    corrections = sight.refraction + sight.semi_diameter + sight.parallax
    assert sight.observed_alt == pytest.approx(sight.apparent_alt + corrections)
    # Bowditch: the Moon's semi-diameter grows by about 0.3′ times the sine of its altitude.
    augmentation = -sight.semi_diameter - sight.almanac.semi_diameter
    assert augmentation * 60 == pytest.approx(0.28 * np.sin(np.radians(40)), abs=0.02)


@pytest.mark.parametrize("alt", [0, 2, 5, 10, 30, 80])
def test_refraction_is_near_the_nautical_almanacs(alt):
    theirs = 1 / np.tan(np.radians(alt + 7.32 / (alt + 4.32)))
    assert -60 * Sight(VEGA, T, alt).refraction == pytest.approx(theirs, rel=0.035, abs=0.02)


@pytest.mark.parametrize(("feet", "miles"), [(5, 0.2), (20, 0.5), (50, 1), (100, 4)])
def test_dip_short_of_the_horizon(feet, miles):
    # The form of Bowditch's earlier editions.
    theirs = 0.4156 * miles + 0.5658 * feet / miles
    sight = Sight(VEGA, T, 30, eye_height_m=feet * 0.3048, shore_distance_nm=miles)
    assert -60 * sight.dip == pytest.approx(theirs, abs=0.01)


def test_a_shore_beyond_the_horizon_changes_nothing():
    far = Sight(VEGA, T, 30, eye_height_m=4, shore_distance_nm=10)
    assert far.dip == Sight(VEGA, T, 30, eye_height_m=4).dip


def test_an_artificial_horizon_halves_the_corrected_reading_and_has_no_dip():
    sight = Sight(VEGA, T, 120, None, 6, 30, artificial_horizon=True)
    assert (sight.dip, sight.apparent_alt) == (0, pytest.approx(60.05))


def test_a_centre_past_the_zenith_is_measured_from_the_other_side():
    sight = Sight(find("sun"), T, 89.9, "lower")
    assert sight.observed_alt == pytest.approx(90.1 - sight.almanac.semi_diameter, abs=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"sextant_alt": 120}, "sextant_alt"),
        ({"limb": "left"}, "limb"),
        ({"eye_height_m": -1}, "eye_height_m"),
        ({"index_correction_arcmin": 90}, "index_correction_arcmin"),
        ({"shore_distance_nm": 0}, "shore_distance_nm"),
        ({"shore_distance_nm": 1, "artificial_horizon": True}, "not both"),
        ({"body": "Vega"}, "body"),
        ({"t": 0}, "t must"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        Sight(**{"body": VEGA, "t": T, "sextant_alt": 30} | arguments)


def by_polaris(alt, lon, *date):
    return latitude_by_polaris(Sight(find("Polaris"), Instant(*date), alt, None, 0, 0, 0), lon)


def test_latitude_by_polaris(compute):
    some, lat, lon = dates(1, 1900, 2049, 40), uniform(2, 2, 85, 40), uniform(3, -180, 180, 40)
    alt = jpl.look(find("Polaris"), [Instant(*date) for date in some], lat, lon).alt
    assert worst_angle(compute(by_polaris, rows(alt, lon, some)), lat) < 0.5 + compute.arcsec / 2


def test_another_star_is_not_taken_for_polaris():
    with pytest.raises(ValueError, match="must be of Polaris"):
        latitude_by_polaris(Sight(VEGA, T, 40), 0)
