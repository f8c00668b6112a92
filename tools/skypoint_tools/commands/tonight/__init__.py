"""Show the night on one screen: when it is dark, the Moon, and what to look at when.

An object's best hours are those in the dark with at least two thirds of its greatest altitude.
"""

from argparse import ArgumentParser, Namespace
from datetime import date
from typing import Any

from skypoint.almanac.phases import moon_phase_name
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.clock.zone import Zone
from skypoint_tools import arguments, output
from skypoint_tools.arguments import clocks, times
from skypoint_tools.commands.tonight.night import Night, Sight, Span, coming_night
from skypoint_tools.errors import UserError

# With the lines above them, these fill a terminal of 24.
_MOST_SIGHTS = 14
_MOST_OBJECTS = 10
# These leave the longest name room in 80 columns.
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
        help="the evening, as 2026-12-18, tomorrow or saturday (default: now)",
    )
    arguments.add_zone(parser)
    arguments.add_format(parser)


def run(args: Namespace) -> None:
    site = arguments.site(args)
    with times.blaming("--date"):
        night = _night(site, args.date)
        planets = night.planets()
        objects = night.objects(min(_MOST_OBJECTS, _MOST_SIGHTS - len(planets)))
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
    if sights := planets + objects:
        print()
        has_begun = any(sight.best[0] == night.not_before != night.start for sight in sights)
        heads = ["Name", "Kind", ">Mag", "Best from now" if has_begun else "Best hours", "Highest"]
        output.print_table(heads, [_cells(sight, site.zone) for sight in sights])


def _night(site: arguments.Site, text: str | None) -> Night:
    observer = site.observer()
    if text is None or text.strip().lower() in ("now", "tonight"):
        return coming_night(observer, clocks.now())
    day, is_month = times.local_date(text, site.zone)
    if is_month:
        raise UserError(f"--date must be one day, like {day}, not {text!r}")
    # In a zone far from the place, that date's evening may follow the noon of the day before.
    noon = clocks.solar_noon(observer, site.zone.instant(day.year, day.month, day.day) - 6 * 3600)
    return Night(observer, noon, noon)


def _sun(night: Night, zone: Zone) -> str:
    if night.sunless is None:
        return "up all night"
    ends = zip(("sets", "rises"), night.sunless, (night.start, night.end), strict=True)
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
    if night.sunless is None:
        return ""
    said = [
        f"{verb} {output.clock(t, zone)}"
        for span in night.moon_up
        for verb, t in zip(("rises", "sets"), span, strict=True)
        if t not in night.sunless
    ]
    return "; " + (", ".join(said) or ("up all night" if night.moon_up else "down all night"))


def _hours(span: Span, zone: Zone) -> str:
    if span[1] - span[0] > _ALL_DAY_S:
        return "all day"
    return " to ".join(output.clock(t, zone) for t in span)


def _described(sight: Sight) -> tuple[str, str]:
    """The name with any common name, and the kind."""
    body = sight.body
    if isinstance(body, CatalogueObject):
        return f"{body.name} {body.common_name}".strip(), body.kind
    return body.name, "planet"


def _cells(sight: Sight, zone: Zone) -> list[str]:
    highest = f"{output.clock(sight.peak, zone)} {sight.alt:2.0f}° {output.compass(sight.az)}"
    name, kind = _described(sight)
    return [
        name,
        _SHORT_KINDS.get(kind, kind),
        f"{sight.magnitude:z.1f}",
        _hours(sight.best, zone),
        highest,
    ]


def _record(
    night: Night, phase: str, planets: list[Sight], objects: list[Sight], zone: Zone
) -> dict[str, Any]:
    def span(hours: Span | None) -> dict[str, str] | None:
        if hours is None:
            return None
        start, end = (output.local_iso(t, zone) for t in hours)
        return {"start": start, "end": end}

    def sight(seen: Sight) -> dict[str, Any]:
        peak = output.local_iso(seen.peak, zone)
        return {
            "name": seen.body.name,
            "kind": _described(seen)[1],
            "magnitude": round(seen.magnitude, 1),
            "best": span(seen.best),
            "highest": {"time": peak, "alt": round(seen.alt, 2), "az": round(seen.az, 2) % 360},
        }

    moon = {"phase": phase, "lit_fraction": round(night.moon_lit, 3)}
    return {
        "sun_down": span(night.sunless),
        "dark": span(night.dark),
        "dark_sun_alt": night.dark_altitude,
        "moonless": [*map(span, night.moonless)],
        "moon": moon | {"up": [*map(span, night.moon_up)]},
        "planets": [*map(sight, planets)],
        "objects": [*map(sight, objects)],
    }
