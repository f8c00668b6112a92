"""Where the pocket almanac's clock may come from."""

import pytest

from skypoint.pocket.app import PocketAlmanac
from skypoint_tools.commands.simulate.display import CharacterDisplay
from support.sky_pointer_rig import nmea

OSLO = {"version": 1, "lat": 59.9, "lon": 10.7, "zone": "CET-1CEST,M3.5.0,M10.5.0/3"}


def shown(almanac, screen):
    while almanac.update(0):
        pass
    return "\n".join(screen.words())


@pytest.mark.parametrize(
    ("rtc", "first_line"),
    [
        ((2026, 7, 1, 2, 22, 30, 4, 0), "Wed  1 Jul 22:30"),
        ((2026, 7, 1, 2, 22, 32, 0, 0), "Today"),
        ((2026, 7, 1, 2, 20, 30, 4, 0), "Today"),
        ((2021, 1, 1, 4, 0, 0, 4, 0), "Today"),
        ((0, 0, 0, 0, 0, 0, 0, 0), "Today"),
    ],
    ids=["just set", "later", "in UTC", "power lost", "no date"],
)
def test_the_boards_clock_is_trusted_only_if_it_was_just_set(rtc, first_line):
    screen = CharacterDisplay()
    almanac = PocketAlmanac(screen, OSLO | {"clock_last_set": "2026-07-01T20:30:00Z"})
    almanac.offer_rtc(rtc)
    assert shown(almanac, screen).splitlines()[0].split() == first_line.split()


def test_a_gps_that_sends_no_date_does_not_lock_the_clock():
    screen = CharacterDisplay()
    almanac = PocketAlmanac(screen, OSLO | {"clock_last_set": "2026-07-01T20:30:00Z"})
    almanac.offer_rtc((2026, 7, 1, 2, 22, 30, 4, 0))
    almanac.feed_gps(nmea("GPGGA,203004,5954.0,N,01042.0,E,1,08,1.0,10,M,40,M,,").encode())
    almanac.read_buttons(100, (1, 0, 0))  # Back from Today to the last page.
    assert "OK to change" in shown(almanac, screen)
    almanac.feed_gps(nmea("GPRMC,203005,A,5954.0,N,01042.0,E,,,010726,,").encode())
    almanac.update(1000)
    assert "Set by the GPS" in shown(almanac, screen)


def test_a_page_with_a_bug_says_so_and_costs_the_clock_nothing(monkeypatch):
    screen = CharacterDisplay()
    almanac = PocketAlmanac(screen, OSLO | {"clock_last_set": "2026-07-01T20:30Z"})
    almanac.offer_rtc((2026, 7, 1, 2, 22, 30, 0, 0))
    with monkeypatch.context() as patch:
        patch.setattr("skypoint.pocket._today.TodayScreen.draw", lambda *_: 1 / 0)
        almanac.update(60000)
        almanac.update(0)
        assert "fault" in shown(almanac, screen)
    for down in [(0, 0, 1), (0, 0, 0), (1, 0, 0), (0, 0, 0)]:
        for _ in range(4):
            almanac.read_buttons(20, down)
    assert "22:31" in shown(almanac, screen)
