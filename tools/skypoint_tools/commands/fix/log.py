"""The sights of a log, and the run that they were taken on."""

import re
from collections.abc import Iterator
from datetime import date
from math import copysign
from typing import Any, NamedTuple

from skypoint import Instant
from skypoint_tools import arguments, output
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.commands.fix import cells, times, zones
from skypoint_tools.commands.fix.cells import Position
from skypoint_tools.commands.fix.entry import Entry
from skypoint_tools.commands.fix.grid import Grid
from skypoint_tools.commands.fix.sheet import LogRow, read_rows
from skypoint_tools.commands.fix.track import Track, Waypoint, choose_track
from skypoint_tools.errors import UserError
from skypoint_tools.output.angles import degrees_minutes, east_west, north_south, position

_DEFAULTS = {"ic": 0, "eye": 0, "watch_error": 0, "pressure": 1010, "temperature": 10}
_STAGES = ("hs", "ha", "ho")
_SAME_ALTITUDE_ARCMIN = 0.5
_OUT_OF_ORDER_S = 3600

Values = dict[str, Any]


class Log(NamedTuple):
    """`dr` is where the vessel is reckoned to be at `dr_time`, or else at the time of the fix."""

    entries: list[Entry]
    track: Track
    dr: Position | None
    dr_time: Instant | None
    has_dates: bool


def read_log(grid: Grid, flags: Values, day: date | None) -> Log:
    """`flags` take the place of the log's own values, and `day` is for a log that has no date."""
    given = {*flags, *(["summer_time"] if "zone" in flags else [])}
    rows = [_with_position(row) for row in read_rows(grid, given - {"dr"})]
    if not rows:
        raise UserError("there are no sights under its headings")
    reader = _Reader(flags, day, rows)
    for row in rows:
        try:
            reader.add(row)
        except (ValueError, UserError) as error:
            raise UserError(f"line {row.number}: {error}") from None
    entries = reader.entries

    course, speed = (_constant_value(key, rows, flags) for key in ("course", "speed"))
    waypoints = list(_waypoints(rows, entries))
    track = choose_track(course, speed, waypoints, [entry.t for entry in entries])
    last = rows[-1].inherited | rows[-1].values
    dr, dr_time = flags.get("dr") or last.get("dr") or last.get("ap"), None
    if waypoints and "dr" not in flags:
        _, dr_time, dr = waypoints[-1]
    elif waypoints and not track.waypoints and dr != waypoints[-1].position:
        line, _, logged = waypoints[-1]
        output.warn(f"line {line}: --at is used in place of the log's {position(*logged)}")
    return Log(entries, track, dr, dr_time, reader.has_dates)


