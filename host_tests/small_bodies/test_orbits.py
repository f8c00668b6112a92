"""Against Skyfield's two-body orbits, with the Earth from JPL's DE421."""

from functools import cache
from pathlib import Path

import erfa
import numpy as np
import pytest
from skyfield.constants import GM_SUN_Pitjeva_2005_km3_s2 as GM_SUN
from skyfield.data.spice import inertial_frames
from skyfield.keplerlib import _KeplerOrbit as KeplerOrbit

from skypoint import Instant, Observer, Tracker, appearance, events
from skypoint.bodies._direction import star_at
from skypoint.geometry.vectors import lon_lat, norm, separation
from skypoint.small_bodies.small_body import SmallBody
from skypoint_tools.reference import jpl

LINES = (Path(__file__).parents[2] / "docs/examples/comets.txt").read_text().splitlines()
START = Instant(2000, 1, 1, 12, delta_t=0)
TO_ECLIPTIC = inertial_frames["ECLIPJ2000"]
GAUSS = 0.01720209895


def elements_of(position, velocity, day):
    """Elements to the Minor Planet Center's decimals, of a state on a day from J2000."""
    spin = np.cross(position, velocity)
    towards = np.cross(velocity, spin) / GAUSS**2 - position / np.linalg.norm(position)
    e, pole = np.linalg.norm(towards), spin / np.linalg.norm(spin)
    q, node = spin @ spin / GAUSS**2 / (1 + e), np.cross([0, 0, 1], pole)
    angles = (
        np.arccos(pole[2]),
        np.arctan2(node[1], node[0]),
        np.arctan2(np.cross(node, towards) @ pole, node @ towards),
    )
    half = np.arctan2(np.cross(towards, position) @ pole, towards @ position) / 2
    anomaly = 2 * np.arctan(np.sqrt((1 - e) / (1 + e) + 0j) * np.tan(half))
    since = (anomaly - e * np.sin(anomaly)) / (GAUSS * ((1 - e) / q + 0j) ** 1.5)
    since = np.copysign(abs(since), half)
    texts = f"{q:.6f}", f"{e:.6f}", *(f"{np.degrees(angle) % 360:.4f}" for angle in angles)
    return *texts, round((day - since) * 86400)


def skyfields(q, e, inclination, node, argument, perihelion_s):
    q, e, *angles = map(float, (q, e, inclination, node, argument))
    when = jpl.times_from_tt(perihelion_s / 86400)
    orbit = KeplerOrbit._from_periapsis(q * (1 + e), e, *angles, when, GM_SUN, 10)
    orbit._rotation = TO_ECLIPTIC.T
    return jpl.ephemeris()["sun"] + orbit


