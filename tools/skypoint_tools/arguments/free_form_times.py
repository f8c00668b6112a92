"""Times and dates that are not ISO 8601. dateutil reads them; what it would guess is refused."""

import re
from datetime import date, datetime, timedelta
from datetime import time as Clock

from dateutil import parser

from skypoint import Instant, Observer, events, find
from skypoint.clock.zone import Zone
from skypoint_tools.arguments import clocks
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.zones import parse_zone
from skypoint_tools.errors import UserError

_LONGEST_SPAN_S = 200 * 365.25 * DAY_S
_SECONDS = (
    dict.fromkeys(("s", "sec", "second"), 1)
    | dict.fromkeys(("m", "min", "minute"), 60)
    | dict.fromkeys(("h", "hr", "hour"), 3600)
    | dict.fromkeys(("d", "day"), DAY_S)
    | dict.fromkeys(("w", "week"), 7 * DAY_S)
)
_SPAN = rf"(\d{{1,6}}(?:\.\d+)?) ?({'|'.join(sorted(_SECONDS, key=len, reverse=True))})s? ?"
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1}
_CLOCK_WORDS = {"noon": "12:00", "midday": "12:00", "midnight": "0:00"}
_OWN_ZONE = re.compile(r"(.*(?::\d\d|[ap]m)) ?(z|utc|gmt|(?:utc|gmt)? ?[-+]\d\d?(?::?\d\d)?)")
# A field that was typed is the same whichever of these fills in the rest.
_DEFAULTS = datetime(2000, 1, 1, 0), datetime(2004, 3, 3, 1)
_DUSK_ALTITUDE = -12
_TIMES = "type ISO 8601 as 2026-12-18T21:30, or 21:30, 9pm, tonight, 'tomorrow 6:00' or +2h"
_DATES = "type a real date like 2026-12-18, a month like 2026-12, a year, today, tomorrow or +7d"


class _Unreadable(Exception):
    """Its text, if any, says what to type."""


def free_form_instant(
    text: str, zone: Zone, flag: str, observer: Observer | None, on: date | None = None
) -> Instant:
    """With `on`, which is the day of --date, the text must be a time of that day or its night."""
    try:
        return _instant(_plain(text), zone, flag, observer, on)
    except _Unreadable as error:
        raise UserError(f"{flag} {text!r} {str(error) or f'is not a time: {_TIMES}'}") from None


def free_form_date(text: str, today: date, flag: str) -> tuple[date, bool]:
    """The date, and whether the text named the whole month that starts with it."""
    plain = _plain(text)
    try:
        if (ahead_s := _span_s(plain)) is not None and not ahead_s % DAY_S:
            return today + timedelta(seconds=ahead_s), False
        if day := _named_day(plain, today):
            return day, False
        typed = _fields(plain)
        if "hour" in typed or "month" not in typed:
            raise _Unreadable
        return _date(typed, today), "day" not in typed
    except _Unreadable as error:
        raise UserError(f"{flag} {text!r} {str(error) or f'is not a date: {_DATES}'}") from None


def _plain(text: str) -> str:
    plain = " ".join(text.lower().replace("\N{MINUS SIGN}", "-").split())
    return re.sub(r"([ap])\.m\.?", r"\1m", plain)


def _instant(
    text: str, zone: Zone, flag: str, observer: Observer | None, on: date | None
) -> Instant:
    now = clocks.now()
    if on:
        text = text.replace("tonight", "night")
        if text == "now" or _span_s(text) is not None:
            raise _Unreadable("is counted from now: leave out --date, or give a time like 21:30")
    if (ahead_s := _span_s(text)) is not None:
        return now + ahead_s
    if own := _OWN_ZONE.fullmatch(text):
        text, zone = own[1], parse_zone(own[2].replace("gmt", "utc"), flag)
    shown = datetime(*now.to_gmtime(zone.utc_offset(now))[:6])
    words = [word for word in text.split() if word != "at"]
    at_night = bool({"tonight", "night", "midnight"} & {*words})
    days = [day for word in words if (day := _named_day(word, shown.date()))]
    rest = [w for w in words if w != "night" and not _named_day(w, shown.date())]
    typed = _fields(" ".join(_CLOCK_WORDS.get(word, word) for word in rest)) if rest else {}
    day = _day(typed, days, on or shown.date())
    if on and day != on:
        raise _Unreadable(f"is not on {on}: leave out --date, or give only a time like 21:30")

    if "hour" in typed:
        clock = Clock(typed["hour"], typed["minute"], typed["second"], typed["microsecond"])
        is_still_to_come = "tonight" in words and clock > shown.time()
        if at_night and clock.hour < 12 and not is_still_to_come:
            day += timedelta(days=1)  # The small hours of a night are on the next date.
    elif at_night:
        if observer is None:
            raise _Unreadable("depends on the place: give --at")
        if "tonight" in words:
            return _nightfall(observer, now)
        midnight = zone.instant(day.year, day.month, day.day)
        return _nightfall(observer, clocks.solar_noon(observer, midnight))
    elif "day" in typed:
        clock = Clock()
    elif days:
        clock = shown.time()
    else:
        raise _Unreadable
    wall = Instant.from_iso(datetime.combine(day, clock).isoformat())
    return clocks.from_wall_clock(wall, zone, flag)


