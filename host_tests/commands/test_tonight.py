"""`skypoint tonight`, held against DE421."""

import pytest

from skypoint import Instant, find
from skypoint_tools.reference import jpl

LONDON = "tonight --at 51.5,0 --tz Europe/London"


def altitudes(body, times, place):
    return list(jpl.look(body, [Instant.from_iso(t) for t in times], *place).alt)


@pytest.mark.parametrize(
    ("place", "more"),
    [
        ((51.5, 0), "--date 2026-12-19"),
        ((-33.87, 151.21), "--date 2027-06-24"),
        ((40.7, -74), "--date 2026-03-07 --tz America/New_York"),  # The clocks change.
    ],
)
def test_the_hours_agree_with_jpl(typed, place, more):
    night = typed(f"tonight --at {place[0]},{place[1]} {more} --json").json()
    assert night["date"] == more.split()[1] == night["sun_down"]["start"][:10]
    dark = list(night["dark"].values())
    assert altitudes("sun", dark, place) == pytest.approx([-18, -18], abs=0.01)
    assert altitudes("sun", night["sun_down"].values(), place) == pytest.approx(
        [-0.83] * 2, abs=0.02
    )
    (moonless,) = night["moonless"]
    moon = altitudes("moon", moonless.values(), place)
    assert max(moon) == pytest.approx(-0.83, abs=0.03) and min(moon) < -2

    assert len(night["planets"]) >= 3 and len(night["objects"]) >= 7
    for sight in night["planets"] + night["objects"]:
        body = sight["name"].lower() if sight["kind"] == "planet" else find(sight["name"])
        times = [*sight["best"].values(), sight["highest"]["time"]]
        *ends, peak = altitudes(body, times, place)
        assert peak == pytest.approx(sight["highest"]["alt"], abs=0.02) and peak >= max(ends)
        suns = altitudes("sun", times, place)
        assert max(suns) < (-5.99 if sight["kind"] == "planet" else -17.99)
        for alt, sun in zip(ends, suns, strict=False):
            is_twilight = min(abs(sun + depth) for depth in (6, 12, 18)) < 0.01
            assert (
                alt > peak * 2 / 3 if is_twilight else alt == pytest.approx(peak * 2 / 3, abs=0.03)
            )


def test_it_is_one_screen_of_the_sights_that_a_guide_would_name(typed):
    screen = typed("tonight --at London --date 2026-12-09").out
    assert len(screen.splitlines()) <= 24 and max(map(len, screen.splitlines())) <= 80
    for sight in ("Jupiter", "Saturn", "Pleiades", "Orion Nebula", "Andromeda Galaxy", "no Moon"):
        assert sight in screen


def test_the_longest_names_fit_80_columns(typed):
    screen = typed("tonight --at -33.87,151.21 --date 2027-03-10").out
    assert "C85 Omicron Velorum Cluster" in screen
    assert 75 < max(map(len, screen.splitlines())) <= 80


def test_what_the_moon_outshines_is_left_out(typed):
    screen = typed(f"{LONDON} --date 2026-12-21").out  # It passes the Pleiades.
    assert "Pleiades" not in screen and "Orion Nebula" in screen


@pytest.mark.parametrize(
    ("now", "evening"),
    [("19T13:00", 19), ("19T23:00", 19), ("20T03:00", 19), ("20T07:45", 20), ("20T11:00", 20)],
)
def test_the_night_in_progress_counts_until_dawn(typed, set_clock, now, evening):
    set_clock(f"2026-12-{now}Z")
    night = typed(f"{LONDON} --json").json()
    assert night["date"] == f"2026-12-{evening}"
    assert min(sight["best"]["start"] for sight in night["planets"]) >= f"2026-12-{now}"


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("--at 69.7,18.8 --date 2026-06-21", ["Sun   up all night", "Dark  never: "]),
        ("--at 51.5,0 --date 2026-06-21", ["Dark  never fully; the Sun is 12° down 22:"]),
        ("--at 89,0 --date 2026-12-08", ["Sun   down all day", "Dark  all day, with no Moon"]),
        ("--at 90,0 --date 2026-10-20", ["Sun   down all day", "the Sun is 6° down all day"]),
    ],
)
def test_nights_at_high_latitudes(typed, line, said):
    screen = typed(f"tonight {line}").out
    assert [text for text in said if text not in screen] == []


@pytest.mark.parametrize(("date", "cause"), [("2026-12", "one day"), ("1850-01-01", "1900 to")])
def test_bad_dates(typed, date, cause):
    assert cause in typed(f"{LONDON} --date {date}").refusal()


def test_the_south_has_its_own_sights(typed):
    screen = typed("tonight --at -33.87,151.21 --date 2027-03-10").out
    for sight in ("Omega Centauri", "Large Magellanic Cloud", "Carina Nebula"):
        assert sight in screen
