"""The lines above a log's headings, which give values for the whole log.

A line may be `Eye, 9 ft`, `Eye: 9 ft` or `Eye 9 ft`, and may have several values, as
`Course 110, speed 6` has.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from skypoint import find
from skypoint_tools.commands.fix import cells, unused, zones
from skypoint_tools.commands.fix.columns import Column, column
from skypoint_tools.commands.fix.grid import ClockCell, Line
from skypoint_tools.errors import UserError

_LONGEST_LINE, _LONGEST_NAME = 200, 40
_WATCH = re.compile(r"(?i)(deck )?watch|clock|chronometer")
_TIMES = re.compile(r"(?i)(all )?times( are)?( in)?")
_DATE = re.compile(
    r"(?i)(?![-+−–])(?:[\d\W]|(?<=\d)(?:st|nd|rd|th|t)|of|(?:mon|tue|wed|thu|fri|sat|sun"
    r"|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+)+"
)
_COURSE_AT_SPEED = re.compile(r"(?i)^((?:course|cog)\b.*?[\dT°]),? (?:at )?(?=[\d.]+ ?k[nt])")
_COURSE_OVER_SPEED = re.compile(r"(?i)^(?:course|cog) ?/ ?(?:speed|sog)[ :=,]*([^/]+?) ?/ ?")
# A line that names one of these, and cannot be read, may well be a title: `Name: Jo`.
_LOOSE = {"body", "date", "time", "local_time", "hs", "ha", "ho", "minutes", "note"}


class Setting(NamedTuple):
    line: Line
    values: dict[str, Any]


def read_settings(
    lines: list[Line], flags: Collection[str], columns: Collection[str]
) -> list[Setting]:
    """The values of the lines. `flags` and `columns` name the values that are given elsewhere."""
    settings: list[Setting] = []
    unread: list[Line] = []
    for line in lines:
        text = line.text()
        found = _values(_with_plain_run(text)) if len(text) <= _LONGEST_LINE else None
        has_clock = any(isinstance(cell, ClockCell) and ":" in cell for cell in line.cells)
        if found and not (has_clock and "date" not in found[0]):
            settings += [Setting(line, values) for values in found]
        else:
            _refuse_if_named(line, flags)
            unread.append(line)
    _check_agreement(settings)
    known = {*flags, *columns, *(key for setting in settings for key in setting.values)}
    known |= {"zone"} if "zone_of_times" in known else set()
    for line in unread:
        text = line.text()
        unused.report(line.number, unused.quoted(text), text, known, "start the line with #")
    return settings


def _with_plain_run(text: str) -> str:
    """`Steering 270 at 6 kn` and `Course/speed 270/6` as `course 270, speed 6`."""
    text = re.sub(r"(?i)^steer(?:ing|ed)\b", "course", text)
    return _COURSE_AT_SPEED.sub(r"\1, speed ", _COURSE_OVER_SPEED.sub(r"course \1, speed ", text))


@lru_cache(maxsize=_LONGEST_LINE)
def _values(text: str) -> tuple[dict[str, Any], ...] | None:
    """The values of each setting in the text, if it holds nothing else."""
    for gap in re.finditer(r"[ ,;]+(?=[A-Za-z])", text):
        if (rest := _values(text[gap.end() :])) and (first := _one(text[: gap.start()])):
            return first, *rest
    return (whole,) if (whole := _one(text)) else None


def _one(text: str) -> dict[str, Any] | None:
    text = text.removesuffix(".")
    if re.fullmatch(r"(?i)(artificial|bubble|sea) horizon", text):
        return {"horizon": cells.horizon(text)}
    if re.match(r"(?i)(utc?|gmt) ?[-+−–]", text):
        text = f"zone {text}"
    for end in re.finditer(r"(?<=[A-Za-z])(?![A-Za-z])|(?<=[)\]])", text[:_LONGEST_NAME]):
        name, value = text[: end.end()], text[end.end() :].lstrip(" .:=,")
        if value and (named := _named(name)):
            with suppress(ValueError):
                return _read(named, value)
    return None


def _named(name: str) -> Column | None:
    if _WATCH.fullmatch(name):
        return Column(name, "watch_error", cells.fast_or_slow)
    return column("time" if _TIMES.fullmatch(name) else name)


def _read(named: Column, text: str) -> dict[str, Any]:
    if named.key in ("time", "local_time") and named.zone != zones.UT and ":" not in text[:3]:
        if not isinstance(zone := zones.zone(text), str):
            raise ValueError("it may be an hour of the day")
        return {"is_local": True} if zone == zones.LOCAL else {"zone_of_times": zone}
    if named.key == "date":
        if not re.search(r"\d{4}", text) or not _DATE.fullmatch(text):
            raise ValueError("it is not just a date")
    elif named.key == "body":
        find(cells.name_and_limb(text)[0])
    elif named.key in _LOOSE:
        raise ValueError("it belongs to one sight")
    elif named.key not in ("dr", "ap"):
        text = text.replace(", ", " ")  # The unit may have a cell of its own.
    values = named.read(text)
    return {"is_local": True} if values.get("zone") == zones.LOCAL else values


def _refuse_if_named(line: Line, flags: Collection[str]) -> None:
    """Give the reason why a line such as `Eye: tall` cannot be read, unless a flag replaces it."""
    for name, value in _names_and_values(line):
        named = _named(name)
        if not named or not value or named.key in _LOOSE or named.key in flags:
            continue
        if _WATCH.fullmatch(name) and not re.match(r"(?![\d:]+ ?[-–] ?[\d:]+$)[-+−]?\d", value):
            continue  # It may be the make of the watch, or the hours of a watch on deck.
        if (
            named.key == "horizon"
            and cells.HORIZONS.get(re.split(r"\W", value)[0].lower()) == "sea"
        ):
            continue  # It is a remark on the weather.
        try:
            named.read(value)
        except ValueError as error:
            raise UserError(f"line {line.number}: {name} {unused.quoted(value)}: {error}") from None


def _names_and_values(line: Line) -> Iterator[tuple[str, str]]:
    name, *rest = filter(None, line.cells)
    yield name, rest[0] if len(rest) == 1 else Line(line.number, rest).text()
    if found := re.fullmatch(r"([^:=]+?) ?[:=][ ,]*(.*)", line.text()):
        yield found[1], found[2]
    if found := re.match(r"(?i)(course) (\d+ ?°? ?(?:m|c|mag|magnetic|compass))\b", line.text()):
        yield found[1], found[2]


def _check_agreement(settings: list[Setting]) -> None:
    first: dict[str, Setting] = {}
    for setting in settings:
        key, value = next(iter(setting.values.items()))
        earlier = first.setdefault(key, setting)
        if earlier.values[key] != value:
            raise UserError(
                f"line {setting.line.number}: {unused.quoted(setting.line.text())} disagrees with "
                f"{unused.quoted(earlier.line.text())} on line {earlier.line.number}"
            )
