"""`Instant` and the calendar, against Python's `datetime` and ERFA."""

import random
from datetime import UTC, datetime, timedelta, timezone

import erfa
import pytest

from skypoint import Instant
from skypoint.clock.calendar import calendar_date, day_number
from support.samples import dates, rows

DATES = [*dates(1), (2000, 2, 29, 23, 59, 59), (1900, 1, 1, 0, 0, 0), (2038, 1, 19, 3, 14, 8)]


def test_the_calendar_matches_erfa(compute):
    days = random.Random(2).sample(range(-2400000, 2900000), 500) + list(range(36500, 36600))
    expected = [tuple(map(int, erfa.jd2cal(2451544.5, day)[:3])) for day in days]
    assert compute(calendar_date, [(day,) for day in days]) == expected
    assert compute(day_number, expected) == days


def test_every_form_converts_both_ways_in_any_offset(compute):
    def forms(year, month, day, hour, minute, second, offset):
        t = Instant(year, month, day, hour, minute, second)
        again = (
            Instant.from_iso(t.iso(offset)),
            Instant.from_gmtime(t.to_gmtime(offset), offset),
            Instant.from_rtc(t.to_rtc(offset), offset),
            Instant.from_seconds(t.to_seconds()),
            Instant.from_seconds(t.to_seconds(2000), 2000),
        )
        return t.iso(offset), t.to_gmtime(offset), t.to_seconds(), [u == t for u in again]

    offsets = random.Random(3).choices([-12, -3.5, 1, 5.75, 12.75, 14], k=len(DATES))
    cases = rows(DATES, offsets)
    for (*fields, offset), found in zip(cases, compute(forms, cases), strict=True):
        local = datetime(*fields, tzinfo=UTC).astimezone(timezone(timedelta(hours=offset)))
        assert found == (local.isoformat(), local.timetuple()[:8], local.timestamp(), [True] * 5)


def test_text_and_board_epochs(compute):
    def read(text):
        return Instant.from_iso(text).iso(places=1)

    def from_board(seconds):
        return repr(Instant.from_seconds(seconds, epoch=2000))

    texts = (
        "2024-12-18T03:30Z",
        "2024-12-18 03:30",
        "20241218T033000Z",
        "2024-12-18t14:30:00+11:00",
        "2024-12-17T22:00-0530",
        " 2024-12-18T03:29:59,99 UTC ",
    )
    assert set(compute(read, [(text,) for text in texts])) == {"2024-12-18T03:30:00.0Z"}
    assert compute(from_board, [(759771000,)]) == ["2024-01-28T15:30:00Z"]


def test_arithmetic_is_exact_in_narrow_floats(compute):
    def facts():
        start = t = Instant(2099, 12, 31, 23, 50, dut1=0.25, delta_t=80)
        for _ in range(10000):
            t = t + 0.1
        century = start - Instant(1999, 12, 31, 23, 50, 1)
        order = start < t, t > start, start <= start, t - 1000 == start, t != start, t == "noon"
        return t.iso(places=6), t - start, century, order, t.dut1(), t.delta_t()

    end = "2100-01-01T00:06:40.000000Z"
    assert compute(facts, [()]) == [(end, 1000, 3155759999, (True,) * 5 + (False,), 0.25, 80)]


def test_time_scales_follow_the_settings():
    t = Instant(2000, 1, 1, 11, 58, 55.816, dut1=0.355, delta_t=63.829)
    assert sum(t.tt()) * 86400 == pytest.approx(0, abs=1e-6)
    assert sum(t.ut1()) * 86400 == pytest.approx(-63.829)
    assert Instant(2016, 12, 31, 23, 59, 60) == Instant(2017, 1, 1)
    assert len({Instant(2020, 1, 1, 1, utc_offset=1), Instant(2020, 1, 1)}) == 1


def test_bad_arguments_are_refused_by_name(compute):
    nan = float("nan")
    for name, arguments in [
        ("day", (2026, 2, 30)),
        ("month", (2026, 13, 1)),
        ("hour", (2026, 1, 1, 24)),
        ("second", (2026, 1, 1, 12, 0, 60)),
        ("second", (2026, 1, 1, 12, 0, nan)),
        ("utc_offset", (2026, 1, 1, 0, 0, 0, 60)),
        ("dut1", (2026, 1, 1, 0, 0, 0, 0, nan)),
    ]:
        with pytest.raises(ValueError, match=f"^{name} must"):
            compute(Instant, [arguments])
    for text in ("", "18-12-24", "2024-12", "2024-12-18T03:30+25:61", "12/18/2024", "nan"):
        with pytest.raises(ValueError, match="ISO 8601"):
            compute(Instant.from_iso, [(text,)])


def reading(method, argument):
    try:
        return repr(getattr(Instant, method)(argument))
    except ValueError as error:
        return str(error)


def test_an_offset_that_has_lost_its_sign_is_not_read_as_more_digits(compute):
    day = "2023-03-18T"
    lost = "12:20:00 02", "12:00 02", "12:00 02:00", "1220 02", "12:20:00.5 02", "12:20:00 0200"
    for said in compute(reading, [("from_iso", day + time) for time in lost]):
        assert "an offset needs its + or -" in said
    kept = "12 20", "12 20 00", "12 : 20", "14:20 +02", "10:20\N{MINUS SIGN}02:00"
    found = compute(reading, [("from_iso", day + time) for time in kept])
    assert set(found) == {"2023-03-18T12:20:00Z"}


def test_the_tuples_of_the_rtc_and_of_localtime_are_told_apart(compute):
    # 2021-10-09 was a Saturday, weekday 5, and day 282.
    mistaken = [("from_rtc", (2021, 10, 9, hour, 1, 33, 5, 282)) for hour in (0, 3, 7, 8, 23)]
    for said in compute(reading, [("from_rtc", (2021, 10, 9, 12, 1, 33, 4, 282)), *mistaken]):
        assert "use Instant.from_gmtime" in said
    [said] = compute(reading, [("from_gmtime", (2021, 10, 9, 5, 12, 1, 33, 0))])
    assert "use Instant.from_rtc" in said
    # An RTC keeps whatever weekday it was given, and its sub-seconds may be any number.
    true = [(weekday, 0) for weekday in range(8)] + [(5, 282), (6, 282), (0, 255)]
    found = compute(reading, [("from_rtc", (2021, 10, 9, w, 1, 33, 5, sub)) for w, sub in true])
    assert set(found) == {"2021-10-09T01:33:05Z"}


def test_seconds_in_a_float_too_narrow_for_them_are_refused(compute):
    now, small = compute(reading, [("from_seconds", 1718420430.0), ("from_seconds", 86400.25)])
    assert small == "1970-01-02T00:00:00Z"
    assert now == "2024-06-15T03:00:30Z" if compute.bits == 64 else "must be an int" in now
