"""The SVG chart, read back as XML and held against DE421."""

from functools import cache
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import ImageFont
from skyfield import almanac, api

from skypoint import Instant, Observer, Star, find
from skypoint.atlas.constellations import constellation_name
from skypoint.bodies.catalogue import objects_within
from skypoint.clock.zone import Zone
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint_tools.output.sky_chart import RADIUS, Track, sky_chart_svg
from skypoint_tools.output.sky_chart.figures import FIGURES
from skypoint_tools.reference import jpl

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "sky.svg"
EVENING = Instant(2026, 12, 18, 21, 30)
SKIES = [
    (51.48, 0, EVENING),
    (-33.87, 151.21, Instant(2027, 6, 9, 6)),  # By day, with the Moon beside Jupiter.
    (0, -179, Instant(1999, 8, 5, 22)),
    (90, 0, Instant(2040, 3, 22)),
]


@cache
def plain_chart(sky):
    return chart(*sky)


def chart(lat, lon, t, **more):
    return ElementTree.fromstring(sky_chart_svg(Observer(lat, lon, pressure_hpa=0), t, **more))


def texts(sky, group):
    return plain_chart(sky).findall(f".//{{*}}g[@id='{group}']/{{*}}text")


def symbols(root):
    """Each named circle's centre, as x + iy."""
    return {
        circle[0].text.split(":")[0]: complex(float(circle.get("cx")), float(circle.get("cy")))
        for circle in root.findall(".//{*}circle[{*}title]")
    }


def place(name, lat, lon, t):
    """Where a body belongs: stereographic, north up, east on the left."""
    seen = jpl.look(name.lower() if name in SOLAR_SYSTEM else find(name), [t], lat, lon)
    alt, az = np.radians([seen.alt[0], seen.az[0]])
    return -RADIUS * np.cos(alt) / (1 + np.sin(alt)) * complex(np.sin(az), np.cos(az))


@pytest.mark.parametrize("sky", SKIES)
def test_what_is_up_is_drawn_in_its_place(sky):
    root = plain_chart(sky)
    drawn, labels = symbols(root), [text.text for text in root.findall(".//{*}text")]
    for name in [*SOLAR_SYSTEM, *(entry.name for entry in objects_within(0, 0, 180, 2))]:
        expected = place(name, *sky)
        assert (name in drawn) == (abs(expected) < RADIUS), name
        if name in drawn:
            assert abs(drawn[name] - expected) < 0.1
            assert name in labels or name not in SOLAR_SYSTEM


@pytest.mark.parametrize("sky", SKIES)
def test_no_two_names_overlap(sky):
    boxes = []
    for text in [*texts(sky, "names"), *texts(sky, "constellations")]:
        x, y, size = (float(text.get(key)) for key in ("x", "y", "font-size"))
        width = ImageFont.load_default(size).getlength(text.text)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        boxes.append((left, left + width, y - 0.75 * size, y))
    assert len(boxes) > 25
    for a, b in combinations(boxes, 2):
        assert a[1] < b[0] or b[1] < a[0] or a[3] < b[2] or b[3] < a[2]


@pytest.mark.parametrize("sky", SKIES[:2])
def test_the_moon_has_its_phase_and_faces_the_sun(sky):
    (lit,) = plain_chart(sky).findall(".//{*}path")
    _, limb, terminator = (part.split() for part in lit.get("d").split("A"))
    bulge = float(terminator[0]) / float(limb[0]) * (1 if terminator[4] == "1" else -1)
    fraction = almanac.fraction_illuminated(jpl.de421_kernel(), "moon", jpl.times(sky[2:]))
    assert (1 + bulge) / 2 == pytest.approx(fraction[0], abs=0.005)
    # A great circle on this chart is the circle through the Moon, the Sun and the Sun's antipode.
    moon, sun = place("Moon", *sky), place("Sun", *sky)
    antipode = -(RADIUS**2) / sun.conjugate()
    towards = (sun - moon) * (antipode - moon) / (antipode - sun)
    turned = np.radians(float(lit.get("transform").split("rotate(")[1].rstrip(")")))
    assert abs(np.angle(np.exp(1j * turned) / towards, deg=True)) < 1.5


