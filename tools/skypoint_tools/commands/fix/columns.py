"""What the headings of a sight log may say: which value a column gives, in what unit or zone."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any, NamedTuple

from skypoint_tools.arguments import quantities
from skypoint_tools.commands.fix import cells, zones
from skypoint_tools.commands.fix.grid import ClockCell

Reader = Callable[[str], Any]

# By column: the value that it gives, its reader, and the headings that it goes by.
_COLUMNS: tuple[tuple[str, Reader, str], ...] = (
    ("body", str, "body, star, object, target, name, celestial body"),
    ("date", str, "date, day, ut date, utc date, gmt date, greenwich date, local date"),
    ("time", str, "time, watch, watch time, date time, datetime, date and time"),
    ("time", str, "ut, utc, gmt, ut time, utc time, gmt time"),
    ("time", str, "mer pass, meridian passage, lan"),
    ("local_time", str, "local time, zone time, zt, lt, ship time, ship s time, ships time"),
    ("zone", zones.zone, "zone, time zone, timezone"),
    ("zone", zones.utc_offset, "tz, utc offset, gmt offset, ut offset, offset from utc"),
    ("zone", zones.zone_description, "zd, z d, zone description, zone desc"),
    ("hs", cells.altitude, "hs, altitude, alt, sextant, sextant altitude, sextant alt, reading"),
    ("hs", cells.altitude, "deg, degrees, hs deg, hs degrees"),
    ("ha", cells.altitude, "ha, apparent altitude, apparent alt"),
    ("ho", cells.altitude, "ho, observed altitude, true altitude, true alt"),
    ("minutes", quantities.number, "min, minutes, hs min, hs minutes, ho min, ha min"),
    ("limb", cells.limb, "limb"),
    ("ic", cells.index_correction, "ic, index correction, index corr"),
    ("ic", cells.index_error, "ie, index error, index"),
    ("eye", cells.eye_height, "eye, eye height, height of eye, height, he, hoe"),
    ("watch_error", cells.watch_error, "watch error, we, clock error, chronometer error"),
    ("watch_error", cells.watch_error, "watch fast"),
    ("watch_error", cells.fast_or_slow, "watch err, chron error, ce, dwe, deck watch error"),
    ("watch_error", lambda text: _watch_slow(text), "watch slow"),
    (
        "watch_error",
        lambda text: _watch_correction(text),
        "watch correction, watch corr, clock correction, chronometer correction",
    ),
    ("pressure", cells.pressure, "pressure, barometer, baro"),
    ("temperature", quantities.temperature, "temperature, temp"),
    ("horizon", cells.horizon, "horizon, horizon type"),
    ("horizon", lambda text: _yes_or_no(text), "artificial horizon"),
    ("course", cells.course, "course, cog, true course, course made good, cmg"),
    ("speed", cells.speed, "speed, sog, speed made good, smg"),
    ("dr", cells.position, "dr, dr position, dr pos, position, pos, ep, dead reckoning"),
    ("lat", cells.latitude, "lat, latitude, dr lat, dr latitude"),
    ("lon", cells.longitude, "lon, long, longitude, dr lon, dr long, dr longitude"),
    ("ap", cells.position, "ap, assumed position"),
    ("note", str, "note, notes, remark, remarks, comment, comments"),
)
_BY_HEADING = {name: (key, read) for key, read, names in _COLUMNS for name in names.split(", ")}
_DEGREES = dict.fromkeys(("deg", "degrees", "deg min", "deg min sec"), "")
# The words that may follow a heading, and what each adds to a cell that ends in a digit.
_UNITS = {
    "eye": {unit: unit for unit in ("ft", "feet", "m", "metres", "meters")},
    "pressure": {unit: unit for unit in ("hpa", "mb", "mbar", "inhg", "mmhg", "kpa")}
    | {"in": "inhg"},
    "temperature": {"c": "c", "f": "f", "deg": "", "deg c": "c", "deg f": "f"},
    "watch_error": dict.fromkeys(("s", "sec", "secs", "seconds"), "") | {"min": "min"},
    "ic": dict.fromkeys(("arcmin", "min", "minutes"), ""),
    "minutes": dict.fromkeys(("arcmin", "min"), ""),
    "course": dict.fromkeys(("deg", "degrees", "true", "t", "deg true", "deg t"), "")
    | dict.fromkeys(("m", "mag", "magnetic", "c", "compass"), "M"),
    "speed": dict.fromkeys(("kn", "kt", "kts", "knots"), "")
    | {"km h": "km/h", "kph": "kph", "mph": "mph", "m s": "m/s"},
    "zone": dict.fromkeys(("h", "hours"), ""),
    **dict.fromkeys(("hs", "ha", "ho", "dr", "ap"), _DEGREES),
    "lat": _DEGREES | {"n": "", "north": "", "s": "S", "south": "S"},
    "lon": _DEGREES | {"e": "", "east": "", "w": "W", "west": "W"},
}
_TIME_KEYS = ("date", "time", "local_time")
_FORMAT_HINT = re.compile(
    r"(?i)\b(?:hh?\W?mm?\W?ss?|[ymd]{1,4}(?:[-/.][ymd]{1,4}){2}|24 ?h|in|s|sec)\b(?!/)|[][(),]"
)
_WORD = re.compile(r"[^\W_]+")
_MOST_WORDS = 3


class Column(NamedTuple):
    """`zone` is what the heading of a date or a time says of its zone."""

    heading: str
    key: str
    reader: Reader
    unit: str = ""
    zone: str | float | None = None

    def read(self, text: str) -> dict[str, Any]:
        """The values that a cell gives. A `ValueError` says what is wrong with the cell."""
        if isinstance(text, ClockCell) and self.key not in (*_TIME_KEYS, "note"):
            raise ValueError("the spreadsheet has made it a date or a time: format it as text")
        try:
            values = {self.key: self.reader(text + self.unit if text[-1].isdigit() else text)}
        except ArgumentTypeError as error:
            raise ValueError(str(error)) from None
        if self.zone is not None:
            values[f"{self.key}_zone"] = self.zone
        if self.key == "time" and cells.MERIDIAN_PASSAGE.match(self.heading):
            values["time"] += " mer pass"
        return values


def column(heading: str) -> Column | None:
    """The column of a heading, but only if every word of the heading is understood."""
    words = list(_WORD.finditer(heading))[:_MOST_WORDS]
    for count in range(len(words), 0, -1):
        name = " ".join(word[0].lower() for word in words[:count])
        # `Time (zone +2)` is a time, where `Time zone` is not.
        if name not in _BY_HEADING or (name == "time zone" and "(" in heading[: words[1].start()]):
            continue
        key, reader = _BY_HEADING[name]
        rest = heading[words[count - 1].end() :]
        if key in _TIME_KEYS:
            if found := _time_column(heading, name, key, rest):
                return found
            continue
        unit = " ".join(_WORD.findall(rest.lower())).removeprefix("in ")
        if not unit or unit in _UNITS.get(key, ()):
            return Column(heading, key, reader, _UNITS[key][unit] if unit else "")
    return None


def _time_column(heading: str, name: str, key: str, rest: str) -> Column | None:
    rest = _FORMAT_HINT.sub(" ", rest).strip(" _.:*")
    zone: str | float | None = None
    if name.split()[0] in ("ut", "utc", "gmt", "greenwich"):
        zone, rest = zones.UT, "UTC" + rest if re.match(r"[-+−–]", rest) else rest
    elif key == "local_time" or name == "local date":
        zone = zones.LOCAL
    if _WORD.search(rest):
        try:
            zone = zones.zone(re.sub(r"^[-/] ?(?=[A-Za-z])", "", rest))
        except ValueError:
            return None
    if key == "time" and zone not in (None, zones.UT):
        key = "local_time"
    return Column(heading, key, str, zone=zone)


def _watch_correction(text: str) -> float:
    """Seconds fast, from the seconds to add. `4 slow` means the same under any heading."""
    seconds = cells.watch_error(text)
    return seconds if re.search("fast|slow", text, re.IGNORECASE) else -seconds


def _watch_slow(text: str) -> float:
    if text.startswith(("-", "−")):
        raise ValueError("its sign is in doubt: leave the sign out, and write fast or slow")
    return _watch_correction(text)


def _yes_or_no(text: str) -> str:
    if text.lower() in ("yes", "y", "true", "x"):
        return "artificial"
    if text.lower() in ("no", "n", "false"):
        return "sea"
    raise ValueError("write yes or no")