@cache
def trials(count):
    """Half pass just beyond 0.1 au, where an error shows most. Closed orbits start years before."""
    rng, asked, expected = np.random.default_rng(1), [], []
    bodies = jpl.ephemeris()
    while len(asked) < count:
        day = int(rng.integers(-20000, 18000))
        t = jpl.times_from_tt(day)
        away, heading = (v / np.linalg.norm(v) for v in rng.normal(size=(2, 3)))
        distance = 0.105 if len(asked) % 2 else 10 ** rng.uniform(-0.5, 1.7)
        position = TO_ECLIPTIC @ (bodies["earth"] - bodies["sun"]).at(t).xyz.au + distance * away
        of_escape = rng.choice(
            [rng.uniform(0.5, 0.95), rng.uniform(0.999, 1.001), rng.uniform(1, 2)]
        )
        velocity = heading * of_escape * GAUSS * np.sqrt(2 / np.linalg.norm(position))
        *shape, perihelion_s = elements_of(position, velocity, day)
        q, e = map(float, shape[:2])
        if e < 1:
            period_s = 2 * np.pi / GAUSS * (q / (1 - e)) ** 1.5 * 86400
            perihelion_s -= round(period_s * (20 * 365 * 86400 // period_s))
        if q > 0.004:
            seen = bodies["earth"].at(t).observe(skyfields(*shape, perihelion_s)).apparent((10,))
            ra, dec, far = seen.radec("date")
            asked.append((shape, perihelion_s, day))
            expected.append((ra.radians, dec.radians, far.au))
    return asked, np.transpose(expected)


def place(shape, perihelion_s, day):
    start = Instant(2000, 1, 1, 12, delta_t=0)
    body = SmallBody("trial", *(list(shape) + [start + perihelion_s]))
    position = body.geocentric(start + day * 86400)
    return lon_lat(position) + (norm(position),)


def test_every_kind_of_orbit_is_within_3_arcseconds(compute, sweep):
    asked, (ra, dec, distance) = trials(sweep(24, 300))
    found = np.transpose(compute(place, asked))
    errors = np.degrees(erfa.seps(*np.radians(found[:2]), ra, dec)) * 3600
    print(f"worst {errors[1::2].max():.2f}″ at 0.1 au, {errors[::2].max():.2f}″ beyond")
    assert errors.max() < (8 if compute.bits == 30 else 3)
    assert found[2] == pytest.approx(distance, rel=1e-4)


@pytest.mark.parametrize("e", ["0", "0.999999", "1", "1.000001", "6"])
def test_the_edges_of_each_kind(compute, e):
    shape = "0.005" if e != "0" else "2", e, "144", "0", "80"
    days = [0, 1, -3, 400, -18000]
    t = jpl.times_from_tt(days)
    ra, dec, _ = (
        jpl.ephemeris()["earth"]
        .at(t)
        .observe(skyfields(*shape, -7200))
        .apparent((10,))
        .radec("date")
    )
    found = np.transpose(compute(place, [(shape, -7200, day) for day in days]))
    worst = np.degrees(erfa.seps(*np.radians(found[:2]), ra.radians, dec.radians)).max() * 3600
    assert worst < 0.5 + compute.arcsec / 2


def from_a_line(line, *date):
    (body,), t = SmallBody.read([line]), Instant(*date)
    position = body.geocentric(t)
    j2000 = star_at(*(lon_lat(position) + (t,)))
    return j2000.ra, j2000.dec, norm(position), appearance(body, t).magnitude


def test_hale_bopp_is_where_the_minor_planet_center_puts_it(compute):
    ((ra, dec, distance, magnitude),) = compute(from_a_line, [(LINES[0], 2020, 5, 31)])
    assert (
        separation(ra, dec, (23 + 59 / 60 + 16.6 / 3600) * 15, -84 - 46 / 60 - 58 / 3600) < 2 / 3600
    )
    assert distance == pytest.approx(43.266, abs=0.001)
    assert magnitude == pytest.approx(22.6, abs=0.05)


@cache
def ceres_by_pyephem():
    import ephem

    ceres = ephem.readdb(
        "Ceres,e,10.58862,80.28698,73.73161,2.7676569,0,0.0775571,162.68631,5/31/2020,2000,H3.4,0.15"
    )
    ceres.compute("2023/10/1")
    return *np.degrees([ceres.a_ra, ceres.a_dec]), ceres.earth_distance, ceres.mag


def test_ceres_is_where_pyephem_puts_it(compute):
    ((ra, dec, *rest),), expected = (
        compute(from_a_line, [(LINES[2], 2023, 10, 1)]),
        ceres_by_pyephem(),
    )
    assert separation(ra, dec, *expected[:2]) < 2 / 3600
    assert rest == pytest.approx(expected[2:], abs=0.01)


def followed(line):
    (comet,), here, t = SmallBody.read([line]), Observer(40, -74), Instant(2024, 10, 12)
    sets = [when for kind, when in events(here, comet, t, t + 86400, 0) if kind == "set"]
    seen, tracked = here.look(comet, t + 100), Tracker(here, comet).at(t + 100)
    airless = Observer(40, -74, pressure_hpa=0)
    return [airless.look(comet, when).alt for when in sets], tracked[0] - seen.alt


def test_a_comet_sets_and_is_tracked(compute):
    (((alt,), lag),) = compute(followed, [(LINES[1],)])
    assert abs(alt) < 20 / 3600 and abs(lag) < 2 / 3600


@pytest.mark.parametrize(
    ("index", "value", "message"),
    [(1, 0, "perihelion_au"), (2, "-1", "eccentricity"), (3, "x", "inclination"), (6, 5, "time")],
)
def test_bad_elements_are_named(index, value, message):
    arguments = ["comet", 1, 0.5, 10, 20, 30, START]
    arguments[index] = value
    with pytest.raises(ValueError, match=message):
        SmallBody(*arguments)
