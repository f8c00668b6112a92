import itertools
import json

import erfa
import numpy as np
import pytest

from skypoint import Instant, find
from skypoint.frames.conversion import SYSTEMS
from skypoint_tools.cli import main
from skypoint_tools.reference import jpl
from support.samples import worst_on_sky

WHEN = ["--at", "-33.87,151.21", "--time", "2024-12-18T03:30Z"]
UT = erfa.dtf2d("", 2024, 12, 18, 3, 30, 0)
TT = UT[0], UT[1] + 69.2 / 86400
CANOPUS = np.radians([95.98796, -52.69566])


@pytest.fixture
def convert(capsys):
    """The result as (longitude, latitude) in degrees, whatever the system."""

    def run(*arguments):
        assert main(["convert", *map(str, arguments), "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        pair = list(found.values())[-2:]
        return [pair[::-1] if found["system"] == "horizon" else pair]

    return run


def erfa_apparent():
    ra, dec, origins = erfa.atci13(*CANOPUS, 0, 0, 0, 0, *TT)
    return ra - origins, dec


def erfa_place(system):
    ra, dec = erfa_apparent()
    hour = erfa.gst06a(*UT, *TT) + np.radians(151.21) - ra, dec
    return {
        "horizon": erfa.hd2ae(*hour, np.radians(-33.87)),
        "hour": hour,
        "equatorial": CANOPUS,
        "ecliptic": erfa.eqec06(erfa.DJ00, 0, *CANOPUS),
        "galactic": erfa.icrs2g(*CANOPUS),
    }[system]


@pytest.mark.parametrize(("source", "target"), list(itertools.product(SYSTEMS, repeat=2)))
def test_any_system_to_any_other_matches_erfa(convert, source, target):
    given = np.degrees(erfa_place(source))[:: -1 if source == "horizon" else 1]
    found = convert(*given, "--from", source, "--to", target, *WHEN)
    assert worst_on_sky(found, erfa_place(target)) < 0.1


@pytest.mark.parametrize(
    ("equinox", "jd"),
    [
        ("J2050.5", erfa.epj2jd(2050.5)),
        ("b1875", erfa.epb2jd(1875)),
        ("1979-06-01", erfa.cal2jd(1979, 6, 1)),
        ("date", TT),
    ],
)
def test_mean_places_of_other_epochs_match_erfa_both_ways(convert, equinox, jd):
    given = np.degrees(CANOPUS)
    expected = erfa.c2s(erfa.pmat06(*jd) @ erfa.s2c(*CANOPUS))
    (found,) = convert(*given, "--to-equinox", equinox, *WHEN)
    assert worst_on_sky([found], expected) < 0.05
    back = convert(*found, "--equinox", equinox, "--to-equinox", "J2000", *WHEN)
    assert worst_on_sky(back, CANOPUS) < 0.001
    ecliptic = convert(*found, "--equinox", equinox, "--to", "ecliptic", *WHEN)
    assert worst_on_sky(ecliptic, erfa.eqec06(*jd, *CANOPUS)) < 0.05


def test_b1950_is_fk4_but_for_the_e_terms(convert):
    found = convert(*np.degrees(CANOPUS), "--to-equinox", "B1950")
    assert worst_on_sky(found, erfa.fk54z(*CANOPUS, 1950)[:2]) < 0.4


def test_the_apparent_place_matches_erfa(convert):
    found = convert(*np.degrees(CANOPUS), "--to-equinox", "apparent", *WHEN)
    assert worst_on_sky(found, erfa_apparent()) < 0.1


@pytest.mark.parametrize("hour_angle", ["-2:00", "-2 00 00", "-2h", "22:00:00", "-30", "330d00m"])
def test_an_hour_angle_in_any_spelling(convert, hour_angle):
    found = convert(hour_angle, "-8:13:30", "--from", "hour", "--to", "horizon", "--at", "52,0")
    assert worst_on_sky(found, erfa.hd2ae(*np.radians([-30, -8.225, 52]))) < 0.001


def test_the_table_for_the_galactic_example_of_practical_astronomy(skypoint):
    done = skypoint("convert", "10:21:00", "10:03:11", "--equinox", "B1950", "--to", "galactic")
    assert done.stdout.splitlines() == [
        "galactic",
        "lon         232.247883°   232°14'52.4\"",
        "lat          51.122268°   +51°07'20.2\"",
    ]


def test_rounding_shows_neither_360_nor_minus_zero(skypoint):
    done = skypoint("convert", "359.9999999", "-0.0000001", "--to", "equatorial")
    assert done.stdout.split()[2:] == [
        "ra",
        "0.000000°",
        "00h00m00.00s",
        "dec",
        "0.000000°",
        "+00°00'00.0\"",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("10 20", "say what to convert to"),
        ("10 95 --to galactic", "dec must be from -90 to 90"),
        ("25:00 10 --to galactic", "right ascension must be from 0 to 24h"),
        ("12:61:00 10 --to galactic", "minutes must be from 0 to under 60"),
        ("nan 10 --from ecliptic --to galactic", "bad angle 'nan'"),
        ("vgea --to galactic", "did you mean Vega?"),
        ("vega --from galactic --to ecliptic", "leave out --from"),
        ("10,20 --from galactic --to ecliptic", "lon and lat as two words"),
        ("10 20 --to horizon", "horizon coordinates need a place: give --at"),
        ("10 20 --to polar", "'polar' is not a system: choose from horizon"),
        ("10 20 --to-equinox 1950", "equinox must be like J2000, B1950"),
        ("10 20 --to-equinox J9000", "must be from -4000 to 6000"),
        ("10 20 --from galactic --to ecliptic --equinox B1950", "--equinox is for equatorial"),
        ("10 20 --to-equinox apparent --time 2026-02-30", "day must be from 1 to 28"),
    ],
)
def test_bad_input_gets_one_clear_line(typed, arguments, message):
    assert message in typed(f"convert {arguments}").refusal()


@pytest.mark.parametrize(
    "words", ["canopus", "alpha Car", "'06:23:57.11 -52:41:44.4'", "06 23 57.11 -52 41 44.4"]
)
def test_a_name_or_one_word_for_the_position(typed, words):
    done = typed(f"convert {words} --to galactic --json")
    found = [[done.json()["lon"], done.json()["lat"]]]
    assert worst_on_sky(found, erfa_place("galactic")) < 0.2
    assert "ra 06h23m57.1" in done.err and "J2000" in done.err


@pytest.mark.parametrize(("name", "body"), [("moon", "moon"), ("alpha Cen", find("alpha Cen"))])
def test_a_named_body_is_where_it_is_seen(convert, name, body):
    seen = jpl.look(body, [Instant(2024, 12, 18, 3, 30)], -33.87, 151.21)
    found = convert(name, "--to", "horizon", *WHEN)
    assert worst_on_sky(found, np.radians([seen.az[0], seen.alt[0]])) < 2


def test_the_time_is_read_in_the_zone_and_echoed(typed):
    done = typed("convert 10 20 --to-equinox apparent --time 2024-12-18T14:30 --tz +11 --json")
    in_utc = typed("convert 10 20 --to-equinox apparent --time 2024-12-18T03:30 --json").json()
    assert done.json() == in_utc | {"time": "2024-12-18T14:30:00+11:00"}
    assert "At 2024-12-18T14:30:00+11:00, zone +11" in done.err
