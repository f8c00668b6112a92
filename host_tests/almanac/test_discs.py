from functools import cache

import astropy.units as u
import de423
import erfa
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.time import Time
from astropy.utils import iers
from jplephem.ephem import Ephemeris
from sunpy.coordinates import HeliographicCarrington, Helioprojective, sun

from skypoint.almanac.discs import LunarDisc, carrington_rotation, solar_disc
from skypoint.almanac.heliographic import SolarDisc, carrington_number
from skypoint.almanac.selenographic import terminators
from skypoint.bodies.small_sun import SmallSunPlace
from skypoint.clock.instant import Instant
from skypoint_tools.reference import jpl
from support.samples import dates, julian_dates, rows, uniform, worst_angle, worst_on_sky

pytestmark = pytest.mark.filterwarnings("ignore:ERFA function", "ignore:Tried to get polar motions")

DEGREE = 3600
DATES = dates(1, count=120)


@cache
def sunpy_discs():
    when = Time(*julian_dates(DATES), format="jd", scale="tt")
    angles = [each(when).degree for each in (sun.P, sun.B0, sun.L0)]
    return when, angles, sun.carrington_rotation_number(when)


@pytest.fixture
def sunpy():
    """SunPy's P, B0, L0 and rotation number on DATES, with nothing downloaded."""
    with iers.conf.set_temp("auto_download", False), iers.conf.set_temp("auto_max_age", None):
        yield sunpy_discs()


def test_the_solar_disc_and_its_rotation_match_sunpy(compute, sunpy):
    def disc(*date):
        t = Instant(*date, delta_t=0)
        found = solar_disc(t)
        return found.p, found.b0, found.l0, carrington_rotation(t), carrington_number(t)

    _, angles, rotation = sunpy
    found = np.transpose(compute(disc, DATES))
    assert worst_angle(found[:3], angles) < 0.003 * DEGREE
    assert found[3] == pytest.approx(rotation, abs=1e-4 + compute.arcsec / 2000)
    four_hours = 4 / 24 / 27.2753
    assert np.all(np.floor(rotation - four_hours) <= found[4])
    assert np.all(found[4] <= np.floor(rotation + four_hours))


def test_carringtons_elements_stay_near_sunpy(compute, sunpy):
    def disc(*date):
        t = Instant(*date, delta_t=0)
        place = SmallSunPlace(t)
        found = SolarDisc(t, place.apparent_lon, place.obliquity)
        return found.p, found.b0, found.l0

    found, (_, angles, _) = np.transpose(compute(disc, DATES)), sunpy
    assert worst_angle(found[:2], angles[:2]) < 0.02 * DEGREE
    assert worst_angle(found[2], angles[2]) < 0.12 * DEGREE


def test_the_rotation_turns_over_with_l0_and_not_with_the_mean_period(sunpy):
    for number in range(2280, 2294):
        start = Instant.from_iso(sun.carrington_rotation_time(number).tt.isot, delta_t=0)
        found = [int(carrington_rotation(start + seconds)) for seconds in (-60, 60)]
        assert found == [number - 1, number]


def test_the_mean_period_turns_over_within_four_hours_of_sunpy(compute, sunpy):
    def numbers(start):
        t = Instant.from_iso(start, delta_t=0)
        return carrington_number(t - 4 * 3600), carrington_number(t + 4 * 3600)

    # A year of rotations has the earliest and the latest, and so pins the epoch from both sides.
    chosen = [*range(2280, 2294), 700, 1690, 3300]
    starts = sun.carrington_rotation_time(chosen).tt.isot
    assert compute(numbers, [(start,) for start in starts]) == [(n - 1, n) for n in chosen]


def test_spots_all_over_the_disc_match_sunpy(compute, sunpy):
    def spot(angle, from_centre, *date):
        return solar_disc(Instant(*date, delta_t=0)).spot(angle, from_centre)

    when, (p, _, _), _ = sunpy
    angle, part = np.array(uniform(2, 0, 360, 120)), np.array(uniform(3, 0, 0.95, 120))
    angle[:20], part[:20] = p[:20] + [0, 180] * 10, 0.995  # Some of these are beyond a pole.
    from_centre, from_axis = part * sun.angular_radius(when).degree, np.radians(angle - p)
    west, north = -from_centre * np.sin(from_axis), from_centre * np.cos(from_axis)
    seen = SkyCoord(
        west * u.deg, north * u.deg, frame=Helioprojective(observer="earth", obstime=when)
    )
    expected = seen.transform_to(HeliographicCarrington(observer="earth", obstime=when))
    found = compute(spot, rows(angle.tolist(), from_centre.tolist(), DATES))
    assert worst_on_sky(found, (expected.lon.radian, expected.lat.radian)) < 0.01 * DEGREE


def test_a_spot_off_the_disc_is_refused():
    with pytest.raises(ValueError, match="from_centre must be from 0 to 0.26"):
        SolarDisc(Instant(2026, 1, 1), 280, 23.44, 0.26).spot(0, 0.27)


def test_the_lunar_disc_matches_the_true_orientation_of_de423(compute):
    def disc(*date):
        found = LunarDisc(Instant(*date, delta_t=0))
        return found.sub_earth + found.sub_solar + (found.pole_angle, found.colongitude)

    jd = julian_dates(DATES)
    phi, theta, psi = Ephemeris(de423).position("librations", *jd)
    to_moon = erfa.rz(psi, erfa.rx(theta, erfa.rz(phi, np.eye(3))))
    # From the principal axes to those of the mean Earth direction, which maps use.
    to_moon = erfa.ry(np.radians(-78.56 / 3600), erfa.rz(np.radians(-67.92 / 3600), to_moon))
    instants = [Instant(*date, delta_t=0) for date in DATES]
    moon, sunward = (jpl.geocentric(name, instants).xyz.au.T for name in ("moon", "sun"))
    of_date = erfa.pnm06a(*jd)
    pole_angle = erfa.pap(erfa.rxp(of_date, moon), erfa.rxp(of_date, to_moon[:, 2]))
    sub_earth, sub_solar = (erfa.c2s(erfa.rxp(to_moon, v)) for v in (-moon, sunward - moon))
    expected = np.degrees([*sub_earth, *sub_solar, pole_angle, np.pi / 2 - sub_solar[0]])
    assert worst_angle(np.transpose(compute(disc, DATES)), expected) < 0.05 * DEGREE


def test_the_morning_terminator_is_central_at_first_quarter():
    assert terminators(90) == (0, -180)
    morning, _ = LunarDisc(Instant(2024, 1, 18, 3, 53)).terminators
    assert abs(morning) < 8  # The most that libration can move it.
