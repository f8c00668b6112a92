"""The field calculator's bundles, under each model's simulated limits.

A new program in `PROGRAMS` needs its topics in `MENUS`, its keys in `SITTINGS`, or its rounds in
`ti84_sittings`. Its answers, its spare heap and the bundler's estimate are then all tested.
"""

import json
import random
from functools import cache
from math import cos, radians

import pytest
from filelock import FileLock

from skypoint import Instant, Observer, Star, events, find
from skypoint.almanac.discs import solar_disc
from skypoint.clock.epochs import julian_epoch
from skypoint.corrections.equinoxes import precess
from skypoint.corrections.refraction import refract
from skypoint.frames.ecliptic import OBLIQUITY_J2000, equatorial_to_ecliptic
from skypoint.frames.galactic import equatorial_to_galactic
from skypoint.geometry.vectors import lon_lat
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS
from skypoint_tools.commands.calc.programs import PROGRAMS
from skypoint_tools.reference import jpl
from skypoint_tools.toolchain.calculator import MODELS
from support.calculator_rig import CORES, SPARE, compile_bundle, failing_heaps, run_bundle
from support.field_dialogues import (
    ARCSEC,
    DAY,
    LAT,
    LON,
    MIDNIGHT,
    MINUTE,
    NOW,
    PLACE,
    SET_UP,
    STAR,
    TIME,
    TOPICS,
    TYPED_STAR,
    Answer,
    assert_answers,
    dialogues,
    numbers,
    screen,
    tallest_screen,
    typed,
)
from support.navigator_dialogues import (
    ADD,
    REVIEW,
    WORKED_EXAMPLES,
    assert_the_eclipses,
    assert_the_worked_examples,
    eclipses,
    emptied,
    figures,
    full_log,
    settings,
    typed_reading,
)
from support.voyages import SOLAR_SYSTEM, target

pytestmark = pytest.mark.devices
MENUS = {
    "field": TOPICS,
    "sky": ["Where", "Rise/set", "Angles"],
    "more": ["Convert", "Precess", "Sidereal", "Noon fix", "Discs"],
    "where": ["Where"],
    "rising": ["Rise/set"],
    "angles": ["Angles"],
    "tools": ["Convert", "Precess", "Sidereal", "Noon fix"],
    "discs": ["Discs"],
}
SUN_AND_PLANETS = [name for name in SOLAR_SYSTEM if name != "Moon"]
# The longest sittings of the programs that have no Setup, or that are tested in tests of their own.
SITTINGS = {
    "navigate": [
        *full_log(["Sun", "Moon", "Regulus", "Dubhe", "Vega", "Sirius"]),
        "0",
    ],
    "navsolar": [*full_log(SUN_AND_PLANETS), "0"],
    "eclipse": [*eclipses("1"), "0"],
}
AIRLESS = Observer(LAT, LON, pressure_hpa=0)
SLIP = "1,,2"
OLD_CORE_SLACK = 0.0101  # Its `%f` sometimes cuts the last digit where it should round.
EVERY_PROGRAM = [(model, program.name) for model in PROGRAMS for program in PROGRAMS[model]]


@pytest.fixture(scope="module")
def written(shared_folder):
    """A program's folder, and the heap that the bundler estimates for it."""

    def write(model, name):
        folder = shared_folder / f"field-{model}-{name}"
        estimate = folder.with_suffix(".json")
        with FileLock(folder.with_suffix(".lock")):
            if not estimate.exists():
                (program,) = (each for each in PROGRAMS[model] if each.name == name)
                bundle = program.bundle_for(model)
                bundle.write(folder)
                estimate.write_text(json.dumps(bundle.heap))
        return folder, json.loads(estimate.read_text())

    return write


@pytest.fixture
def run(runtime, written):
    def run(model, name, keys, core="calculator"):
        folder, entry = written(model, name)[0], MODELS[model].module_name(name)
        output = run_bundle(runtime(core), folder, model, entry, typed(keys))
        assert [line for line in screen(output) if len(line) > 21] == []
        assert model == "prime" or tallest_screen(output) <= 7
        return output

    return run


