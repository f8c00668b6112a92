"""Hour angle, parallactic angle, the Moon's tilt, panels and mirrors, against DE421 and ERFA."""

import random

import erfa
import numpy as np
import pytest

from skypoint import Instant, Observer, find
from skypoint.sky.orientation import moon_tilt, parallactic_angle
from skypoint.sky.sunlight import mirror_normal, panel_incidence
from skypoint_tools.reference import jpl
from support.events_oracle import random_search, skies


@pytest.fixture(scope="module")
def searches(sweep):
    rng = random.Random(1)
    return [random_search(rng) for _ in range(sweep(25, 1000))]


def true_alt_az(body, searches):
    """Two arrays, in radians."""
    return np.radians([sky.alt_az(np.zeros(1))[:2, 0] for sky in skies(body, searches)]).T


def arcsec_apart(found, true_radians):
    return abs((found - np.degrees(true_radians) + 180) % 360 - 180) * 3600


def airless(lat, lon, height_m, start, *_):
    return Observer(lat, lon, height_m, 0), Instant.from_seconds(start, 2000)


def moons_angles(*search):
    here, t = airless(*search)
    moon = find("moon")
    return (
        here.sidereal_time(t),
        here.hour_angle(moon, t),
        parallactic_angle(here, moon, t),
        moon_tilt(here, t),
    )


def test_the_moons_angles_in_an_observers_sky(compute, searches):
    sidereal, hour_angle, parallactic, tilt = np.transpose(compute(moons_angles, searches))
    lat, lon = np.radians([search[:2] for search in searches]).T
    when = jpl.times([Instant.from_seconds(search.start, 2000) for search in searches])
    alt, az = true_alt_az("moon", searches)
    sun_alt, sun_az = true_alt_az("sun", searches)
    true_hour_angle, dec = erfa.ae2hd(az, alt, lat)
    limit = 3 + compute.arcsec

    assert arcsec_apart(sidereal, np.radians(when.gast * 15) + lon).max() < 0.2 + compute.arcsec
    assert arcsec_apart(hour_angle, true_hour_angle).max() < limit
    # An angle about the Moon is ill-defined as the zenith or the Sun comes into line with it.
    true_parallactic = erfa.hd2pa(true_hour_angle, dec, lat)
    assert (arcsec_apart(parallactic, true_parallactic) * np.cos(alt)).max() < limit
    # Azimuth grows to the right, so anticlockwise is towards less of it.
    true_tilt = erfa.pas(-az, alt, -sun_az, sun_alt)
    defined = np.minimum(np.cos(alt), np.sin(erfa.seps(az, alt, sun_az, sun_alt)))
    assert (arcsec_apart(tilt, true_tilt) * defined).max() < 2 * limit
    assert hour_angle.min() >= 0 and abs(np.array([parallactic, tilt])).max() <= 180


def test_an_evening_crescent_is_lit_from_the_right_in_the_north_and_the_left_in_the_south():
    t = Instant(2026, 9, 15, 18, 30)
    assert -135 < moon_tilt(Observer(51, 0), t) < -45 and 90 < moon_tilt(Observer(-45, 0), t) < 180


def on_glass(alt, az, *search):
    here, t = airless(*search)
    return (panel_incidence(here, t, 90 - alt, az),) + mirror_normal(here, t, alt, az)


def test_sunlight_on_a_panel_and_off_a_mirror(compute, searches):
    rng = random.Random(2)
    aims = [(rng.randint(-90, 90), rng.randrange(360)) for _ in searches]
    rows = [(*aim, *search) for aim, search in zip(aims, searches, strict=True)]
    incidence, normal_alt, normal_az = np.transpose(compute(on_glass, rows))
    sun = erfa.s2c(*true_alt_az("sun", searches)[::-1])
    aim = erfa.s2c(*np.radians(aims).T[::-1])
    assert arcsec_apart(incidence, erfa.sepp(sun, aim)).max() < 2 + compute.arcsec

    normal = erfa.s2c(np.radians(normal_az), np.radians(normal_alt))
    facing = np.sum(normal * sun, axis=1, keepdims=True)
    assert facing.min() > 0
    assert arcsec_apart(0, erfa.sepp(2 * facing * normal - sun, aim)).max() < 2 + 2 * compute.arcsec


def test_a_mirror_is_edge_on_for_a_target_straight_behind_it():
    here, t = Observer(51, 0), Instant(2026, 6, 1, 9)
    sun = here.look(find("sun"), t)
    alt, az = mirror_normal(here, t, -sun.alt, sun.az + 180)
    assert panel_incidence(here, t, 90 - alt, az) == pytest.approx(90)
