"""Judges lists of events by Skyfield and DE421, without searching for the events itself.

Each event's time is checked by where the body then is. None can be missing or invented if the
events also say rightly, every few minutes, which side of the horizon the body is on.
"""

from functools import cache
from typing import NamedTuple

import erfa
import numpy as np
from scipy.interpolate import CubicSpline

from skypoint import Instant, Star
from skypoint_tools.reference import jpl

# Equatorial radii, from the IAU's 2015 report on cartographic coordinates.
RADIUS_KM = {"sun": 695700, "moon": 1737.4, "mercury": 2440.53, "venus": 6051.8, "mars": 3396.19}
RADIUS_KM |= {"jupiter": 71492, "saturn": 60268, "uranus": 25559, "neptune": 24764}
AU_M = 149597870700
DAY = 86400
NODE_S = 6 * 3600
SAMPLE_S = 120

ALLOWED_S = 3
ALLOWED_ARCSEC = 20
GRAZE_ARCSEC = 20  # Less than the 30″ allowed, so that a graze of 30″ spans some samples.


class Search(NamedTuple):
    """The arguments of one call of `events`; `start` is in whole seconds from 2000."""

    lat: float
    lon: float
    height_m: float
    start: int
    length_s: int
    altitude: float | None = None


class Verdict(NamedTuple):
    """The errors of all events, in seconds and as shares of what is allowed."""

    crossing_s: np.ndarray
    crossing_share: np.ndarray
    transit_s: np.ndarray
    transit_share: np.ndarray
    missed_or_invented: list[Search]


def random_search(rng, least_lat=0, most_lat=90):
    """A day that DE421 covers, at a place whose coordinates every float width holds exactly."""
    lat = round(rng.uniform(least_lat, most_lat) * 1024) / 1024 * rng.choice([-1, 1])
    lon = round(rng.uniform(-180, 180) * 1024) / 1024
    start = rng.randrange(-36500 * DAY, 18600 * DAY)
    return Search(lat, lon, rng.choice([0, 0, 100, 4000]), start, DAY)


@cache
def reference_body(body):
    """What `reference` takes, from a name or the arguments of a `Star`."""
    return body if isinstance(body, str) else Star(*body)


def judge(body, searches, answers):
    """The verdict on answers, each a list of (kind, the result of `Instant.utc`)."""
    errors, wrong = [], []
    for sky, answer in zip(skies(body, searches), answers, strict=True):
        search = sky.search
        kinds = np.array([kind for kind, _ in answer], str)
        times = np.array([day * DAY + s - search.start + us / 1e6 for _, (day, s, us) in answer])
        assert np.all(np.diff(times) >= 0), search
        assert np.all((times >= 0) & (times < search.length_s)), search
        crossings, transits = times[kinds != "transit"], times[kinds == "transit"]
        errors.append(sky.crossing_errors(crossings) + sky.transit_errors(transits))
        rises = kinds[kinds != "transit"] == "rise"
        if not (sky.has_crossings(crossings, rises) and sky.has_transits(len(transits))):
            wrong.append(search)
    return Verdict(*(np.concatenate(column) for column in zip(*errors, strict=True)), wrong)


def turning_altitudes(body, searches):
    """For each search, the altitudes at which the body's centre stops climbing or sinking."""
    for sky in skies(body, searches):
        alt = sky.alt_az(np.arange(0, sky.search.length_s, 20))[0]
        yield [float(each) for each in alt[1:-1][np.diff(np.diff(alt) > 0)] if abs(each) < 89.9]


def skies(body, searches):
    """A `Sky` for each search."""
    tracks = _tracks(body, tuple((search.start, search.length_s) for search in searches))
    radius_km = RADIUS_KM.get(body, 0)
    return [Sky(search, radius_km, track) for search, track in zip(searches, tracks, strict=True)]


@cache
def _tracks(body, intervals):
    """For each interval, a spline of (Greenwich hour angle, dec, distance) in time."""
    nodes = [np.arange(-1, length_s // NODE_S + 3) * NODE_S for _, length_s in intervals]
    instants = [
        Instant.from_seconds(start + int(seconds), 2000)
        for (start, _), some in zip(intervals, nodes, strict=True)
        for seconds in some
    ]
    when = jpl.times(instants)
    # IAU 2000B is within 0.003″ of 2000A, and saves most of the time of these tests.
    when._nutation_angles_radians = erfa.nut00b(when.whole, when.tt_fraction)
    bodies = jpl.ephemeris("de421")
    seen = bodies["earth"].at(when).observe(jpl._target(body, bodies)).apparent()
    ra, dec, distance = seen.radec("date")
    rows = np.column_stack([np.radians(when.gast * 15) - ra.radians, dec.radians, distance.au])
    tracks = np.split(rows, np.cumsum([len(some) for some in nodes])[:-1])
    for track in tracks:
        track[:, 0] = np.unwrap(track[:, 0])
    return [CubicSpline(seconds, track) for seconds, track in zip(nodes, tracks, strict=True)]


class Sky:
    """One search's view of a body. Times are arrays of seconds from its start."""

    def __init__(self, search, radius_km, track):
        self.search, self.radius_km, self.track = search, radius_km, track
        self.lat = np.radians(search.lat)
        self.site = erfa.gd2gc(erfa.WGS84, 0, self.lat, search.height_m) / AU_M

    def alt_az(self, seconds):
        """The airless altitude and azimuth of the centre, and the radius of the disc."""
        hour_angle, dec, distance = self.track(seconds).T
        toward = erfa.s2p(-hour_angle - np.radians(self.search.lon), dec, distance) - self.site
        east, dec, distance = erfa.p2s(toward)
        az, alt = erfa.hd2ae(-east, dec, self.lat)
        return np.degrees([alt, az, np.arcsin(self.radius_km * 1000 / AU_M / distance)])

    def gap_arcsec(self, seconds):
        alt, _, radius = self.alt_az(seconds)
        if self.search.altitude is None:
            return (alt + radius) * 3600 + 34 * 60
        return (alt - self.search.altitude) * 3600

    def turns(self, seconds):
        return self.track(seconds)[:, 0] / (2 * np.pi) + self.search.lon / 360

    def crossing_errors(self, times):
        before, gap, after = self.gap_arcsec(np.add.outer([-0.5, 0, 0.5], times).ravel()).reshape(
            3, -1
        )
        late = abs(gap / (after - before))
        return late, np.minimum(late / ALLOWED_S, abs(gap) / ALLOWED_ARCSEC)

    def transit_errors(self, times):
        late = abs((self.turns(times) + 0.5) % 1 - 0.5) * DAY
        return late, late / ALLOWED_S

    def has_crossings(self, times, rises):
        length_s = self.search.length_s
        samples = np.linspace(0, length_s, length_s // SAMPLE_S + 2)
        # An event within 3 s of either end may fall on either side of it.
        edges = np.concatenate([[0], times, [length_s]])
        passed = np.searchsorted(times, samples)
        gap = self.gap_arcsec(samples)
        from_edge = np.minimum(samples - edges[passed], edges[passed + 1] - samples)
        clear = (abs(gap) > GRAZE_ARCSEC) & (from_edge > ALLOWED_S)
        up = gap[clear] > 0
        if not len(rises):
            return len(set(up)) < 2
        return np.all(np.diff(rises)) and np.array_equal(up, passed[clear] % 2 == rises[0])

    def has_transits(self, count):
        ends = np.add.outer([0, self.search.length_s], [-ALLOWED_S, ALLOWED_S]).ravel()
        first, early, late, last = np.floor(self.turns(ends))
        return late - early <= count <= last - first
