"""The pocket almanac's settings, as stored.

Every later release opens a file of every earlier version. So a default here never changes, and a
new key, or a new meaning for an old one, takes a new version and a step that upgrades to it.
"""

from skypoint._checks import check_range
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

VERSION = 1
_DEFAULTS = {
    "version": VERSION,
    "lat": None,
    "lon": None,
    "zone": None,
    "target": "Moon",
    "clock_last_set": None,
}
_TYPES = {
    "version": (int,),
    "lat": (int, float),
    "lon": (int, float),
    "zone": (int, float, str),
    "target": (str,),
    "clock_last_set": (str,),
}


def checked_settings(stored: "dict[str, Any] | None") -> "dict[str, Any]":
    """A full copy of stored settings, or the defaults. A `ValueError` names what is wrong."""
    settings = _DEFAULTS.copy()  # type: dict[str, Any]
    if stored is None:
        return settings
    version = stored.get("version")
    if type(version) is int and version > VERSION:
        raise ValueError("version %d needs a newer skypoint" % version)
    if version != VERSION:
        raise ValueError("version must be %d, not %r" % (VERSION, version))
    for key, value in stored.items():
        if key not in settings:
            raise ValueError("there is no setting %s" % key)
        if value is not None:
            _check(key, value)
            settings[key] = value
    if (settings["lat"] is None) != (settings["lon"] is None):
        raise ValueError("give both lat and lon, or neither")
    return settings


def _check(key: str, value: "Any") -> None:
    if type(value) not in _TYPES[key]:
        raise ValueError("%s cannot be %r" % (key, value))
    if key == "lat":
        check_range(key, value, -90, 90)
    elif key == "lon":
        check_range(key, value, -180, 360)
    elif key == "zone":
        Zone(value)
    elif key != "version":
        try:
            if key == "target":
                find(value)
            else:
                check_range("year", Instant.from_iso(value).to_gmtime()[0], 2000, 2099)
        except ValueError as error:
            raise ValueError("%s: %s" % (key, error))
