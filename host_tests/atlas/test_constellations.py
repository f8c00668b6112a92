"""`constellation` against Skyfield's map of the boundaries."""

import random
from functools import cache

import ephem
import numpy as np
import pytest
from skyfield import api
from skyfield.functions import from_spherical, to_spherical

from skypoint import Instant, Observer, find
from skypoint.atlas.constellations import constellation, constellation_name, constellation_of_date
from skypoint_tools.generate import constellations as generator
from skypoint_tools.reference import jpl

B1875 = api.load.timescale().tt_jd(2405889.258550475)
# Skyfield counts nutation into its B1875, so its map is read here with mean places.
MEAN_B1875 = B1875.nutation_matrix().T @ B1875.M
MARGIN_ARCSEC = {64: 0.05, 32: 0.5, 30: 2}


@cache
def skyfield_map():
    return api.load_constellation_map()


def skyfields(ras, decs):
    """The constellations of J2000 places in degrees."""
    mean = MEAN_B1875 @ from_spherical(1, np.radians(decs), np.radians(ras))
    _, dec, ra = to_spherical(B1875.M.T @ mean)
    return list(skyfield_map()(api.position_of_radec(np.degrees(ra) / 15, np.degrees(dec))))


def from_b1875(places):
    ras, decs = np.radians(places).T
    _, dec, ra = to_spherical(MEAN_B1875.T @ from_spherical(1, decs, ras))
    return np.degrees(ra), np.degrees(dec)


def test_the_table_is_what_the_generator_writes():
    assert generator.TABLE.read_text() == generator.table_text()


def test_the_whole_sky(compute, sweep):
    generate = np.random.default_rng(1)
    count = sweep(1000, 100000)
    ras, decs = (
        generate.uniform(0, 360, count),
        np.degrees(np.arcsin(generate.uniform(-1, 1, count))),
    )
    found = compute(constellation, zip(ras, decs, strict=True))
    step = MARGIN_ARCSEC[compute.bits] / 3600
    shifts = (0, 0), (step, step), (step, -step), (-step, step), (-step, -step)
    nearby = zip(*(skyfields(ras + east, decs + north) for east, north in shifts), strict=True)
    assert all(name in names for name, names in zip(found, nearby, strict=True))


def test_each_side_of_every_corner(compute):
    step = MARGIN_ARCSEC[compute.bits] / 3600
    corners = {(ra / 240, dec / 60) for *ras, dec, _ in generator.strips()[:-1] for ra in ras}
    ras, decs = from_b1875(
        [
            (ra + east / np.cos(np.radians(dec)), dec + north)
            for ra, dec in sorted(corners)
            for east in (-step, step)
            for north in (-step, step)
        ]
    )
    found = compute(constellation, zip(ras, decs, strict=True))
    assert found == skyfields(ras, decs)
    assert len(set(found)) == 88


def test_the_poles_and_the_wrap(compute):
    poles = [(ra, dec) for dec in (90, -90) for ra in (0, 123, 360)]
    poles_of_1875 = list(zip(*from_b1875([(0, 90), (0, -90)]), strict=True))
    assert compute(constellation, poles + poles_of_1875) == ["UMi"] * 3 + ["Oct"] * 3 + [
        "UMi",
        "Oct",
    ]
    wraps = [(0, 0), (360, 0), (-720, 0), (-1e-9, 0), *zip(*from_b1875([(0, 0)]), strict=True)]
    assert set(compute(constellation, wraps)) == {"Psc"}


def where(name, year, day):
    t = Instant(year, 1, 1) + day * 86400
    seen = Observer(-33.87, 151.21).look(find(name), t)
    return constellation_of_date(seen.ra, seen.dec, t)


def test_a_body_from_its_place_of_date(compute):
    generate = random.Random(2)
    bodies = jpl.ephemeris("de423")
    site = bodies["earth"] + api.wgs84.latlon(-33.87, 151.21)
    dates = [(generate.randrange(1900, 2100), generate.randrange(365)) for _ in range(40)]
    times = jpl.times(Instant(year, 1, 1) + day * 86400 for year, day in dates)
    for name in ("sun", "moon"):
        ra, dec, _ = site.at(times).observe(bodies[name]).radec()
        expected = skyfields(ra.hours * 15, dec.degrees)
        assert compute(where, [(name, *date) for date in dates]) == expected


def test_the_names_are_pyephems(compute):
    grid = [(ra, dec) for ra in range(0, 360, 4) for dec in range(-88, 89, 4)]
    names = dict(ephem.constellation(np.radians(place).tolist(), ephem.J2000) for place in grid)
    # PyEphem has the two halves of Serpens apart.
    names = {short: name for short, name in names.items() if "Serpens" not in name}
    names["Ser"] = "Serpens"
    assert len(names) == 88
    assert compute(constellation_name, zip(names)) == list(names.values())
    assert compute(constellation_name, [("cma",), (" UMA ",)]) == ["Canis Major", "Ursa Major"]


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: constellation(float("nan"), 0), "ra"),
        (lambda: constellation(0, 90.1), "dec"),
        (lambda: constellation_of_date(0, 0, 2026), "t"),
        (lambda: constellation_name("Orion"), "abbreviation"),
        (lambda: constellation_name("CMa Canis"), "abbreviation"),
        (lambda: constellation_name(None), "abbreviation"),
    ],
)
def test_a_bad_argument_is_refused(call, name):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
