import numpy as np
import pytest

from skypoint import Instant, Observer
from skypoint.navigation.planner import plan_sights, star_twilight
from skypoint.navigation.sight import Sight
from skypoint_tools.reference import jpl
from support.remote import Compute
from support.samples import dates, rows, uniform
from support.voyages import target

PLACES = rows(uniform(1, -55, 55, 8), uniform(2, -180, 180, 8), dates(3, 2000, 2040, 8))


def planned(count, lat, lon, *date):
    here = Observer(lat, lon)
    start, end = star_twilight(here, Instant(*date))
    plan = plan_sights(here, start, count, 9)
    presets = [Sight(body, start, alt, None, 0, 9).reduce(lat, lon) for body, alt, _ in plan]
    chosen = [(body.name, az, each.intercept_nm) for (body, _, az), each in zip(plan, presets)]  # noqa: B905
    return start.to_seconds(), end.to_seconds(), chosen


@pytest.mark.parametrize("count", [3, 6])
def test_a_plan_is_in_twilight_and_spread_round_the_horizon(f32, count):
    plans = Compute(f32)(planned, [(count, *place) for place in PLACES])
    for (lat, lon, *date), (start, end, chosen) in zip(PLACES, plans, strict=True):
        window = [Instant.from_seconds(start), Instant.from_seconds(end)]
        sun = jpl.look("sun", window, lat, lon).alt
        is_under_way = window[0] == Instant(*date)
        assert is_under_way or sorted(sun) == pytest.approx([-9, -3], abs=0.02)
        assert window[0] - Instant(*date) < 18 * 3600

        names, azimuths, intercepts = zip(*chosen, strict=True)
        assert len(set(names)) == count
        assert np.diff([*azimuths, azimuths[0] + 360]).max() < 360 / count + 45
        assert np.abs(intercepts).max() < 0.02  # A sextant at the preset is on the body.
        for name in names:
            assert 14.9 < jpl.look(target(name), window[:1], lat, lon).alt[0] < 70


def test_bright_stars_are_preferred():
    plan = plan_sights(Observer(40, -30), Instant(2026, 3, 17, 20, 40))
    assert max(getattr(body, "magnitude", 0) for body, _, _ in plan) < 2


def test_by_day_there_are_no_stars():
    plan = plan_sights(Observer(40, 0), Instant(2026, 3, 3, 12))  # The Moon is full.
    assert {body.name for body, _, _ in plan} == {"Sun", "Venus"}


def test_twilight_at_high_latitudes():
    midsummer = Instant(2026, 6, 21, 12)
    assert star_twilight(Observer(75, 0), midsummer) is None
    start, end = star_twilight(Observer(60, 0), midsummer)  # The Sun sinks only to −6.6°.
    assert jpl.look("sun", [start, end], 60, 0).alt == pytest.approx([-3, -3], abs=0.01)
    assert star_twilight(Observer(60, 0), start + 600)[0] == start + 600
