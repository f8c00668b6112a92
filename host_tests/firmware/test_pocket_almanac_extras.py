"""The pocket almanac's pages that need optional parts, on 32-bit MicroPython."""

import re
import shutil
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from pygeomag import GeoMag
from skyfield import almanac, api, eclipselib
from skyfield.searchlib import find_maxima, find_minima

from skypoint_tools.reference import jpl
from support.pocket_almanac_rig import ISS, LONDON, gps, session, tap, to, wait
from support.star_tables import FORMS, library_with_stars

EVENING = "2025-12-27 19:30:00"
TIMES = api.load.timescale()
KERNEL = jpl.de421_kernel()
GREENWICH = api.wgs84.latlon(51.48, 0)
COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
SETTLE = wait(2) + tap("?")


@pytest.fixture
def visit(f32, tmp_path):
    """The looks taken after turning to a page."""
    (tmp_path / "iss.txt").write_text(ISS)

    def run(page, steps=SETTLE, time=EVENING, place=(51.48, 0), library=None, **settings):
        board = f32._replace(library=library or f32.library)
        steps = gps(time, *place) + tap(to(page)) + steps
        return session(board, tmp_path, steps, LONDON | {"zone": 0} | settings)[0]

    return run


def at(time):
    return TIMES.from_datetime(datetime.fromisoformat(time).replace(tzinfo=UTC))


def listed(looks):
    """(date and time, what) of each entry, once."""
    pairs = (pair for look in looks for pair in zip(look.text[1::2], look.text[2::2], strict=True))
    return list(dict.fromkeys(pairs))


def minutes_from(text, t):
    hour, minute = map(int, text[-5:].split(":"))
    exact = t.utc_datetime()
    assert f"{exact.day} {exact:%b}" in text
    return abs(exact.replace(hour=hour, minute=minute, second=0) - exact) / timedelta(minutes=1)


@pytest.mark.parametrize(
    ("place", "target", "short", "constellation"),
    [((47.6, -122.3), "Vega", "Lyr", "Lyra"), ((-33.9, 18.4), "Jupiter", "Gem", "Gemini")],
)
def test_the_target_has_its_constellation_and_compass_bearing(
    visit, place, target, short, constellation
):
    time = "2025-12-27 22:00:00"
    read_out, details = visit("Target", tap("? >?"), time, place, target=target)
    variation = GeoMag().calculate(*place, 0, 2025.99).d
    bearing = (read_out.large_number(28) - variation) % 360
    assert read_out.text[0].split() == [target, short] and details.text[1] == f"In {constellation}"
    assert int(read_out.text[6][-4:-1]) == pytest.approx(bearing, abs=0.6)
    assert details.text[4].endswith(f"{abs(variation):.1f}{'W' if variation < 0 else 'E'}")
    assert float(details.text[5].split()[-1]) == pytest.approx(bearing, abs=0.15)


def test_past_the_magnetic_model_there_is_no_bearing_and_it_says_why(visit):
    read_out, details = visit("Target", tap("? >?"), "2030-01-01 12:00:00", target="Polaris")
    assert re.fullmatch(r"N, \w+ing", read_out.text[6])
    assert "In Ursa Minor Compass: The magnetic model does not cover 2030." in details.words


def test_each_pass_is_skyfields(visit):
    shown = visit(
        "Next pass", SETTLE + tap("o") + (tap(">") + SETTLE) * 5, satellites_file="iss.txt"
    )
    station = api.EarthSatellite(*ISS.splitlines()[1:])
    times, _ = station.find_events(GREENWICH, at(EVENING), at(EVENING) + 2, 10)
    alt, az, _ = (station - GREENWICH).at(times).altaz()
    for number, look in enumerate(shown):
        rise, peak, end = 3 * number + np.arange(3)
        for line, event in ((look.text[2], rise), (look.text[4], end)):
            hour, minute, second = map(int, line[5:13].split(":"))
            exact = times[event].utc_datetime()
            error = exact.replace(hour=hour, minute=minute, second=second) - exact
            assert abs(error.total_seconds()) <= 1
            assert line[14:].strip() == COMPASS[round(az.degrees[event] / 45) % 8]
        assert int(look.text[3].split()[2]) == pytest.approx(alt.degrees[peak], abs=0.6)
        during = TIMES.linspace(times[rise], times[end], 50)
        sun = (KERNEL["earth"] + GREENWICH).at(during).observe(KERNEL["sun"]).apparent().altaz()[0]
        is_visible = (station.at(during).is_sunlit(KERNEL) & (sun.degrees < -6)).any()
        assert look.text[5].startswith("Seen" if is_visible else "Not visible")
    assert shown[0].text[:2] == ["ISS (ZARYA)", "Sun 28 Dec 5h09m"]


def test_a_pass_in_progress_gives_way_to_the_next(visit):
    steps = SETTLE + wait(150) + tap("?")
    during, after = visit("Next pass", steps, "2025-12-28 00:41:30", satellites_file="iss.txt")
    assert "now Up already" in during.words and "Rise 02:14" in after.words


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"satellites_file": None}, "name them in satellites_file"),
        ({"satellites_file": "other.txt"}, "other.txt: it is not on the board"),
        ({"satellites_file": "pocket_almanac.json"}, "pocket_almanac.j son: "),
        ({"satellite": "Hubble"}, "there is no satellite 'Hubble'"),
        ({"time": "2026-12-27 19:30:00"}, "The elements are 367 days from that date"),
        ({"time": "2026-01-02 19:30:00"}, "Data 8 days old"),
        ({"place": (80, 0)}, "No pass in the next 7 days"),
    ],
)
def test_the_pass_page_says_what_is_wrong(visit, changes, words):
    (look,) = visit("Next pass", **{"satellites_file": "iss.txt"} | changes)
    assert words in look.words


