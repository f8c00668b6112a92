"""The orbit model against the `sgp4` package and its published verification cases."""

import random
from importlib.resources import files

import numpy as np
import pytest
from sgp4.io import fix_checksum

from skypoint import Instant, Observer
from skypoint.satellites._sgp4 import RADIUS_KM, TIME_UNIT_S
from skypoint.satellites.satellite import Satellite
from support.orbits import ISS, deep_space, near_earth, standard, tle

DAY = 86400
NEAR_EARTH_CASES = (5, 6251, 22312, 28057, 28350, 28872, 29141, 29238, 88888)


def states(text, times):
    """TEME position and velocity in km and km/s, at (seconds, microseconds) from the epoch."""
    satellite, found = Satellite.find(text), []
    propagator = satellite._propagator()
    for seconds, microseconds in times:
        t = satellite.epoch + seconds + microseconds / 1e6
        position, velocity = propagator._state(t, propagator.microseconds(t), 0.0)
        found.append(
            [x * RADIUS_KM for x in position] + [x * RADIUS_KM / TIME_UNIT_S for x in velocity]
        )
    return found


def errors(compute, rows):
    """For each state: the distance from the standard one, the same for velocity, and its height."""
    for (text, times), found in zip(rows, compute(states, rows), strict=True):
        for (seconds, _), state in zip(times, found, strict=True):
            code, position, velocity = standard(text).sgp4_tsince(seconds / 60)
            assert code == 0
            apart = np.subtract(state, position + velocity)
            yield *np.linalg.norm([apart[:3], apart[3:]], axis=1), np.linalg.norm(position) - 6378


def within(rng, days):
    span = days * DAY
    return [(seconds, 0) for seconds in (-span, span, rng.randrange(-span, span))]


def test_near_the_earth_for_a_week(compute, sweep):
    rng = random.Random(1)
    texts = [ISS] + [near_earth(rng) for _ in range(sweep(40, 3000))]
    texts += [tle(15, e, i, (10, 20, 30), 1e-4) for e in (0, 0.02) for i in (0, 90, 179.99, 180)]
    position_km, velocity_km_s, _ = np.max(
        list(errors(compute, [(text, within(rng, 7)) for text in texts])), axis=0
    )
    print("worst", compute.bits, position_km * 1000, "m")
    # In doubles the standard code itself rounds by a centimetre at an inclination of 179.99°.
    limit_km = {64: 2e-5, 32: 0.05, 30: 0.2}[compute.bits]
    assert position_km < limit_km and velocity_km_s < limit_km / 800


def test_round_deep_space_orbits_to_their_age_limit(compute, sweep):
    rng = random.Random(2)
    rows = [(deep_space(rng), within(rng, 10)) for _ in range(sweep(40, 3000))]
    # The angle is as seen from straight below, where it is largest.
    worst = np.degrees(max(apart / height for apart, _, height in errors(compute, rows)))
    print("worst", compute.bits, worst, "degrees")
    assert worst < 0.1


def verification_sets():
    lines = [x for x in (files("sgp4") / "SGP4-VER.TLE").read_text().splitlines() if x[0] != "#"]
    # The sets that were made by editing others kept their checksums.
    return {
        int(first[2:7]): f"{fix_checksum(first)}\n{fix_checksum(second)}{second[69:]}\n"
        for first, second in zip(lines[::2], lines[1::2], strict=True)
    }


def published_states(number):
    """Rows of minutes, position and velocity."""
    text = "\n" + (files("sgp4") / "tcppver.out").read_text()
    lines = text.split(f"\n{number} xx\n")[1].split("xx")[0].splitlines()[:-1]
    return np.array([line.split()[:7] for line in lines], float)


def as_times(minutes):
    return [divmod(round(each * 60e6), 10**6) for each in minutes]


def test_the_published_near_earth_cases(compute):
    sets, tables = verification_sets(), [published_states(number) for number in NEAR_EARTH_CASES]
    rows = [(sets[n], as_times(t[:, 0])) for n, t in zip(NEAR_EARTH_CASES, tables, strict=True)]
    apart = np.concatenate(compute(states, rows)) - np.concatenate(tables)[:, 1:]
    limit_km = {64: 1e-5, 32: 0.05, 30: 0.2}[compute.bits]
    assert len(apart) > 150
    assert np.linalg.norm(apart[:, :3], axis=1).max() < limit_km
    assert np.linalg.norm(apart[:, 3:], axis=1).max() < limit_km / 500


def refusal(text, minutes):
    satellite = Satellite.find(text)
    try:
        satellite.geocentric(satellite.epoch + minutes * 60)
    except ValueError as error:
        return str(error)
    return ""


def test_the_published_error_cases(compute):
    sets = verification_sets()
    cases = [(22312, 494.2028672), (28350, 1560), (28872, 55), (29141, 440)]
    assert all(standard(sets[number]).sgp4_tsince(minutes)[0] for number, minutes in cases)
    cases += [(33333, 25), (33334, 0)]
    found = compute(refusal, [(sets[number], minutes) for number, minutes in cases])
    assert all("has decayed by" in message for message in found[:4])
    assert all("deep-space orbit" in message for message in found[4:])


def test_each_published_deep_space_case_is_served_or_refused():
    served = []
    for number, text in verification_sets().items():
        if number in NEAR_EARTH_CASES or "deep-space orbit" in refusal(text, 0):
            continue
        table = published_states(number)
        apart = np.array(states(text, as_times(table[:, 0])))[:, :3] - table[:, 1:4]
        heights = np.linalg.norm(table[:, 1:4], axis=1) - RADIUS_KM
        assert np.degrees(np.linalg.norm(apart, axis=1) / heights).max() < 0.06
        served.append(number)
    assert served == [9998, 14128, 24208, 25954, 26900, 28129, 28626, 33335]


@pytest.mark.parametrize("number, fallen_minutes", [(28872, 55), (29141, 440), (22312, 495)])
def test_a_fallen_satellite_stays_down(number, fallen_minutes):
    text = verification_sets()[number]
    for minutes in np.geomspace(fallen_minutes, 30 * 1440 - 1, 150).tolist():
        assert f"{number} has decayed" in refusal(text, minutes)


@pytest.mark.parametrize(
    "text, days, cause",
    [
        (ISS, 30.01, r"more than 30 days from the epoch .* ISS \(ZARYA\), 2025-12-25T13:37:14Z"),
        (ISS, -30.01, "more than 30 days"),
        (tle(1.0027, 0, 0), 10.01, "more than 10 days"),
        (tle(2.006, 0.7, 63.4), 0, "90001 cannot be followed: .* at most 0.03, not 0.7000"),
        (tle(0.5, 0, 10), 0, "far above geostationary"),
        (tle(0, 0, 10), 0, "far above geostationary"),
        (tle(18, 0, 10), 0, "underground"),
        (tle(12, 0.9999999, 10), 0, "underground"),
        (tle(16.2, 0.001, 50, drag=-0.05), -20, "cannot be traced back"),
    ],
)
def test_what_the_model_cannot_serve_is_refused_by_name(text, days, cause):
    satellite = Satellite.find(text)
    with pytest.raises(ValueError, match=cause):
        Observer(0, 0).look(satellite, satellite.epoch + days * DAY)


def test_the_age_of_the_elements():
    iss = Satellite.find(ISS)
    assert iss.age_days(Instant(2025, 12, 27)) == pytest.approx(2 - 0.56752749)
    stale = [iss.is_stale(iss.epoch + days * DAY) for days in (-6, -4, 0, 4, 6)]
    assert stale == [True, False, False, False, True]
