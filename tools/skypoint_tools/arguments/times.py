"""Times as people type them."""

import re
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from skypoint import Instant, Observer
from skypoint.clock.zone import Zone
from skypoint_tools.arguments.zones import add_zone
from skypoint_tools.errors import UserError
from skypoint_tools.output import local_iso, warn

FIRST_YEAR, LAST_YEAR = 1900, 2100


def add_time(parser: ArgumentParser, meaning: str = "the time") -> None:
    """--time, and the --tz that it is read in."""
    parser.add_argument(
        "--time",
        metavar="WHEN",
        help=f"{meaning}: 2026-12-18T21:30, 9pm, tonight, 'tomorrow 6:00' or +2h (default: now)",
    )
    add_zone(parser)


def now() -> Instant:
    return Instant.from_seconds(int(time.time()))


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
    from skypoint_tools.arguments.loose_times import loose_instant

    return loose_instant(text, zone, flag, observer)


def local_date(text: str | None, zone: Zone) -> tuple[date, bool]:
    """The day of --date, by default today, and whether it named the whole month from that day."""
    day, is_month = date(*zone.date(now())), False
    if text is not None:
        try:
            day = date.fromisoformat(text.strip())
        except ValueError:
            from skypoint_tools.arguments.loose_times import loose_date

            day, is_month = loose_date(text, day, "--date")
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise UserError(f"--date must be in the years {FIRST_YEAR} to {LAST_YEAR}, not {day}")
    return day, is_month


@contextmanager
def blaming(flag: str) -> Iterator[None]:
    """Name the flag where the library refuses its parameter `t`."""
    try:
        yield
    except ValueError as error:
        if str(error).startswith("t must "):
            raise UserError(flag + str(error).removeprefix("t").partition(", not ")[0]) from None
        raise


def solar_noon(observer: Observer, after: Instant) -> Instant:
    """The Sun's next transit."""
    from skypoint import events, find

    passage = events(observer, find("sun"), after, after + 2 * 86400)
    return next(t for kind, t in passage if kind == "transit")


def from_wall_clock(shown: Instant, zone: Zone, flag: str) -> Instant:
    """When the zone's clocks show what UTC shows at `shown`, with a warning if not just once."""
    fields = shown.to_gmtime()[:6]
    t = zone.instant(*fields)
    put_back_s = round((zone.utc_offset(t) - zone.utc_offset(t + 86400)) * 3600)
    if t.to_gmtime(zone.utc_offset(t))[:6] != fields:
        warn(f"the clocks skip that {flag}, so it is taken as {local_iso(t, zone)}")
    elif put_back_s > 0 and zone.utc_offset(t + put_back_s) != zone.utc_offset(t):
        second = local_iso(t + put_back_s, zone)
        warn(f"the clocks show that {flag} twice; for the second, type {second}")
    return t + shown.utc()[2] / 1e6


def _from_iso(text: str, zone: Zone, flag: str) -> Instant:
    t = Instant.from_iso(text)
    gives_offset = t == Instant.from_iso(text, utc_offset=1)
    return t if gives_offset else from_wall_clock(t, zone, flag)
