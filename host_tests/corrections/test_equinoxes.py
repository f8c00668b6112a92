"""Precession between epochs, by each of its methods, and the short form of nutation."""

import erfa
import numpy as np
import pytest

from skypoint.clock.epochs import julian_epoch
from skypoint.clock.instant import Instant
from skypoint.corrections.equinoxes import precess
from skypoint.corrections.precession_1976 import mean_obliquity_1976, precess_1976
from skypoint.corrections.precession_rates import newcomb_rates_arcsec, precess_by_rates
from skypoint.corrections.two_term_nutation import two_term_nutation
from support.samples import (
    dates,
    directions,
    in_radians,
    julian_dates,
    rows,
    worst_angle,
    worst_on_sky,
)


def between_epochs(places, first_year, last_year):
    years = [[date[0] for date in dates(seed, first_year, last_year)] for seed in (1, 2)]
    return rows(places, *years), [erfa.epj2jd(each) for each in years]


def carried(places, start, end):
    return erfa.c2s(erfa.rxp(end, erfa.trxp(start, erfa.s2c(*in_radians(places)))))


def by_2006(ra, dec, start, end):
    return precess(ra, dec, julian_epoch(start), julian_epoch(end))


def by_1976(ra, dec, start, end):
    return precess_1976(ra, dec, julian_epoch(start), julian_epoch(end))


@pytest.mark.parametrize(("method", "matrix"), [(by_2006, erfa.pmat06), (by_1976, erfa.pmat76)])
def test_rigorous_precession_matches_erfa(compute, method, matrix):
    places = directions(3)
    cases, (start, end) = between_epochs(places, 1000, 3000)
    expected = carried(places, matrix(*start), matrix(*end))
    assert worst_on_sky(compute(method, cases), expected) < 1.5 * compute.arcsec


@pytest.mark.parametrize(("first", "last", "arcsec"), [(1000, 3000, 0.15), (-3999, 5999, 60)])
def test_far_epochs_stay_near_the_long_term_model(first, last, arcsec):
    places = directions(4)
    cases, ends = between_epochs(places, first, last)
    expected = carried(places, *(erfa.ltpb(erfa.epj(*each)) for each in ends))
    assert worst_on_sky([by_2006(*case) for case in cases], expected) < arcsec


def test_an_epoch_beyond_the_model_is_refused():
    with pytest.raises(ValueError, match="year of end must be from -4000 to 6000"):
        by_2006(0, 0, 2000, 9000)


@pytest.mark.parametrize(("years", "highest", "arcsec"), [(50, 30, 8), (-1, 90, 0.15)])
def test_yearly_rates_stay_near_rigorous_precession(compute, years, highest, arcsec):
    places = directions(5, highest=highest)
    expected = carried(places, np.eye(3), erfa.pmat76(*erfa.epj2jd(2000 + years)))
    found = compute(precess_by_rates, rows(places, [years] * len(places)))
    assert worst_on_sky(found, expected) < arcsec + compute.arcsec


@pytest.mark.parametrize(
    ("year", "m_s", "n_arcsec"), [(1900, 3.07234, 20.0468), (2050, 3.07513, 20.0340)]
)
def test_newcombs_rates_match_the_printed_table(year, m_s, n_arcsec):
    assert newcomb_rates_arcsec(year) == pytest.approx((15 * m_s, n_arcsec), abs=1e-4)


def test_the_1976_obliquity_and_two_term_nutation_match_erfa(compute):
    def tilt(*date):
        t = Instant(*date, delta_t=0)
        return two_term_nutation(t) + (mean_obliquity_1976(t),)

    some = dates(6, count=500)
    in_lon, in_obliquity, obliquity = np.transpose(compute(tilt, some))
    expected = np.degrees(erfa.nut80(*julian_dates(some)))
    assert worst_angle(in_lon, expected[0]) < 0.8
    assert worst_angle(in_obliquity, expected[1]) < 0.3
    expected = np.degrees(erfa.obl80(*julian_dates(some)))
    assert worst_angle(obliquity, expected) < 0.003 + compute.arcsec
