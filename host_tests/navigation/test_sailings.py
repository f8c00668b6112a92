import numpy as np
import pytest

from skypoint.navigation.sailings import dead_reckoning, rhumb_line
from support.samples import rows, uniform, worst_angle
from support.voyages import miles_apart, sailed

COURSES = [0, 90, 180, 270, 89.999, 90.01, 270.0001, *uniform(1, 0, 360, 53)]
RUNS = rows(uniform(2, -70, 70, 60), uniform(3, -180, 180, 60), COURSES, uniform(4, 1, 900, 60))
RUNS += [(10, 179.9, 80, 60), (-10, -179.9, 260, 60), (89, 0, 100, 20)]


def test_dead_reckoning_is_the_sum_of_short_legs(compute):
    for run, found in zip(RUNS, compute(dead_reckoning, RUNS), strict=True):
        assert miles_apart(found, sailed(*run)) < 0.002 + compute.arcsec / 400
        assert -180 <= found[1] < 180


def test_a_rhumb_line_gives_back_the_run(compute):
    course, miles = np.transpose(compute(rhumb_line, [(*r[:2], *sailed(*r)) for r in RUNS]))
    assert np.abs(miles - [run[3] for run in RUNS]).max() < 0.002 + compute.arcsec / 200
    assert worst_angle(course, [run[2] for run in RUNS]) < 1 + 40 * compute.arcsec


def test_a_pole_lies_due_north_or_south(compute):
    found = compute(rhumb_line, [(80, 10, 90, 100), (-80, 10, -90, 0), (90, 0, 80, 50)])
    assert found == [(0, 600), pytest.approx((180, 600)), pytest.approx((180, 600))]


def test_no_run_goes_past_a_pole():
    assert dead_reckoning(89, 20, 0, 60) == (90, 20)
    with pytest.raises(ValueError, match="pole"):
        dead_reckoning(89, 0, 10, 100)
