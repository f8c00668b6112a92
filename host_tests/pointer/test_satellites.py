"""Following the Space Station, against Skyfield's account of where it is."""

import sys

import numpy as np
import pytest
from skyfield.api import wgs84

from skypoint import Instant, Observer, find
from skypoint_tools.device.simulated_mount import SimulatedMount
from support.orbits import ISS, in_skyfield, skyfield_times, tle
from support.pointer_bench import Bench
from support.sky_pointer_rig import degrees_apart, direction

LONDON = {"lat": 51.5, "lon": -0.1, "pressure_hpa": 0}
HIGH_PASS = "2025-12-27T02:59Z"  # It rises in the west at 03:00:24, and climbs to 71°.
OVERHEAD = "2025-12-26T05:24Z"  # This one climbs to 85°.


@pytest.fixture
def bench_at(tmp_path):
    def make(time, elements=ISS, **settings):
        path = tmp_path / "stations.txt"
        path.write_text(elements)
        return Bench(time, **LONDON | {"satellites_file": str(path)} | settings)

    return make


def watch(bench, seconds, elements=ISS, every_s=1):
    """The satellite's altitude and the pointer's miss, and the pointer's direction, over time."""
    times, places = [], []
    for _ in range(round(seconds / every_s)):
        bench.wait(every_s)
        times.append(bench.pointer.time() + 0.1)  # Its motors have run on since its last update.
        places.append(bench.mount.alt_az())
    here = wgs84.latlon(*bench.pointer.place())
    alt, az, _ = (in_skyfield(elements) - here).at(skyfield_times(times)).altaz()
    pointed = direction(*np.transpose(places))
    return alt.degrees, degrees_apart(pointed, direction(alt.degrees, az.degrees)), pointed


def test_it_waits_at_the_rising_point_and_follows_a_high_pass_with_play_in_its_gears(bench_at):
    play = {"backlash": 1.5}
    built = SimulatedMount({"play": 1.5}, {"play": 1.5})
    bench = bench_at(HIGH_PASS, built=built, tilt=play, turn=play)
    assert "ISS (ZARYA) rises at 2025-12-27T03:00:2" in bench.do("goto iss")
    bench.wait(15)
    assert "waiting for ISS" in bench.send("status\r")
    alt, miss, pointed = watch(bench, 740)
    assert degrees_apart(pointed[0], pointed[np.argmax(alt > 0)]) < 0.2
    print(f"worst miss {miss[alt > 0].max():.2f}° in a pass of {alt.max():.0f}°")
    assert alt.max() > 70 and miss[alt > 0].max() < 0.3
    assert "rises at 2025-12-27T04:3" in bench.send("")


def test_it_starts_on_the_side_of_the_cable_that_lasts_the_whole_pass(bench_at):
    bench = bench_at(HIGH_PASS, turn={"min": -120, "max": 330})  # It rises at 250°, or −110°.
    bench.do("goto iss")
    alt, miss, _ = watch(bench, 740, every_s=4)
    assert miss[alt > 0].max() < 0.3


def test_it_unwinds_and_rejoins_a_pass_that_the_cable_cuts_in_two(bench_at):
    bench = bench_at(HIGH_PASS, turn={"min": -150, "max": 210})
    bench.do("goto 25544")
    alt, miss, _ = watch(bench, 740, every_s=2)
    assert 5 < 2 * (miss[alt > 0] > 0.5).sum() < 30
    assert -150 <= np.array(bench.path)[:, 1].min() < -144


def test_a_slow_axis_starts_its_swing_early(bench_at):
    bench = bench_at("2025-12-26T05:29:20Z", turn={"speed": 4})
    bench.do("goto iss")
    alt, miss, _ = watch(bench, 130)
    peak, off = np.argmax(alt), np.flatnonzero((miss > 0.5) & (alt > 50))
    assert peak - off[0] == pytest.approx(off[-1] - peak, abs=4) and miss[off].max() < 6


def test_it_joins_a_pass_that_has_begun(bench_at):
    bench = bench_at("2025-12-27T03:04Z")
    assert "ISS (ZARYA) is up" in bench.do("goto iss")
    assert watch(bench, 60)[1][20:].max() < 0.3


def test_it_goes_round_the_sun_and_takes_up_the_pass_again(bench_at):
    bench = bench_at("2025-12-26T02:52Z", lat=-35, lon=150, sun_radius=25)
    bench.do("goto iss")
    alt, miss, pointed = watch(bench, 740)
    sun = Observer(*bench.pointer.place()).look(find("sun"), bench.pointer.time() - 350)
    from_sun = degrees_apart(pointed, direction(sun.alt, sun.az))
    on_target = miss[alt > 0] < 0.3
    assert 25 < from_sun.min() < 32
    assert on_target[:100].all() and on_target[-100:].all() and 15 < (~on_target).sum() < 120


def test_it_follows_one_that_never_sets(bench_at):
    elements = "FIXED\n" + tle(1.0027, 0.0002, 0.05, (0, 0, 270), epoch=25360.5)
    bench = bench_at(HIGH_PASS, elements, target="fixed")
    bench.wait(25)
    for _ in range(40):
        bench.pointer.update(30000)
        assert watch(bench, 0.5, elements, 0.5)[1] < 0.2


def test_it_plans_afresh_when_the_clock_is_set(bench_at):
    bench = bench_at(HIGH_PASS)
    bench.do("goto iss")
    assert "rises at 2025-12-26T05:25" in bench.do(f"time {OVERHEAD}")


def test_a_command_takes_over_from_a_satellite(bench_at):
    bench = bench_at("2025-12-27T03:04Z")
    bench.do("goto iss")
    assert "refused: a satellite's place is not sure enough" in bench.send("sync\r")
    bench.do("nudge 1 1")
    assert "at rest" in bench.do("status")


@pytest.mark.parametrize(
    ("time", "settings", "name", "words"),
    [
        (HIGH_PASS, {}, "hubble", "stations.txt: there is no satellite 'hubble'"),
        (HIGH_PASS, {"elements": "No GP data found"}, "iss", "stations.txt: "),
        (HIGH_PASS, {"satellites_file": "lost.txt"}, "iss", "lost.txt: it is not on the board"),
        ("2026-12-18T21:00Z", {}, "iss", "days"),
    ],
)
def test_a_satellite_that_cannot_be_followed_is_refused(bench_at, time, settings, name, words):
    bench = bench_at(time, **settings)
    assert words in bench.do(f"goto {name}").split("refused: ")[1]
    assert bench.path == []


def test_it_stops_if_no_pass_is_coming(bench_at):
    said = bench_at(HIGH_PASS, lat=89).do("goto iss")
    assert "stopped: ISS (ZARYA) does not rise before 2025-12-30" in said


def test_old_elements_and_a_pass_out_of_reach_are_mentioned(bench_at):
    bench = bench_at((Instant.from_iso(HIGH_PASS) + 6 * 86400).iso(), tilt={"max": -5, "home": -10})
    said = bench.do("goto iss")
    assert "are 7 days off: fetch new ones" in said and "beyond the limits of the axes" in said


def test_without_its_part_it_says_what_to_install_and_does_all_else(bench_at, monkeypatch):
    monkeypatch.setitem(sys.modules, "skypoint.satellites.satellite", None)
    monkeypatch.delitem(sys.modules, "skypoint.pointer._pass_follower", raising=False)
    bench = bench_at(HIGH_PASS, target="iss")
    assert "not installed: skypoint deploy --parts satellites" in bench.send("\r")
    assert "ok" in bench.do("goto capella")
