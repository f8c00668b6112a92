"""`look`, `Tracker` and whatever else takes a body, given a satellite."""

import random

import numpy as np
import pytest
from skyfield.api import wgs84
from skyfield.framelib import true_equator_and_equinox_of_date

from skypoint import Instant, Observer, Tracker, events
from skypoint.bodies.appearance import appearance
from skypoint.corrections.geodesy import AU_KM
from skypoint.corrections.refraction import refract
from skypoint.geometry.angles import wrap180
from skypoint.geometry.vectors import separation
from skypoint.satellites.satellite import Satellite
from skypoint_tools.reference import jpl
from support.orbits import ISS, anywhere, in_skyfield, near_earth, skyfield_times

DAY = 86400
# A pass at 51.5, -0.1 that peaks 5 degrees from the zenith.
OVERHEAD = (51.5, -0.1), (2025, 12, 26, 5, 30, 52)


def instant(text, seconds, dut1):
    return Instant.from_seconds(Satellite.find(text).epoch.to_seconds() + seconds, dut1=dut1)


def look(text, place, seconds, dut1):
    satellite, t = Satellite.find(text), instant(text, seconds, dut1)
    seen = Observer(*place, pressure_hpa=0).look(satellite, t)
    assert abs(seen.distance_au * AU_KM / seen.distance_km - 1) < 1e-5
    angles = seen.alt, seen.az, seen.ra, seen.dec
    motion = seen.distance_km, seen.range_rate_km_s
    return angles, motion, satellite.geocentric(t), satellite.is_sunlit(t)


@pytest.fixture(scope="module")
def trials(sweep):
    rng, found = random.Random(3), []
    while len(found) < sweep(25, 500):
        text, place = near_earth(rng), anywhere(rng)
        row = text, place, rng.randrange(-3 * DAY, 3 * DAY), rng.uniform(-0.9, 0.9)
        t, satellite = skyfield_times([instant(text, *row[2:])]), in_skyfield(text)
        # Skyfield counts a leap second since the epoch, where the standard code does not.
        if t._leap_seconds() == satellite.epoch._leap_seconds():
            site = wgs84.latlon(*place)
            found.append((row, site, (satellite - site).at(t), satellite.at(t)))
    return found


def test_look_agrees_with_skyfield(compute, trials):
    limit_km = {64: 0.001, 32: 0.03, 30: 0.15}[compute.bits]
    found = compute(look, [row for row, *_ in trials])
    for (_, site, seen, central), (angles, motion, position, is_sunlit) in zip(
        trials, found, strict=True
    ):
        alt, az, distance = seen.altaz()
        ra, dec, _ = seen.radec("date")
        limit = np.degrees(limit_km / distance.km[0])
        assert separation(angles[1], angles[0], az.degrees[0], alt.degrees[0]) < limit
        assert separation(*angles[2:], ra.hours[0] * 15, dec.degrees[0]) < limit + 0.7 / 3600
        assert motion[0] == pytest.approx(distance.km[0], abs=limit_km)
        rate = seen.frame_latlon_and_rates(site)[5].km_per_s[0]
        assert motion[1] == pytest.approx(rate, abs=limit_km / 200)
        of_date = central.frame_xyz(true_equator_and_equinox_of_date).km[:, 0]
        assert np.linalg.norm(np.multiply(position, AU_KM) - of_date) < limit_km + 0.01
        assert is_sunlit == central.is_sunlit(jpl.de421_kernel())[0]


def test_look_refracts_and_follows_a_change_of_observer():
    iss, t = Satellite.find(ISS), Instant(*OVERHEAD[1]) - 280
    airless = Observer(*OVERHEAD[0], pressure_hpa=0).look(iss, t).alt
    assert 0 < airless < 20
    assert Observer(*OVERHEAD[0], 0, 900, -5).look(iss, t).alt == refract(airless, 900, -5)


def track(steps):
    here, iss = Observer(*OVERHEAD[0]), Satellite.find(ISS)
    tracker, start = Tracker(here, iss), Instant(*OVERHEAD[1])
    assert tracker.refresh(start) == 0
    return [tracker.at(start + step) + tracker.rates(start + step) for step in steps]


def test_a_tracker_keeps_up_through_an_overhead_pass(compute):
    steps = [*range(-400, 400, 23), 0, 0.01, 0.02, -1, DAY, 5]
    here, iss, start = Observer(*OVERHEAD[0]), Satellite.find(ISS), Instant(*OVERHEAD[1])
    found = compute(track, [(steps,)])[0]
    assert max(alt for alt, *_ in found) > 80
    for step, (alt, az, *rates) in zip(steps, found, strict=True):
        before, seen, after = (here.look(iss, start + step + lead) for lead in (-0.01, 0, 0.01))
        assert separation(az, alt, seen.az, seen.alt) * 3600 < 10 * compute.arcsec
        slopes = [(after.alt - before.alt) * 50, wrap180(after.az - before.az) * 50]
        assert rates == pytest.approx(slopes, rel=0.003, abs=2e-4)


def test_what_assumes_a_slow_or_distant_body_refuses_a_satellite():
    iss, here = Satellite.find(ISS), Observer(0, 0)
    with pytest.raises(ValueError, match="passes"):
        list(events(here, iss, iss.epoch, iss.epoch + DAY))
    with pytest.raises(ValueError, match="satellite"):
        appearance(iss, iss.epoch)
    with pytest.raises(ValueError, match="t must be of class Instant"):
        here.look(iss, 1766669834)
