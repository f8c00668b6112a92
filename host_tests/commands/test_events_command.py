from datetime import UTC, datetime

import icalendar
import pytest

from skypoint import Instant, Observer
from skypoint.pocket._planet_events import planet_events
from skypoint.pocket._sun_and_moon_events import eclipses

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


@pytest.mark.parametrize("place", [(51.5, 0), (-33.9, 151.2), (64.1, -21.9), (1.3, 103.8)])
def test_the_pocket_almanac_agrees_on_what_is_listed_and_what_is_visible(typed, place):
    at = f"events --at={place[0]},{place[1]} --tz UTC --time 2024-01-01T00:00 --json"
    here, start, day = Observer(*place), Instant(2024, 1, 1), 86400

    def dates(found):
        return sorted(event["time"][:10] for event in found)

    listed = typed(f"{at} --days 1500 --only eclipses").json()
    seen = [event for event in listed if "below the horizon" not in event["details"]]
    shown = [t for batch in eclipses(here, start, start + 1500 * day) for t, _, _ in batch]
    assert dates(seen) == sorted(t.iso()[:10] for t in shown) and seen != listed

    planets = "Mercury", "Venus", "Mars", "Jupiter", "Saturn"
    listed = typed(f"{at} --days 364 --only meetings").json()
    listed = [event for event in listed if event["title"].endswith(planets)]
    hidden = [e for e in listed if "hides" in e["title"] and "below the" not in e["details"]]
    spans = [(start + first * day, start + (first + 14) * day) for first in range(0, 364, 14)]
    shown = [what for span in spans for batch in planet_events(here, *span) for *_, what in batch]
    occulted = [what for what in shown if what.endswith("occulted")]
    assert len(occulted) == len(hidden)
    assert len(occulted) + sum("-" in what for what in shown) == len(listed) > 30
