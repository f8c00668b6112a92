"""Times as people type them."""

import re
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from skypoint import Instant, Observer
from skypoint.clock.zone import Zone
from skypoint_tools.arguments.clocks import from_wall_clock, now
from skypoint_tools.arguments.zones import USUAL_ZONE, add_zone
from skypoint_tools.errors import UserError

FIRST_YEAR, LAST_YEAR = 1900, 2100


def add_time(parser: ArgumentParser, meaning: str = "the time", zone: str = USUAL_ZONE) -> None:
    """--time, and the --tz that it is read in. `zone` is the default for the help of --tz."""
    parser.add_argument(
        "--time",
        metavar="WHEN",
        help=f"{meaning}, such as 2026-12-18T21:30, 9pm, tonight, 'tomorrow 6:00' or +2h (default: "
        "now)",
    )
    add_zone(parser, zone)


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


def local_date(text: str | None, zone: Zone) -> tuple[date, bool]:
    """The day of --date, by default today, and whether it named the whole month from that day."""
    day, is_month = date(*zone.date(now())), False
    if text is not None:
        try:
            day = date.fromisoformat(text.strip())
        except ValueError:
            # Imported here, so that ISO 8601 does not wait for dateutil to load.
            from skypoint_tools.arguments.free_form_times import free_form_date

            day, is_month = free_form_date(text, day, "--date")
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise UserError(f"--date must be in the years {FIRST_YEAR} to {LAST_YEAR}, not {day}")
    return day, is_month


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
