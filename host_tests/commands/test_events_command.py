import re
from datetime import UTC, datetime

import icalendar
import numpy as np
import pytest

from skypoint import Instant, Observer
from skypoint.pocket._meeting_events import meeting_events
from skypoint.pocket._sun_and_moon_events import eclipses
from skypoint_tools.reference import jpl

FINDLAY = "events --at 41.0341,-83.6523 --tz America/New_York --time 2024-03-15"


def test_it_lists_a_month_in_order_and_in_local_time(typed):
    found = typed(f"{FINDLAY} --days 30 --json").json()
    by_title = {event["title"]: event for event in found}
    assert [event["time"] for event in found] == sorted(event["time"] for event in found)
    # From the US Naval Observatory's tables, and Espenak's.
    assert by_title["March equinox"]["time"].startswith("2024-03-19T23:06")
    assert by_title["Penumbral lunar eclipse"]["time"].startswith("2024-03-25T03:12")
    assert by_title["Mercury at greatest elongation"]["details"] == "18.7° east, in the evening"
    assert by_title["Total solar eclipse"]["start"].startswith("2024-04-08T13:55:5")
    assert "total 15:10:4" in by_title["Total solar eclipse"]["details"]
    assert by_title["Mars meets Saturn"]["details"].startswith("0.4° apart")
    assert {"Full moon", "Moon hides Venus"} <= set(by_title)


def test_a_sunrise_eclipse_says_so(typed):
    table = typed("events --at 40.7,-74 --time 2021-06-01 --days 20 --only eclipse").out
    assert "Partial solar eclipse" in table and "rises during it" in " ".join(table.split())


def test_the_calendar_reads_back_and_keeps_its_identities(typed, tmp_path):
    def written(days):
        done = typed(
            f"{FINDLAY} --days {days} --only eclipses,quarters --ics", tmp_path / "sky.ics"
        )
        assert done.status == 0, done.err
        return icalendar.Calendar.from_ical((tmp_path / "sky.ics").read_bytes()).walk("VEVENT")

    shorter, longer = written(25), written(100)
    assert [e["uid"] for e in shorter] == [e["uid"] for e in longer[: len(shorter)]]
    assert len({e["uid"] for e in longer}) == len(longer) == 16
    eclipse = next(e for e in shorter if e["summary"] == "Total solar eclipse")
    end = datetime(2024, 4, 8, 20, 26, 37, tzinfo=UTC)
    assert abs((eclipse["dtend"].dt - end).total_seconds()) < 7


def test_a_calendar_of_the_users_own_is_not_overwritten(typed, tmp_path):
    own = tmp_path / "mine.ics"
    own.write_text("BEGIN:VCALENDAR\nPRODID:-//Another//EN\nEND:VCALENDAR\n")
    assert "would overwrite" in typed(f"{FINDLAY} --days 1 --ics", own).refusal()


@pytest.mark.parametrize(
    ("flags", "message"),
    [("--only comets", "eclipses,"), ("--days 0", "--days"), ("--time 2100-12-01", "at most 30")],
)
def test_bad_flags_are_named(typed, flags, message):
    assert message in typed(f"{FINDLAY} {flags}").refusal()


@pytest.mark.parametrize("place", [(-33.9, 151.2), (64.1, -21.9)])
def test_the_pocket_almanac_agrees_on_what_is_listed_and_what_is_visible(typed, place):
    at = f"events --at={place[0]},{place[1]} --tz UTC --time 2024-01-01T00:00 --json"
    here, start, day = Observer(*place), Instant(2024, 1, 1), 86400

    listed = typed(f"{at} --days 1500 --only eclipses").json()
    seen = [event for event in listed if "below the horizon" not in event["details"]]
    shown = sorted(each for batch in eclipses(here, start, start + 1500 * day) for each in batch)
    assert [event["time"] for event in seen] == [t.iso() for t, _, _ in shown] and seen != listed
    for event, (_, _, what) in zip(seen, shown, strict=True):
        kind = {"Part": "Partial", "Sun": "Partial", "Moon": "Penumbral"}.get(what.split()[0])
        assert event["title"].startswith(kind or what.split()[0])

    planets = "Mercury", "Venus", "Mars", "Jupiter", "Saturn"
    listed = typed(f"{at} --days 364 --only meetings").json()
    listed = [event for event in listed if event["title"].endswith(planets)]
    hidden = [e for e in listed if "hides" in e["title"]]
    spans = [(start + first * day, start + (first + 14) * day) for first in range(0, 364, 14)]
    shown = [
        each for span in spans for batch in meeting_events(here, *span, start) for each in batch
    ]
    assert sum(what.endswith("occulted") for *_, what in shown) == len(hidden)
    for when, words in (True, "look "), ("glare", "lost in daylight"), ("low", "too low"):
        in_almanac = sum(each == when and "-" in what for _, each, what in shown)
        assert in_almanac == sum(words in event["details"] for event in listed)
    assert len(listed) > 30


