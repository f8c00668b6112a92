import erfa
import numpy as np
import pytest

from skypoint.clock.instant import Instant
from skypoint.clock.sidereal_1982 import mean_sidereal_time_1982
from skypoint.clock.sidereal_day import (
    next_sidereal_time,
    seconds_to_sidereal,
    sidereal_day,
    sidereal_to_seconds,
    solar_day,
)
from support.samples import dates, julian_dates, rows, uniform, worst_angle


def test_the_1982_sidereal_time_matches_erfa(compute):
    def local(lon, *date):
        return mean_sidereal_time_1982(Instant(*date), lon)

    lons, some = uniform(1, -180, 180), dates(2)
    expected = np.degrees(erfa.gmst82(*julian_dates(some))) + lons
    assert worst_angle(compute(local, rows(lons, some)), expected) < compute.arcsec


def test_the_next_sidereal_time_is_the_first_and_matches_erfa(compute):
    def wait(sidereal_time, lon, *date):
        return next_sidereal_time(sidereal_time, Instant(*date), lon) - Instant(*date)

    wanted, lons, some = uniform(3, 0, 360), uniform(4, -180, 180), dates(5)
    seconds = np.array(compute(wait, rows(wanted, lons, some)))
    assert np.all((seconds >= 0) & (seconds < 86164.1))
    day, fraction = julian_dates(some)
    then = day, fraction + seconds / 86400
    assert worst_angle(np.degrees(erfa.gmst06(*then, *then)) + lons, wanted) < 1.5 * compute.arcsec


def test_a_sidereal_day_is_3m_55_909s_short():
    assert 86400 - sidereal_to_seconds(360) == pytest.approx(235.909, abs=0.001)
    assert (seconds_to_sidereal(86400) - 360) * 240 == pytest.approx(236.555, abs=0.001)


@pytest.mark.parametrize(
    ("sidereal", "year", "retrograde", "solar"),
    [
        (0.99726957, 365.2422, False, 1),
        (58.646, 87.969, False, 175.94),
        (243.02, 224.7, True, 116.75),
    ],
    ids=["Earth", "Mercury", "Venus"],
)
def test_solar_and_sidereal_days_of_the_planets(compute, sidereal, year, retrograde, solar):
    assert compute(solar_day, [(sidereal, year, retrograde)]) == pytest.approx([solar], rel=5e-5)
    assert compute(sidereal_day, [(solar, year, retrograde)]) == pytest.approx([sidereal], rel=5e-5)


def test_a_locked_planet_has_an_endless_day():
    assert solar_day(88, 88) == float("inf")
