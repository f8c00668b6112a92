"""`skypoint sky --elements`, held against Skyfield."""

import io
import sys

import pytest
from skyfield.api import EarthSatellite, load, wgs84

from support.orbits import ISS, SOYUZ_CSV, tle

HIGH = "--time 2025-12-27T03:05:30Z"
MOLNIYA = "MOLNIYA 1-93\n" + tle(2.006, 0.72, 63.4, epoch=25359.5)


def skyfield_altitude_azimuth(*utc):
    station = EarthSatellite(*ISS.splitlines()[1:])
    seen = (station - wgs84.latlon(51.5, -0.1)).at(load.timescale().utc(*utc)).altaz()
    return seen[0].degrees, seen[1].degrees


@pytest.fixture
def sky(typed, tmp_path):
    def run(line, *texts):
        flags = []
        for number, text in enumerate(texts or [ISS]):
            (tmp_path / f"{number}.txt").write_text(text, encoding="utf-16")
            flags += ["--elements", tmp_path / f"{number}.txt"]
        return typed(f"sky --at 51.5,-0.1 --pressure 0 {line}", *flags)

    return run


@pytest.mark.parametrize("name", ["iss", "25544", "ISS '(ZARYA)'"])
def test_a_satellite_is_a_target_among_others(sky, name):
    moon, station, nebula = sky(f"{HIGH} moon {name} M 42 --json", SOYUZ_CSV, ISS).json()
    assert (moon["name"], station["name"], nebula["name"]) == ("Moon", "ISS (ZARYA)", "M42")
    expected = skyfield_altitude_azimuth(2025, 12, 27, 3, 5, 30)
    assert (station["alt"], station["az"]) == pytest.approx(expected, abs=0.02)


def test_with_no_target_those_that_are_up_join_the_list_and_the_chart(sky, tmp_path):
    done = sky(f"{HIGH} --json --svg {(tmp_path / 'a.svg').as_posix()}", ISS + MOLNIYA)
    names = [row["name"] for row in done.json()]
    assert names[-1] == "ISS (ZARYA)" and "Jupiter" in names
    assert "1 of 2 are left out" in done.err and "MOLNIYA" in done.err
    assert ">ISS (ZARYA)</text>" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "Nothing in --elements is up" in sky("--time 2025-12-27T02:50").err


def test_it_says_when_one_rises_and_whether_it_is_lit(sky):
    before, after = (skyfield_altitude_azimuth(2025, 12, 27, 3, 0, s)[0] for s in (-30, 30))
    assert before < -34 / 60 < after
    said = sky("--time 2025-12-27T02:50 iss").out
    assert "ISS (ZARYA) rises at 03:00, in 10 min, and climbs to 71°." in said
    assert "in the Earth's shadow" in sky(f"{HIGH} iss").out


def test_elements_from_standard_input(typed, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(ISS.encode())))
    assert len(typed(f"sky --at 51.5,-0.1 {HIGH} --elements - iss moon --json").json()) == 2


def test_warnings(sky):
    assert "stale" in sky("--time 2026-01-05 iss").err
    assert "no target is from --elements" in sky(f"{HIGH} moon").err


@pytest.mark.parametrize(
    ("line", "text", "cause"),
    [
        (f"{HIGH} hubble", ISS, "no satellite 'hubble'"),
        (f"{HIGH} iss", "No GP data found", "No GP data found"),
        (HIGH, ISS.replace("51.6318", "51.6319"), "line 3"),
        (f"{HIGH} molniya", MOLNIYA, "MOLNIYA"),
        ("--time 2026-12-01 iss", ISS, "30 days"),
        ("--time 2026-12-01", ISS, "30 days"),
        ("--port auto iss", ISS, "leave out --port"),
    ],
)
def test_refusals(sky, line, text, cause):
    assert cause in sky(line, text).refusal()
