import erfa
import numpy as np
import pytest

from skypoint.almanac.navigation import longitude_from_time, meridian_fix, noon_sight
from skypoint.almanac.solar_time import (
    analemma,
    equation_of_time_minutes,
    mean_noon_hours,
    mean_solar_hours,
    true_solar_hours,
)
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from support.samples import dates, julian_dates, rows, uniform, worst_angle, worst_on_sky


def erfa_sun(some_dates):
    """The apparent Sun's Greenwich hour angle and declination, in degrees, for ΔT = 0."""
    jd = julian_dates(some_dates)
    earth = erfa.epv00(jd[0], jd[1] - erfa.AULT / 86400)[0]["p"]
    ra, dec = erfa.c2s(erfa.rxp(erfa.pnm06a(*jd), -earth))
    return np.degrees([erfa.gst06a(*jd, *jd) - ra, dec])


def test_solar_times_and_their_difference_match_erfa(compute):
    def times(lon, *date):
        t = Instant(*date, delta_t=0)
        return mean_solar_hours(t, lon), true_solar_hours(t, lon), equation_of_time_minutes(t)

    lons, some = uniform(1, -180, 180), dates(2)
    mean, true, equation = np.transpose(compute(times, rows(lons, some)))
    ut, gha = julian_dates(some)[1] * 360, erfa_sun(some)[0]
    assert worst_angle(mean * 15, ut + lons) < compute.arcsec
    assert worst_angle(true * 15, gha + 180 + lons) < 0.5 * 15
    assert worst_angle(equation / 4, gha + 180 - ut) < 0.5 * 15
    assert abs(equation).max() < 17


def test_mean_noon_across_the_date_line():
    assert mean_noon_hours(-157.5, 14) == 12.5


def test_the_analemma_is_the_sun_at_one_clock_time_all_year(compute):
    def figure():
        start = Instant(2026, 1, 1, 9, delta_t=0)
        return [(t.to_gmtime()[:6], alt, az) for t, alt, az in analemma(52, 13, start, 10)]

    (points,) = compute(figure, [()])
    when = [tuple(date) for date, _, _ in points]
    assert len(points) == 37 and {date[3:] for date in when} == {(9, 0, 0)}
    gha, dec = erfa_sun(when)
    expected = erfa.hd2ae(*np.radians([gha + 13, dec]), np.radians(52))
    assert worst_on_sky([(az, alt) for _, alt, az in points], expected) < 5


def test_a_noon_sight_finds_the_ship(compute):
    def fix(alt, bears, *date):
        return noon_sight(Instant(*date, delta_t=0), alt, bears)

    lats, some = np.array(uniform(3, -65, 65)), dates(4)
    gha, dec = erfa_sun(some)
    alt = 90 - abs(lats - dec)
    alt -= 8.794 / 3600 * np.cos(np.radians(alt))
    bears = np.where(lats > dec, "south", "north")
    lat, lon = np.transpose(compute(fix, rows(alt.tolist(), bears.tolist(), some)))
    assert worst_on_sky(np.transpose([lon % 360, lat]), np.radians([-gha, lats])) < 6


def test_longitude_from_time_takes_the_short_way_round_midnight():
    assert longitude_from_time(1, 23) == 30
    assert longitude_from_time(23, 1) == -30


def test_an_impossible_sight_is_refused():
    with pytest.raises(ValueError, match="no latitude has dec 23.00 at alt 10.00 to the south"):
        meridian_fix(10, "south", 23, 0)
    with pytest.raises(ValueError, match="bears must be 'north' or 'south'"):
        meridian_fix(10, "S", 23, 0)


def test_mean_noon_in_a_zone_follows_its_summer_time():
    zone = Zone("CET-1CEST,M3.5.0,M10.5.0/3")
    assert [mean_noon_hours(15, zone, Instant(2026, month, 1)) for month in (1, 7)] == [12, 13]
    with pytest.raises(ValueError, match="t must be given"):
        mean_noon_hours(15, zone)
