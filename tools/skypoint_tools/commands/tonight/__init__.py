"""Show the night on one screen: when it is dark, when the Moon is up, and what to look at.

An object's best hours are the hours when the sky is dark and the object is at least two thirds as
high as it gets that night.

examples:
  skypoint tonight --at London --tz Europe/London
  skypoint tonight --at London --date saturday
"""

from argparse import ArgumentParser, Namespace
from datetime import date, timedelta
from typing import Any

from skypoint.almanac.phases import moon_phase_name
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.clock.zone import Zone
from skypoint_tools import arguments, output
from skypoint_tools.arguments import clocks, times
from skypoint_tools.commands.tonight.night import Highlight, Night, Span, coming_night
from skypoint_tools.errors import UserError

# With the lines above them, these fill a terminal of 24.
_MOST_ROWS = 14
_MOST_OBJECTS = 10
# With these, the row with the longest name fits in 80 columns.
_SHORT_KINDS = {
    "globular cluster": "globular",
    "planetary nebula": "nebula",
    "supernova remnant": "nebula",
}
_ALL_DAY_S = clocks.DAY_S - 60


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_place(parser)
    parser.add_argument(
        "--date",
        metavar="D",
        help="the day on which the night starts, such as 2026-12-18, tomorrow or saturday "
        "(default: tonight, from now on)",
    )
    times.add_time_for_date(parser, "show the night from this time on")
    arguments.add_zone(parser)
    arguments.add_format(parser)


def run(args: Namespace) -> None:
    site = arguments.site(args)
    with times.naming_flag(times.flag_of(args)):
        night = _night(site, args)
        planets = night.planets()
        objects = night.objects(min(_MOST_OBJECTS, _MOST_ROWS - len(planets)))
        phase = moon_phase_name(night.start + 6 * 3600, site.zone)
    evening = date(*site.zone.date(night.start + 6 * 3600))
    output.echo(args, site.heading(None, f"the night of {evening:%a} {evening}"))
    if args.json:
        asked = {"lat": site.lat, "lon": site.lon, "tz": site.tz, "date": evening.isoformat()}
        output.print_json(asked | _record(night, phase, planets, objects, site.zone))
        return
    print(f"Sun   {_sun(night, site.zone)}")
    print(f"Dark  {_dark(night, site.zone)}")
    print(f"Moon  {phase}, {night.moon_lit:.0%} lit{_moon(night, site.zone)}")
    if highlights := planets + objects:
        print()
        has_begun = any(each.best[0] == night.not_before != night.start for each in highlights)
        heads = ["Name", "Kind", ">Mag", "Best from now" if has_begun else "Best hours", "Highest"]
        output.print_table(heads, [_cells(highlight, site.zone) for highlight in highlights])


def _night(site: arguments.Site, args: Namespace) -> Night:
    observer, flag = site.observer(), times.flag_of(args)
    if args.date is None or args.time is None:
        text = args.time if args.date is None else args.date
        if text is None or text.strip().lower() in ("now", "tonight"):
            return coming_night(observer, clocks.now())
        if times.is_only_a_date(text, site.zone):
            return _whole_night(site, times.one_day(text, site.zone, flag))
        return coming_night(observer, site.when(args))
    day = times.one_day(args.date, site.zone)
    night = _whole_night(site, day)
    # The small hours of a night are on the next date.
    t = times.instant_on(day, args.time, site.zone, observer)
    if t < night.start:
        try:
            t = times.instant_on(day + timedelta(days=1), args.time, site.zone, observer)
        except UserError:  # It names its own day.
            problem = f"is before the night that starts on {day}: leave out --date"
            raise UserError(f"--time {args.time!r} {problem}") from None
    rest = coming_night(observer, t)
    return rest if abs(rest.start - night.start) < clocks.DAY_S / 2 else night


def _whole_night(site: arguments.Site, day: date) -> Night:
    observer = site.observer()
    # In a zone far from the place, that date's evening may follow the noon of the day before.
    noon = clocks.solar_noon(observer, site.zone.instant(day.year, day.month, day.day) - 6 * 3600)
    return Night(observer, noon, noon)


def _sun(night: Night, zone: Zone) -> str:
    if night.sun_down is None:
        return "up all night"
    ends = zip(("sets", "rises"), night.sun_down, (night.start, night.end), strict=True)
    said = [f"{verb} {output.clock(t, zone)}" for verb, t, noon in ends if t != noon]
    return ", ".join(said) or "down all day"


def _dark(night: Night, zone: Zone) -> str:
    if night.dark is None:
        return "never: the Sun does not get 6° below the horizon"
    hours = _hours(night.dark, zone)
    if night.dark_altitude != -18:
        return f"never fully; the Sun is {-(night.dark_altitude or 0)}° down {hours}"
    if night.moonless == [night.dark]:
        return f"{hours}, with no Moon"
    if not night.moonless:
        return f"{hours}, with the Moon up throughout"
    return f"{hours}; with no Moon {' and '.join(_hours(span, zone) for span in night.moonless)}"


def _moon(night: Night, zone: Zone) -> str:
    if night.sun_down is None:
        return ""
    said = [
        f"{verb} {output.clock(t, zone)}"
        for span in night.moon_up
        for verb, t in zip(("rises", "sets"), span, strict=True)
        if t not in night.sun_down
    ]
    return "; " + (", ".join(said) or ("up all night" if night.moon_up else "down all night"))


def _hours(span: Span, zone: Zone) -> str:
    if span[1] - span[0] > _ALL_DAY_S:
        return "all day"
    return " to ".join(output.clock(t, zone) for t in span)


def _name_and_kind(highlight: Highlight) -> tuple[str, str]:
    """The name with any common name, and the kind."""
    body = highlight.body
    if isinstance(body, CatalogueObject):
        return f"{body.name} {body.common_name}".strip(), body.kind
    return body.name, "planet"


def _cells(highlight: Highlight, zone: Zone) -> list[str]:
    when, where = output.clock(highlight.peak, zone), output.compass(highlight.az)
    name, kind = _name_and_kind(highlight)
    return [
        name,
        _SHORT_KINDS.get(kind, kind),
        f"{highlight.magnitude:z.1f}",
        _hours(highlight.best, zone),
        f"{when} {highlight.alt:2.0f}° {where}",
    ]


def _record(
    night: Night, phase: str, planets: list[Highlight], objects: list[Highlight], zone: Zone
) -> dict[str, Any]:
    def span(hours: Span | None) -> dict[str, str] | None:
        if hours is None:
            return None
        start, end = (output.local_iso(t, zone) for t in hours)
        return {"start": start, "end": end}

    def highlight(seen: Highlight) -> dict[str, Any]:
        peak = output.local_iso(seen.peak, zone)
        return {
            "name": seen.body.name,
            "kind": _name_and_kind(seen)[1],
            "magnitude": round(seen.magnitude, 1),
            "best": span(seen.best),
            "highest": {"time": peak, "alt": round(seen.alt, 2), "az": round(seen.az, 2) % 360},
        }

    moon = {"phase": phase, "lit_fraction": round(night.moon_lit, 3)}
    return {
        "sun_down": span(night.sun_down),
        "dark": span(night.dark),
        "dark_sun_alt": night.dark_altitude,
        "moonless": [*map(span, night.moonless)],
        "moon": moon | {"up": [*map(span, night.moon_up)]},
        "planets": [*map(highlight, planets)],
        "objects": [*map(highlight, objects)],
    }
