"""The events that are given only when asked for, and `next_event`, against JPL's DE421."""

import random

import numpy as np
import pytest

from skypoint import Instant, Observer, events, find
from skypoint.almanac.day_table import DayTable
from skypoint.almanac.next_event import next_event
from skypoint.bodies.body import Body
from support.events_oracle import DAY, Search, judge, random_search, skies
from support.remote import Compute


def chosen(body, kinds, lat, lon, height_m, start, length_s, altitude):
    t = Instant.from_seconds(start, 2000)
    found = events(Observer(lat, lon, height_m), find(body), t, t + length_s, altitude, kinds=kinds)
    return [(kind, when.utc()) for kind, when in found]


def seeded(seed, count):
    rng = random.Random(seed)
    return [random_search(rng) for _ in range(count)]


def seconds_in(search, answer, kind):
    times = [utc for name, utc in answer if name == kind]
    return np.array([day * DAY + s - search.start + us / 1e6 for day, s, us in times])


def test_the_usual_kinds_are_the_same_when_asked_for(compute):
    search = Search(63.25, 14.5, 0, 773000000, 5 * DAY)
    rows = [("moon", kinds, *search) for kinds in (None, ["set", "transit", "rise", "set"], "set")]
    usual, asked, sets = compute(chosen, rows)
    assert asked == usual and sets == [event for event in usual if event[0] == "set"] != []


@pytest.mark.parametrize("body, kind", [("sun", "solar midnight"), ("moon", "lower transit")])
def test_lower_transits(compute, sweep, body, kind):
    searches = seeded(1, sweep(15, 500))
    answers = compute(chosen, [(body, kind, *search) for search in searches])
    beyond = [search._replace(lon=search.lon + 180) for search in searches]
    for sky, answer in zip(skies(body, beyond), answers, strict=True):
        times = seconds_in(sky.search, answer, kind)
        assert sky.has_transits(len(times))
        assert sky.transit_errors(times)[0].max(initial=0) < 2


@pytest.mark.parametrize(
    "altitude, rising, setting",
    [
        (6, "golden hour end", "golden hour start"),
        (-4, "golden hour start", "golden hour end"),
        (-4, "blue hour end", "blue hour start"),
        (-6, "blue hour start", "blue hour end"),
        (-6, "civil dawn", "civil dusk"),
        (-12, "nautical dawn", "nautical dusk"),
        (-18, "astronomical dawn", "astronomical dusk"),
    ],
)
def test_the_named_altitudes_of_the_sun(f32, sweep, altitude, rising, setting):
    searches = [search._replace(altitude=altitude) for search in seeded(1, sweep(15, 500))]
    kinds = rising, setting, "transit"
    answers = Compute(f32)(
        chosen, [("sun", kinds, *search._replace(altitude=None)) for search in searches]
    )
    plain = {rising: "rise", setting: "set", "transit": "transit"}
    here = []
    for sky, answer in zip(skies("sun", searches), answers, strict=True):
        # A band has two edges; those at this altitude are judged as a whole list of crossings.
        kept = []
        for kind, utc in answer:
            [gap] = sky.gap_arcsec(seconds_in(sky.search, [(kind, utc)], kind))
            if kind == "transit" or abs(gap) < 3600:
                kept.append((plain[kind], utc))
        here.append(kept)
    verdict = judge("sun", searches, here)
    assert verdict.missed_or_invented == [] and len(verdict.crossing_s) > len(searches)
    assert verdict.crossing_share.max() <= 1


