"""Real astronomy from bundles, on a MicroPython with a calculator's heap and only `math`."""

import random
import subprocess

import pytest

from skypoint import Instant, Observer, find
from skypoint.bodies.heliocentric import barycentre, heliocentric
from skypoint.geometry.vectors import separation
from skypoint.sky.lookup import PLANETS
from skypoint_tools.commands.check.known_answers import (
    TOPICS,
    case_names,
    judging_source,
    needs_only_the_core,
    program,
    tally,
    topic_source,
)
from skypoint_tools.reference import jpl
from support.calculator_rig import CORES

LOOK = """
    from skypoint import Instant, Observer, find

    for _ in range(int(input())):
        name = input()
        lat, lon, year, month, day, hour = map(int, input().split())
        seen = Observer(lat, lon, pressure_hpa=0).look(find(name), Instant(year, month, day, hour))
        print(seen.az, seen.alt)
"""
SMALL_SUN = """
    from skypoint.bodies.small_sun_horizon import small_sun_alt_az

    for _ in range(int(input())):
        name = input()
        alt, az = small_sun_alt_az(*map(int, input().split()))
        print(az, alt)
"""


def sightings(names, count):
    """Seeded (name, lat, lon, year, month, day, hour), within the years of DE421."""
    draw = random.Random(6).randint
    return [
        (name, draw(-90, 90), draw(-180, 180), draw(1901, 2049), draw(1, 12), draw(1, 28), hour)
        for name in names
        for hour in (draw(0, 23) for _ in range(count))
    ]


def worst_arcsec(run, rows, expected):
    typed = f"{len(rows)}\n" + "".join(f"{r[0]}\n{' '.join(map(str, r[1:]))}\n" for r in rows)
    found = [map(float, line.split()) for line in run(typed).splitlines()]
    worst = 3600 * max(separation(*f, *expected(*row)) for f, row in zip(found, rows, strict=True))
    print(f"worst of {len(rows)}: {worst:.2f} arcsec")
    return worst


def by_library(name, lat, lon, *time):
    seen = Observer(lat, lon, pressure_hpa=0).look(find(name), Instant(*time))
    return seen.az, seen.alt


def by_jpl(name, lat, lon, *time):
    seen = jpl.look(name, [Instant(*time)], lat, lon)
    return seen.az[0], seen.alt[0]


@pytest.mark.parametrize("core", CORES)
def test_a_stand_in_has_only_math_and_really_runs_out_of_heap(runtime, core):
    def error(source):
        command = [runtime(core), "-X", "heapsize=17408", "-c", source]
        return subprocess.run(command, capture_output=True, text=True, input="").stderr

    for module in "sys gc array struct time os io collections".split():  # noqa: SIM905
        assert "ImportError" in error(f"import {module}")
    assert "MemoryError" in error("'x' * 17000")
    assert "EOFError" in error("input()")
    assert error("import math; assert 1 + math.pi / 1e15 > 1") == ""


CORE_TOPICS = list(filter(needs_only_the_core, TOPICS))
LARGEST_TOPICS = "day_numbers", "sunrise"


@pytest.mark.parametrize(
    "topic",
    [
        pytest.param(topic, marks=() if topic in LARGEST_TOPICS else pytest.mark.thorough)
        for topic in CORE_TOPICS
    ],
)
def test_every_worked_example_passes_on_a_numworks(on_calculator, topic):
    assert tally(topic, on_calculator(program(topic))) == (len(case_names(topic)), [])


@pytest.mark.thorough
def test_every_worked_example_passes_in_one_bundle_on_a_prime(on_calculator):
    printed = on_calculator(judging_source() + "".join(map(topic_source, CORE_TOPICS)), "prime")
    assert [failure for topic in CORE_TOPICS for failure in tally(topic, printed)[1]] == []


def test_a_numworks_finds_the_sun_the_moon_and_a_planet_within_an_arcminute(on_calculator):
    names = "sun", "moon", "mars"

    def run(typed):
        return on_calculator(LOOK, "numworks", typed, bodies=names, tolerance_arcsec=50)

    assert worst_arcsec(run, sightings(names, 40), by_jpl) < 60


def test_a_ti84_finds_the_sun_within_an_arcminute(on_calculator):
    def run(typed):
        return on_calculator(SMALL_SUN, "ti84", typed)

    assert worst_arcsec(run, sightings(["sun"], 200), by_jpl) < 60


@pytest.mark.parametrize(
    ("model", "names", "tolerance"),
    [
        ("numworks", ("sun", "moon", *PLANETS, "Vega", "M31"), 60),
        pytest.param("numworks", ("sun", "moon", "venus"), 2, marks=pytest.mark.thorough),
        pytest.param(
            "casio", ("sun", "moon", *PLANETS, "alpha Cen"), 10, marks=pytest.mark.thorough
        ),
        ("casio", ("moon", "jupiter", "Polaris"), 0),
    ],
)
def test_answers_match_the_librarys_to_the_tolerance(on_calculator, model, names, tolerance):
    def run(typed):
        return on_calculator(LOOK, model, typed, bodies=names, tolerance_arcsec=tolerance)

    assert worst_arcsec(run, sightings(names, 25), by_library) < max(tolerance, 0.001)


@pytest.mark.parametrize(("model", "group"), [("prime", "all"), ("casio", "catalogue")])
def test_the_whole_catalogue_can_be_bundled(on_calculator, model, group):
    def run(typed):
        return on_calculator(LOOK, model, typed, bodies=[group])

    assert worst_arcsec(run, sightings(["sirius", "bet Ori", "m 110"], 2), by_library) < 0.001


def test_heliocentric_places_bring_their_tables(on_calculator):
    source = """
        from skypoint import Instant
        from skypoint.bodies.heliocentric import barycentre, heliocentric
        t = Instant(2030, 1, 1)
        print(*(heliocentric("earth", t) + heliocentric("Mars", t) + barycentre(t)))
    """
    t = Instant(2030, 1, 1)
    expected = heliocentric("earth", t) + heliocentric("mars", t) + barycentre(t)
    assert list(map(float, on_calculator(source, "prime").split())) == pytest.approx(expected)
