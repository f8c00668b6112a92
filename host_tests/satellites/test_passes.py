"""`passes` against Skyfield, and against the standard model sampled every few seconds."""

import random

import numpy as np
import pytest
from skyfield.api import wgs84
from skyfield.nutationlib import iau2000b_radians
from skyfield.sgp4lib import theta_GMST1982

from skypoint import Instant, Observer, find
from skypoint.geometry.angles import wrap180
from skypoint.satellites.passes import passes
from skypoint.satellites.satellite import Satellite
from skypoint_tools.reference import jpl
from support.orbits import (
    ISS,
    anywhere,
    deep_space,
    in_skyfield,
    near_earth,
    skyfield_times,
    standard,
    tle,
)

DAY = 86400
GRID = np.arange(0, DAY + 1, 4)
TIMES = ("rise", "peak", "set", "enters_shadow", "leaves_shadow", "visible_from", "visible_until")
OTHERS = ("rise_az", "peak_az", "set_az", "peak_alt", "visible", "up_at_start", "up_at_end")
# High on an ellipse, where the model's own velocity puts the peak seconds out.
FLAT_TOPS = [
    (
        tle(
            6.5465697,
            0.4278691,
            13.7635,
            (324.9691, 346.3484, 207.9519),
            -3.8765e-6,
            28171.14072854,
        ),
        (-51.3269, -175.558, 2483),
        1845168374,
        10,
    ),
    (
        tle(6.68554531, 0.3657195, 51.6, (297.6122, 20.4228, 247.8293), 2.3162e-4, 26161.53259331),
        (-39.6607, -170.3536, 2027),
        1781346223,
        10,
    ),
]


def day_of_passes(text, place, start_s, altitude):
    """Each pass as a dict, with its times in seconds from the start."""
    start, found = Instant.from_seconds(start_s), []
    for each in passes(Observer(*place), Satellite.find(text), start, start + DAY, altitude):
        fields = {name: getattr(each, name) for name in TIMES + OTHERS}
        for name in TIMES:
            fields[name] = fields[name] and fields[name] - start
        found.append(fields)
    return found


