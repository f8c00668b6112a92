"""What to type at the field calculator, and what other people's software says it should answer."""

import re
from functools import cache
from typing import NamedTuple

import ephem
import erfa
import numpy as np
from pymeeus.Epoch import Epoch
from pymeeus.Moon import Moon
from pymeeus.Sun import Sun
from skyfield import almanac, api

from skypoint import Instant, Star
from skypoint_tools.commands.calc.programs import FOLDER
from skypoint_tools.reference import jpl

START = f"import sys\nsys.path.append({str(FOLDER)!r})\nimport field"
TOPICS = ["Where", "Rise/set", "Convert", "Precess", "Angles", "Sidereal", "Noon fix", "Discs"]
ARCSEC = 1 / 3600
MINUTE = 0.25  # Times of day are compared as angles.

# Adelaide in summer: south, east, and a zone with minutes.
LAT, LON, ZONE = -(34 + 55 / 60 + 43 / 3600), 138.6, 10.5
PLACE, DAY, TIME = ["-34,55,43", "138,36"], ["10,30", "2026,12,18"], ["21,30,15"]
SET_UP = ["9", *PLACE, *DAY, *TIME, ""]
NOW = Instant(2026, 12, 18, 21, 30, 15, ZONE)
MIDNIGHT = Instant(2026, 12, 18, utc_offset=ZONE)
TYPED_STAR, STAR = ["5,14,32.3", "-8,12,6"], Star(15 * (5 + 14 / 60 + 32.3 / 3600), -8 - 726 / 3600)

_VALUE = re.compile(r"(?<!\S)(-?)(\d[\d.]*)(?:([dh:])(\d\d)(?:['m]([\d.]+)[\"s])?)?(?!\S)")


class Answer(NamedTuple):
    """One number on the screen, by the label of its line."""

    label: str
    value: float
    within: float


class Dialogue(NamedTuple):
    """The lines typed after choosing a topic, and the numbers shown, in order."""

    topic: str
    keys: list[str]
    answers: list[Answer]


def typed(keys):
    return "".join(key + "\n" for key in keys)


def screen(output):
    """The lines as a calculator shows them, whether or not the runtime echoed the typing."""
    return re.sub(r"(?m)^((?:>|\(Enter\))+)", lambda m: m[1] + "\n", output).splitlines()


def complaints(output):
    return [line for line in screen(output) if line.startswith("? ")]


def tallest_screen(output):
    """The most lines that are shown at once, the prompt's included."""
    heights = [0]
    for line in filter(None, screen(output)):
        heights[-1] += 1
        if line.startswith((">", "(Enter)")):
            heights.append(0)
    return max(heights)


def numbers(output):
    """Each (label, value) of the result lines, which alone fill the width and end in a number."""
    found = []
    for line in screen(output):
        values = list(_VALUE.finditer(line))
        if len(line) == 21 and line[0].isalpha() and values and line[-1] != "]":
            label = line[: values[0].start()].strip()
            for sign, whole, mark, minutes, seconds in (value.groups("0") for value in values):
                size = float(whole) + int(minutes) / 60 + float(seconds) / 3600
                found.append((label, (-size if sign else size) * (15 if mark in "h:" else 1)))
    return found


def assert_answers(output, answers, slack=0.0):
    """The last numbers shown are the answers, and no line is too wide."""
    assert [line for line in screen(output) if len(line) > 21] == []
    shown = numbers(output)[-len(answers) :]
    assert [label for label, _ in shown] == [answer.label for answer in answers], output
    for (label, value), answer in zip(shown, answers, strict=True):
        assert abs(value - answer.value) <= answer.within + slack, (label, value, answer.value)


def _pair(labels, radians, within=2 * ARCSEC):
    return [Answer(*each, within) for each in zip(labels, np.degrees(radians), strict=True)]


def _look(body, t=NOW):
    return jpl.Places(*(column[0] for column in jpl.look(body, [t], LAT, LON)))


def _when():
    return jpl.times([NOW])[0]


def _here():
    return jpl.ephemeris()["earth"] + api.wgs84.latlon(LAT, LON)


def _where(keys, body):
    seen = _look(body)
    a, b = erfa.refco(1010, 10, 0, 0.574)
    zenith = np.radians(90 - seen.alt)
    lift = 0
    for _ in range(3):
        lift = a * np.tan(zenith - lift) + b * np.tan(zenith - lift) ** 3
    alt = seen.alt + np.degrees(lift) * (seen.alt > 0)
    labels, values = ("Alt", "Az", "RA", "Dec"), (alt, seen.az, seen.ra, seen.dec)
    answers = [Answer(*each, 3 * ARCSEC) for each in zip(labels, values, strict=True)]
    if body == "moon":
        # Geometric: Skyfield's apparent distance includes the Earth's travel in the light-time.
        apart = jpl.ephemeris()["moon"].at(_when()) - _here().at(_when())
        answers.append(Answer("Dist km", apart.distance().km, 20))
    elif isinstance(body, str):
        answers.append(Answer("Dist au", seen.distance_au, 0.0002))
    return Dialogue("Where", [*keys, ""], answers)


