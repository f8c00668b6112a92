"""The five short recipes, on 32-bit MicroPython, against DE421."""

import ast
import re
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from skyfield import almanac
from skyfield.api import Star, wgs84

from skypoint import Instant
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.reference import jpl

RECIPES = "sunrise_door", "solar_tracker", "moon_clock", "push_to", "polar_alignment"
PLACE = wgs84.latlon(51.48, -0.1)
CLOCK = """
import sys
class time:
    gmtime = staticmethod(lambda: %r)
sys.modules["time"] = time
"""


def source(name):
    return (EXAMPLES / "recipes" / f"{name}.py").read_text("utf-8")


@pytest.fixture
def run(f32):
    """What a recipe prints when the board's clock shows a time of UTC."""

    def at(name, text):
        program = source(name).replace(
            "import time\n", CLOCK % (Instant.from_iso(text).to_gmtime(),)
        )
        return f32.run(program)

    return at


def numbers(printed):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", printed)]


def seen(target, text):
    bodies = jpl.de421_kernel()
    target = bodies[target] if isinstance(target, str) else target
    return (bodies["earth"] + PLACE).at(when(text)).observe(target).apparent()


def when(text):
    return jpl.times([Instant.from_iso(text)])[0]


def alt_az(target, text):
    return [angle.degrees for angle in seen(target, text).altaz(10, 1010)[:2]]


@pytest.mark.parametrize("name", RECIPES)
def test_it_is_short_has_one_import_of_the_library_and_runs_on_the_real_clock(f32, name):
    assert len(source(name).splitlines()) <= 15
    statements = ast.parse(source(name)).body
    imports = [ast.unparse(s).split()[1] for s in statements if "Import" in type(s).__name__]
    assert imports == ["time", "skypoint"]
    assert f32.run(source(name)).strip()


def test_the_door_follows_the_sun_and_summer_time(run):
    states = {
        "2026-03-28T06:30": "shut at 06:30 GMT",  # The Sun is up, but it is too early.
        "2026-03-29T06:30": "open at 07:30 BST",
        "2026-12-21T07:30": "shut at 07:30 GMT",
        "2026-06-21T20:10": "open at 21:10 BST",
        "2026-06-21T20:30": "shut at 21:30 BST",
    }
    assert {t: run("sunrise_door", t).splitlines()[0] for t in states} == states

    bodies, span = jpl.de421_kernel(), (when("2026-03-28T20:00"), when("2026-03-29T20:00"))
    searches = almanac.find_risings, almanac.find_settings
    times = [search(bodies["earth"] + PLACE, bodies["sun"], *span)[0][0] for search in searches]
    rise, down = (t.astimezone(ZoneInfo("Europe/London")) for t in times)
    assert f"sunrise {rise:%H:%M} and sunset {down:%H:%M}" in run(
        "sunrise_door", "2026-03-28T20:00"
    )


def test_the_tracker_faces_the_sun(run):
    alt, az = alt_az("sun", "2026-06-01T09:00")
    tilt, facing, off = numbers(run("solar_tracker", "2026-06-01T09:00"))
    assert (tilt, facing) == pytest.approx((90 - alt, az), abs=0.06)
    alt, apart, slope = np.radians([alt, az - 180, 35])
    cosine = np.sin(alt) * np.cos(slope) + np.cos(alt) * np.sin(slope) * np.cos(apart)
    assert off == pytest.approx(np.degrees(np.arccos(cosine)), abs=0.06)
    assert run("solar_tracker", "2026-06-01T23:00").startswith("night")


def test_the_moon_clock(run):
    phase, edge, full = run("moon_clock", "2026-12-18T21:30").splitlines()
    lit = almanac.fraction_illuminated(jpl.de421_kernel(), "moon", when("2026-12-18T21:30"))
    assert phase == f"waxing gibbous, {lit:.0%} lit" and full == "full on 2026-12-24 at 01:28"
    assert -160 < numbers(edge)[0] < -100  # The Sun is down, to the right.
    assert run("moon_clock", "2026-12-24T23:00").startswith("full moon")


def test_the_push_to_takes_the_short_way_round(run):
    m31 = Star(ra_hours=(0, 42, 44.35), dec_degrees=(41, 16, 8.6))
    alt, az = alt_az(m31, "2026-08-01T22:00")
    printed = run("push_to", "2026-08-01T22:00")
    assert printed.split()[::2] == ["down", "right"]
    assert numbers(printed) == pytest.approx([45 - alt, az + 10], abs=0.06)


@pytest.mark.parametrize("time", ["2026-01-15T22:00", "2026-07-15T01:00"])
def test_the_polar_scope_shows_polaris_upside_down(run, time):
    polaris = Star(
        ra_hours=37.95456 / 15, dec_degrees=89.26411, ra_mas_per_year=44.5, dec_mas_per_year=-11.9
    )
    alt, az, _ = seen(polaris, time).altaz()
    up, right = alt.degrees - 51.48, np.degrees(np.sin(az.radians) * np.cos(alt.radians))
    hours, minutes, arcmin = numbers(run("polar_alignment", time))
    on_face = np.degrees(np.arctan2(-right, -up)) % 360 * 2
    assert hours % 12 * 60 + minutes == pytest.approx(on_face, abs=2)
    assert arcmin == pytest.approx(60 * np.hypot(up, right), abs=0.3)
