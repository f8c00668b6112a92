import datetime

import erfa
import numpy as np
import pytest

from skypoint.clock.civil import civil_time, from_civil_time
from skypoint.clock.epochs import besselian_epoch, julian_epoch
from skypoint.clock.instant import Instant
from skypoint.clock.julian import (
    day_of_week,
    from_julian_date,
    from_modified_julian_date,
    julian_date,
    julian_day_number,
    julian_day_to_date,
    modified_julian_date,
)
from support.samples import dates, julian_dates, rows


def test_day_numbers_and_weekdays_match_erfa_both_ways(compute):
    def both_ways(*date):
        number = julian_day_number(*date)
        return number, julian_day_to_date(number), day_of_week(*date)

    days = [date[:3] for date in dates(1, 1, 9999)] + [(2000, 2, 29), (1900, 12, 31)]
    for date, (number, back, weekday) in zip(days, compute(both_ways, days), strict=True):
        assert number == sum(erfa.cal2jd(*date)) + 0.5
        assert tuple(back) == date
        assert weekday == datetime.date(*date).isoweekday() % 7


def test_julian_dates_keep_the_time_of_day(compute):
    def both_ways(*date):
        t = Instant(*date)
        jd, mjd = julian_date(t), modified_julian_date(t)
        return jd + mjd + (from_julian_date(*jd) - t, from_modified_julian_date(*mjd) - t)

    some = dates(2, -4000, 4000) + [(2000, 1, 1, 12, 0, 0), (1858, 11, 17, 0, 0, 0)]
    jd, part, mjd, mjd_part, *misses = np.transpose(compute(both_ways, some))
    midnight, fraction = julian_dates(some)
    assert np.all((part >= 0) & (part < 1) & (mjd_part >= 0) & (mjd_part < 1))
    assert abs(jd - midnight + part - fraction).max() * 86400 < compute.seconds
    assert abs(mjd + 2400000.5 - midnight + mjd_part - fraction).max() * 86400 < compute.seconds
    assert np.abs(misses).max() < compute.seconds


def test_a_julian_date_in_one_float_is_refused(compute):
    with pytest.raises(ValueError, match="whole must be a whole number"):
        compute(from_julian_date, [(2455018.5,)])


@pytest.mark.parametrize("year", [1875, 1900, 1950, 2000, 2005.5, -1000.25])
def test_epochs_match_erfa(compute, year):
    def both(year):
        return julian_epoch(year).tt(), besselian_epoch(year).tt()

    found = 2451545 + np.sum(compute(both, [(year,)])[0], axis=1)
    # Precession takes a week to reach 1″, so a narrow float's seconds do not matter.
    days = 1e-7 if compute.bits == 64 else 60 / 86400
    assert found == pytest.approx([sum(erfa.epj2jd(year)), sum(erfa.epb2jd(year))], abs=days)


def test_civil_time_matches_datetime_across_midnight(compute):
    def both_ways(zone, summer, *date):
        civil = civil_time(Instant(*date), zone, summer)
        return civil, from_civil_time(*(civil + (zone, summer))) - Instant(*date)

    cases = rows([(-12, 0), (5.75, 0), (12.75, 1)] * 50, dates(3))
    for case, (civil, miss) in zip(cases, compute(both_ways, cases), strict=True):
        local = datetime.datetime(*case[2:]) + datetime.timedelta(hours=case[0] + case[1])
        assert tuple(civil[:3]) == (local.year, local.month, local.day)
        seconds = local.hour * 3600 + local.minute * 60 + local.second
        assert abs(civil[3] * 3600 - seconds) < compute.seconds
        assert abs(miss) < compute.seconds
