"""The benchmark puts the same questions to skypoint and to its peer."""

import pytest

from skypoint.corrections.refraction import refract
from skypoint_tools.benchmark.satellite_comparison import workloads


def test_both_give_the_same_answers():
    looks, days = (
        [[call(t) for t in times[:3]] for call, times in entries]
        for entries in workloads().values()
    )
    for seen, (alt, az) in zip(*looks, strict=True):
        assert (seen.alt, seen.az) == pytest.approx((refract(alt), az), abs=0.001)
    for found, (_, kinds) in zip(*days, strict=True):
        assert len(found) == list(kinds).count(1) > 0
