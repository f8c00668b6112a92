"""Seeded trials of `look` and their errors against JPL, for the tests and the accuracy table."""

import random
from collections.abc import Sequence
from itertools import groupby
from math import asin, degrees
from typing import NamedTuple

import erfa
import numpy as np
from numpy.typing import ArrayLike

from skypoint import Instant, Observer, Star, find
from skypoint.bodies.appearance import appearance
from skypoint_tools.reference import jpl
from skypoint_tools.reference.jpl import Floats

# A name that `find` and the reference both know, or the first five arguments of a `Star`.
Target = str | tuple[float, float, float, float, float]

SOLAR_SYSTEM = tuple(name for name in jpl.CODES if name != "earth")
KINDS = ("stars", *SOLAR_SYSTEM)
YEARS = {"de421": (1900, 2050), "de423": (2051, 2100)}
# Skyfield takes one star at a time, but any number of instants.
_TRIALS_A_STAR = 10
_SUN_RADIUS = 0.27
_ROUGH_ARCSEC = 40


class Trial(NamedTuple):
    """The arguments of `sight`. `seconds` is UTC from the start of 2000."""

    target: Target
    lat: float
    lon: float
    height_m: float
    seconds: int
    dut1: float
    delta_t: float

    def instant(self) -> Instant:
        return Instant.from_seconds(self.seconds, 2000, self.dut1, self.delta_t)


def sight(
    target: "Target",
    lat: float,
    lon: float,
    height_m: float,
    seconds: int,
    dut1: float,
    delta_t: float,
    tolerance_arcsec: float = 0,
) -> tuple[float, float, float, float, float]:
    """The fields of `jpl.Places` from `look`. Its source also runs on MicroPython."""
    body = find(target) if isinstance(target, str) else Star(*target)
    t = Instant.from_seconds(seconds, 2000, dut1, delta_t)
    seen = Observer(lat, lon, height_m, 0).look(body, t, tolerance_arcsec)
    return seen.alt, seen.az, seen.ra, seen.dec, seen.distance_au


def random_trials(kind: str, years: tuple[int, int], count: int, seed: int = 0) -> list[Trial]:
    """Trials of one of `KINDS`, spread evenly over the globe and over whole years."""
    rng = random.Random(f"{kind} {years} {seed}")
    start, end = (Instant(year, 1, 1).to_seconds(2000) for year in (years[0], years[1] + 1))

    def latitude() -> float:
        return degrees(asin(rng.uniform(-1, 1)))

    trials: list[Trial] = []
    target: Target = kind
    while len(trials) < count:
        if kind == "stars" and len(trials) % _TRIALS_A_STAR == 0:
            motion = rng.gauss(0, 300), rng.gauss(0, 300)
            target = rng.uniform(0, 360), latitude(), *motion, rng.expovariate(1 / 30)
        place = latitude(), rng.uniform(-180, 180), rng.uniform(0, 4000)
        time = rng.randrange(start, end), rng.uniform(-0.9, 0.9), rng.uniform(-5, 200)
        trial = Trial(target, *place, *time)
        if not behind_the_sun(trial):
            trials.append(trial)
    return trials


def behind_the_sun(trial: Trial) -> bool:
    """Whether the Sun's disc hides the target. Skyfield bends light there as if it were a point."""
    if trial.target in ("sun", "moon"):
        return False
    body = find(trial.target) if isinstance(trial.target, str) else Star(*trial.target)
    seen = appearance(body, trial.instant(), _ROUGH_ARCSEC)
    return seen.elongation < _SUN_RADIUS and seen.phase_angle < 90


def expected(trials: Sequence[Trial], source: str | None = None) -> jpl.Places:
    """Skyfield's answers, from the ephemeris that `jpl.look` takes `source` to mean."""
    runs: list[jpl.Places] = []
    for target, run in groupby(trials, lambda trial: trial.target):
        run = list(run)
        lat, lon, height_m = np.transpose([(each.lat, each.lon, each.height_m) for each in run])
        body = target if isinstance(target, str) else Star(*target)
        runs.append(jpl.look(body, map(Trial.instant, run), lat, lon, height_m, source))
    return jpl.Places(*np.hstack(runs))


def errors_arcsec(found: ArrayLike, truth: jpl.Places) -> Floats:
    """For each row that starts (alt, az, ra, dec), the larger of the two errors on the sky."""
    alt, az, ra, dec = np.radians(np.transpose(found)[:4])
    true_alt, true_az, true_ra, true_dec = np.radians(truth[:4])
    apart = erfa.seps(az, alt, true_az, true_alt), erfa.seps(ra, dec, true_ra, true_dec)
    return np.maximum(*apart) * erfa.DR2AS