def passages(name, find, **options):
    """The (time of day as an angle, alt, az) of each event that Skyfield finds on the date."""
    bodies, here = jpl.ephemeris(), _here()
    start, end = jpl.times([MIDNIGHT, MIDNIGHT + 86400])
    found = find(here, bodies[name], start, end, **options)
    times = found[0] if isinstance(found, tuple) else found
    alt, az, _ = here.at(times).observe(bodies[name]).apparent().altaz()
    return list(zip(360 * (times - start), alt.degrees, az.degrees, strict=True))


def _rise_and_set(number, name):
    events = [("Rise", time, az) for time, _, az in passages(name, almanac.find_risings)]
    events += [("Set", time, az) for time, _, az in passages(name, almanac.find_settings)]
    events += [("Transit", time, alt) for time, alt, _ in passages(name, almanac.find_transits)]
    answers = []
    for label, time, angle in sorted(events, key=lambda event: event[1]):
        answers += [Answer(label, time, 0.6 * MINUTE), Answer(label, angle, 0.51)]
    return Dialogue("Rise/set", ["1", number, ""], answers)


def _twilight():
    answers = [
        Answer(label, passages("sun", find, horizon_degrees=altitude)[0][0], 0.6 * MINUTE)
        for label, altitude in (("Civil", -6), ("Nautical", -12), ("Astro", -18))
        for find in (almanac.find_risings, almanac.find_settings)
    ]
    return Dialogue("Rise/set", ["2", ""], answers)


def _conversions():
    when, j2000 = _when(), np.radians([STAR.ra, STAR.dec])
    ra, dec = erfa.c2s(erfa.pnm06a(when.tt, 0) @ erfa.s2c(*j2000))
    hour_angle = erfa.anp(np.radians(15 * when.gast + LON) - ra)
    az, alt = erfa.hd2ae(hour_angle, dec, np.radians(LAT))
    lon, lat = erfa.eqec06(when.tt, 0, *j2000)
    # In the order of the menu.
    systems = (
        _pair(("Alt", "Az"), (alt, az)),
        _pair(("HA", "Dec"), (hour_angle, dec)),
        _pair(("RA", "Dec"), (ra, dec)),
        _pair(("RA", "Dec"), j2000),
        _pair(("Lon", "Lat"), (lon + erfa.nut06a(when.tt, 0)[0], lat)),
        _pair(("l", "b"), erfa.icrs2g(*j2000)),
    )
    for source, given in enumerate(systems):
        target = (source + 1) % 6
        keys = [f"{value / (15 if label in ('RA', 'HA') else 1):.7f}" for label, value, _ in given]
        keys = [str(source + 1), str(target + 1), *keys, ""]
        yield f"convert_{source + 1}_to_{target + 1}", Dialogue("Convert", keys, systems[target])


def _precession():
    start, end = (erfa.pmat06(*erfa.epj2jd(year)) for year in (1950, 2050.5))
    place = erfa.c2s(end @ start.T @ erfa.s2c(*np.radians([STAR.ra, STAR.dec])))
    return Dialogue(
        "Precess", ["1", *TYPED_STAR, "1950", "2050.5", ""], _pair(("RA", "Dec"), place)
    )


def _apparent_place():
    star = Star(STAR.ra, STAR.dec, -1200, 3400.5, 750)
    ra, dec, _ = jpl.geocentric(star, [NOW]).radec("date")
    keys = ["2", *TYPED_STAR, "-1200", "3400.5", "750", ""]
    return Dialogue("Precess", keys, _pair(("RA", "Dec"), (ra.radians[0], dec.radians[0])))


def _apart(keys, *places):
    places = np.radians(places)
    answers = _pair(("Apart", "Pos angle"), (erfa.seps(*places), erfa.anp(erfa.pas(*places))))
    return Dialogue("Angles", [*keys, ""], answers)


def _triangle():
    # Corner A is the pole, so that ERFA's arcs and position angles are the other parts.
    b, c = np.radians([[0, 90 - 70.5], [50, 90 - 40]])
    parts = erfa.seps(*b, *c), *np.radians([40, 70.5, 50]), erfa.pas(*b, *c), -erfa.pas(*c, *b)
    labels = "Side a", "Side b", "Side c", "Angle A", "Angle B", "Angle C"
    return Dialogue("Angles", ["3", "0", "40", "70,30", "50", ""], _pair(labels, parts))