class _Reader:
    """Makes an entry of each row in turn. It warns of each kind of thing once, at its first row."""

    def __init__(self, flags: Values, day: date | None, rows: list[LogRow]) -> None:
        self.entries: list[Entry] = []
        self.has_dates = False
        self._flags, self._day = flags, day
        self._warned: set[str] = set()
        self._line = 0
        places = [
            each[key]
            for row in rows
            for each in (flags, row.values, row.inherited)
            for key in ("dr", "ap")
            if key in each
        ]
        self._first_place: Position | None = places[0] if places else None

    def add(self, row: LogRow) -> None:
        self._line = row.number
        written = row.inherited | row.values
        given = written | self._flags
        values: Values = _DEFAULTS | given
        name, limb, is_on_meridian = _body(values, row)
        body = arguments.body(name)
        stage, altitude = _altitude(values)
        if limb is None and body.name in ("Sun", "Moon") and stage != "ho":
            raise UserError(
                f"say which limb: {body.name} lower, {body.name} upper or {body.name} centre"
            )
        place = row.values.get("dr") or given.get("dr") or given.get("ap") or self._first_place
        lon = place[1] if place else None
        t, zone, is_untimed = self._when(row, written, is_on_meridian, lon)
        watch_error = 0 if is_untimed else values["watch_error"]
        entry = Entry(
            line=row.number,
            body=body,
            t=t - watch_error,
            zone=zone,
            is_untimed=is_untimed,
            watch_error_s=watch_error,
            altitude=altitude,
            stage=stage,
            limb=None if limb == "centre" or stage == "ho" else limb,
            index_correction_arcmin=values["ic"],
            eye_height_m=values["eye"],
            horizon=values.get("horizon", "sea"),
            pressure_hpa=values["pressure"],
            temperature_c=values["temperature"],
            note=values.get("note", ""),
        )
        if is_untimed and lon is not None:
            entry = entry.on_meridian(lon)
        self._check_corrections(entry, given)
        self._check_replaced(row, written)
        self.entries.append(entry)

    def _warn(self, kind: str, warning: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            output.warn(f"line {self._line}: {warning}")

    def _when(
        self, row: LogRow, written: Values, is_on_meridian: bool, lon: float | None
    ) -> tuple[Instant, str, bool]:
        """The time by the watch, its zone, and whether it is only a guess at meridian passage."""
        key = "time" if "time" in written or "local_time" not in written else "local_time"
        day = written.get("date", str(self._day or ""))
        self.has_dates |= "date" in written
        text = written.get(key, day if ":" in day else "")
        time, marks = cells.MERIDIAN_PASSAGE.subn("", text)
        time, own_zone = times.split_zone(time.strip(" ,"))
        zone = self._zone(written, key, own_zone, lon, is_needed=bool(time))
        if (marks or is_on_meridian) and not times.has_seconds(time):
            if lon is None:
                raise UserError("a meridian passage with no exact time needs a longitude: add --at")
            if time:
                self._warn("passage", f"{time!r} has no seconds, so the passage's time is computed")
                return times.sight_time(day, time, zone), zone, True
            return times.sight_time(day, "12:00:00", zones.UT) - lon / 360 * DAY_S, zone, True
        if not time:
            raise UserError("it has no time")

        own_date, clock = times.split_date(time)
        t = times.sight_time(own_date or day, clock, zone)
        if own_date:
            self.has_dates = True
            if key in written and "date" in row.values and not _is_same_day(day, clock, zone, t):
                self._warn("date", f"the date {day!r} is not used, since the time has its own")
            return t, zone, False
        if written.get("date_zone") not in (None, written.get(f"{key}_zone")):
            date_zone = written["date_zone"]
            if date_zone == zones.LOCAL:
                date_zone = self._flags.get("zone", written.get("zone", zone))
            if date_zone == zones.UT and written.get(f"{key}_zone") is None:
                date_zone = zone if "zone" in self._flags else date_zone
            t = times.on_date_in(t, zone, self._settled(date_zone, lon))
        # A round of sights may run past midnight.
        back_s = self.entries[-1].t - t if self.entries and "date" not in row.values else 0
        if back_s > DAY_S / 2:
            t += DAY_S
        elif back_s > _OUT_OF_ORDER_S:
            self._warn(
                "order",
                f"{time!r} is earlier than the row above, and is taken on the same day: give its "
                "date if it is the next day's, and use the 24-hour clock",
            )
        return t, zone, False

    def _zone(
        self, written: Values, key: str, own: str | None, lon: float | None, is_needed: bool
    ) -> str:
        """The zone after the time, or else of --tz, of the time's heading, or of the log."""
        heading, logged = written.get(f"{key}_zone"), written.get("zone")
        flag, is_local = self._flags.get("zone"), "is_local" in written or own == zones.LOCAL
        if heading is None and not is_local:
            heading = written.get("zone_of_times") or written.get("date_zone")
        elif heading == zones.LOCAL and written.get("zone_of_times") != zones.UT:
            heading = written.get("zone_of_times", heading)
        if key == "time" and "local_time" in written:
            self._warn(
                "two times",
                f"the local time {written['local_time']!r} is not used, and the date is taken to "
                f"go with the time {written['time']!r}",
            )
            flag, heading, logged = None if heading else flag, zones.UT, None
        ranked = own, flag, heading, logged
        stated = [each for each in ranked if each not in (None, zones.LOCAL)]
        if is_needed and not stated and (is_local or zones.LOCAL in ranked):
            raise UserError("the time is local: give its zone with --tz, or a line like 'ZD: +2'")
        if not stated:
            if self.entries and self.entries[-1].zone != zones.UT and is_needed:
                self._warn("no zone", "its time has no zone, unlike the last, so it is taken as UT")
            return zones.UT
        zone = self._settled(stated[0], lon)
        for other in (flag, heading, logged):
            if other not in (None, zones.LOCAL, stated[0]) and not _is_same_zone(zone, other):
                name = other if isinstance(other, str) else f"{other:+g}"
                source = "--tz gives the zone" if stated[0] == flag else "the time is marked"
                self._warn("zone", f"{source} as {zone}, so {name} is not used")
        return zone

    def _settled(self, zone: str | float, lon: float | None) -> str:
        if isinstance(zone, str):
            return zone
        name = zones.by_longitude(zone, lon)
        self._warn(f"sign {zone}", f"the zone {zone:+g} is taken as {name}, to suit the longitude")
        return name

    def _check_corrections(self, entry: Entry, given: Values) -> None:
        sight = entry.sight
        if entry.stage != "hs":
            idle = ["ic", "eye", "horizon"] + ["pressure", "temperature"] * (entry.stage == "ho")
            if names := ", ".join(key for key in idle if given.get(key)):
                stage = entry.stage.title()
                self._warn(
                    "corrected", f"{stage} is already corrected, so these are not used: {names}"
                )
        elif "eye" not in given and entry.horizon not in ("artificial", "bubble"):
            self._warn("eye", "no height of eye is given, so there is no dip: add --eye 2m or so")
        if "horizon" not in given and self.entries and self.entries[-1].horizon != "sea":
            self._warn("horizon", "its horizon is blank, which means the sea, unlike the last")
        for stage, worked in (("ha", sight.apparent_alt), ("ho", sight.observed_alt)):
            logged = given.get(stage, worked) if stage != entry.stage else worked
            if abs(logged - worked) * 60 > _SAME_ALTITUDE_ARCMIN:
                self._warn(
                    f"{stage} {entry.line}",
                    f"{stage.title()} {degrees_minutes(logged)} is not used: "
                    f"{entry.stage.title()} works out at {degrees_minutes(worked)}",
                )

    def _check_replaced(self, row: LogRow, written: Values) -> None:
        for key, value in self._flags.items():
            if key not in ("zone", "dr") and written.get(key, value) != value:
                logged = written[key] if isinstance(written[key], str) else f"{written[key]:g}"
                flag = "--" + key.replace("_", "-")
                self._warn(key, f"{flag} is used in place of the log's value, {logged}")
        above = None if self.entries else row.inherited.get("dr")
        if above and above != self._flags.get("dr", above):
            output.warn(f"--at is used in place of the log's {position(*above)}")
        if "ap" in written and (
            "dr" in written | self._flags or row.inherited.get("ap", written["ap"]) != written["ap"]
        ):
            self._warn(
                "ap",
                f"the assumed position {position(*written['ap'])} gives no run: every sight is "
                "worked from the DR that is printed",
            )


def _with_position(row: LogRow) -> LogRow:
    """The row with its latitude and longitude made one position."""
    written = row.inherited | row.values
    if ("lat" in written) != ("lon" in written):
        half = north_south(written["lat"]) if "lat" in written else east_west(written["lon"])
        output.warn(f"line {row.number}: {half} is not used, as it is only half a position")
        return row
    values, inherited = dict(row.values), dict(row.inherited)
    if "lat" in inherited and "lon" in inherited:
        inherited.setdefault("dr", (inherited["lat"], inherited["lon"]))
    if values.keys() & {"lat", "lon"}:
        pair = written["lat"], written["lon"]
        if values.setdefault("dr", pair) != pair:
            output.warn(f"line {row.number}: {position(*pair)} is not used, since it has a DR too")
    return LogRow(row.number, values, inherited)


def _body(values: Values, row: LogRow) -> tuple[str, str | None, bool]:
    """The body's name, its limb, and whether the cell also says `Mer Pass`."""
    if "body" not in values:
        raise UserError("it has no body")
    text, marks = cells.MERIDIAN_PASSAGE.subn("", values["body"])
    text = text.strip(" ,-")
    if marks and (not text or cells.name_and_limb(f"Sun {text}")[1]):
        text = f"Sun {text}".strip()
    name, limb = cells.name_and_limb(text)
    if limb and row.values.get("limb", limb) != limb:
        raise UserError(f"{text!r} has the limb {row.values['limb']!r} beside it")
    # A limb that is given for the whole log is not meant for its stars and planets.
    beside = values if re.fullmatch("(?i)sun|moon", name) else row.values
    return name, limb or beside.get("limb"), bool(marks)


def _altitude(values: Values) -> tuple[str, float]:
    """The least corrected of the row's altitudes, and which that is."""
    stage = next((stage for stage in _STAGES if stage in values), None)
    if stage is None:
        raise UserError("it has no altitude")
    minutes = values.get("minutes", 0)
    if not 0 <= minutes < 60 or ("minutes" in values and values[stage] % 1):
        raise UserError("the altitude must be whole degrees and 0 to 59.9 minutes")
    altitude = values[stage] + copysign(minutes / 60, values[stage])
    if altitude > 91 and stage == "hs" and values.get("horizon") != "artificial":
        raise UserError(
            f"the altitude {degrees_minutes(altitude)} is over 90°: if it was taken in an "
            "artificial horizon, add --horizon artificial"
        )
    return stage, altitude


def _is_same_day(day: str, clock: str, zone: str, t: Instant) -> bool:
    try:
        return times.sight_time(day, clock, zone) == t
    except UserError:
        return False


def _is_same_zone(name: str, other: str | float) -> bool:
    rule = zones.clocks(name).rule
    if isinstance(other, str):
        return rule == zones.clocks(other).rule
    return rule in (other, -other)


def _waypoints(rows: list[LogRow], entries: list[Entry]) -> Iterator[Waypoint]:
    has_own = any("dr" in row.values for row in rows)
    for row, entry in zip(rows, entries, strict=True):
        # Above a column of positions, a position is that of the first sight.
        values = row.inherited | row.values if row is rows[0] and has_own else row.values
        if "dr" in values:
            yield Waypoint(row.number, entry.t, values["dr"])


def _constant_value(key: str, rows: list[LogRow], flags: Values) -> float | None:
    if key in flags:
        return flags[key]
    written = [(row.number, (row.inherited | row.values).get(key)) for row in rows]
    given = [(number, value) for number, value in written if value is not None]
    for number, value in given:
        if value != given[0][1]:
            raise UserError(
                f"line {number}: the {key} changes; give that made good as --{key}, or log each "
                "sight's position in place of the course and speed"
            )
    return given[0][1] if given else None
