"""What the pocket almanac shows on 32-bit MicroPython, read off its pixels, against DE421."""

import random
import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import ephem
import ephem.stars
import numpy as np
import pytest
from skyfield import almanac, api, earthlib

from skypoint import Instant, find
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint_tools.reference import jpl
from support.pocket_almanac_rig import LONDON, gps, session, tap, to, wait

EVENING = "2026-12-18 21:30:00"
COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
TIMES = api.load.timescale()
KERNEL = jpl.de421_kernel()
RULES = {
    "Europe/London": LONDON["zone"],
    "Europe/Oslo": "CET-1CEST,M3.5.0,M10.5.0/3",
    "Australia/Sydney": "AEST-10AEDT,M10.1.0,M4.1.0/3",
    "America/Guayaquil": -5,
    "Asia/Kolkata": 5.5,
}


@pytest.fixture
def looks(f32, tmp_path):
    """The screens after a GPS fix and some button presses."""

    def run(buttons, time=EVENING, lat=51.48, lon=0, **settings):
        return session(f32, tmp_path, gps(time, lat, lon) + tap(buttons), LONDON | settings)[0]

    return run


def utc(time):
    return datetime.fromisoformat(time).replace(tzinfo=UTC)


def seen(name, time, lat=51.48, lon=0):
    """Skyfield's refracted altitude, azimuth, RA and declination."""
    body = name.lower() if name in SOLAR_SYSTEM else find(name)
    alt, az, ra, dec, _ = np.ravel(jpl.look(body, [Instant.from_iso(time)], lat, lon))
    return float(earthlib.refract(alt, 10, 1010)), az, ra, dec


def minutes(text):
    return [int(h) * 60 + int(m) for h, m in re.findall(r"(\d\d)[:h](\d\d)", text)]


def day_events(name, lat, lon, midnight, horizon=None):
    """Skyfield's rises, transits and sets in a local day, in minutes on the local clock."""
    place, body = KERNEL["earth"] + api.wgs84.latlon(lat, lon), KERNEL[name]
    day = TIMES.from_datetimes([midnight, midnight + timedelta(days=1)])
    rises, rose = almanac.find_risings(place, body, *day, horizon)
    sets, sank = almanac.find_settings(place, body, *day, horizon)
    kinds = rises[rose], almanac.find_transits(place, body, *day), sets[sank]
    local = ([t.astimezone(midnight.tzinfo) for t in times] for times in kinds)
    return [[t.hour * 60 + t.minute + t.second / 60 for t in times] for times in local]


@pytest.mark.parametrize(
    ("time", "lat", "lon", "zone"),
    [
        (EVENING, 51.48, 0, "Europe/London"),
        ("2027-03-28 12:00:00", 51.48, 0, "Europe/London"),  # Summer time starts.
        ("2027-06-30 23:30:00", 51.48, 0, "Europe/London"),  # Already July there.
        ("2027-01-01 03:00:00", -0.18, -78.47, "America/Guayaquil"),  # Still last year.
        (EVENING, -33.87, 151.21, "Australia/Sydney"),
        ("2028-02-29 06:00:00", 28.61, 77.21, "Asia/Kolkata"),
    ],
)
def test_today_and_the_days_after_it(looks, time, lat, lon, zone):
    today, *ahead = looks("? o" + ">?" * 6, time, lat, lon, zone=RULES[zone])
    now = utc(time).astimezone(ZoneInfo(zone))
    assert today.text[0].split() == f"{now:%a} {now.day} {now:%b %H:%M}".split()
    for days, look in enumerate([today, *ahead]):
        midnight = now.replace(hour=0, minute=0) + timedelta(days=days)
        assert look.text[0].split()[:2] == [f"{midnight:%a}", str(midnight.day)]
        sun, moon = (day_events(name, lat, lon, midnight) for name in ("sun", "moon"))
        for line, of_sun, of_moon in zip(look.text[2:5], sun, moon, strict=True):
            assert minutes(line[:10]) == pytest.approx(of_sun, abs=0.6), look.text
            assert minutes(line[10:]) == pytest.approx(of_moon, abs=0.6), look.text
            assert of_moon or line.endswith("--:--")
        dawn, _, dusk = day_events("sun", lat, lon, midnight, -6)
        assert minutes(look.text[5]) == pytest.approx(dawn + dusk, abs=0.6)
        hours, rest = map(int, re.findall(r"\d+", look.text[6]))
        assert hours * 60 + rest == pytest.approx(sun[2][0] - sun[0][0], abs=0.6)


