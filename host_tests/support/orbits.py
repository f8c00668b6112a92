"""Seeded element sets, and what the `sgp4` package makes of them."""

from functools import cache
from math import asin, degrees, pi, sqrt

import numpy as np
from sgp4.api import Satrec
from sgp4.io import fix_checksum
from skyfield.api import EarthSatellite, load

ISS = """ISS (ZARYA)
1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998
2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848
"""
SOYUZ_CSV = """\
OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,\
ARG_OF_PERICENTER,MEAN_ANOMALY,EPHEMERIS_TYPE,CLASSIFICATION_TYPE,NORAD_CAT_ID,ELEMENT_SET_NO,\
REV_AT_EPOCH,BSTAR,MEAN_MOTION_DOT,MEAN_MOTION_DDOT
SOYUZ-MS 29,2026-162A,2026-08-05T12:54:35.309952,15.49355388,.00072874,51.6320,55.8612,15.5234,\
344.5977,0,U,100057,999,57944,.10063833E-3,.5167E-4,0
"""
RADIUS_KM = 6378.135
GM = 398600.8


def tle(turns, e, inclination, angles=(0, 0, 0), drag=0, epoch=26100.5, number="90001"):
    """Two lines. The angles are the node, the perigee and the mean anomaly."""
    mantissa, exponent = f"{abs(drag) * 10:.4e}".split("e")
    b_star = f"{'-' if drag < 0 else ' '}{mantissa.replace('.', '')}{int(exponent):+d}"
    node, perigee, anomaly = angles
    lines = (
        f"1 {number}U 26001A   {epoch:014.8f}  .00000000  00000-0 {b_star} 0  999",
        f"2 {number} {inclination:8.4f} {node:8.4f} {round(e * 1e7):07d} {perigee:8.4f} "
        f"{anomaly:8.4f} {turns:11.8f}    1",
    )
    return "\n".join(map(fix_checksum, lines)) + "\n"


def _anyhow(rng, turns, e, inclination, drag):
    angles = [rng.uniform(0, 359.99) for _ in range(3)]
    epoch = rng.randrange(0, 45) * 1000 + rng.uniform(1, 365)
    return tle(turns, e, inclination, angles, drag, epoch)


def near_earth(rng):
    """A perigee from 300 km up, mostly low. A third are ellipses, and B* is up to 0.001."""
    while True:
        perigee = RADIUS_KM + 300 * 18 ** (rng.random() ** 2)
        e = rng.uniform(0, 0.45) if rng.random() < 1 / 3 else 10 ** rng.uniform(-5, -2)
        turns = 86400 / (2 * pi) * sqrt(GM / (perigee / (1 - e)) ** 3)
        if turns > 6.41:
            break
    inclination = rng.choice([rng.uniform(0, 180), rng.uniform(0, 100), 51.6, 98])
    return _anyhow(rng, turns, e, inclination, rng.choice([1, 1, -0.1]) * 10 ** rng.uniform(-6, -3))


def deep_space(rng):
    """Geosynchronous orbits, those of the navigation satellites, and any round one below."""
    turns = rng.choice([1.0027, 1.0027, 2.0056, 1.7047, rng.uniform(0.9, 6.4)])
    inclination = rng.choice([rng.uniform(0, 0.1), rng.uniform(0, 15), 55, rng.uniform(0, 120)])
    e = rng.choice([10 ** rng.uniform(-5, -3), rng.uniform(0, 0.03)])
    return _anyhow(rng, turns + rng.uniform(0, 0.001), e, inclination, 0)


def anywhere(rng):
    """(lat, lon, height_m), evenly over the globe."""
    return degrees(asin(rng.uniform(-1, 1))), rng.uniform(-180, 180), rng.uniform(0, 3000)


def standard(text):
    return Satrec.twoline2rv(*text.splitlines()[-2:])


def in_skyfield(text):
    return EarthSatellite(*text.splitlines()[-2:])


def skyfield_times(instants):
    """The same UTC, which is what the model runs on, and the same UT1."""
    days, seconds, microseconds = np.array([t.utc() for t in instants]).T
    found = load_timescale().utc(2000, 1, 1 + days, 0, 0, seconds + microseconds / 1e6)
    found.ut1_fraction = (2451544.5 + days - found.whole) + (
        seconds + microseconds / 1e6 + [t.dut1() for t in instants]
    ) / 86400
    return found


load_timescale = cache(load.timescale)
