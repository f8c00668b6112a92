"""What to type at the field calculator's navigator and eclipses, and what others say comes back."""

import re
from datetime import UTC, datetime

import astronomy
from pytest import approx

from skypoint import Instant, Observer, find
from support.field_dialogues import screen

ADD, REVIEW, CORRECT, DELETE, FIX, SEXTANT = "123456"
_MINUTES = re.compile(r"([-NSEW]?)(\d+)d(\d\d\.\d)'")


def figures(output, label):
    """Each figure shown beside a label. Degrees and minutes come as minutes, north and east."""
    found = []
    for line in screen(output):
        if len(line) == 21 and line.startswith(label + " ") and line[-1] != "]":
            text = line.split()[-1]
            if angle := _MINUTES.fullmatch(text):
                size = 60 * int(angle[2]) + float(angle[3])
                found.append(-size if angle[1] in ("-", "S", "W") else size)
            elif re.fullmatch(r"-?[\d.]+", text):
                found.append(float(text))
    return found


def settings(index=0, eye=0, pressure=1010, temperature=10, zone=0, fast=0, horizon=1):
    values = zone, fast, index, horizon, eye, pressure, temperature
    return [SEXTANT, *(f"{value:.4f}".rstrip("0").rstrip(".") for value in values), ""]


def added(date, *sights):
    """Each sight is its body, time and altitude, and a limb if it has one."""
    return [key for body, *rest in sights for key in (ADD, body, date, *rest, "")]


def typed_reading(name, seconds, altitude, limb, *_):
    """The answers for one of the readings of `support.voyages`."""
    when = datetime.fromtimestamp(seconds, UTC)
    limbs = [{"lower": "1", "upper": "3"}[limb]] if limb else []
    return [name, f"{when:%Y,%m,%d}", f"{when:%H,%M,%S}", f"{altitude:.6f}", *limbs]


# The American Practical Navigator, 2019: Deneb, from 68 feet.
BOWDITCH = [
    *settings(0.2, 68 * 0.3048),
    *added("2016,3,9", ("53", "8,58,27", "50,34.4")),
    *(REVIEW, "1", "", "39", "-45,26", ""),
]
# The Nautical Almanac, 2020. It gives observed altitudes, so there is no air and no dip.
ALMANAC = [
    *settings(pressure=0),
    *added(
        "2020,7,6",
        ("26", "20,39,23", "24.9810"),
        ("42", "20,45,47", "26.8969"),
        ("40", "21,10,34", "47.4869"),
    ),
    *(FIX, "20", "325", "21", "", ""),
]
# A public challenge at mctoon.net, with no guess of the position.
CHALLENGE_SIGHTS = (
    ("regulus", "8,28,15", "70,48.7"),
    ("37", "8,30,30", "27,9"),
    ("alpha uma", "8,32,15", "55,18.4"),
)
CHALLENGE_LOG = [*settings(0.3, 2, 975, 12), *added("2018,11,15", *CHALLENGE_SIGHTS)]
CHALLENGE_FIX = [FIX, "12", "0", "", "", ""]


def emptied(count):
    return [DELETE, "1", ""] * count


WORKED_EXAMPLES = [*BOWDITCH, *emptied(1), *ALMANAC, *emptied(3), *CHALLENGE_LOG, *CHALLENGE_FIX]


def assert_the_worked_examples(output):
    assert figures(output, "Ho") == [50 * 60 + 25.8]
    assert figures(output, "Toward nm") == approx([4.4], abs=0.11)
    assert figures(output, "Zn") == [62.8]
    almanac, challenge = zip(figures(output, "Lat"), figures(output, "Lon"), strict=True)
    assert abs(almanac[0] - (31 * 60 + 37.2)) < 0.11 and abs(almanac[1] + 15 * 60 + 1.7) < 0.11
    assert abs(challenge[0] - (29 * 60 + 40.5)) < 0.7 and abs(challenge[1] + 36 * 60 + 57) < 0.7


def full_log(bodies):
    """Every tool, on six sights of which one is a blunder, so that the search for it is run."""
    here, sights = Observer(29.7, -37), []
    for i, body in enumerate((bodies * 2)[:6]):
        day = [here.look(find(body), Instant(2018, 11, 15, hour, 10)).alt for hour in range(24)]
        high = [(hour, alt) for hour, alt in enumerate(day) if alt > 15]
        hour, alt = high[5 * i % len(high)]
        limb = ["2"] * (body in ("Sun", "Moon"))
        sights.append((body, f"{hour},10,0.1", f"{alt + (i == 2) / 2:.4f}", *limb))
    review = [REVIEW, "", "6", "", "29,40.5", "-36,57", ""]
    correct = [CORRECT, "", "1", "", "", "", "", *sights[0][3:], ""]
    fix = [FIX, "0.01", "123", "", "", "", ""]
    return [*settings(0.3, 0.1), *added("2018,11,15", *sights), *review, *correct, *fix]


def contacts(output):
    """The (label, second of the day, altitude) of each phase of the eclipses shown."""
    rows = re.findall(r"(?m)^(\S+) +(\d\d):(\d\d):(\d\d) *(-?\d+)d$", "\n".join(screen(output)))
    return [(name, 3600 * int(h) + 60 * int(m) + int(s), int(alt)) for name, h, m, s, alt in rows]


# Findlay, Ohio, on summer time: a place, zone and date, and then one eclipse of each body.
FINDLAY = ["41.0341", "-83.6523", "-4", "2024,4,1"]


def eclipses(topic):
    return [topic, "1", *FINDLAY, "", "0", topic, "2", "", "1", "", "0"]


def assert_the_eclipses(output):
    """Against F. Espenak's predictions, whose ΔT was some 5 s high, and Astronomy Engine's."""
    shown, lines = contacts(output), screen(output)
    assert "Total      2024-04-08" in lines and "Hidden %          100" in lines
    assert "Times are no guide to eye safety" in " ".join(lines)
    assert [row[0] for row in shown[:5]] == ["Partial", "Total", "Peak", "Partial", "End"]
    espenak = (17, 55, 52), (19, 10, 42), (19, 14, 27), (20, 26, 37)
    for (_, seconds, _), (h, m, s) in zip(shown[:2] + shown[3:5], espenak, strict=True):
        assert 2 <= seconds - (3600 * (h - 4) + 60 * m + s) <= 7

    assert "Partial    2024-09-17" in lines and "Total      2025-03-14" in lines
    total = astronomy.SearchLunarEclipse(astronomy.Time.Make(2025, 1, 1, 0, 0, 0))
    halves = total.sd_penum, total.sd_partial, total.sd_total
    here, moon = astronomy.Observer(*map(float, FINDLAY[:2])), astronomy.Body.Moon
    minutes = [-half for half in halves] + [0, *reversed(halves)]
    for (_, seconds, alt), offset in zip(shown[-7:], minutes, strict=True):
        when = total.peak.AddDays(offset / 1440)
        place = astronomy.Equator(moon, when, here, True, True)
        seen = astronomy.Horizon(when, here, place.ra, place.dec, astronomy.Refraction.Airless)
        # The two enlarge the Earth's shadow by different rules.
        assert abs(seconds - (when.ut * 86400 + 8 * 3600) % 86400) < 45
        assert abs(alt - seen.altitude) < 0.6