def altitude(body, t, place):
    """JPL's, without refraction."""
    return float(jpl.look(body, np.array([t]), *place).alt[0])


def only_eclipse(typed, place, day):
    (event,) = typed(f"events --at={place} --time {day} --days 1 --only eclipses --json").json()
    return event


def test_an_eclipse_whose_totality_is_after_sunset_is_partial(typed):
    (event,) = typed("events --at Palermo --time 2026-08-12 --days 1 --only eclipses --json").json()
    assert event["title"] == "Partial solar eclipse" and event["time"] == event["end"]
    # By Skyfield, the Sun sets in the minute 18:03, with 39% hidden.
    assert (
        event["time"].startswith("2026-08-12T18:03") and "39% hidden at sunset" in event["details"]
    )
    sunset = Instant.from_iso(event["time"])
    assert altitude("sun", sunset, (38.1166, 13.3636)) == pytest.approx(-0.83, abs=0.01)


def test_a_lunar_eclipse_is_named_by_the_phase_that_is_up(typed):
    # From Espenak's tables: the Moon set in New York before the partial phase began, at 09:45.
    event = only_eclipse(typed, "40.7,-74", "2021-05-26")
    assert event["title"] == "Penumbral lunar eclipse" and event["end"] < "2021-05-26T09:45"
    assert "the total phase cannot be seen" in event["details"]
    # In Chicago it set between that and totality, at 11:11.
    event = only_eclipse(typed, "41.9,-87.6", "2021-05-26")
    assert event["title"] == "Partial lunar eclipse" and event["start"][11:16] in ("09:44", "09:45")
    moonset = Instant.from_iso(event["end"])
    assert altitude("moon", moonset, (41.9, -87.6)) == pytest.approx(-0.85, abs=0.02)
    # The partial phase lasts 86 minutes before totality, and the width grows almost evenly.
    share = int(re.search(r"(\d+)% of its width", event["details"])[1]) / 100
    assert share == pytest.approx((moonset - Instant(2021, 5, 26, 9, 45)) / 60 / 75, abs=0.08)
    assert "below the horizon" in only_eclipse(typed, "51.5,0", "2021-05-26")["details"]


def test_an_eclipse_that_is_up_only_near_its_peak_is_in_the_almanac():
    found = eclipses(Observer(64.18, -51.72), Instant(2029, 6, 25), Instant(2029, 6, 27))
    assert [what for batch in found for *_, what in batch] == ["Total Moon ecl."]


@pytest.mark.parametrize("place", [(41.65, -0.88), (-33.9, 151.2), (62, 10)])
def test_each_time_to_look_is_dark_with_the_planet_up_and_the_rest_have_none(typed, place):
    at = f"events --at={place[0]},{place[1]} --tz UTC --time 2026-07-01 --days 120 --json"
    outcomes = set()
    for event in typed(f"{at} --only meetings").json():
        first, verb, planet = event["title"].lower().split()
        if verb == "hides" or planet not in ("mercury", "venus", "mars", "jupiter", "saturn"):
            continue
        look = re.search(r"look (?:on (\S+) )?from (\S+) to (\S+?),?( |$)", event["details"])
        outcomes.add(bool(look))
        if look:
            start, end = [
                Instant.from_iso(f"{look[1] or event['time'][:10]}T{look[n]}Z") for n in (2, 3)
            ]
            instants = np.array([start, end if end >= start else end + 86400])
        else:
            assert re.search("lost in daylight|too low", event["details"])
            instants = np.array([Instant.from_iso(event["time"]) + 600 * n for n in range(-72, 73)])
        sun, *pair = [jpl.look(body, instants, *place).alt for body in ("sun", first, planet)]
        margin = np.minimum(-6 - sun, np.minimum(*pair) - 5)
        assert margin.min() > -0.4 if look else margin.max() < 0.6, event
    assert outcomes == {True, False}


def test_a_slow_turn_is_timed_only_to_the_hour_and_the_table_fits(typed):
    asked = "events --at 41.65,-0.88 --tz Europe/Madrid --time 2026-08-01 --days 40"
    table = typed(f"{asked} --only apsides,elongations,meetings,eclipses").out.splitlines()[2:]
    assert max(map(len, table)) <= 80
    slow = [row for row in table if re.search("perigee|apogee|elongation|Mercury meets", row)]
    assert len(slow) == 6 and all(re.match(r"\S+  ~\d\dh ", row) for row in slow)
    # Skyfield has this perigee at 11:18 UT.
    assert "2026-08-10  ~13h   Moon at perigee: 363300 km" in table
    assert "Mercury meets Jupiter: 0.6° apart, lost in daylight" in "".join(table)