@pytest.mark.parametrize(("model", "name"), EVERY_PROGRAM)
def test_a_program_has_heap_to_spare_and_needs_no_more_than_estimated(
    runtime, written, sweep, model, name
):
    folder, estimate = written(model, name)
    compile_bundle(runtime("mpy-cross-1.9.4"), folder)
    whole = MODELS[model].heap
    assert estimate <= whole
    least = min(estimate, int(whole * (1 - SPARE)))
    most = min(whole, 2 * least)
    heaps = range(least, most, (most - least) // sweep(4, 60))
    keys = typed(longest_sitting(name))
    entry = MODELS[model].module_name(name)
    for core in CORES:
        assert failing_heaps(runtime(core), folder, model, entry, keys, heaps) == [], core


def test_the_ti84_can_hold_all_of_its_programs_at_once(written):
    folders = [written("ti84", program.name)[0] for program in PROGRAMS["ti84"]]
    names = [path.name for folder in folders for path in folder.glob("*.py")]
    assert len(names) == len(set(names))


@pytest.mark.parametrize("model", ["numworks", "casio", "prime"])
def test_the_larger_models_get_every_topic(model):
    assert {t for program in PROGRAMS[model] for t in MENUS.get(program.name, ())} == set(TOPICS)


def longest_sitting(name):
    if name in MENUS:
        return every_tool(name, MENUS[name])
    return SITTINGS.get(name) or ti84_keys(name)


def set_up(menu):
    """Setup follows the topics of every menu."""
    return [str(len(menu) + 1), *SET_UP[1:]]


def every_tool(program, menu):
    """One long sitting at a menu, with a slip at the start of each tool."""
    topics = MENUS[program]
    chosen = [d for d in dialogues().values() if d.topic in topics]
    keys = [key for each in chosen for key in (str(menu.index(each.topic) + 1), SLIP, *each.keys)]
    if "Where" in topics:
        keys += [key for body in "123456789" for key in ("1", body, "")]
    return [*set_up(menu), *keys, "0"]


def allowed(label, tolerance_arcsec):
    """The tolerance in a line's own unit, and one step of its last digit."""
    angle = tolerance_arcsec * ARCSEC
    if label in ("Rise", "Set", "Transit", "Civil", "Nautical", "Astro"):
        return MINUTE
    if label == "Dist km":
        # A tolerance is on direction, in which 100 km of the Moon's distance is 1″ of parallax.
        return max(200, 10 * tolerance_arcsec) if tolerance_arcsec else 0
    if label in ("Alt", "Az", "RA", "Dec", "Apart", "Pos angle"):
        return angle + 1.5 * ARCSEC
    return angle + (1e-4 if label == "Dist au" else 0.01) if tolerance_arcsec else 0


@pytest.mark.parametrize(
    ("model", "program"),
    [
        pytest.param(model, program, id=f"{model}-{program.name}")
        for model in ("numworks", "casio", "prime")
        for program in PROGRAMS[model]
        if program.name in MENUS
    ],
)
def test_a_menu_program_matches_the_library(run, skypoint, model, program):
    menu = MENUS[program.name]
    unbundled = numbers(skypoint("calc", input=typed(every_tool(program.name, TOPICS))).stdout)
    answers = [
        Answer(label, value, allowed(label, program.tolerance_arcsec) + 1e-9)
        for label, value in unbundled
    ]
    keys = every_tool(program.name, menu)
    assert_answers(run(model, program.name, keys), answers)
    assert_answers(run(model, program.name, keys, "old-core"), answers, slack=OLD_CORE_SLACK)


@pytest.mark.parametrize(
    ("model", "name", "body"),
    [("numworks", "where", "rigel"), ("casio", "where", "beta ori"), ("prime", "field", "Rigel")],
)
def test_a_star_is_found_by_name(run, model, name, body):
    output = run(model, name, [*set_up(MENUS[name]), "1", "nosuch", body, "", "0"])
    assert "? No such body here" in output
    assert_answers(output, dialogues()["where_typed"].answers, slack=0.001)


def pair(labels, values, within):
    return [Answer(*each, within) for each in zip(labels.split(), values, strict=True)]


def decimals(*values):
    return [f"{value:.7f}" for value in values]


def sun_times(here, start, within=0.7 * MINUTE):
    def times(altitude):
        found = dict(events(here, find("sun"), start, start + 86400, altitude))
        return {kind: (when - start) / 240 for kind, when in found.items()}

    answers = [Answer("Noon", times(None)["transit"], within)]
    for label, altitude in ("Sun", None), ("Civil", -6), ("Nautical", -12), ("Astro", -18):
        found = times(altitude)
        answers += [Answer(label, found[k], within) for k in ("rise", "set") if k in found]
    return answers


@cache
def ti84_sittings():
    """For each program, rounds of (keys, answers). Two decimals of a degree round by 18″."""
    known, minute, exact = dialogues(), 78 * ARCSEC, 1.5 * ARCSEC
    sun, star, place = AIRLESS.look(find("sun"), NOW), AIRLESS.look(STAR, NOW), (STAR.ra, STAR.dec)
    ecliptic = equatorial_to_ecliptic(*place, OBLIQUITY_J2000)
    galactic = equatorial_to_galactic(*place, "J2000")
    mean_ra, mean_dec = precess(*place, julian_epoch(2000), NOW)
    apparent = pair("RA Dec", lon_lat(STAR.geocentric(NOW)), 2 * ARCSEC)
    to_hour = known["convert_1_to_2"]
    hour_angle, dec = (answer.value for answer in to_hour.answers)
    noon, sextant, eye, _, bears, _ = known["noon_fix"].keys
    lmst, _, gmst, *_ = known["sidereal_time"].answers
    midsummer = sun_times(Observer(51.5, -0.1), Instant(2026, 6, 21, utc_offset=1))
    return {
        "sunpos": [([*PLACE, *DAY, *TIME], pair("Alt Az", (sun.alt, sun.az), minute))],
        "starpos": [
            ([*PLACE, *DAY, *TIME, *TYPED_STAR], pair("Alt Az", (star.alt, star.az), minute))
        ],
        "sunrise": [
            ([*PLACE, *DAY], sun_times(AIRLESS, MIDNIGHT)),
            (["51.5", "-.1", "1", "2026,6,21"], midsummer),
        ],
        "horizon": [
            ([PLACE[0], "2", *to_hour.keys[2:4]], to_hour.answers),
            (["", "1", *decimals(hour_angle / 15, dec)], known["convert_6_to_1"].answers),
        ],
        "convert": [
            (["1", *TYPED_STAR], pair("Lon Lat", ecliptic, exact)),
            (["2", *TYPED_STAR], pair("Lon Lat", galactic, exact)),
            (["3", *decimals(*ecliptic)], pair("RA Dec", place, exact)),
            (["4", *decimals(*galactic)], pair("RA Dec", place, exact)),
        ],
        "precess": [(known["precession"].keys[1:-1], known["precession"].answers)],
        "apparent": [([DAY[1], *decimals(mean_ra / 15, mean_dec)], apparent)],
        "between": [(known["two_places"].keys[1:-1], known["two_places"].answers)],
        "triangle": [(known["triangle"].keys[1:-1], known["triangle"].answers)],
        "sidereal": [([PLACE[1], *DAY, *TIME], [lmst, gmst])],
        "noonfix": [([*DAY, noon, sextant, eye, bears], pair("Lat Lon", (LAT, LON), minute))],
        # Its figures are in minutes, and have a test of their own.
        "sunsight": [([*PLACE, *DAY, noon, sextant, eye, "0", "1"], [])],
        "sundisc": [([*DAY, *TIME], known["sun_disc"].answers[:4])],
    }


def ti84_keys(name):
    """Five times through a program's rounds, with a slip at the start of each."""
    return [*(key for keys, _ in ti84_sittings()[name] * 5 for key in (SLIP, *keys, "")), "."]


@pytest.mark.parametrize(
    "name", [program.name for program in PROGRAMS["ti84"] if program.name != "sunsight"]
)
def test_a_ti84_program_gives_the_same_answers_round_after_round(run, name):
    answers = [answer for _, answers in ti84_sittings()[name] * 5 for answer in answers]
    for core in CORES:
        assert_answers(run("ti84", name, ti84_keys(name), core), answers)


def random_rounds(rng):
    """A round for each TI-84 program that approximates, on any date, clear of poles and zenith."""
    lat, lon = rng.choice([-1, 1]) * rng.uniform(35, 56), rng.uniform(-170, 170)
    date, zone = (rng.randint(1901, 2099), rng.randint(1, 12), rng.randint(1, 28)), round(lon / 15)
    hour, star = rng.randrange(24), Star(rng.uniform(5, 355), rng.uniform(-30, 30))
    here, midnight = Observer(lat, lon, pressure_hpa=0), Instant(*date, utc_offset=zone)
    t, sun, place = midnight + 3600 * hour, find("sun"), (star.ra, star.dec)
    site, day = decimals(lat, lon), [str(zone), ",".join(map(str, date))]
    when, typed_star = [*day, str(hour)], decimals(star.ra / 15, star.dec)
    for name, body, keys in ("sunpos", sun, []), ("starpos", star, typed_star):
        seen = here.look(body, t)
        if abs(seen.alt) < 60 and 1 < seen.az < 359:
            across = Answer("Az", seen.az, 0.02 / cos(radians(seen.alt)))
            yield name, [*site, *when, *keys], [Answer("Alt", seen.alt, 0.02), across]
    if abs(lat) < 47:
        yield "sunrise", [*site, *day], sun_times(here, midnight, MINUTE)
    mean = precess(*place, julian_epoch(2000), t)
    years = decimals(2000, 2000 + 100 * t.centuries())
    yield "precess", [*typed_star, *years], pair("RA Dec", mean, 2 * ARCSEC)
    apparent = pair("RA Dec", lon_lat(star.geocentric(t)), 3 * ARCSEC)
    yield "apparent", [day[1], *decimals(mean[0] / 15, mean[1])], apparent
    noon = dict(events(here, sun, midnight, midnight + 86400))["transit"]
    disc = solar_disc(noon)
    minutes, seconds = divmod(noon - midnight, 60)
    at_noon = [*day, f"{minutes // 60:.0f},{minutes % 60:.0f},{min(seconds, 59.99):.2f}"]
    limb = refract(here.look(sun, noon).alt - disc.semidiameter)
    sight = [*at_noon, *decimals(limb), "0", "1" if lat > 0 else "2"]
    yield "noonfix", sight, pair("Lat Lon", (lat, lon), 0.02)
    size = Answer("Diameter '", 120 * disc.semidiameter, 0.02)
    if 1 < disc.l0 < 359:
        yield (
            "sundisc",
            at_noon,
            [*pair("P B0", (disc.p, disc.b0), 0.03), Answer("L0", disc.l0, 0.15), size],
        )


def test_the_ti84s_closed_forms_hold_over_two_centuries(run, sweep):
    rng, sittings = random.Random(84), {}
    for name, keys, answers in (each for _ in range(sweep(25, 100)) for each in random_rounds(rng)):
        all_keys, all_answers = sittings.setdefault(name, ([], []))
        all_keys += [*keys, ""]
        all_answers += answers
    assert len(sittings) == 7
    for name, (keys, answers) in sittings.items():
        assert_answers(run("ti84", name, [*keys, "."]), answers)


@pytest.mark.parametrize("core", CORES)
@pytest.mark.parametrize(
    ("model", "name", "first"),
    [("numworks", "navigate", []), ("casio", "navigate", []), ("prime", "field", ["10"])],
)
def test_the_navigator_gives_the_worked_examples(run, model, name, first, core):
    assert_the_worked_examples(run(model, name, [*first, *WORKED_EXAMPLES], core))


@pytest.mark.parametrize(("model", "name"), [e for e in EVERY_PROGRAM if e[1].startswith("nav")])
def test_the_longest_sitting_reaches_a_fix_from_a_full_log(run, model, name):
    output = run(model, name, SITTINGS[name])
    assert "? " not in output and output.count("OUT") == 1


@cache
def almanac(name, count):
    """Some Unix times from 1970 to 2049, with JPL's GHA and declination at each, in minutes."""
    seconds = random.Random(name).sample(range(2_500_000_000), count)
    instants = [Instant.from_seconds(each) for each in seconds]
    ra, dec, _ = jpl.geocentric(target(name), instants).radec("date")
    return seconds, 900 * (jpl.times(instants).gast - ra.hours), 60 * dec.degrees


@pytest.mark.parametrize(
    ("model", "name", "first", "bodies"),
    [
        ("numworks", "navigate", [], (*SOLAR_SYSTEM[:2], *NAVIGATIONAL_STARS, "Polaris")),
        ("numworks", "navsolar", [], SUN_AND_PLANETS),
        ("casio", "navigate", [], (*SOLAR_SYSTEM, *NAVIGATIONAL_STARS, "Polaris")),
        ("prime", "field", ["10"], SOLAR_SYSTEM),
    ],
)
def test_every_numbered_body_is_where_jpl_has_it(run, sweep, model, name, first, bodies):
    numbered = ["Sun", *NAVIGATIONAL_STARS, "Polaris", *SOLAR_SYSTEM[1:]]
    keys, expected = [*first, *settings()], []
    for body in bodies:
        count, limb = (
            sweep(8, 100) if body in SOLAR_SYSTEM else sweep(1, 5),
            body in ("Sun", "Moon"),
        )
        for seconds, *place in zip(*almanac(body, count), strict=True):
            sight = typed_reading(str(numbered.index(body)), seconds, 30, limb and "lower")
            keys += [ADD, *sight, "", REVIEW, "1", "", "0", "0", "", *emptied(1)]
            expected.append(place)
    output = run(model, name, keys)
    shown = zip(figures(output, "GHA"), figures(output, "Dec"), expected, strict=True)
    worst = max(
        max(
            abs((gha - true[0] + 10800) % 21600 - 10800) * cos(radians(dec / 60)),
            abs(dec - true[1]),
        )
        for gha, dec, true in shown
    )
    print(f"{model} {name}: {worst:.3f}′ at worst in {len(expected)}, rounding to 0.1′ included")
    assert worst < 0.1


def test_the_ti84s_sun_sight_passes_through_the_true_place(run, sweep):
    rng, count = random.Random(15), sweep(60, 1000)
    seconds, ghas, decs = almanac("Sun", count)
    lats = [dec / 60 + rng.uniform(-55, 55) for dec in decs]
    lons = [(rng.uniform(-55, 55) - gha / 60 + 180) % 360 - 180 for gha in ghas]
    seen = jpl.look("sun", [Instant.from_seconds(each) for each in seconds], lats, lons)
    keys = []
    for i, limb in enumerate(rng.choices([1, -1], k=count)):
        edge = seen.alt[i] - limb * 0.26645 / seen.distance_au[i]
        reading = min(refract(edge) + (3 * 1.76 + 1.5) / 60, 90)  # From 9 m, reading 1.5′ high.
        _, *when = typed_reading("Sun", seconds[i], reading, None)
        keys += [*decimals(lats[i], lons[i]), "0", *when, "9", "-1.5", str(limb), ""]
    for core in CORES:
        output = run("ti84", "sunsight", [*keys, "."], core)
        misses = figures(output, "Toward nm") + figures(output, "Away nm")
        print(f"{max(misses)} nm at worst, {sum(m <= 0.1 for m in misses)} of {count} within 0.1")
        assert len(misses) == count and max(misses) <= 0.2
        turns = (figures(output, "Zn") - seen.az + 180) % 360 - 180
        assert max(abs(turns[seen.alt < 80])) < 0.08


@pytest.mark.parametrize("core", CORES)
@pytest.mark.parametrize(
    ("model", "name", "topic"),
    [("numworks", "eclipse", "1"), ("casio", "eclipse", "1"), ("prime", "field", "11")],
)
def test_eclipses(run, model, name, topic, core):
    assert_the_eclipses(run(model, name, eclipses(topic), core))
