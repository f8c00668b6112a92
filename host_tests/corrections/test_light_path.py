"""Aberration, deflection and the observer's site against ERFA."""

import erfa
import numpy as np

from skypoint.corrections.aberration import aberrate
from skypoint.corrections.deflection import deflect
from skypoint.corrections.geodesy import geocentric_site
from support.samples import directions, in_radians, latitudes, rows, uniform

TOWARDS = erfa.s2c(*in_radians(directions(1)))


def worst(found, expected):
    return np.degrees(erfa.sepp(found, expected).max()) * 3600


def test_aberration(compute):
    velocity = erfa.s2c(*in_radians(directions(2))) * 1.01e-4
    expected = erfa.ab(TOWARDS, velocity, 1, np.sqrt(1 - 1.01e-4**2))
    assert worst(compute(aberrate, zip(TOWARDS, velocity, strict=True)), expected) < compute.arcsec


def test_deflection_from_the_suns_limb_outwards(compute):
    stars = erfa.s2c(np.radians(np.geomspace(0.27, 180, 60)), 0)
    earth = (-1.0, 0.0, 0.0)
    found = compute(deflect, [(star, earth) for star in stars])
    assert worst(found, erfa.ldsun(stars, earth, 1)) < compute.arcsec / 10
    assert compute(deflect, [((1, 0, 0), earth)]) == [(1, 0, 0)]


def test_the_site_is_on_wgs84(compute):
    lat, height = latitudes(3), uniform(4, -400, 9000)
    expected = erfa.gd2gc(erfa.WGS84, 0, np.radians(lat), height)[:, ::2] / 6378137
    found = compute(geocentric_site, rows(lat, height))
    assert np.degrees(abs(found - expected).max()) * 3600 < compute.arcsec