def test_a_moon_that_sets_and_rises_again_in_an_eclipse_has_both_times(typed):
    details = only_eclipse(typed, "70.97,161.76", "2002-11-20")["details"]
    sets = re.search(r"rises during it at 01:52, also up from 23:3\d to (\S+)$", details)[1]
    moonset = Instant.from_iso(f"2002-11-19T{sets}Z")
    assert altitude("moon", moonset, (70.97, 161.76)) == pytest.approx(-0.82, abs=0.02)


def test_a_sliver_of_an_eclipse_is_not_called_nothing(typed):
    assert (
        "under 1% hidden at sunrise"
        in only_eclipse(typed, "-45.09,-56.71", "1961-08-11")["details"]
    )
    found = eclipses(Observer(-45.09, -56.71), Instant(1961, 8, 11), Instant(1961, 8, 12))
    assert [what for batch in found for *_, what in batch] == ["Sun eclipse <1%"]


def test_a_lunar_eclipse_that_is_cut_short_says_when_it_has_its_size(typed):
    assert "in shadow at moonset" in only_eclipse(typed, "41.9,-87.6", "2021-05-26")["details"]
    assert "in shadow, sets" in only_eclipse(typed, "41.65,-0.88", "2026-08-28")["details"]


@pytest.mark.parametrize(
    ("asked", "is_listed"),
    [
        # From London it lasts from 17:17 to 19:06, and peaks at 18:13.
        ("51.5,0 --time 2026-08-12T18:20Z --days 1", True),
        ("51.5,0 --time 2026-08-12T19:10Z --days 1", False),
        ("51.5,0 --time 2026-08-11T17:30Z --days 1", True),
        ("51.5,0 --time 2026-08-11T17:10Z --days 1", False),
        # From Palermo the Sun sets before the peak.
        ("38.12,13.36 --time 2026-08-12T18:10Z --days 1", False),
        # The search is in batches of 90 days, and these end between that sunset and the peak.
        ("38.12,13.36 --time 2026-05-14T18:10Z --days 100", True),
        ("38.12,13.36 --time 2026-05-14T17:50Z --days 100", True),
    ],
)
def test_an_eclipse_is_listed_once_if_any_of_it_is_in_the_list(typed, asked, is_listed):
    table = typed(f"events --only eclipses --at {asked}").out
    assert table.count("solar eclipse") == is_listed
    assert ("no such events" in table) != is_listed


def meeting(typed, asked, title):
    found = typed(f"events --only meetings --json {asked}").json()
    return next((event["details"] for event in found if event["title"] == title), None)


def test_a_meeting_is_listed_until_its_time_to_look_is_over(typed):
    def spica(time):  # They are closest at 10:48.
        asked = f"--at 41.65,-0.88 --tz Europe/Madrid --days 1 --time 2026-08-17T{time}"
        return meeting(typed, asked, "Moon meets Spica")

    assert "look from 21:33 to 22:28" in spica("18:00")
    assert spica("22:40") is None


def test_nobody_is_told_to_look_before_the_list_starts(typed):
    asked = "--at 41.65,-0.88 --tz Europe/Madrid --days 1 --time 2026-08-16"
    assert "was best seen on 2026-08-15 from 21:37" in meeting(typed, asked, "Moon meets Venus")
    # These are closest at 07:31, between one night's time to look and the next.
    asked = "--at 51.48,0 --days 1 --time 2026-02-27T"
    assert "to 04:06" in meeting(typed, f"{asked}03:00", "Moon meets Jupiter")
    assert "look from 18:11" in meeting(typed, f"{asked}05:00", "Moon meets Jupiter")


def test_a_time_to_look_of_a_whole_polar_day_has_both_dates(typed):
    details = meeting(typed, "--at 79.31,135.61 --time 2057-01-20 --days 2", "Moon meets Mars")
    assert "look on 2057-01-20 from 16:06 to 17:06 on 2057-01-21" in details


def test_a_month_in_which_the_clocks_go_back_keeps_its_last_hour(typed):
    table = typed("events --at Paris --tz Europe/Paris --only quarters --date 2039-10").out
    assert "2039-10-31  23:36  Full moon" in table


def test_the_calendar_says_that_a_slow_turn_has_no_exact_time(typed, tmp_path):
    typed(f"{FINDLAY} --days 20 --only apsides --ics {tmp_path / 'sky.ics'}")
    entry, *_ = icalendar.Calendar.from_ical((tmp_path / "sky.ics").read_bytes()).walk("VEVENT")
    assert "the time may be 40 minutes out" in entry["description"]
