"""What is up and what is that, against looking at every body in turn."""

import random
from functools import cache
from itertools import islice

import erfa
import numpy as np
import pytest

from skypoint import Instant, Observer, find
from skypoint.bodies import catalogue
from skypoint.bodies.appearance import appearance
from skypoint.geometry.vectors import separation
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint.sky.survey import identify, whats_up
from skypoint_tools.reference import jpl
from support import samples

FIXED = list(catalogue.objects_within(0, 0, 180))
NAMES = {entry.name for entry in FIXED}
# What a limit from 3.5 to 30 adds, as far as these tests go.
FAINTER = [e for e in catalogue.objects_within(0, 0, 180, 4) if e.name not in NAMES]
GREENWICH, EVENING = Observer(51.4779, -0.0015), Instant(2026, 12, 18, 21, 30)


def skies(seed, count, fixed=FIXED):
    """Observers, in air from none to the densest, each with a time and every body's place."""
    generate = random.Random(seed)
    lats = [90, -90] + [generate.uniform(-90, 90) for _ in range(count)]
    for lat, date in zip(lats, samples.dates(seed, count=count), strict=False):
        air = generate.choice([(0, 10), (1010, 10), (1200, -100)])
        observer, t = Observer(lat, generate.uniform(-180, 180), 0, *air), Instant(*date)
        bodies = [(find(name), appearance(find(name), t).magnitude) for name in SOLAR_SYSTEM]
        bodies += [(star, star.magnitude) for star in fixed]
        yield observer, t, {b.name: (magnitude, observer.look(b, t)) for b, magnitude in bodies}


@pytest.mark.parametrize(("faintest", "lowest"), [(30, 0), (2, 30), (4, -90), (-30, 0), (30, 90)])
def test_whats_up_is_everything_up_brightest_first(faintest, lowest):
    for observer, t, sky in skies(1, 12, FIXED + FAINTER if faintest == 4 else FIXED):
        found = list(whats_up(observer, t, faintest, lowest))
        expected = [n for n, (m, seen) in sky.items() if m <= faintest and seen.alt >= lowest]
        assert sorted(body.name for body, _, _ in found) == sorted(expected)
        magnitudes = [magnitude for _, magnitude, _ in found]
        assert magnitudes == sorted(magnitudes)
        assert magnitudes == pytest.approx([sky[b.name][0] for b, _, _ in found], abs=0.05)
        assert all(seen.alt == sky[body.name][1].alt for body, _, seen in found)


def test_identify_names_the_nearest():
    generate = random.Random(2)
    for index, (observer, t, sky) in enumerate(skies(2, 10, FIXED + FAINTER)):
        aims = samples.directions(index, 45)[:12] + [(generate.uniform(0, 360), 0)]
        for az, alt in aims:
            faintest = generate.choice([30, 30, 3.495, 3.995, 1.005, -26])
            left_out = set() if faintest == 3.995 else {entry.name for entry in FAINTER}
            away = {
                name: separation(az, alt, seen.az, seen.alt)
                for name, (magnitude, seen) in sky.items()
                if magnitude <= faintest and name not in left_out
            }
            body, degrees = identify(observer, alt, az, t, faintest)
            assert (body.name, degrees) == (min(away, key=away.get), min(away.values()))


def test_identify_names_each_body_from_its_own_place():
    for observer, t, sky in skies(3, 1):
        for name in [*SOLAR_SYSTEM, "Rigil Kentaurus", "Toliman", "M42", "M43", "M45", "Alcyone"]:
            seen = sky[name][1]
            body, degrees = identify(observer, seen.alt, seen.az, t)
            assert (body.name, degrees) == (name, pytest.approx(0, abs=1e-12))


def listed(lat, lon, date):
    everything = whats_up(Observer(lat, lon, pressure_hpa=0), Instant(*date))
    return [(body.name, magnitude) for body, magnitude, _ in everything]


def named(lat, lon, date, alt, az):
    body, away = identify(Observer(lat, lon, pressure_hpa=0), alt, az, Instant(*date))
    return body.name, away


@cache
def reference_skies():
    """Places and dates, every name, and Skyfield's alt and az by date and by name."""
    dates = samples.dates(4, last_year=2049, count=4)
    lats, lons = [90, -33.87, 0, 51.48], [0, 151.21, 180, -0.001]
    bodies = {name: name.lower() for name in SOLAR_SYSTEM} | {star.name: star for star in FIXED}
    instants = [Instant(*date) for date in dates]
    places = [jpl.look(body, instants, lats, lons)[:2] for body in bodies.values()]
    alt, az = np.transpose(places, (1, 2, 0))
    return list(zip(lats, lons, dates, strict=True)), np.array(list(bodies)), alt, az


def test_whats_up_agrees_with_de421_on_each_runtime(compute):
    sites, names, alts, _ = reference_skies()
    for found, alt in zip(compute(listed, sites), alts, strict=True):
        assert sorted(name for name, _ in found) == sorted(names[alt > 0])
        assert found == sorted(found, key=lambda entry: entry[1])


def test_identify_agrees_with_de421_on_each_runtime(compute):
    sites, names, alts, azs = reference_skies()
    for seed, (site, alt, az) in enumerate(zip(sites, alts, azs, strict=True)):
        aims = samples.directions(seed, 45)[:10] + list(zip(az[:12], alt[:12], strict=True))
        found = compute(named, [(*site, aim[1], aim[0]) for aim in aims])
        for aim, (name, degrees) in zip(aims, found, strict=True):
            away = np.degrees(erfa.seps(*np.radians(aim), *np.radians([az, alt])))
            assert name == names[away.argmin()]
            assert degrees == pytest.approx(away.min(), abs=(2 + compute.arcsec) / 3600)


def test_little_is_unpacked(monkeypatch):
    unpacked = []
    whole = catalogue.CatalogueObject
    monkeypatch.setattr(catalogue, "CatalogueObject", lambda *at: unpacked.append(at) or whole(*at))
    find("alpha Lyr")
    assert len(unpacked) == 1
    assert len(list(islice(whats_up(GREENWICH, EVENING), 5))) == 5
    assert len(unpacked) <= 8
    identify(GREENWICH, 45, 120, EVENING)
    assert len(unpacked) <= 20


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: whats_up(GREENWICH, EVENING, lowest=91), "lowest"),
        (lambda: whats_up(GREENWICH, EVENING, faintest=float("nan")), "faintest"),
        (lambda: identify(GREENWICH, 95, 0, EVENING), "alt"),
        (lambda: identify(GREENWICH, 0, float("nan"), EVENING), "az"),
        (lambda: identify(GREENWICH, 0, 0, EVENING, faintest=-27), "faintest"),
        (lambda: catalogue.objects_within(0, 0, -1), "radius"),
    ],
)
def test_a_bad_argument_is_refused_at_the_call(call, name):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
