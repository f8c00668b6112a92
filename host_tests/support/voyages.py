"""Seeded voyages, and the sextant readings that Skyfield and ERFA say a navigator would get."""

import random
from functools import cache
from typing import NamedTuple

import erfa
import numpy as np

from skypoint import Instant, find
from skypoint.geometry.offsets import offset
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS
from skypoint.navigation.sight import Sight
from skypoint_tools.reference import jpl

AU_KM = 149597870.7
RADII_KM = {"Sun": 695700, "Moon": 1737.4}
SOLAR_SYSTEM = ("Sun", "Moon", "Venus", "Mars", "Jupiter", "Saturn")
BODIES = SOLAR_SYSTEM + NAVIGATIONAL_STARS
AWKWARD_PLACES = [(0, 180), (40, -179.99), (-35, 179.99), (89, 10), (-88.5, -170), (0, 0)]
_FEWEST_SKIES = 60  # Skyfield is slow to start on a body, so small sets share one.


class Voyage(NamedTuple):
    """A round of sights, and the place at the Unix time `seconds`."""

    lat: float
    lon: float
    seconds: int
    course: float
    speed_knots: float
    # Rows for `sight_from`.
    readings: list


def sight_from(name, seconds, *rest):
    return Sight(find(name), Instant.from_seconds(seconds), *rest)


def target(name):
    return name.lower() if name in SOLAR_SYSTEM else find(name)


def sailed(lat, lon, course, miles):
    """The end of a rhumb line, by adding up 200 short legs."""
    north, east = miles / 60 * np.cos(np.radians(course)), miles / 60 * np.sin(np.radians(course))
    on_the_way = lat + np.multiply.outer((np.arange(200) + 0.5) / 200, north)
    return lat + north, lon + east * np.mean(1 / np.cos(np.radians(on_the_way)), axis=0)


def miles_apart(a, b):
    return np.degrees(erfa.seps(*np.radians([a[1], a[0], b[1], b[0]]))) * 60


def somewhere_off(lat, lon, miles, seed):
    return offset(lon, lat, random.Random(seed).uniform(0, 360), miles / 60)[::-1]


def voyages(seed, count, sights=4):
    """Each has its sights spread round the horizon, with the Sun, Moon and planets preferred."""
    rng = np.random.default_rng(seed)
    vessels, seen = _skies(max(count, _FEWEST_SKIES))
    return [Voyage(*vessels[i], _round(rng, seen, i, sights)) for i in range(count)]


@cache
def _skies(count):
    """Some vessels, and when and where each of them sees every body."""
    rng = np.random.default_rng(0)
    lat, lon = np.degrees(np.arcsin(rng.uniform(-0.99, 0.99, count))), rng.uniform(-180, 180, count)
    lat[: len(AWKWARD_PLACES)], lon[: len(AWKWARD_PLACES)] = np.transpose(AWKWARD_PLACES)
    seconds = rng.integers(0, 2_500_000_000, count)
    course, speed = rng.uniform(0, 360, count), rng.choice([0, 6, 20], count)
    seen = {}
    for name in BODIES:
        late = rng.integers(-3600, 1800, count)
        instants = [Instant.from_seconds(int(each)) for each in seconds + late]
        place = sailed(lat, lon, course, speed * late / 3600)
        seen[name] = seconds + late, jpl.look(target(name), instants, *place)
    return list(zip(lat, lon, seconds.tolist(), course, speed, strict=True)), seen


def _round(rng, seen, i, count):
    left = [name for name in BODIES if 15 < seen[name][1].alt[i] < 85]
    readings = []
    for bearing in rng.uniform(0, 360) + np.arange(count) * (90 if count == 2 else 360 / count):
        off = [abs((seen[name][1].az[i] - bearing + 180) % 360 - 180) for name in left]
        name = left.pop(np.argmin(off - 25 * np.isin(left, SOLAR_SYSTEM)))
        when, places = seen[name]
        readings.append(_reading(rng, name, int(when[i]), places.alt[i], places.distance_au[i]))
    return readings


def _reading(rng, name, seconds, alt, distance_au):
    limb = str(rng.choice(["lower", "upper"])) if name in RADII_KM else None
    if limb:
        radius = np.degrees(np.arcsin(RADII_KM[name] / AU_KM / distance_au))
        alt += radius if limb == "upper" else -radius
    index, eye, pressure, temperature = rng.uniform((-3, 0, 960, -10), (3, 20, 1040, 35))
    a, b = erfa.refco(pressure, temperature, 0, 0.574)
    apparent = alt
    for _ in range(4):
        tan_z = 1 / np.tan(np.radians(apparent))
        apparent = alt + np.degrees(a * tan_z + b * tan_z**3)
    reading = apparent + (1.76 * np.sqrt(eye) - index) / 60
    return name, seconds, reading, limb, index, eye, pressure, temperature
