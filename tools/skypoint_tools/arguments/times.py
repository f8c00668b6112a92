"""Times as people type them."""

import re
from argparse import ArgumentParser, Namespace
from calendar import isleap, monthrange
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date

from skypoint import Instant, Observer
from skypoint.clock.zone import Zone
from skypoint_tools.arguments.clocks import from_wall_clock, now
from skypoint_tools.arguments.zones import USUAL_ZONE, add_zone
from skypoint_tools.errors import UserError

FIRST_YEAR, LAST_YEAR = 1900, 2100
_YEAR = re.compile(r"\s*[1-9]\d{3}\s*")
_TIME_OF_DAY = re.compile(r"\d:\d|\d ?[ap]\.?m\b|night|noon|^\s*now\s*$", re.IGNORECASE)


def add_time(parser: ArgumentParser, meaning: str = "the time", zone: str = USUAL_ZONE) -> None:
    """--time, --date and the --tz that they are read in. `zone` is for the help of --tz."""
    parser.add_argument(
        "--time",
        metavar="WHEN",
        help=f"{meaning}, such as 2026-12-18T21:30, 9pm, tonight, 'tomorrow 6:00' or +2h (default: "
        "now)",
    )
    add_date_for_time(parser)
    add_zone(parser, zone)


def add_date_for_time(parser: ArgumentParser, alone: str = "Alone, it means 00:00") -> None:
    parser.add_argument(
        "--date",
        metavar="D",
        help=f"the day for --time, such as 2026-12-18, tomorrow or saturday. {alone}",
    )


def add_time_for_date(parser: ArgumentParser, meaning: str) -> None:
    """--time, for a command that is about whole days and has a --date of its own."""
    parser.add_argument(
        "--time", metavar="WHEN", help=f"{meaning}, such as 2026-12-18T21:30, 9pm or +2h"
    )


def when(args: Namespace, zone: Zone | None = None, observer: Observer | None = None) -> Instant:
    """The instant of --time, --date or both; now with neither. A date alone means its 00:00."""
    zone = zone or Zone(0)
    if args.date is None:
        return instant(args.time, zone, "--time", observer)
    if args.time is None and _is_a_time(args.date):
        return instant(args.date, zone, "--date", observer)
    if args.time is not None and args.date.strip().lower() == "tonight":
        return instant(f"tonight {args.time}", zone, "--time", observer)  # 2am is tomorrow's.
    day = one_day(args.date, zone)
    return _start_of(day, zone) if args.time is None else instant_on(day, args.time, zone, observer)


def start_and_days(args: Namespace, zone: Zone, observer: Observer) -> tuple[Instant, float | None]:
    """`when` a list starts, and its --days, or else the days of a month or a year in --date."""
    if args.date is not None and args.time is None and not _is_a_time(args.date):
        day, count = local_dates(args.date, zone)
        return _start_of(day, zone), count if args.days is None and count > 1 else args.days
    return when(args, zone, observer), args.days


def instant_on(day: date, text: str, zone: Zone, observer: Observer | None = None) -> Instant:
    """The time of day in --time, on the day of --date."""
    # Imported here, so that ISO 8601 does not wait for dateutil to load.
    from skypoint_tools.arguments.free_form_times import free_form_instant

    return free_form_instant(text, zone, "--time", observer, day)


def flag_of(args: Namespace) -> str:
    """The flag to blame for a time that is out of range."""
    return "--time" if args.date is None else "--date"


def instant(
    text: str | None,
    zone: Zone | None = None,
    flag: str = "--time",
    observer: Observer | None = None,
) -> Instant:
    """The instant of a time in the zone, or UTC, unless it gives an offset; now if left out.

    `tonight` needs the observer.
    """
    if text is None or text.strip().lower() == "now":
        return now()
    zone = zone or Zone(0)
    try:
        return _from_iso(text, zone, flag)
    except ValueError as error:
        # What is plainly meant as ISO 8601 gets no second guess.
        if re.fullmatch(r"\s*\d{4}-\d\d-\d\d([Tt]\d.*|[\d\s:]*)", text):
            raise UserError(f"{flag} {text!r}: {error}") from None
    # Imported here, so that ISO 8601 does not wait for dateutil to load.
    from skypoint_tools.arguments.free_form_times import free_form_instant

    return free_form_instant(text, zone, flag, observer)


def asked_days(args: Namespace, zone: Zone, observer: Observer | None = None) -> tuple[date, int]:
    """For a command about whole days: the first, and how many --date or --time names."""
    if days := whole_days(args, zone):
        return days
    day = date(*zone.date(when(args, zone, observer)))
    if args.date is not None and args.time is not None:
        day = one_day(args.date, zone)
    return _in_range(day, flag_of(args)), 1


def whole_days(args: Namespace, zone: Zone) -> tuple[date, int] | None:
    """As `asked_days`, but None if --date or --time gives a time of day."""
    if args.time is None and (not _is_a_time(args.date) or is_only_a_date(args.date, zone)):
        return local_dates(args.date, zone)
    if args.date is None and is_only_a_date(args.time, zone):
        return local_dates(args.time, zone, "--time")
    return None


def local_dates(text: str | None, zone: Zone, flag: str = "--date") -> tuple[date, int]:
    """The first day that the text names, by default today, and 1 or its month's or year's days."""
    day, count = _dates(text, zone, flag)
    return _in_range(day, flag), count


def one_day(text: str, zone: Zone, flag: str = "--date") -> date:
    day, count = local_dates(text, zone, flag)
    if count > 1:
        raise UserError(f"{flag} must be one day, like {day}, not {text!r}")
    return day


def is_only_a_date(text: str | None, zone: Zone) -> bool:
    """Whether a --time names a day or a month, and no time of day. `2030` may be either."""
    try:
        _dates(text, zone, "--time")
    except UserError:
        return False
    return not _YEAR.fullmatch(text or "")


def _is_a_time(text: str | None) -> bool:
    """Whether a --date holds what --time is for, such as `2026-12-18T21:30` or `tonight`."""
    return bool(_TIME_OF_DAY.search(text or ""))


def _dates(text: str | None, zone: Zone, flag: str) -> tuple[date, int]:
    today = date(*zone.date(now()))
    if text is None:
        return today, 1
    if _YEAR.fullmatch(text):
        return date(int(text), 1, 1), 365 + isleap(int(text))
    with suppress(ValueError):
        return date.fromisoformat(text.strip()), 1
    # Imported here, so that ISO 8601 does not wait for dateutil to load.
    from skypoint_tools.arguments.free_form_times import free_form_date

    day, is_month = free_form_date(text, today, flag)
    return day, monthrange(day.year, day.month)[1] if is_month else 1


def _in_range(day: date, flag: str) -> date:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise UserError(f"{flag} must be in the years {FIRST_YEAR} to {LAST_YEAR}, not {day}")
    return day


def _start_of(day: date, zone: Zone) -> Instant:
    return _from_iso(day.isoformat(), zone, "--date")


@contextmanager
def naming_flag(flag: str) -> Iterator[None]:
    """Name the flag where the library refuses its parameter `t`."""
    try:
        yield
    except ValueError as error:
        if str(error).startswith("t must "):
            raise UserError(flag + str(error).removeprefix("t").partition(", not ")[0]) from None
        raise


def _from_iso(text: str, zone: Zone, flag: str) -> Instant:
    t = Instant.from_iso(text)
    gives_offset = t == Instant.from_iso(text, utc_offset=1)
    return t if gives_offset else from_wall_clock(t, zone, flag)
