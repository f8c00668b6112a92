"""The sights of a log, and the run that they were taken on."""

import re
from typing import Any, NamedTuple

from skypoint import Instant, Sight
from skypoint.clock.zone import Zone
from skypoint_tools import arguments, output
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.commands.fix.cells import LIMBS
from skypoint_tools.commands.fix.sheet import read_rows
from skypoint_tools.errors import UserError

_DEFAULTS = {"ic": 0, "eye": 0, "watch_error": 0, "pressure": 1010, "temperature": 10}
_CLOCK = re.compile(r"(?<![\d:.-])(\d\d?)[-:.h ]\s?(\d\d)[-:.m ]\s?(\d\d(?:[.,]\d+)?)s?(?![\d:])")


class Entry(NamedTuple):
    """A sight, the line that it came from, and how fast the watch was."""

    line: int
    sight: Sight
    watch_error_s: float

    def __str__(self) -> str:
        return f"{self.sight.body.name} (line {self.line})"


class Log(NamedTuple):
    entries: list[Entry]
    course: float
    speed_knots: float
    dr: tuple[float, float] | None


def read_log(text: str, flags: dict[str, Any], zone: Zone | None) -> Log:
    """`flags` take the place of the log's own values; `zone` is that of its times, if not UT."""
    entries: list[Entry] = []
    every_row = []
    for number, values, inherited in read_rows(text):
        given = inherited | values | flags
        try:
            after = entries[-1].sight.t if entries and "date" not in values else None
            entries.append(_entry(number, given, zone, after))
        except (ValueError, UserError) as error:
            raise UserError(f"line {number}: {error}") from None
        every_row.append(given)
    if not entries:
        raise UserError("there are no sights under its headings")
    if any("eye" not in row and row.get("horizon") != "artificial" for row in every_row):
        output.warn("no height of eye is given, so there is no dip: add --eye 2m or the like")
    course, speed = (_constant_value(key, entries, every_row) for key in ("course", "speed"))
    if speed and course is None:
        raise UserError("it has a speed but no course: add --course")
    return Log(entries, course or 0, speed or 0, every_row[-1].get("dr"))


def _entry(number: int, given: dict[str, Any], zone: Zone | None, after: Instant | None) -> Entry:
    row: dict[str, Any] = _DEFAULTS | given
    if "local_time" in row and zone is None:
        raise UserError("the time is local: give its zone with --tz")
    row.setdefault("time", row.get("local_time"))
    for key, name in (("body", "body"), ("time", "time"), ("hs", "altitude")):
        if row.get(key) is None:
            raise UserError(f"it has no {name}")
    name, limb = _name_and_limb(row["body"], row.get("limb"))
    body = arguments.body(name)
    if limb is None and body.name in ("Sun", "Moon"):
        raise UserError(
            f"say which limb: {body.name} lower, {body.name} upper or {body.name} centre"
        )
    if not 0 <= row.get("minutes", 0) < 60 or ("minutes" in row and row["hs"] % 1):
        raise UserError("the altitude must be whole degrees and 0 to 59.9 minutes")
    horizon = row.get("horizon", "sea")
    sight = Sight(
        body,
        _instant(row.get("date", ""), row["time"], zone, after) - row["watch_error"],
        row["hs"] + row.get("minutes", 0) / 60,
        None if limb == "centre" else limb,
        row["ic"],
        row["eye"],
        row["pressure"],
        row["temperature"],
        artificial_horizon=horizon == "artificial",
        shore_distance_nm=None if isinstance(horizon, str) else horizon,
    )
    return Entry(number, sight, row["watch_error"])


def _name_and_limb(text: str, limb: str | None) -> tuple[str, str | None]:
    found = re.fullmatch(r"(sun|moon)\W*([\w ]+)\W*", text, re.IGNORECASE)
    if not found or found[2].lower() not in LIMBS:
        return text, limb
    if limb not in (None, LIMBS[found[2].lower()]):
        raise UserError(f"{text!r} has the limb {limb!r} beside it")
    return found[1], LIMBS[found[2].lower()]


def _instant(date: str, time: str, zone: Zone | None, after: Instant | None) -> Instant:
    """`after` is the sight before, if this one takes its date from it."""
    clocks = list(_CLOCK.finditer(re.sub(r"^(\d\d)(\d\d)(\d\d)$", r"\1:\2:\3", time)))
    if not clocks:
        raise UserError(f"the time {time!r} needs hours, minutes and seconds: 4 s is a mile")
    clock = clocks[-1]
    own_date, ending = clock.string[: clock.start()], clock.string[clock.end() :]
    # A spreadsheet may write a date with a midnight after it.
    date = own_date.rstrip("T ") or re.sub(r"[T ]0?0:00(:00)?$", "", date)
    if not re.search(r"\d{4}", date):
        raise UserError("it needs a date with its year in full, such as 2026-12-18")
    written = f"{date} {clock[1]:0>2}:{clock[2]}:{clock[3].replace(',', '.')}{ending}"
    t = arguments.instant(written, zone, "the time")
    # A round of sights may run past midnight.
    is_next_day = after is not None and not own_date and after - t > DAY_S / 2
    return t + DAY_S if is_next_day else t


def _constant_value(key: str, entries: list[Entry], rows: list[dict[str, Any]]) -> float | None:
    given = [(entry, row[key]) for entry, row in zip(entries, rows, strict=True) if key in row]
    for entry, value in given:
        if value != given[0][1]:
            raise UserError(f"line {entry.line}: the {key} changes; give that made good as --{key}")
    return given[0][1] if given else None
