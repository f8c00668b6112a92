"""The pocket almanac's settings, as stored.

Every later release opens a file of every earlier version. So a default here never changes, and a
new key, or a new meaning for an old one, takes a new version and a step that upgrades to it.
"""

from skypoint._gadget.setting_rules import (
    Choice,
    Group,
    Number,
    Rule,
    Text,
    Whole,
    check_whole_place,
    checked_version,
    read_with,
)
from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.geometry.parsing import parse_latitude, parse_longitude
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

VERSION = 2
_LONGEST_WAIT_S = 86400


def checked_settings(stored: "dict[str, Any] | None") -> "dict[str, Any]":
    """A full copy of stored settings, or the defaults. A `ValueError` names what is wrong."""
    settings = in_full(upgraded(stored))
    read_with(find, "target", settings["target"])
    return settings


def upgraded(stored: "dict[str, Any] | None") -> "dict[str, Any]":
    """A copy in the latest version, with each value as it was written.

    It has every key of version 1, as what the almanac gave to be saved always did.
    """
    latest = {"lat": None, "lon": None, "zone": None, "clock_last_set": None}  # type: dict[str, Any]
    if stored is not None:
        if checked_version(stored, VERSION) == 1:  # It never dimmed or slept.
            latest["dim_after_s"] = latest["sleep_after_s"] = 0
        latest.update(stored)
    latest["version"] = VERSION
    if latest.get("target") is None:
        latest["target"] = "Moon"
    return latest


def in_full(latest: "dict[str, Any]") -> "dict[str, Any]":
    """The values meant, and the defaults. The target may be missing from this board's catalogue."""
    rules = {
        "version": Rule(),
        "lat": Number(None, -90, 90, parse_latitude),
        "lon": Number(None, -180, 360, parse_longitude),
        "zone": _ZoneRule(),
        "target": Text("Moon"),
        "clock_last_set": Text(None, _check_time),
        "display": Choice("ssd1306", "sh1106"),
        "dim_after_s": Whole(30, 0, _LONGEST_WAIT_S),
        "sleep_after_s": Whole(120, 0, _LONGEST_WAIT_S),
        "satellites_file": Text(),
        "satellite": _NameOrNumber("ISS"),
    }
    settings = Group(rules).read("", latest)
    check_whole_place(settings)
    return settings


def _check_time(text: str) -> None:
    check_range("year", Instant.from_iso(text).to_gmtime()[0], 2000, 2099)


class _ZoneRule(Rule):
    wanted = "hours east of UTC or a POSIX TZ rule"

    def read(self, name: str, value: "Any") -> "Any":
        if type(value) not in (int, float, str):
            raise self.refusal(name, value)
        return Zone(value).rule


class _NameOrNumber(Text):
    wanted = "a name or a catalogue number"

    def read(self, name: str, value: "Any") -> str:
        return Text.read(self, name, str(value) if type(value) is int else value)