@pytest.mark.parametrize(
    ("date", "lat", "sun", "twilight", "length"),
    [
        ("2027-06-21", 69.65, "up", "none", "24h00m"),
        ("2026-12-21", 78.22, "down", "none", "0h00m"),
        ("2026-12-21", 69.65, "down", r"09:3\d-13:5\d", "0h00m"),
        ("2027-06-21", 63.43, r"\d\d:\d\d", "all night", r"20h\d\dm"),
    ],
)
def test_today_in_the_far_north(looks, date, lat, sun, twilight, length):
    (today,) = looks("?", date + " 12:00:00", lat, 18.96, zone=RULES["Europe/Oslo"])
    pattern = f"Rise {sun} .* Set {sun} .* Twil {twilight} Day {length}$"
    assert re.search(pattern, today.words), today.text


def test_a_day_with_two_moonrises_shows_both(looks):
    day = datetime(2027, 6, 28, tzinfo=ZoneInfo("Europe/Oslo"))
    (today,) = looks("?", f"{day:%F} 12:00:00", 65.5, 12, zone=RULES["Europe/Oslo"])
    shown = minutes(" ".join(line[10:] for line in today.text if line.startswith("Rise")))
    assert len(shown) == 2
    assert shown == pytest.approx(day_events("moon", 65.5, 12, day)[0], abs=1)


@pytest.mark.parametrize(
    ("time", "lat", "title"),
    [
        ("2026-12-13 17:00:00", 51.48, "Waxing crescent"),
        ("2026-12-13 20:00:00", -33.87, "Waxing crescent"),
        ("2026-12-17 05:00:00", 0, "First quarter"),
        (EVENING, 51.48, "Waxing gibbous"),
        ("2026-12-28 03:00:00", -50, "Waning gibbous"),
        ("2027-01-03 07:00:00", 51.48, "Waning crescent"),
    ],
)
def test_the_moon(looks, time, lat, title):
    (moon,) = looks(">?", time, lat)
    now = TIMES.from_datetime(utc(time))
    lit = almanac.fraction_illuminated(KERNEL, "moon", now)
    when, quarters = almanac.find_discrete(now - 30, now + 9, almanac.moon_phases(KERNEL))
    coming = np.argmax(when.tt > now.tt)
    last_new = when[:coming][quarters[:coming] == 0][-1]
    percent, age, _, quarter, date, clock = (line[7:] for line in moon.text[1:])
    assert moon.text[0] == title
    assert int(percent.removesuffix("% lit")) == pytest.approx(100 * lit, abs=0.55)
    assert float(age[4:-1]) == pytest.approx(now - last_new, abs=0.051)
    assert quarter.split()[0] == almanac.MOON_PHASES[quarters[coming]].split()[0]
    due = when[coming].utc_datetime()
    assert date == f"{due.day} {due:%b}"
    assert minutes(clock) == pytest.approx([due.hour * 60 + due.minute + due.second / 60], abs=1)

    down, right = np.mgrid[-25:26, -25:26]
    inside = np.hypot(down, right) < 24
    bright = inside & (moon.pixels[12:63, :51] == 1)
    assert bright.sum() / inside.sum() == pytest.approx(lit, abs=0.04)
    # The bright side faces the Sun, for someone standing upright.
    (alt, az), (sun_alt, sun_az) = (np.radians(seen(n, time, lat)[:2]) for n in ("Moon", "Sun"))
    rightwards = np.cos(sun_alt) * np.sin(sun_az - az)
    upwards = np.sin(sun_alt) * np.cos(alt) - np.cos(sun_alt) * np.sin(alt) * np.cos(sun_az - az)
    drawn = complex(right[bright].mean(), -down[bright].mean())
    assert abs(np.angle(drawn / complex(rightwards, upwards), deg=True)) < 3


def test_what_is_up(looks):
    pages = looks(">>? o" + ">>>>>>?" * 2)
    lines = [line for page in pages for line in page.text[1:]]
    names = [line[:10].strip() for line in lines]
    bodies = [getattr(ephem, name)() for name in SOLAR_SYSTEM]
    bodies += [ephem.star(name) for name in ephem.stars.STAR_NUMBER_NAME.values()]
    for body in bodies:
        body.compute(EVENING)
    brightest = [
        body.name for body in sorted(bodies, key=lambda body: body.mag) if body.mag < 1.165
    ]
    assert names[:11] == [name for name in brightest if seen(name, EVENING)[0] > 0]
    for name, line in zip(names, lines, strict=True):
        alt, az, *_ = seen(name, EVENING)
        assert int(line[13:]) == pytest.approx(alt, abs=0.6)
        assert line[11:13].strip() == COMPASS[round(az / 45) % 8]


def test_the_list_stops_at_each_end_and_chooses_the_target(f32, tmp_path):
    steps = gps(EVENING, 51.48, 0) + tap(">>o<?") + [("right", 10)] + tap("? >? o?")
    (top, end, still, target), _ = session(f32, tmp_path, steps, LONDON)
    assert top.marked(1).startswith("Moon") and end.text == still.text
    (faintest,) = [end.marked(row) for row in range(7) if end.marked(row)]
    name = faintest.split()[0]
    assert target.text[0].split()[0] == name and find(name).magnitude > 10


