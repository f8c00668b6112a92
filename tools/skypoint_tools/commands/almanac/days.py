"""The days of `skypoint almanac` as plain data, ready for JSON."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from skypoint import Instant, Observer
from skypoint.almanac.day_table import DayTable, Passage
from skypoint.almanac.phases import moon_age_days, moon_phase_name, moon_quarters
from skypoint.almanac.seasons import seasons
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint_tools.output import local_iso

Day = dict[str, Any]

_TWILIGHTS = ("astronomical", "nautical", "civil")


def almanac_days(
    observer: Observer, dates: Iterable[date], zone: Zone, dip: bool, targets: Sequence[Body] = ()
) -> Iterator[Day]:
    """A record for each date, except one that the zone left out in crossing the date line."""
    for day in dates:
        table = DayTable(observer, day.year, day.month, day.day, zone, dip)
        if table.start < table.end:
            passages = [{"name": b.name} | _passage(table, table.passage(b)) for b in targets]
            yield _record(day, table) | ({"targets": passages} if targets else {})


def _record(day: date, table: DayTable) -> Day:
    noon = table.zone.instant(day.year, day.month, day.day, 12)
    return {
        "date": day.isoformat(),
        "zone": table.zone.name(noon),
        "day_length_s": round(table.day_length_s),
        "sun": _passage(table, table.sun),
        "twilight": {name: _twilight(table, getattr(table, name)) for name in _TWILIGHTS},
        "moon": _passage(table, table.moon)
        | {"phase": moon_phase_name(noon, table.zone), "age_days": round(moon_age_days(noon), 2)},
        "events": [
            {"name": name, "time": _local(table, t)}
            for name, t in _quarters_and_seasons(day, table)
        ],
    }


def _passage(table: DayTable, passage: Passage) -> dict[str, Any]:
    found: dict[str, Any] = {"status": passage.status, "rise": [], "transit": [], "set": []}
    for kind, t, alt, az in passage.events:
        found[kind].append(
            {"time": _local(table, t), "alt": round(alt, 2), "az": round(az, 2) % 360}
        )
    return found


def _twilight(table: DayTable, passage: Passage) -> dict[str, Any]:
    found = _passage(table, passage)
    return {"status": found["status"], "dawn": found["rise"], "dusk": found["set"]}


def _quarters_and_seasons(day: date, table: DayTable) -> list[tuple[str, Instant]]:
    found = list(moon_quarters(table.start, table.end))
    if day.month % 3 == 0 and 17 <= day.day <= 25:
        found += [(name, t) for name, t in seasons(day.year) if table.start <= t < table.end]
    return sorted(found, key=lambda moment: moment[1])


def _local(table: DayTable, t: Instant) -> str:
    # Rounding to the second must not carry an event into the next day.
    return local_iso(min(t, table.end - 1), table.zone)