def _sidereal():
    when = _when()
    mean, apparent = 15 * when.gmst, 15 * when.gast
    times = np.radians([mean + LON, apparent + LON, mean, apparent]) % (2 * np.pi)
    answers = [*_pair(("LMST", "LAST", "GMST", "GAST"), times), Answer("JD", when.ut1, 6e-6)]
    yield "sidereal_time", Dialogue("Sidereal", ["1", ""], answers)
    keys = ["2", f"{answers[0].value / 15:.7f}", ""]
    answers = [Answer("Clock", (NOW - MIDNIGHT) / 240, 2 * ARCSEC)]
    yield "clock_time", Dialogue("Sidereal", keys, answers)


def _noon_fix():
    ((time, alt, _),) = passages("sun", almanac.find_transits)
    radius = np.degrees(695700e3 / erfa.DAU / _look("sun").distance_au)
    lift = np.degrees(erfa.refco(1010, 10, 0, 0.574)[0] / np.tan(np.radians(alt)))
    sextant = alt - radius + lift + 3 * 1.76 / 60  # The lower limb, from 9 m above the sea.
    minutes, seconds = divmod(time * 240, 60)
    keys = [
        f"{minutes // 60:.0f},{minutes % 60:.0f},{seconds:.2f}",
        f"{sextant:.5f}",
        "9",
        "1",
        "2",
    ]
    return Dialogue("Noon fix", [*keys, ""], _pair(("Lat", "Lon"), np.radians([LAT, LON]), 0.002))


def _discs():
    epoch, utc = Epoch(_when().tt), NOW.to_gmtime()[:6]
    # PyMeeus has Carrington's elements, from which the IAU's L0 has drifted by 0.1 degree.
    p, b0, l0 = (float(angle) for angle in Sun.ephemeris_physical_observations(epoch))
    diameter = Answer("Diameter '", ephem.Sun(utc).size / 60, 0.02)
    answers = [Answer("P", p, 0.03), Answer("B0", b0, 0.03), Answer("L0", l0, 0.12), diameter]
    first_day = float(Sun.beginning_synodic_rotation(2319).jde())
    rotation = Answer("Carrington", 2319 + (_when().tt - first_day) / 27.2753, 0.003)
    yield "sun_disc", Dialogue("Discs", ["1", ""], [*answers, rotation])
    # Half-way out along the axis is 30 degrees north, less the 0.14 that nearness takes off.
    spot = [Answer("Lon", l0, 0.15), Answer("Lat", b0 + 29.86, 0.03)]
    yield "sunspot", Dialogue("Discs", ["2", f"{p % 360:.3f}", ".5", ""], spot)

    moon = ephem.Moon(utc)
    *_, lon, lat = Moon.moon_librations(epoch)
    sun, place = ephem.Sun(utc), (moon.g_ra, moon.g_dec)
    answers = [
        Answer("Libration lon", float(lon), 0.06),
        Answer("Libration lat", float(lat), 0.06),
        Answer("Pole angle", (float(Moon.moon_position_angle_axis(epoch)) + 180) % 360 - 180, 0.06),
        Answer("Diameter '", 120 * np.degrees(1737.4e3 / erfa.DAU / moon.earth_distance), 0.02),
        Answer("Lit %", 100 * moon.moon_phase, 0.2),
        Answer("Bright limb", np.degrees(erfa.pas(*place, sun.g_ra, sun.g_dec)) % 360, 0.02),
        Answer("Colongitude", np.degrees(moon.colong), 0.3),
        Answer("Sub-solar lat", np.degrees(moon.subsolar_lat), 0.06),
    ]
    yield "moon_disc", Dialogue("Discs", ["3", "", ""], answers)


@cache
def dialogues():
    """Every tool of every topic, by name. Each starts and ends at the main menu."""
    moon, saturn = _look("moon"), _look("saturn")
    return {
        "where_moon": _where(["2"], "moon"),
        "where_mars": _where(["5"], "mars"),
        "where_typed": _where(["0", *TYPED_STAR], STAR),
        "rise_sun": _rise_and_set("1", "sun"),
        "rise_moon": _rise_and_set("2", "moon"),
        "twilight": _twilight(),
        **dict(_conversions()),
        "precession": _precession(),
        "apparent_place": _apparent_place(),
        "two_places": _apart(["1", *TYPED_STAR, "23", "-0,30"], STAR.ra, STAR.dec, 345, -0.5),
        "two_bodies": _apart(["2", "2", "7"], moon.ra, moon.dec, saturn.ra, saturn.dec),
        "triangle": _triangle(),
        **dict(_sidereal()),
        "noon_fix": _noon_fix(),
        **dict(_discs()),
    }
