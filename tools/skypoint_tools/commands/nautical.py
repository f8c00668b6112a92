"""Print one day's page of a nautical almanac: hour angles and declinations for each hour of UT.

Add --at to get a plan for star sights at that place, for the morning and the evening twilight.

example:
  skypoint nautical --date 2026-12-18 --at "29 50 N, 37 W" --eye 9ft
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import zip_longest
from typing import Any

from skypoint import Instant, Zone, find, magnetic_declination
from skypoint.geometry.angles import wrap180
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS, AlmanacEntry, gha_aries
from skypoint.navigation.planner import plan_sights, star_twilight
from skypoint_tools import arguments, output
from skypoint_tools.arguments import times
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.quantities import height
from skypoint_tools.errors import UserError
from skypoint_tools.output.angles import bearing, degrees_minutes, north_south

_PLANETS = "Venus", "Mars", "Jupiter", "Saturn"
_BODIES = ("Sun", "Moon", *_PLANETS)
_STARS = (*NAVIGATIONAL_STARS, "Polaris")
_FIELDS = "time", "body", "gha", "sha", "dec", "semi_diameter", "horizontal_parallax"
# The hourly gain in GHA that an almanac's increments assume; v is what a body gains beyond it.
_MOON_RATE, _PLANET_RATE = 14 + 19 / 60, 15
_NOON = 12
_BODIES_PLANNED = 5

# Each body's entry at each hour, the next midnight included.
Day = dict[str, list[AlmanacEntry]]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--date", metavar="DATE", help="the day in UT, such as 2026-12-18 (default: today)"
    )
    times.add_time_for_date(parser, "print the page for this time, in UT or in --tz")
    parser.add_argument(
        "--at", metavar="PLACE", help="also plan the twilight sights for this place"
    )
    parser.add_argument(
        "--eye",
        type=height,
        default=0,
        metavar="M",
        help="your height of eye, in metres or like 9ft. The plan uses it for the altitudes to "
        "preset on the sextant",
    )
    parser.add_argument(
        "--tz", metavar="ZONE", help="the time zone for --time and for the times in the plan"
    )
    arguments.add_format(parser, "each body and hour, in degrees")


def run(args: Namespace) -> None:
    site = arguments.site(args) if args.at else None
    chosen = _date(args, site)
    hours = [Instant(chosen.year, chosen.month, chosen.day) + 3600 * hour for hour in range(25)]
    if site and (args.json or args.csv):
        raise UserError("the plan for --at is printed only as a table")
    day = {name: [AlmanacEntry(find(name), t) for t in hours] for name in _BODIES}
    stars = {}
    for name in _STARS:
        with suppress(ValueError):  # The star table may have been replaced.
            stars[name] = AlmanacEntry(find(name), hours[_NOON])
    output.echo(args, f"{chosen:%A} {chosen}, in UT")
    if args.json:
        output.print_json(_records(hours, day, stars))
    elif args.csv:
        output.print_csv(_records(hours, day, stars))
    else:
        _print_sun_and_moon(hours, day)
        _print_planets(day, _PLANETS[:2])  # All four would not fit in 80 columns.
        _print_planets(day, _PLANETS[2:])
        _print_stars(stars)
        if site:
            _print_plan(site, chosen, args.eye)


def _date(args: Namespace, site: arguments.Site | None) -> date:
    if days := times.whole_days(args, Zone(0)):
        chosen, count = days
    else:
        t = arguments.when(args, arguments.zone(args)[1], site.observer() if site else None)
        chosen, count = date(*Zone(0).date(t)), 1
    if count > 1 or not 1900 <= chosen.year < 2100:
        flag, text = times.flag_of(args), args.date or args.time
        raise UserError(f"{flag} must be one day from 1900 to 2099, not {text!r}")
    return chosen


def _records(hours: list[Instant], day: Day, stars: dict[str, AlmanacEntry]) -> Iterator[Any]:
    def record(t: Instant, body: str, values: dict[str, float]) -> dict[str, Any]:
        rounded = {key: round(value, 6) for key, value in values.items()}
        return dict.fromkeys(_FIELDS) | {"time": t.iso(), "body": body} | rounded

    for hour, t in enumerate(hours[:-1]):
        yield record(t, "Aries", {"gha": gha_aries(t)})
        yield from (record(t, name, vars(entries[hour])) for name, entries in day.items())
    yield from (record(hours[_NOON], name, vars(entry)) for name, entry in stars.items())


def _print_sun_and_moon(hours: list[Instant], day: Day) -> None:
    heads = ["UT", ">Aries\nGHA", ">Sun\nGHA", ">Dec", ">Moon\nGHA", ">Dec", ">v", ">d", ">HP"]
    rows = (
        [f"{hour:02}", degrees_minutes(gha_aries(t)), *_place(sun), *_place(moon)]
        + [*_v_and_d(day["Moon"], hour, _MOON_RATE), _minutes(moon.horizontal_parallax)]
        for hour, (t, sun, moon) in enumerate(
            zip(hours[:-1], day["Sun"], day["Moon"], strict=False)
        )
    )
    output.print_table(heads, rows)
    sun, moon = (_minutes(day[name][_NOON].semi_diameter) for name in ("Sun", "Moon"))
    _, d = _v_and_d(day["Sun"], _NOON, _PLANET_RATE)
    print(f"At 12 UT: the Sun's SD {sun} and d {d}; the Moon's SD {moon}\n")


def _print_planets(day: Day, planets: tuple[str, ...]) -> None:
    heads = ["UT", *(head for name in planets for head in (f">{name}\nGHA", ">Dec"))]
    rows = [
        [f"{hour:02}", *(cell for name in planets for cell in _place(day[name][hour]))]
        for hour in range(24)
    ]
    rates = (_v_and_d(day[name], _NOON, _PLANET_RATE) for name in planets)
    rows.append(["", *(cell for v, d in rates for cell in (f"v {v}", f"d {d}"))])
    noon = (day[name][_NOON] for name in planets)
    rows.append(
        ["", *(c for entry in noon for c in (f"HP {_minutes(entry.horizontal_parallax)}", ""))]
    )
    output.print_table(heads, rows)
    print()


def _print_stars(stars: dict[str, AlmanacEntry]) -> None:
    cells = [
        [name, degrees_minutes(e.sha), north_south(e.dec)] for name, e in sorted(stars.items())
    ]
    half = (len(cells) + 1) // 2
    pairs = zip_longest(cells[:half], cells[half:], fillvalue=["", "", ""])
    rows = (left + right for left, right in pairs)
    output.print_table(["Star", ">SHA", ">Dec"] * 2, rows)


def _print_plan(site: arguments.Site, chosen: date, eye_height_m: float) -> None:
    observer = site.observer()
    # The day's two twilights are those after the place's own midnight, by the Sun.
    after = Instant(chosen.year, chosen.month, chosen.day) - round(wrap180(site.lon) * 240)
    end = after + DAY_S
    print(f"\n{site.heading()}")
    try:
        variation = magnetic_declination(observer, after)
        print(f"Magnetic variation {abs(variation):.1f}°{'W' if variation < 0 else 'E'}")
    except ValueError:
        print("The magnetic model does not cover this date.")
    windows = []
    while (window := star_twilight(observer, after)) and window[0] < end:
        windows.append(window)
        after = window[1] + 60
    if not windows:
        print("There is no twilight for star sights that day.")
    for start, stop in windows:
        middle = start + (stop - start) / 2
        first, last, best = (output.clock(t, site.zone) for t in (start, stop, middle))
        print(f"\nStar sights from {first} to {last}. At {best}:")
        plan = plan_sights(observer, middle, _BODIES_PLANNED, eye_height_m)
        rows = ([body.name, degrees_minutes(alt), bearing(az)] for body, alt, az in plan)
        output.print_table(["Body", ">Preset", ">Zn"], rows)


def _place(entry: AlmanacEntry) -> tuple[str, str]:
    return degrees_minutes(entry.gha), north_south(entry.dec)


def _v_and_d(entries: list[AlmanacEntry], hour: int, rate: float) -> tuple[str, str]:
    """The next hour's gain in GHA beyond `rate`, and in declination northwards."""
    now, later = entries[hour : hour + 2]
    return f"{60 * wrap180(later.gha - now.gha - rate):.1f}′", f"{60 * (later.dec - now.dec):+.1f}′"


def _minutes(angle: float) -> str:
    return f"{angle * 60:.1f}′"