def sampled_altitudes(text, place, start_s):
    days, seconds = divmod(start_s, DAY)
    whole, fraction = np.full(len(GRID), 2440587.5 + days), (seconds + GRID) / DAY
    x, y, z = standard(text).sgp4_array(whole, fraction)[1].T
    turned = (x + 1j * y) * np.exp(-1j * theta_GMST1982(whole, fraction)[0])
    offset = np.array([turned.real, turned.imag, z]).T - wgs84.latlon(*place).itrs_xyz.km
    lat, lon = np.radians(place[:2])
    up = offset @ [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    return np.degrees(np.arcsin(up / np.linalg.norm(offset, axis=1)))


def seeded_days(orbit, count, seed):
    """Half of them ask for an altitude that one of the day's passes clears by only 0.1°."""
    rng = random.Random(seed)
    while count:
        text, place = orbit(rng), anywhere(rng)
        epoch = Satellite.find(text).epoch
        start_s = epoch.to_seconds() + rng.randrange(-2 * DAY, 6 * DAY)
        if len(set(skyfield_times([epoch - 2 * DAY, epoch + 7 * DAY])._leap_seconds())) > 1:
            continue  # Skyfield counts a leap second since the epoch; the standard code does not.
        alts = sampled_altitudes(text, place, start_s)
        peaks = alts[1:-1][(alts[1:-1] > alts[:-2]) & (alts[1:-1] > alts[2:]) & (alts[1:-1] > -5)]
        altitude = rng.choice([10, 10, 0, -2, 30])
        if len(peaks) and rng.random() < 0.5:
            altitude = float(rng.choice(peaks)) - 0.1
        count -= 1
        yield text, place, start_s, altitude


def assert_none_missed_or_invented(row, found, margin):
    alts, inside = sampled_altitudes(*row[:3]), np.zeros(len(GRID), bool)
    for each in found:
        during = (each["rise"] <= GRID) & (each["set"] >= GRID)
        assert each["rise"] <= each["peak"] <= each["set"] and not (inside & during).any(), row
        assert (alts[during] < each["peak_alt"] + margin).all(), row
        assert each["up_at_start"] == (each["rise"] == 0), row
        assert each["up_at_end"] == (each["set"] == DAY), row
        inside |= during
    assert (alts[inside] > row[3] - margin).all() and (alts[~inside] < row[3] + margin).all(), row


class Skyfield:
    def __init__(self, text, place, start_s):
        self.satellite, self.site = in_skyfield(text), wgs84.latlon(*place)
        self.start = Instant.from_seconds(start_s)

    def at(self, seconds):
        """Arrays in the shape of `seconds`: alt, az, whether sunlit, and the Sun's altitude."""
        t = skyfield_times([self.start + each for each in np.ravel(seconds).tolist()])
        t._nutation_angles_radians = iau2000b_radians(t)
        alt, az, _ = (self.satellite - self.site).at(t).altaz()
        bodies = jpl.de421_kernel()
        sun = (bodies["sun"] - bodies["earth"] - self.site).at(t).altaz()[0]
        found = alt.degrees, az.degrees, self.satellite.at(t).is_sunlit(bodies), sun.degrees
        return [each.reshape(np.shape(seconds)) for each in found]


def assert_times_within_a_second(row, found, angle):
    marks = [
        (each, name) for each in found for name in TIMES[:5] if each[name] not in (None, 0, DAY)
    ]
    if not marks:
        return
    seconds = np.add.outer([each[name] for each, name in marks], [-2, -1, 0, 1, 2])
    for (each, name), alt, az, sunlit, _ in zip(
        marks, *Skyfield(*row[:3]).at(seconds), strict=True
    ):
        if name == "peak":
            # A top that is over 1 s away would leave one side of these higher than the middle.
            assert alt[0] < alt[2] > alt[4], row
            assert each["peak_alt"] == pytest.approx(alt[2], abs=angle), row
        elif name in ("rise", "set") and each["peak_alt"] > row[3] + 0.09:
            assert (alt[1] > row[3], alt[3] > row[3]) == (name == "set", name == "rise"), row
        elif name.endswith("shadow"):
            assert sunlit[0] != sunlit[4] == (name == "leaves_shadow"), row
        if name in ("rise", "peak", "set"):
            assert abs(wrap180(each[name + "_az"] - az[2])) * np.cos(np.radians(alt[2])) < angle, (
                row
            )


def assert_visible_when_sunlit_in_the_dark(row, found):
    if not found:
        return
    seconds = np.array([np.linspace(each["rise"], each["set"], 12) for each in found])
    _, _, sunlit, sun_alt = Skyfield(*row[:3]).at(seconds)
    for each, times, lit, sun in zip(found, seconds, sunlit, sun_alt, strict=True):
        assert each["visible"] == (each["visible_from"] is not None), row
        clearly = times[lit & (sun < -6.02)]
        if len(clearly):
            assert each["visible"], row
            assert each["visible_from"] - 2 < clearly[0] <= clearly[-1] < each["visible_until"] + 2
    seen = [
        each
        for each in found
        if each["visible"] and each["visible_until"] > each["visible_from"] + 6
    ]
    if seen:
        edges = [(each["visible_from"] + 2, each["visible_until"] - 2) for each in seen]
        _, _, sunlit, sun_alt = Skyfield(*row[:3]).at(edges)
        assert sunlit.all() and (sun_alt < -5.98).all(), row


def test_seeded_days_near_the_earth(compute, sweep):
    rows = list(seeded_days(near_earth, sweep(6, 1000), compute.bits))
    rows += FLAT_TOPS
    rows.append((ISS, (51.5, -0.1, 0), Instant(2025, 12, 26).to_seconds(), 10))
    angle = 0.04 if compute.bits == 30 else 0.02  # The first is 200 m, seen from 300 km.
    days = compute(day_of_passes, rows)
    print("passes", sum(map(len, days)))
    assert any(each["visible"] and each["leaves_shadow"] for each in days[-1])
    for row, found in zip(rows, days, strict=True):
        assert_none_missed_or_invented(row, found, angle)
        assert_times_within_a_second(row, found, angle)
        assert_visible_when_sunlit_in_the_dark(row, found)


def test_seeded_days_in_deep_space(compute, sweep):
    rows = list(seeded_days(deep_space, sweep(4, 300), compute.bits))
    for row, found in zip(rows, compute(day_of_passes, rows), strict=True):
        assert_none_missed_or_invented(row, found, 0.1)


def test_the_events_of_skyfields_own_search():
    here, iss, start = Observer(-33.9, 151.2), Satellite.find(ISS), Instant(2025, 12, 26)
    first, last = skyfield_times([start, start + 3 * DAY])
    times, _ = in_skyfield(ISS).find_events(wgs84.latlon(-33.9, 151.2), first, last, 10)
    found = passes(here, iss, start, start + 3 * DAY)
    seconds = [t - start for each in found for t in (each.rise, each.peak, each.set)]
    assert len(seconds) > 30 and seconds == pytest.approx((times - first) * DAY, abs=1)


def test_a_pass_that_the_interval_cuts():
    here, iss, start = Observer(51.5, -0.1), Satellite.find(ISS), Instant(2025, 12, 26)
    whole = next(passes(here, iss, start, start + DAY))
    (late,) = passes(here, iss, whole.peak + 30, whole.set + 60)
    assert late.up_at_start and not late.up_at_end and late.rise == late.peak == whole.peak + 30
    assert abs(late.set - whole.set) < 0.2
    (early,) = passes(here, iss, whole.rise - 60, whole.peak - 30)
    assert early.up_at_end and not early.up_at_start and early.set == early.peak == whole.peak - 30
    (instant,) = passes(here, iss, whole.peak, whole.peak)
    assert instant.up_at_start and instant.up_at_end


def test_one_that_never_sets_or_never_rises():
    # At an equinox, when a geostationary satellite is eclipsed for 70 minutes each night.
    fixed = Satellite.find(tle(1.00273, 0.0001, 0.02, epoch=26079.0))
    start, end = fixed.epoch, fixed.epoch + 2 * DAY
    lon = max(range(-180, 180, 10), key=lambda lon: Observer(0, lon).look(fixed, start).alt)
    (only,) = passes(Observer(40, lon), fixed, start, end)
    assert (only.rise, only.set, only.up_at_start, only.up_at_end) == (start, end, True, True)
    assert only.visible and only.leaves_shadow - only.enters_shadow == pytest.approx(4170, abs=60)
    assert not list(passes(Observer(40, lon + 180), fixed, start, end))
    iss = Satellite.find(ISS)
    assert not list(passes(Observer(-90, 0), iss, iss.epoch, iss.epoch + DAY))
    assert not list(passes(Observer(0, 0), iss, iss.epoch, iss.epoch + DAY, 90))
    assert len(list(passes(Observer(0, 0), iss, iss.epoch, iss.epoch + DAY, -90))) == 1


def test_the_passes_before_a_decay_come_first():
    falling = Satellite.find(tle(16.2, 0.001, 89, drag=0.002))
    found = passes(Observer(89, 0), falling, falling.epoch, falling.epoch + 20 * DAY)
    assert next(found).peak_alt > 10
    with pytest.raises(ValueError, match="90001 has decayed"):
        list(found)


def test_bad_arguments_are_refused_at_the_call():
    here, iss = Observer(0, 0), Satellite.find(ISS)
    t = iss.epoch
    for arguments, cause in [
        ((here, find("moon"), t, t + 1), "satellite must be of class Satellite"),
        ((iss, here, t, t + 1), "observer must be"),
        ((here, iss, t, 86400), "end must be of class Instant"),
        ((here, iss, t, t - 1), "end must not be before start"),
        ((here, iss, t, t + 1, 91), "altitude must be from -90 to 90"),
        ((here, iss, t, t + 31 * DAY), "more than 30 days"),
        ((here, iss, t - 31 * DAY, t), "more than 30 days"),
    ]:
        with pytest.raises(ValueError, match=cause):
            passes(*arguments)
