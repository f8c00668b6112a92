"""The SVG chart, read back as XML and held against DE421."""

import re
from functools import cache
from itertools import combinations, pairwise, product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import ImageColor, ImageFont
from skyfield import almanac, api
from skyfield.framelib import ecliptic_frame
from skyfield.functions import to_spherical

from skypoint import Instant, Observer, Star, find
from skypoint.atlas.constellations import constellation_name
from skypoint.bodies.catalogue import objects_within
from skypoint.clock.zone import Zone
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint_tools.arguments import parse_zone
from skypoint_tools.output.sky_chart import RADIUS, Track, sky_chart_svg
from skypoint_tools.output.sky_chart.figures import FIGURES
from skypoint_tools.reference import jpl
from support.orbits import ISS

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


def centre(circle):
    return complex(float(circle.get("cx")), float(circle.get("cy")))


def vertices(polyline):
    return np.array([complex(*map(float, xy.split(","))) for xy in polyline.get("points").split()])


def words(root, group):
    return [text.text for text in root.findall(f".//{{*}}g[@id='{group}']//{{*}}text")]


def symbols(root):
    """Each named circle's centre, as x + iy, by the name that `find` gives it."""
    return {
        re.sub(r".*\((.*)\)", r"\1", circle[0].text.split(":")[0]): centre(circle)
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
    groups = "names", "constellations", "line-names", "compass"
    level = [text for group in groups for text in texts(sky, group) if not text.get("transform")]
    for text in level:
        x, y, size = (float(text.get(key)) for key in ("x", "y", "font-size"))
        width = ImageFont.load_default(size).getlength(text.text)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        boxes.append((left, left + width, y - 0.75 * size, y))
    assert len(boxes) > 25
    for a, b in combinations(boxes, 2):
        assert a[1] < b[0] or b[1] < a[0] or a[3] < b[2] or b[3] < a[2]


@pytest.mark.parametrize("sky", SKIES[:2])
def test_the_moon_has_its_phase_and_faces_the_sun(sky):
    (lit,) = plain_chart(sky).findall(".//{*}g[@id='moon']/{*}path")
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
        lines = plain_chart(sky).findall("{*}g[@id='figures']/{*}line")
        ends = [
            {complex(float(e.get(f"x{n}")), float(e.get(f"y{n}"))) for n in "12"} for e in lines
        ]
        assert {symbols(plain_chart(sky))[name] for name in pair} in ends
        assert len(lines) > 200


@pytest.mark.parametrize("sky", [*SKIES, (66.4, 0, Instant(2026, 12, 21, 12))])
def test_the_ecliptic_is_skyfields_from_horizon_to_horizon(sky):
    lat, lon, t = sky
    spots = vertices(plain_chart(sky).find("{*}g[@id='ecliptic']/{*}polyline"))
    site = api.wgs84.latlon(lat, lon).at(jpl.times([t])[0])
    alt, az = (
        90 - 2 * np.degrees(np.arctan(abs(spots) / RADIUS)),
        np.arctan2(-spots.real, -spots.imag),
    )
    seen = site.from_altaz(alt_degrees=alt, az_degrees=np.degrees(az))
    _, lats, lons = to_spherical(ecliptic_frame.rotation_at(site.t) @ seen.xyz.au)
    lats, lons = np.degrees([lats, lons])
    # A point is rounded to a tenth of a pixel, which is up to 0.02°.
    assert abs(lats).max() < 0.025
    steps = np.diff(lons) % 360
    assert steps.max() < 2.1 and steps.sum() >= 180
    assert alt[0] <= 0 and alt[-1] <= 0 < alt.max()


def test_the_ecliptic_is_refracted_so_that_the_setting_sun_is_on_it():
    root = ElementTree.fromstring(sky_chart_svg(Observer(0, 0), Instant(2026, 3, 20, 18, 7)))
    polar = ElementTree.fromstring(sky_chart_svg(Observer(66.5, 0), Instant(2026, 12, 21, 12)))
    for each in root, polar:
        spots = vertices(each.find("{*}g[@id='ecliptic']/{*}polyline"))
        line = np.linspace(spots[:-1], spots[1:], 200)
        assert abs(line - symbols(each)["Sun"]).min() < 0.25
    assert "ecliptic" in words(root, "line-names")


def test_the_key_has_the_sizes_that_the_stars_have():
    root = plain_chart(SKIES[0])
    sizes = [float(dot.get("r")) for dot in root.findall(".//{*}g[@id='magnitudes']/{*}circle")]
    magnitudes = [int(text.replace("−", "-")) for text in words(root, "magnitudes")[1:]]
    assert magnitudes == [-1, 0, 1, 2, 3, 4]
    for name in "Vega", "Aldebaran", "Polaris", "Megrez":
        (dot,) = (e for e in root.findall("{*}circle[{*}title]") if e[0].text.startswith(name))
        expected = np.interp(find(name).magnitude, magnitudes, sizes)
        assert float(dot.get("r")) == pytest.approx(expected, abs=0.11)


def test_the_key_explains_rings_and_tracks_only_where_there_are_some():
    moon = find("moon")
    busy = chart(*SKIES[0], targets=[moon], tracks=[Track(moon, EVENING, EVENING + 3600)])
    plain = set(words(plain_chart(SKIES[0]), "key"))
    assert plain > {"star", "planet", "cluster, nebula or galaxy", "ecliptic (the Sun's path)"}
    assert set(words(busy, "key")) - plain == {"target", "its path"}


@pytest.mark.parametrize(
    ("sky", "expected"),
    [
        (SKIES[0], ["Pleiades", "Hyades", "Andromeda Galaxy", "Double Cluster", "M35"]),
        (SKIES[1], ["Large Magellanic Cloud", "47 Tucanae", "Orion Nebula", "M41"]),
    ],
)
def test_an_object_has_its_common_name_or_else_its_number(sky, expected):
    names = words(plain_chart(sky), "names")
    assert all(name in " ".join(names) for name in expected)
    numbers = [name for name in names if re.fullmatch(r"[MC]\d+|[LS]MC", name)]
    assert not [number for number in numbers if find(number).common_name]


def test_a_name_that_stands_off_has_a_line_from_its_body():
    root = plain_chart(SKIES[1])
    drawn = symbols(root)
    led = [
        (text, line)
        for text, line in pairwise(root.find("{*}g[@id='names']"))
        if line.tag.endswith("line") and text.text in drawn
    ]
    assert led
    for text, line in led:
        start = complex(float(line.get("x1")), float(line.get("y1")))
        end = complex(float(line.get("x2")), float(line.get("y2")))
        body = drawn[text.text]
        assert abs(start - body) < 8 < abs(end - body)
        assert abs(np.angle((end - body) / (start - body), deg=True)) < 3
        assert abs(end - complex(float(text.get("x")), float(text.get("y")))) < 14


@pytest.mark.parametrize(
    ("utc", "zone", "expected"),
    [
        ("2026-12-18T21:30", "UTC", "Friday 18 December 2026 at 21:30 UTC"),
        ("2026-12-18T21:30", "Europe/London", "Friday 18 December 2026 at 21:30 GMT"),
        ("2026-12-18T21:30", "Asia/Kolkata", "Saturday 19 December 2026 at 03:00 IST (UTC+5:30)"),
        ("2026-07-01T02:00", "-03:30", "Tuesday 30 June 2026 at 22:30 UTC−3:30"),
        ("2026-12-31T23:59:45", "UTC", "Friday 1 January 2027 at 00:00 UTC"),
        ("2026-03-29T00:59:45", "Europe/Paris", "Sunday 29 March 2026 at 03:00 CEST (UTC+2)"),
    ],
)
def test_the_caption_is_in_local_time(utc, zone, expected):
    root = chart(
        -33.87, -70.5, Instant.from_iso(f"{utc}Z"), zone=parse_zone(zone), place_name="A&B"
    )
    where, when = words(root, "caption")
    assert where == "The sky from A&B (33.87° S, 70.50° W)"
    assert when.partition(", ")[0] == expected


def test_the_caption_says_how_light_the_sky_is():
    # Skyfield has the Sun at 15°, −4°, −12° and −50°.
    hours = {12: "daylight", 16.3: "bright twilight", 17.3: "twilight", 21.5: "night"}
    for hour, light in hours.items():
        assert words(chart(51.48, 0, Instant(2026, 12, 18) + hour * 3600), "caption")[1].endswith(
            f", {light}"
        )


@pytest.mark.parametrize("white", [False, True])
@pytest.mark.parametrize("sky", SKIES[:2])
def test_every_text_stands_out_by_night_and_by_day(sky, white):
    def luminance(colour):
        levels = np.array(ImageColor.getrgb(colour)) / 255
        linear = np.where(levels <= 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)
        return linear @ (0.2126, 0.7152, 0.0722)

    root = chart(*sky, targets=[find("moon")], white=white)
    grounds = {root.find(f"{{*}}{shape}").get("fill") for shape in ("rect", "circle")}
    assert (grounds == {"#ffffff"}) == white
    assert symbols(root) == symbols(plain_chart(sky))
    for pair in product({text.get("fill") for text in root.findall(".//{*}text")}, grounds):
        darker, lighter = sorted(map(luminance, pair))
        # The contrast that the Web Content Accessibility Guidelines ask of small text.
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair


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
    assert labels >= {"Capella", "Crab Nebula (M1)", "Moon", "Algol", odd.name}
    assert "Below the horizon: Canopus" in labels


def test_a_track_runs_through_its_local_times():
    start, end = EVENING - 4 * 3600, EVENING + 3 * 3600
    root = chart(*SKIES[0], zone=Zone(-2), tracks=[Track(find("moon"), start, end)])
    points = root.find("{*}g[@class='track']/{*}polyline").get("points").split()
    for index, t in ((0, start), (-1, end)):
        x, y = map(float, points[index].split(","))
        assert abs(complex(x, y) - place("Moon", 51.48, 0, t)) < 0.1
    times = list(root.find("{*}g[@id='times']"))
    assert len(times) >= 10
    for dot, text in zip(times[::2], times[1::2], strict=True):
        t = Instant.from_iso(f"2026-12-18T{text.text}-02:00")
        at = complex(float(dot.get("cx")), float(dot.get("cy")))
        assert abs(at - place("Moon", 51.48, 0, t)) < 0.1


@pytest.mark.parametrize("command", ["sky", "passes"])
def test_both_commands_draw_on_white_and_give_a_citys_own_time(skypoint, tmp_path, command):
    (tmp_path / "iss.txt").write_text(ISS)
    line = [command, *[tmp_path / "iss.txt"] * (command == "passes")]
    line += ["--at", "Paris", "--time", "2025-12-26T05:20Z", "--white"]
    assert "--white needs --svg" in skypoint(*line).stderr
    assert skypoint(*line, "--svg", tmp_path / "a.svg").returncode == 0
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert root.find("{*}rect").get("fill") == "#ffffff"
    where, local, universal, *notes = words(root, "caption")
    clock = r"20" if command == "sky" else r"3\d:\d\d"
    assert where.startswith("The sky from Paris")
    assert re.match(rf"Friday 26 December 2025 at 06:{clock} CET \(UTC\+1\)", local)
    assert re.fullmatch(rf"That is Friday 26 December 2025 at 05:{clock} UTC", universal)
    assert notes == ["Path of ISS (ZARYA), with times in UTC"] * (command == "passes")


def test_the_manuals_picture_is_of_the_sky_that_it_names(skypoint, tmp_path):
    done = skypoint("sky", "--at", "51.48,0", "--time", EVENING.iso(), "--svg", tmp_path / "a.svg")
    assert done.returncode == 0
    new, kept = (ElementTree.parse(path) for path in (tmp_path / "a.svg", PICTURE))
    assert new.find("{*}title").text == kept.find("{*}title").text
    assert symbols(kept) == pytest.approx(symbols(new), abs=0.2)