@pytest.mark.parametrize(("lat", "lon"), [(51.48, 0), (-33.87, -70)])
def test_the_chart_puts_each_object_in_its_place(looks, lat, lon):
    closed, *named = looks(">>>? o?" + ">?" * 25, lat=lat, lon=lon)
    names = [(look.text[0] + "~" + look.text[6]).replace("~", " ").strip() for look in named]
    assert len(set(names)) == len(names)
    for name, look in zip(names, named, strict=True):
        alt, az, *_ = seen(name, EVENING, lat, lon)
        assert int(look.text[2][12:]) == pytest.approx(alt, abs=0.6)
        assert abs((int(look.text[3][12:]) - az + 180) % 360 - 180) < 0.6
        # Stereographic, with north up and east on the left.
        out = 30 * np.cos(np.radians(alt)) / (1 + np.sin(np.radians(alt)))
        x, y = np.round(31 - out * np.array([np.sin(np.radians(az)), np.cos(np.radians(az))]))
        assert closed.pixels[int(y) - 1 : int(y) + 2, int(x) - 1 : int(x) + 2].any() or (
            name == "Moon"  # A ring.
        )
        rows, columns = np.nonzero(look.pixels[:, :64] > closed.pixels[:, :64])
        cursor = np.maximum(abs(rows - y), abs(columns - x))
        assert ((cursor >= 3) & (cursor <= 5)).sum() >= 12, name


@pytest.mark.parametrize("target", [*SOLAR_SYSTEM, "Polaris", "Canopus", "M31"])
def test_the_push_to_read_out(f32, tmp_path, target):
    steps = gps(EVENING, 51.48, 0) + tap(to("Target") + "?") + wait(300) + tap("?")
    shown, _ = session(f32, tmp_path, steps, LONDON | {"target": target})
    for look, time in zip(shown, (EVENING, "2026-12-18 21:35:00"), strict=True):
        alt, az, ra, dec = seen(target, time)
        assert look.text[0].split()[0] == target
        # Just under the horizon refraction is a convention, and Skyfield's is another.
        assert look.large_number(11) == pytest.approx(alt, abs=0.6 if -6 < alt < 0 else 0.06)
        assert abs((look.large_number(28) - az + 180) % 360 - 180) < 0.06
        h, m, sign, d, dm = re.fullmatch(r"(..)h(..)m +(.)(..)d(..)'", look.text[5]).groups()
        assert int(h) * 60 + int(m) == pytest.approx(ra * 4, abs=0.52)
        assert int(sign + "1") * (int(d) * 60 + int(dm)) == pytest.approx(dec * 60, abs=0.7)
    climbing = "rising" if alt > seen(target, EVENING)[0] else "setting"
    advice = f"{COMPASS[round(az / 45) % 8]}, {climbing}" if alt > 0 else "Below horizon"
    assert look.text[6].startswith("Never look at it" if target == "Sun" else advice)


def test_choosing_a_target_from_the_menus(looks):
    shown = looks(to("Target") + "o? o>>>>o? o>o<o? o<<<<<o?")
    assert shown[0].text[:4] == ["Choose a target", "Solar system", "Messier", "A..."]
    assert [look.text[0].split()[0] for look in shown[1:3]] == ["Mars", "M110"]
    assert shown[3].text[0] == "V..." and "Vega" in shown[3].text


def test_every_group_of_targets_has_a_first_and_a_last(looks, sweep):
    groups = sweep((1, 2, 25), range(26))
    buttons = "".join("o" + ">" * group + "oo?" + "o" + ">" * group + "o<o?" for group in groups)
    for look in looks(to("Target") + buttons):
        assert find(re.sub(r" +[A-Z]\w\w$", "", look.text[0])) and 0 <= look.large_number(28) < 360


@pytest.mark.parametrize("seed", range(4))
def test_no_run_of_presses_stops_it(f32, tmp_path, seed, sweep):
    generate = random.Random(seed)
    steps = gps(["2098-12-31 23:59:00", EVENING][seed % 2], [90, -90][seed % 2], 180) * (seed < 3)
    for _ in range(sweep(80, 400)):
        button = generate.choice(["left", "ok", "ok", "right"])
        steps += [(button, generate.choice([0.02, 0.08, 0.08, 0.08, 0.08, 0.9, 2.5]))]
    (last,), printed = session(f32, tmp_path, steps + tap("?"))
    assert last.pixels.any() and printed == ""
    (rebooted,), printed = session(f32, tmp_path, tap("?"))
    assert "not set" in rebooted.words and printed == ""
