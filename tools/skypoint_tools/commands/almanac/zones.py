"""Time zones as people type them: IANA names, offsets and POSIX TZ rules."""

import re
from datetime import datetime, timedelta
from difflib import get_close_matches
from zoneinfo import ZoneInfo, available_timezones

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint_tools.errors import UserError

_OFFSET = re.compile(
    r"(?:UTC|GMT)? *(?P<sign>[+-]?)"
    r"(?P<hours>\d\d??)(?::?(?P<minutes>[0-5]\d)|(?P<decimals>\.\d+))?",
    re.IGNORECASE | re.ASCII,
)
_UNIX_EPOCH = datetime.fromisoformat("1970-01-01T00:00Z")


class IanaZone(Zone):
    """A zone with its whole history, from the host's database."""

    def __init__(self, name: str) -> None:
        self.rule = name
        self._info = ZoneInfo(name)

    def utc_offset(self, t: Instant) -> float:
        return (self._local(t).utcoffset() or timedelta()) / timedelta(hours=1)

    def name(self, t: Instant) -> str:
        return self._local(t).strftime("%Z")

    def _local(self, t: Instant) -> datetime:
        # `fromtimestamp` refuses times before 1970 on Windows.
        return (_UNIX_EPOCH + timedelta(seconds=t.to_seconds())).astimezone(self._info)


def parse_zone(text: str) -> Zone:
    """The zone for `Europe/Oslo`, `-8`, `+05:30`, `UTC+2` or `CET-1CEST,M3.5.0,M10.5.0/3`.

    `UTC+2` is east of Greenwich, as people mean it, although POSIX would read it as west.
    """
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if text.upper() in ("UTC", "Z"):
        return Zone(0)
    if offset := _OFFSET.fullmatch(text):
        hours = float(offset["hours"] + (offset["decimals"] or ""))
        hours += int(offset["minutes"] or 0) / 60
        return Zone(-hours if offset["sign"] == "-" else hours)

    names = {name.lower(): name for name in sorted(available_timezones())}
    key = text.lower().replace(" ", "_")
    if key in names:
        return IanaZone(names[key])
    if re.match(r"(<.*>|[a-z]+)[+-]?\d", key):
        return Zone(text)

    cities = {name.rpartition("/")[2]: proper for name, proper in names.items()}
    near = get_close_matches(key.rpartition("/")[2], cities, n=1, cutoff=0.75)
    advice = f"did you mean {cities[near[0]]}?" if near else "try Europe/Oslo, -8 or +05:30"
    raise UserError(f"unknown time zone {text!r}: {advice}")