def test_one_hour_of_light_ends_before_the_next_starts():
    t = Instant(2026, 3, 20)
    kinds = [f"{colour} hour {edge}" for colour in ("blue", "golden") for edge in ("start", "end")]
    found = [kind for kind, _ in events(Observer(51, 0), find("sun"), t, t + DAY, kinds=kinds)]
    assert found == kinds + kinds[2:] + kinds[:2]


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_azimuths(compute, sweep, body):
    rng = random.Random(2)
    searches = seeded(1, sweep(15, 500))
    # On the equator, east and west lie in the plane of the equator; at a pole, all is level.
    searches = searches + [searches[0]._replace(lat=lat) for lat in (0, 0, 90, -90)]
    azimuths = [rng.randrange(1440) / 4 for _ in searches[:-4]] + [90, 0, 135, 270]
    rows = [(body, f"azimuth {az}", *search) for az, search in zip(azimuths, searches, strict=True)]
    count = 0
    for sky, az, answer in zip(skies(body, searches), azimuths, compute(chosen, rows), strict=True):
        times = seconds_in(sky.search, answer, f"azimuth {az}")
        alt, found, _ = sky.alt_az(times)
        off_arcsec = ((found - az + 180) % 360 - 180) * np.cos(np.radians(alt)) * 3600
        assert abs(off_arcsec).max(initial=0) < 20, sky.search
        off = (sky.alt_az(np.linspace(0, DAY, 2881))[1] - az + 180) % 360 - 180
        assert len(times) == np.sum((np.diff(off > 0)) & (abs(np.diff(off)) < 180)), sky.search
        count += len(times)
    assert count > len(searches) / 2


def following(lat, lon, body, kind, start, count):
    found = [Instant.from_iso(start)]
    for _ in range(count):
        found.append(next_event(Observer(lat, lon), find(body), kind, found[-1]))
    return [when and when.to_seconds() for when in found[1:]]


def test_each_answer_leads_to_the_next_event(compute):
    # From DE421: a day with two moonrises, and a day with none.
    cases = [
        ((63.2, 14.6, "moon", "rise", "2024-07-02T00:00+02"), "07-01T22:13:57", "07-02T21:58:16"),
        ((47.4, 8.5, "moon", "rise", "2024-02-01T00:00+01"), "02-01T23:34:17"),
    ]
    found = compute(following, [(*case, len(times)) for case, *times in cases])
    for seconds, (_, *times) in zip(found, cases, strict=True):
        expected = [Instant.from_iso("2024-" + time).to_seconds() for time in times]
        assert np.abs(np.subtract(seconds, expected)).max() <= 3
    [noons] = compute(following, [(51, 0, "sun", "solar noon", "2026-01-01T00:00:00.3", 30)])
    assert np.abs(np.diff(noons) - DAY).max() < 40


def test_the_next_event_may_be_months_away_or_never(f32):
    [[sunrise], [never]] = Compute(f32)(
        following,
        [(90, 0, "sun", "rise", "2026-03-25", 1), (51, 0, "canopus", "rise", "2026-01-01", 1)],
    )
    assert Instant.from_seconds(sunrise).iso().startswith("2027-03-18") and never is None


def test_an_altitude_applies_to_the_next_rising():
    here, sun, t = Observer(51, 0), find("sun"), Instant(2026, 1, 1)
    assert next_event(here, sun, "rise", t, -6) == next_event(here, sun, "civil dawn", t)


@pytest.mark.parametrize(
    "body, kind, cause",
    [
        ("sun", "sunrise", "kind must be one of rise, set, .*golden hour start"),
        ("sun", "azimuth", "azimuth DEGREES"),
        ("sun", "azimuth 400", "azimuth must be from"),
        ("sun", None, "kind must be"),
        ("moon", "golden hour start", "for the Sun"),
        ("moon", "full moon", "use next_moon_phase"),
    ],
)
def test_a_bad_kind_is_refused_by_its_cause(body, kind, cause):
    with pytest.raises(ValueError, match=cause):
        next_event(Observer(51, 0), find(body), kind, Instant(2026, 1, 1))


class Fast(Body):
    _is_fast = True


@pytest.mark.parametrize("body, cause", [(Fast(), "use passes"), ("moon", r"use find\('moon'\)")])
def test_every_search_by_the_day_refuses_a_satellite_or_a_name(body, cause):
    here, t = Observer(51, 0), Instant(2026, 1, 1)
    for search in (
        lambda: events(here, body, t, t + DAY),
        lambda: events(here, body, t, t + DAY, kinds="lower transit"),
        lambda: next_event(here, body, "rise", t),
        lambda: DayTable(here, 2026, 1, 1).passage(body),
    ):
        with pytest.raises(ValueError, match=cause):
            search()
