"""Heliocentric places and the barycentre against JPL's DE423, on axes from ERFA."""

from functools import cache

import erfa
import numpy as np
import pytest

from skypoint import Instant
from skypoint.bodies.heliocentric import barycentre, heliocentric
from skypoint.frames.origin import to_origin
from skypoint_tools.reference import jpl
from support.samples import dates, worst_on_sky

PLANETS = [name for name in jpl.CODES if name not in ("sun", "moon")]
DATES = dates(11, 1900, 2100, 100)
AU_KM = erfa.DAU / 1000


@cache
def barycentric(name):
    when = jpl.times(Instant(*date) for date in DATES)
    return jpl.ephemeris("de423")[name].at(when).xyz.au.T


def on_axes(icrs, axes):
    tt = np.array([Instant(*date).tt() for date in DATES]).T + [[erfa.DJ00], [0]]
    if axes == "icrs":
        return icrs
    matrix = erfa.pnm06a(*tt)
    if axes == "ecliptic":
        matrix = erfa.rx(erfa.obl06(*tt) + erfa.nut06a(*tt)[1], matrix)
    return erfa.rxp(matrix, icrs)


def km_apart(found, expected):
    lon, lat, distance = np.transpose(found)
    return erfa.pm(erfa.s2p(np.radians(lon), np.radians(lat), distance) - expected).max() * AU_KM


def planet_at(name, axes, date):
    return heliocentric(name, Instant(*date), axes)


def barycentre_at(axes, date):
    return barycentre(Instant(*date), axes)


def barycentric_earth(date):
    t = Instant(*date)
    return to_origin(heliocentric("earth", t, "icrs"), barycentre(t, "icrs"))


@pytest.mark.parametrize(
    ("name", "axes"),
    [(name, "ecliptic") for name in PLANETS] + [("earth", "equatorial"), ("mars", "icrs")],
)
def test_planets(compute, name, axes):
    found = np.array(compute(planet_at, [(name, axes, date) for date in DATES]))
    lon, lat, distance = erfa.p2s(on_axes(barycentric(name) - barycentric("sun"), axes))
    assert worst_on_sky(found[:, :2], (lon, lat)) <= (4.5 if compute.bits == 30 else 1.5)
    assert found[:, 2] == pytest.approx(distance, rel=1 / 150_000)


@pytest.mark.parametrize("axes", ["ecliptic", "equatorial", "icrs"])
def test_barycentre(compute, axes):
    found = compute(barycentre_at, [(axes, date) for date in DATES[:40]])
    assert km_apart(found, on_axes(-barycentric("sun"), axes)[:40]) <= 100


def test_a_change_of_origin_gives_the_barycentric_earth(compute):
    found = compute(barycentric_earth, [(date,) for date in DATES[:40]])
    # An arcsecond at 1 au is 725 km.
    assert km_apart(found, barycentric("earth")[:40]) <= (3000 if compute.bits == 30 else 725)


def test_names_take_any_case_and_the_default_axes_are_the_ecliptic():
    t = Instant(2024, 1, 1)
    assert heliocentric(" Mars", t) == heliocentric("mars", t, "ecliptic")
    assert barycentre(t) == barycentre(t, "ecliptic")


@pytest.mark.parametrize(
    ("name", "year", "axes", "cause"),
    [
        ("pluto", 2024, "icrs", "name"),
        ("moon", 2024, "icrs", "name"),
        (None, 2024, "icrs", "name"),
        ("mars", 2024, "galactic", "axes"),
        ("mars", 1850, "icrs", "1900 to 2100"),
    ],
)
def test_bad_arguments_are_named(name, year, axes, cause):
    with pytest.raises(ValueError, match=cause):
        heliocentric(name, Instant(year, 1, 1), axes)
