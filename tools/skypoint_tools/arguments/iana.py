"""Named time zones, from the host's copy of the IANA database."""

import re
import time
from datetime import datetime, timedelta
from difflib import get_close_matches
from importlib.resources import files
from pathlib import Path
from zoneinfo import TZPATH, ZoneInfo, available_timezones

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint_tools.output import warn

_UNIX_EPOCH = datetime.fromisoformat("1970-01-01T00:00Z")
_DAYS_CHECKED = 2 * 366


class IanaZone(Zone):
    """A zone with its whole history."""

    def __init__(self, name: str) -> None:
        self.rule = name
        self._info = ZoneInfo(name)

    def utc_offset(self, t: Instant) -> float:
        return (self._local(t).utcoffset() or timedelta()) / timedelta(hours=1)

    def name(self, t: Instant) -> str:
        return self._local(t).strftime("%Z")

    def posix_rule(self) -> str:
        """The rule that ends the zone's file, with a warning if it will soon be wrong."""
        folders = [*map(Path, TZPATH), files("tzdata.zoneinfo")]
        paths = (folder.joinpath(str(self.rule)) for folder in folders)
        rule = next(path for path in paths if path.is_file()).read_bytes().split(b"\n")[-2].decode()
        board, now = Zone(rule), Instant.from_seconds(int(time.time()))
        days = (now + day * 86400 for day in range(_DAYS_CHECKED))
        if wrong := next((t for t in days if board.utc_offset(t) != self.utc_offset(t)), None):
            warn(f"no POSIX rule fits {self.rule}: this one is wrong on {wrong.iso()[:10]}")
        return rule

    def _local(self, t: Instant) -> datetime:
        # `fromtimestamp` refuses times before 1970 on Windows.
        return (_UNIX_EPOCH + timedelta(seconds=t.to_seconds())).astimezone(self._info)


def find_zone(text: str) -> IanaZone | None:
    """The zone of that name, in any letter case and with spaces for underscores."""
    # Listing the zones opens every file, so a name that is spelt well is tried first.
    if re.fullmatch(r"[A-Z]\w+(/[A-Z][\w-]+)+", text):
        try:
            return IanaZone(text)
        except (LookupError, ValueError, OSError):
            pass
    name = _names().get(_key(text))
    return IanaZone(name) if name else None


def nearest_name(text: str) -> str | None:
    cities = {key.rpartition("/")[2]: name for key, name in _names().items()}
    near = get_close_matches(_key(text).rpartition("/")[2], cities, n=1, cutoff=0.75)
    return cities[near[0]] if near else None


def _names() -> dict[str, str]:
    return {_key(name): name for name in sorted(available_timezones())}


def _key(name: str) -> str:
    return name.lower().replace(" ", "_")
