"""The words under the sky chart: where and when it is for, and what it leaves out."""

from calendar import day_name, month_name
from collections.abc import Sequence
from textwrap import shorten

from skypoint import Instant, Observer
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint.geometry.angles import wrap180
from skypoint_tools.output.sky_chart.marks import full_name

# The letters that fit across the page.
_LONGEST_NAME, _LONGEST_LIST = 45, 85


def place_text(observer: Observer, name: str) -> str:
    """`Sydney (33.87° S, 151.21° E)`, or the numbers alone for a place without a name."""
    lat, lon = round(observer.lat, 2), round(wrap180(observer.lon), 2)
    numbers = f"{abs(lat):.2f}° {'S' if lat < 0 else 'N'}, "
    numbers += f"{abs(lon):.2f}° {'W' if lon < 0 else 'E'}"
    if len(name) > _LONGEST_NAME:
        name = name[: _LONGEST_NAME - 1] + "…"
    return f"{name} ({numbers})" if name else numbers


def times_text(t: Instant, zone: Zone, local_zone: Zone | None, seconds: bool) -> list[str]:
    """The place's own time, and then the time in the command's zone if that differs."""
    if local_zone is None or local_zone.utc_offset(t) == zone.utc_offset(t):
        return [time_text(t, zone, seconds)]
    return [time_text(t, local_zone, seconds), f"That is {time_text(t, zone, seconds)}"]


def time_text(t: Instant, zone: Zone, seconds: bool) -> str:
    """`Friday 18 December 2026 at 21:30 CET (UTC+1)`, to the nearest minute or second."""
    t += 0.5 if seconds else 30  # What follows rounds down.
    year, month, day, _, _, _, weekday, _ = t.to_gmtime(zone)
    era_year = str(year) if year > 0 else f"{1 - year} BC"
    date = f"{day_name[weekday]} {day} {month_name[month]} {era_year}"
    return f"{date} at {zone.clock(t, seconds)} {zone_text(t, zone)}"


def hidden_text(bodies: Sequence[Body]) -> str:
    names = ", ".join(map(full_name, bodies))
    return f"Below the horizon: {shorten(names, _LONGEST_LIST, placeholder=' …')}"


def zone_text(t: Instant, zone: Zone) -> str:
    minutes, name = round(zone.utc_offset(t) * 60), zone.name(t)
    offset = "UTC"
    if minutes:
        hours, rest = divmod(abs(minutes), 60)
        offset += f"{'+' if minutes > 0 else '−'}{hours}" + (f":{rest:02}" if rest else "")
    # Many zones have no name but their offset.
    if not name.isalpha():
        return offset
    return name if name in ("UTC", "GMT") and not minutes else f"{name} ({offset})"
