from functools import cache

import erfa
import numpy as np
import pytest
from pymeeus.Coordinates import ecliptical2equatorial, true_obliquity
from pymeeus.Epoch import Epoch
from pymeeus.Sun import Sun

from skypoint.bodies.small_sun import SmallSun, SmallSunPlace
from skypoint.bodies.small_sun_b1950 import sun_position_b1950_au, sun_velocity_b1950_km_s
from skypoint.bodies.small_sun_horizon import small_sun_alt_az, small_sun_hour_angle
from skypoint.clock.instant import Instant
from skypoint.sky.observer import Observer
from skypoint_tools.reference import jpl
from support.samples import (
    dates,
    directions,
    in_radians,
    julian_dates,
    rows,
    worst_angle,
    worst_on_sky,
)

# The table in docs/sources.md: first year, last year, and arcseconds on the sky and in declination.
ERAS = [
    (1900, 2099, 6, 3),
    (1000, 2999, 25, 10),
    (0, 3999, 60, 25),
    (-2000, -1, 200, 80),
    (-3000, -2001, 360, 150),
    (-4000, -3001, 620, 260),
]


@cache
def vsop87_sun(some_dates):
    """Apparent (ra, dec) in radians, and distance, from the whole of VSOP87."""
    found = []
    for jd in np.sum(julian_dates(some_dates), axis=0):
        lon, lat, distance = Sun.apparent_geocentric_position(Epoch(jd))
        ra, dec = ecliptical2equatorial(lon, lat, true_obliquity(Epoch(jd)))
        found.append((ra.rad(), dec.rad(), distance))
    return np.transpose(found)


def erfa_az_alt(places, some_dates, delta_t):
    """The airless topocentric Sun, in radians."""
    ut = julian_dates(some_dates)
    tt = ut[0], ut[1] + np.divide(delta_t, 86400)
    earth = erfa.epv00(*tt)[0]
    sun = erfa.rxp(
        erfa.pnm06a(*tt), -earth["p"] + earth["v"] * erfa.pm(earth["p"])[:, None] / erfa.DC
    )
    lon, lat = in_radians(places)
    turn = erfa.rz(erfa.gst06a(*ut, *tt) + lon, np.eye(3))
    east, dec = erfa.c2s(erfa.rxp(turn, sun) - erfa.gd2gc(1, 0, lat, 0) / erfa.DAU)
    return erfa.hd2ae(-east, dec, lat)


@pytest.mark.parametrize(("first", "last", "on_sky", "in_dec"), ERAS)
def test_the_place_matches_vsop87_in_every_era(compute, first, last, on_sky, in_dec):
    def place(*date):
        sun = SmallSunPlace(Instant(*date, delta_t=0))
        return sun.ra, sun.dec, sun.distance_au

    some = tuple(dates(1, first, last, 100))
    found, (ra, dec, distance) = np.array(compute(place, some)), vsop87_sun(some)
    assert worst_on_sky(found[:, :2], (ra, dec)) < on_sky
    assert worst_angle(found[:, 1], np.degrees(dec)) < in_dec
    assert found[:, 2] == pytest.approx(distance, abs=on_sky * 4e-6)


@pytest.mark.parametrize(("first", "last", "on_sky", "_"), ERAS)
def test_look_matches_vsop87_in_every_era(compute, first, last, on_sky, _):
    def seen(*date):
        sun = Observer(51, 0, pressure_hpa=0).look(SmallSun(), Instant(*date, delta_t=0))
        return sun.az, sun.alt

    some = tuple(dates(1, first, last, 100))
    ra, dec, _ = vsop87_sun(some)
    jd = julian_dates(some)
    az, alt = erfa.hd2ae(erfa.gmst06(*jd, *jd) + erfa.ee00b(*jd) - ra, dec, np.radians(51))
    alt -= np.radians(8.794 / 3600) * np.cos(alt)
    assert worst_on_sky(compute(seen, list(some)), (az, alt)) < on_sky


def test_look_and_the_hour_angle_match_erfa(compute):
    def seen(lon, lat, *date):
        t = Instant(*date, delta_t=70)
        sun = Observer(lat, lon, pressure_hpa=0).look(SmallSun(), t)
        return sun.az, sun.alt, SmallSunPlace(t).gha

    places, some = directions(2), dates(3)
    found = np.array(compute(seen, rows(places, some)))
    assert worst_on_sky(found[:, :2], erfa_az_alt(places, some, 70)) < 5 + compute.arcsec
    from_pole = erfa_az_alt([(0, 90)] * len(some), some, 70)[0]
    assert worst_angle(found[:, 2], np.degrees(from_pole) - 180) < 5 + compute.arcsec


def test_the_smallest_form_is_within_a_minute_of_arc(compute):
    places, some = directions(4, 400), dates(5, count=400)
    cases = [
        (lat, lon, *date[:3], date[3] + date[4] / 60 + date[5] / 3600)
        for (lon, lat), date in zip(places, some, strict=True)
    ]
    expected = erfa_az_alt(places, some, [Instant(*date).delta_t() for date in some])
    assert worst_on_sky(np.fliplr(compute(small_sun_alt_az, cases)), expected) < 50


def test_the_hour_angle_declination_and_distance_are_the_suns(compute):
    # JPL's DE421, through Skyfield.
    seen = jpl.geocentric("sun", [t := Instant(2026, 12, 18, 21, 30)])
    ra, dec, distance = seen.radec("date")
    expected = (15 * (jpl.times([t]).gast - ra.hours) % 360)[0], dec.degrees[0]
    ((*found, distance_au),) = compute(small_sun_hour_angle, [(2026, 12, 18, 21.5)])
    assert worst_angle(found, expected) < 50
    assert distance_au == pytest.approx(distance.au[0], abs=1e-4)


def test_position_and_velocity_of_b1950_match_erfa(compute):
    def state(*date):
        t = Instant(*date, delta_t=0)
        return (
            sun_position_b1950_au(t),
            sun_velocity_b1950_km_s(t),
            sun_velocity_b1950_km_s(t, True),
        )

    some = dates(6)
    found, earth = np.array(compute(state, some)), erfa.epv00(*julian_dates(some))[0]
    to_b1950 = erfa.pmat06(*erfa.epb2jd(1950))
    assert abs(found[:, 0] + earth["p"] @ to_b1950.T).max() < 2.5e-5
    velocity = -earth["v"] @ to_b1950.T * erfa.DAU / 86400e3
    assert abs(found[:, 1:] - velocity[:, None]).max() < 0.05


def test_size_and_parallax_follow_the_distance():
    near, far = SmallSunPlace(Instant(2026, 1, 3)), SmallSunPlace(Instant(2026, 7, 6))
    for sun, distance in ((near, 0.983302), (far, 1.016644)):
        assert sun.semidiameter == pytest.approx(959.63 / 3600 / distance, abs=0.001)
        assert sun.parallax == pytest.approx(8.794 / 3600 / distance, abs=1e-6)


@pytest.mark.parametrize("year", [-4001, 4001])
def test_years_with_no_known_error_are_refused(year):
    with pytest.raises(ValueError, match="year must be from -4000 to 4000"):
        Observer(0, 0).look(SmallSun(), Instant(year, 6, 1))
    with pytest.raises(ValueError, match="year must be from -4000 to 4000"):
        small_sun_alt_az(0, 0, year, 6, 1, 12)
