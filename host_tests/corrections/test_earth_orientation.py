"""Precession, nutation and sidereal time against ERFA's IAU 2006/2000A models."""

import erfa
import numpy as np

from skypoint import Instant
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.corrections.nutation import (
    apparent_sidereal_time,
    mean_obliquity,
    nutation,
    nutation_matrix,
    true_obliquity,
)
from skypoint.corrections.precession import precession_matrix
from support.samples import dates, julian_dates, worst_angle

DATES = dates(1, count=500)
TT = UT1 = julian_dates(DATES)


def at(fields):
    return Instant(*fields, delta_t=0)


def worst_turn(found, expected):
    """The largest rotation in arcseconds that is left between two lists of matrices."""
    left = np.array(found) @ np.swapaxes(expected, 1, 2)
    return np.degrees(np.linalg.norm(erfa.rm2v(left), axis=1).max()) * 3600


def test_sidereal_time(compute):
    def both(*fields):
        return mean_sidereal_time(at(fields)), apparent_sidereal_time(at(fields), -119)

    mean, apparent = np.transpose(compute(both, DATES))
    assert worst_angle(mean, np.degrees(erfa.gmst06(*UT1, *TT))) < compute.arcsec / 2
    expected = np.degrees(erfa.gst06a(*UT1, *TT)) - 119
    assert worst_angle(apparent, expected) < 0.1 + compute.arcsec / 2


def test_nutation_and_obliquity(compute):
    def angles(*fields):
        return nutation(at(fields)) + (mean_obliquity(at(fields)), true_obliquity(at(fields)))

    longitude, obliquity, mean, true = np.transpose(compute(angles, DATES))
    expected = np.degrees([*erfa.nut06a(*TT), erfa.obl06(*TT)])
    assert worst_angle(longitude, expected[0]) < 0.1
    assert worst_angle(obliquity, expected[1]) < 0.05
    assert worst_angle(mean, expected[2]) < compute.arcsec / 10
    assert worst_angle(true, expected[1] + expected[2]) < 0.05 + compute.arcsec / 10


def test_a_tolerance_adds_no_more_than_itself():
    for tolerance in (0.1, 0.3, 1, 3, 10):
        rough, full = ([nutation(at(d), arcsec) for d in DATES] for arcsec in (tolerance, 0))
        assert worst_angle(rough, full) < tolerance


def test_the_matrices(compute):
    def matrices(*fields):
        return precession_matrix(at(fields)), nutation_matrix(at(fields))

    millennia = dates(2, 1000, 3000)
    precession, _ = zip(*compute(matrices, millennia), strict=True)
    assert worst_turn(precession, erfa.pmat06(*julian_dates(millennia))) < compute.arcsec
    _, nutations = zip(*compute(matrices, DATES), strict=True)
    assert worst_turn(nutations, erfa.num06a(*TT)) < 0.1 + compute.arcsec / 2
