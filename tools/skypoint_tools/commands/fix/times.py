"""The time of each sight, and the time of the fix."""

import re
from datetime import date, timedelta

from skypoint import Instant
from skypoint_tools import arguments
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.commands.fix import zones
from skypoint_tools.errors import UserError

_CLOCK = re.compile(r"(?<![\d:.-])(\d\d?)[-:.h ]\s?(\d\d)[-:.m ]\s?(\d\d(?:[.,]\d+)?)s?(?![\d:])")
_OWN_ZONE = re.compile(
    r"(?i)(.*?\d(?:s| ?[ap]\.?m\.?)?) ?\(?((?:ut[c1]?|gmt|z|zulu|zt|lt|local|zd)\b.*?)\)?"
)
_OWN_OFFSET = re.compile(r"(?i)(.*:\d\d(?:[.,]\d+)?(?: ?[ap]m)?) ?([-+−]\d\d?(?::?\d\d)?)")
_CLOCK_ALONE = re.compile(r"(?i)\d\d?(:\d\d){1,2}(\.\d+)?( ?[ap]\.?m\.?)?|\d\d? ?[ap]\.?m\.?|noon")
_MONTH = re.compile("(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec")
_SMALL_HOURS_S = 3 * 3600


def split_zone(time: str) -> tuple[str, str | None]:
    """A time without the zone that follows it, as in `10:00:00 UT`, and then that zone."""
    found = _OWN_ZONE.fullmatch(time) or _OWN_OFFSET.fullmatch(time)
    return (found[1], zones.utc_offset(found[2])) if found else (time, None)


def has_seconds(time: str) -> bool:
    return bool(_clocks(time))


def split_date(time: str) -> tuple[str, str]:
    """Any date that stands before a time, and the time itself in a plain form."""
    if not (clocks := _clocks(time)):
        raise UserError(f"the time {time!r} needs hours, minutes and seconds: 4 s is a mile")
    clock = clocks[-1]
    own_date, ending = clock.string[: clock.start()], clock.string[clock.end() :]
    return own_date.rstrip("T, "), f"{clock[1]:0>2}:{clock[2]}:{clock[3].replace(',', '.')}{ending}"


def sight_time(day: str, clock: str, zone: str) -> Instant:
    # A spreadsheet may write a date with a midnight after it.
    day = re.sub(r"[T ]0?0:00(:00)?$", "", day)
    if not re.search(r"\d{4}", day):
        raise UserError("it needs a date with its year in full, such as 2026-12-18, or give --date")
    return arguments.instant(f"{day} {clock}", zones.clocks(zone), "the time")


def day_of(t: Instant, zone: str) -> date:
    return date(*zones.clocks(zone).date(t))


def on_date_in(t: Instant, zone: str, date_zone: str) -> Instant:
    """`t` moved by whole days, so that the date that it had in `zone` is that in `date_zone`."""
    return t + (day_of(t, zone) - day_of(t, date_zone)).days * DAY_S


def fix_time(text: str | None, day: date | None, sights: list[Instant], zone: str) -> Instant:
    """The time of --time, or of the last sight. A time of day is on `day`, or on the log's day."""
    days = sorted({day_of(t, zone) for t in sights})
    if text is None:
        on_day = [t for t in sights if day in (None, day_of(t, zone))]
        if not on_day:
            raise UserError(
                f"--date is {day}, but the log's own date is {days[-1]}: change the log, or add "
                "--time for a fix on that day"
            )
        return max(on_day)
    try:
        clock, own_zone = split_zone(text.strip())
    except ValueError as error:
        raise UserError(f"--time {text!r}: {error}") from None
    zone = zone if own_zone in (None, zones.LOCAL) else own_zone
    clock = re.sub(r"^(\d\d)(\d\d)$", r"\1:\2", clock.replace("midnight", "00:00"))
    clock = re.sub(r"^(\d\d)(\d\d)(\d\d)$", r"\1:\2:\3", clock)

    def on(each: date) -> Instant:
        return arguments.instant(f"{each} {clock}", zones.clocks(zone))

    if not _CLOCK_ALONE.fullmatch(clock):
        written = clock if own_zone else text
        if _MONTH.search(written) and not re.search(r"\d{4}", written):
            written += f" {(day or days[-1]).year}"
        t = arguments.instant(written, zones.clocks(zone))
        if day not in (None, day_of(t, zone)):
            raise UserError(f"--date is {day}, but --time is on {day_of(t, zone)}")
        return t
    if day:
        return on(day)

    def gap(t: Instant) -> float:
        return min(abs(t - sight) for sight in sights)

    # Sights just before midnight may be run on to a fix just after it, or the other way.
    days = sorted({day_of(t, zone) for t in sights})
    choices = [*map(on, days)]
    beside = on(days[0] - timedelta(1)), on(days[-1] + timedelta(1))
    choices += [t for t in beside if gap(t) <= _SMALL_HOURS_S]
    return min(choices, key=lambda t: abs(t - max(sights)))


def _clocks(time: str) -> list[re.Match[str]]:
    return list(_CLOCK.finditer(re.sub(r"^(\d\d)(\d\d)(\d\d)$", r"\1:\2:\3", time)))