@pytest.mark.parametrize(
    ("sky", "expected"),
    [
        (SKIES[0], {"Orion", "Cassiopeia", "Ursa Major"}),
        (SKIES[1], {"Octans", "Centaurus", "Vela"}),
    ],
)
def test_constellations_are_named_where_they_are(sky, expected):
    lat, lon, t = sky
    site, constellation_at = (
        api.wgs84.latlon(lat, lon).at(jpl.times([t])[0]),
        api.load_constellation_map(),
    )
    named, astray = set(), []
    for text in texts(sky, "constellations"):
        spot = complex(float(text.get("x")), float(text.get("y")) - 3.5)
        alt, az = np.pi / 2 - 2 * np.arctan(abs(spot) / RADIUS), np.arctan2(-spot.real, -spot.imag)
        there = constellation_at(
            site.from_altaz(alt_degrees=np.degrees(alt), az_degrees=np.degrees(az))
        )
        named.add(text.text)
        astray += [text.text] * (text.text not in (there, constellation_name(there)))
    assert len(named) > 35 and expected < named
    # A name with no room inside its boundary stands alongside.
    assert len(astray) <= 3


def test_figures_join_stars_of_the_catalogues_north_and_south():
    assert all(find(name).kind == "star" for figure in FIGURES for name in figure.split(", "))
    for sky, pair in (SKIES[0], ("Dubhe", "Merak")), (SKIES[1], ("Acrux", "Gacrux")):
        lines = plain_chart(sky).findall(".//{*}line")
        ends = [
            {complex(float(e.get(f"x{n}")), float(e.get(f"y{n}"))) for n in "12"} for e in lines
        ]
        assert {symbols(plain_chart(sky))[name] for name in pair} in ends
        assert len(lines) > 200


def test_targets_are_ringed_and_named_however_faint():
    names = ["Capella", "M1", "Moon", "Algol"]
    odd = Star(find("M74").ra, find("M74").dec, name="<mine> & yours")
    root = chart(*SKIES[0], targets=[*map(find, names), odd, find("canopus")])
    rings = [
        complex(float(ring.get("cx")), float(ring.get("cy")))
        for ring in root.findall("{*}circle[@class='target']")
    ]
    assert len(rings) == 5
    for name in [*names, "M74"]:
        assert min(abs(ring - place(name, *SKIES[0])) for ring in rings) < 0.1
    labels = {text.text for text in root.findall(".//{*}text")}
    assert labels >= {*names, odd.name, "Below the horizon: Canopus"}


def test_a_track_runs_through_its_local_times():
    start, end = EVENING - 4 * 3600, EVENING + 3 * 3600
    root = chart(*SKIES[0], zone=Zone(-2), tracks=[Track(find("moon"), start, end)])
    points = root.find(".//{*}polyline").get("points").split()
    for index, t in ((0, start), (-1, end)):
        x, y = map(float, points[index].split(","))
        assert abs(complex(x, y) - place("Moon", 51.48, 0, t)) < 0.1
    times = list(root.find("{*}g[@id='times']"))
    assert len(times) >= 10
    for dot, text in zip(times[::2], times[1::2], strict=True):
        t = Instant.from_iso(f"2026-12-18T{text.text}-02:00")
        at = complex(float(dot.get("cx")), float(dot.get("cy")))
        assert abs(at - place("Moon", 51.48, 0, t)) < 0.1


def test_the_manuals_picture_is_of_the_sky_that_it_names(skypoint, tmp_path):
    done = skypoint("sky", "--at", "51.48,0", "--time", EVENING.iso(), "--svg", tmp_path / "a.svg")
    assert done.returncode == 0
    new, kept = (ElementTree.parse(path) for path in (tmp_path / "a.svg", PICTURE))
    assert new.find("{*}title").text == kept.find("{*}title").text
    assert symbols(kept) == pytest.approx(symbols(new), abs=0.2)
