"""Equinoxes and solstices against Skyfield and DE421."""

from functools import cache

import numpy as np
import pytest
from skyfield.framelib import ecliptic_frame

from skypoint import Instant
from skypoint.almanac.seasons import seasons
from skypoint_tools.reference import jpl

NAMES = ["March equinox", "June solstice", "September equinox", "December solstice"]


def seasons_of(year):
    return [(name, (when + 0.5).to_seconds(2000)) for name, when in seasons(year)]


@cache
def true_longitudes(seconds, source):
    instants = [Instant.from_seconds(each, 2000) for each in seconds]
    return jpl.geocentric("sun", instants, source).frame_latlon(ecliptic_frame)[1].degrees


@pytest.mark.parametrize(
    ("years", "source"), [(range(1900, 2051), "de421"), (range(2051, 2101), "de423")], ids=str
)
def test_every_year_is_within_60_s(compute, years, source):
    found = sum(compute(seasons_of, [(year,) for year in years]), [])
    names, seconds = zip(*found, strict=True)
    assert list(names) == NAMES * len(years)
    assert [Instant.from_seconds(s, 2000).to_gmtime()[0] for s in seconds[::4]] == list(years)
    past = (true_longitudes(seconds, source) - np.arange(len(found)) * 90 + 180) % 360 - 180
    slowest_degrees_a_second = 0.953 / 86400
    assert abs(past).max() / slowest_degrees_a_second < 60


@pytest.mark.parametrize(
    ("year", "cause"), [(1899, "1900 to 2100"), (2026.5, "whole"), ("", "year")]
)
def test_a_bad_year_is_named(year, cause):
    with pytest.raises(ValueError, match=cause):
        seasons(year)