def test_what_is_coming_up(visit):
    steps = SETTLE + tap("o") + (tap(">>") + SETTLE) * 5
    shown = listed(visit("Coming up", steps, "2026-08-01 12:00:00"))
    start, end = at("2026-08-01 00:00:00"), at("2026-08-29 00:00:00")
    what = [text for _, text in shown]

    times, quarters = almanac.find_discrete(start, end, almanac.moon_phases(KERNEL))
    for t, quarter in zip(times, quarters, strict=True):
        when, _ = shown[what.index(almanac.MOON_PHASES[quarter].capitalize())]
        assert minutes_from(when, t) < 1

    def apart(first, second, seen_from=KERNEL["earth"]):
        def degrees(t):
            a, b = (seen_from.at(t).observe(KERNEL[name]).apparent() for name in (first, second))
            return a.separation_from(b).degrees

        degrees.step_days = 1
        return degrees

    for name, side in (("Mercury", "west"), ("Venus", "east")):
        (t,), (angle,) = find_maxima(start, end, apart(name, "sun"))
        assert (f"{t.utc_datetime():%a %e %b}", f"{name} {angle:.0f} {side}") in shown
    (t,), (angle,) = find_minima(
        start, start + 12, apart("moon", "mars", KERNEL["earth"] + GREENWICH)
    )
    when, _ = shown[what.index(f"Moon-Mars {angle:.1f}")]
    assert minutes_from(when, t) < 3
    assert "Sun eclipse 91%" in what and "Part Moon ecl." in what


def test_a_meeting_is_listed_by_the_day_on_which_to_look(visit):
    # The Moon is closest to Mars on the evening before, and they rise after midnight.
    (look,) = visit("Coming up", time="2026-09-07 00:10:00")
    assert look.text[1].startswith("Mon  7 Sep 00:5") and look.text[2].startswith("Moon-Mars")
    # It is closest to Venus this morning, and the time to look was last night.
    (look,) = visit("Coming up", time="2026-04-19 12:00:00")
    assert "Apr" in look.words and "18 Apr" not in look.words


def test_seasons_oppositions_and_occultations_are_listed(visit):
    steps = SETTLE + tap("o") + (tap(">>") + SETTLE) * 2
    shown = listed(visit("Coming up", steps, "2025-09-19 06:00:00"))

    when = {what: time for time, what in shown}
    week = at("2025-09-19 00:00:00"), at("2025-09-26 00:00:00")
    (equinox,), _ = almanac.find_discrete(*week, almanac.seasons(KERNEL))
    assert minutes_from(when["Equinox"], equinox) < 1.5
    saturn = almanac.oppositions_conjunctions(KERNEL, KERNEL["saturn barycenter"])
    (opposition,), _ = almanac.find_discrete(*week, saturn)
    assert when["Saturn opposite"] == f"{opposition.utc_datetime():%a %e %b}"
    # The Moon's limb is at Venus, and takes two minutes to move 1′.
    here = (KERNEL["earth"] + GREENWICH).at(at(f"2025-09-19 {when['Venus occulted'][-5:]}"))
    moon, venus = (here.observe(KERNEL[name]).apparent() for name in ("moon", "venus"))
    limb = np.degrees(1737.4 / moon.distance().km)
    assert moon.separation_from(venus).degrees == pytest.approx(limb, abs=1 / 60)


def test_the_eclipses_are_those_that_can_be_seen_from_here(visit):
    shown = listed(visit("Eclipses", SETTLE + tap("o>") + SETTLE))
    kinds = ["Sun eclipse 91%", "Part Moon ecl.", "Moon in penumbra", "Sun eclipse 42%"]
    assert [what for _, what in shown] == kinds
    times, *_ = eclipselib.lunar_eclipses(at(EVENING), at("2027-03-01 00:00:00"), KERNEL)
    # The first, in March 2026, is under the horizon.
    assert all(minutes_from(shown[n][0], times[n]) < 2 for n in (1, 2))


def test_each_missing_part_is_named_with_the_way_to_get_it(visit, f32, tmp_path):
    parts = "atlas", "navigation", "satellites", "phenomena"
    library = tmp_path / "lib"
    shutil.copytree(f32.library, library, ignore=shutil.ignore_patterns(*parts))
    steps = tap("? >o? >>>>>>? O>? >") + SETTLE + tap(">") + SETTLE
    target, *looks = visit("Target", steps, library=library, satellites_file="iss.txt")
    assert (target.text[0], target.text[6]) == ("Moon", "SW, setting")
    for look, part in zip(looks, [*parts, "phenomena"], strict=True):
        assert f"skypoint deploy --parts {part}" in look.words


@pytest.mark.parametrize("form", FORMS)
def test_it_works_with_another_star_table_or_none(visit, tmp_path, form):
    library = library_with_stars(tmp_path / "lib", form)
    steps = tap("? >? >? o<o<o?")
    up, chart, lost, chosen = visit("Up now", steps, library=library, target="Mizar")
    assert "Moon" in up.words and ("Vega" in up.words) == (form == "replaced")
    assert "Chart" in chart.words and "Mizar is not in the catalogue" in lost.words
    assert 0 <= chosen.large_number(28) < 360