def _day(typed: dict[str, int], named: list[date], today: date) -> date:
    """The one day that the numbers and the words agree on."""
    if len(named) > 1:
        raise _Unreadable
    if not typed.keys() & {"year", "month", "day"}:
        return named[0] if named else today
    if not typed.keys() >= {"month", "day"}:
        raise _Unreadable
    day = _date(typed, today)
    if named and named[0].weekday() != day.weekday():
        raise _Unreadable(f"names two days: {day} is a {day:%A}")
    return day


def _date(typed: dict[str, int], today: date) -> date:
    try:
        return date(typed.get("year", today.year), typed["month"], typed.get("day", 1))
    except ValueError:
        raise _Unreadable from None


def _span_s(text: str) -> float | None:
    """The seconds in `+2h`, `-1h30m`, `in 3 days` or `2 hours ago`."""
    found = re.fullmatch(rf"(?:now ?)?(?P<sign>[-+] ?|in )?(?:{_SPAN})+(?P<ago>ago)?", text)
    if not found or bool(found["sign"]) == bool(found["ago"]):
        return None
    seconds = sum(float(count) * _SECONDS[unit] for count, unit in re.findall(_SPAN, text))
    if seconds > _LONGEST_SPAN_S:
        raise _Unreadable("is more than 200 years away")
    return -seconds if found["ago"] or "-" in found["sign"] else seconds


def _named_day(word: str, today: date) -> date | None:
    """The date of `tomorrow` and the like, or of the first such weekday from today."""
    if word in _DAYS_AHEAD:
        return today + timedelta(_DAYS_AHEAD[word])
    weekday = parser.parserinfo().weekday(word.rstrip(","))
    return None if weekday is None else today + timedelta((weekday - today.weekday()) % 7)


def _fields(text: str) -> dict[str, int]:
    """The fields that were typed, where every order of day, month and year gives the same."""
    if year_first := re.match(r"\d{4}[-/. ](\d\d?)\b", text):
        parses = [_parsed_fields(text, dayfirst=False, yearfirst=True)]
        if parses[0].get("month") != int(year_first[1]):
            raise _Unreadable
    else:
        orders = (False, False), (True, False), (False, True)
        parses = [_parsed_fields(text, *order) for order in orders]
    if any(each != parses[0] for each in parses):
        raise _Unreadable("has its day and month in doubt: put the year first, like 2026-12-18")
    if "year" in parses[0] and str(parses[0]["year"]) not in text:
        raise _Unreadable("has its year in doubt: give all four digits, like 2026-12-18")
    return parses[0]


def _parsed_fields(text: str, dayfirst: bool, yearfirst: bool) -> dict[str, int]:
    # dateutil takes 2h for 02:00 and 21.30 for a day, and drops a zone whose name it lacks.
    if re.search(r"(^| )\d+(\.\d+)? ?[hms]\b|(^| )\d+[.,]\d+( |$)", text):
        raise _Unreadable
    try:
        one, other = (
            parser.parse(
                text.upper(),
                default=default,
                dayfirst=dayfirst,
                yearfirst=yearfirst,
                tzinfos=_no_zone,
            )
            for default in _DEFAULTS
        )
    except (ValueError, ArithmeticError):
        raise _Unreadable from None
    names = [
        name
        for name in ("year", "month", "day", "hour")
        if getattr(one, name) == getattr(other, name)
    ]
    names += ["minute", "second", "microsecond"] if "hour" in names else []
    return {name: getattr(one, name) for name in names}


def _no_zone(name: str | None, offset_s: int | None) -> None:
    if name or offset_s is not None:
        raise _Unreadable("has a zone that may mean several: give the zone with --tz")


def _nightfall(observer: Observer, after: Instant) -> Instant:
    """The first moment with the Sun 12° down, or else the one when it is lowest."""
    sun = find("sun")
    if observer.look(sun, after).alt <= _DUSK_ALTITUDE:
        return after
    passage = list(events(observer, sun, after - DAY_S / 2, after + DAY_S, _DUSK_ALTITUDE))
    dusks = [t for kind, t in passage if kind == "set" and t >= after]
    midnights = [t + DAY_S / 2 for kind, t in passage if kind == "transit"]
    return min(dusks + midnights)
