import erfa
import numpy as np
import pytest

from skypoint.corrections.parallax import (
    apply_parallax,
    apply_small_parallax,
    geocentric_latitude,
    horizontal_parallax,
    parallax_distance_au,
    remove_parallax,
    remove_small_parallax,
)
from support.samples import directions, in_radians, latitudes, rows, uniform, worst_on_sky

WGS84_RADIUS_M = 6378137


@pytest.mark.parametrize(
    ("apply", "remove", "largest", "arcsec"),
    [
        (apply_parallax, remove_parallax, 1.1, 0),
        (apply_parallax, remove_parallax, 30, 0),
        (apply_small_parallax, remove_small_parallax, 33 / 3600, 0.02),
    ],
    ids=["Moon", "satellite", "Venus"],
)
def test_parallax_matches_erfa_both_ways(compute, apply, remove, largest, arcsec):
    places = directions(1)
    circumstances = uniform(2, largest / 2, largest), latitudes(3), uniform(4, -400, 9000)
    parallax, lat = np.radians(circumstances[:2])
    body = erfa.s2p(*in_radians(places), WGS84_RADIUS_M / np.sin(parallax))
    seen = erfa.c2s(body - erfa.gd2gc(1, 0, lat, circumstances[2]))
    assert (
        worst_on_sky(compute(apply, rows(places, *circumstances)), seen) < arcsec + compute.arcsec
    )
    found = compute(remove, rows(*np.degrees(seen).tolist(), *circumstances))
    assert worst_on_sky(found, in_radians(places)) < arcsec + compute.arcsec


def test_geocentric_latitude_matches_erfa():
    for lat in latitudes(5, 40):
        expected = np.degrees(erfa.c2s(erfa.gd2gc(1, 0, np.radians(lat), 2000))[1])
        assert geocentric_latitude(lat, 2000) == pytest.approx(expected, abs=1e-9)


def test_the_solar_parallax_is_8_794_arcseconds():
    assert horizontal_parallax(1) * 3600 == pytest.approx(8.794143, abs=1e-6)
    assert parallax_distance_au(8.794143 / 3600) == pytest.approx(1, abs=1e-7)
