"""Convert a fixed object's position between coordinate systems and between epochs.

systems, and the order of their coordinates:
  horizon     altitude, azimuth from north through east (needs --at)
  hour        hour angle, declination (needs --at)
  equatorial  right ascension, declination
  ecliptic    longitude, latitude
  galactic    longitude, latitude

An equinox is J2000, B1950, another epoch or a date, for a mean place; `date`, for the mean place
at --time; or `apparent`, for the geocentric place seen then. Proper motion and refraction are not
applied. A right ascension or hour angle is in hours if it has minutes or an h, else in degrees.

examples:
  skypoint convert 18:36:56.3 +38:47:01 --to galactic
  skypoint convert 9h10m43s 14d23m25s --equinox B1950 --to-equinox J2000
  skypoint convert 0 0 --from galactic --to horizon --at -33.87,151.21 --time 2026-06-01T14:00Z
"""

import json
from argparse import ArgumentParser, Namespace

from skypoint.clock.instant import Instant
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.frames.conversion import SYSTEMS
from skypoint.geometry.parsing import parse_angle, parse_latitude, parse_place, parse_ra
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint_tools import arguments
from skypoint_tools.commands.convert.dated_systems import (
    DatedSystem,
    convert_position,
    parse_equinox,
)
from skypoint_tools.errors import UserError

_COORDINATES = {
    "horizon": ("alt", "az"),
    "hour": ("hour_angle", "dec"),
    "equatorial": ("ra", "dec"),
    "ecliptic": ("lon", "lat"),
    "galactic": ("lon", "lat"),
}
_LATITUDES = ("alt", "dec", "lat")
_FIXED_EQUINOXES = {"horizon": "apparent", "hour": "apparent", "galactic": "J2000"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("position", nargs=2, metavar="ANGLE", help="the two coordinates")
    for option, name in (("--from", "source"), ("--to", "target")):
        parser.add_argument(
            option,
            dest=name,
            type=str.lower,
            choices=SYSTEMS,
            metavar="SYSTEM",
            help=f"the {name} system (default: {'equatorial' if name == 'source' else 'the same'})",
        )
    parser.add_argument("--equinox", help="of the given position (default: J2000)")
    parser.add_argument(
        "--to-equinox", metavar="EQUINOX", help="of the result (default: the same, or J2000)"
    )
    parser.add_argument("--at", metavar="LAT,LON", help="the place, north and east positive")
    parser.add_argument("--time", metavar="ISO", help="such as 2026-06-01T14:00Z (default: now)")
    parser.add_argument("--json", action="store_true", help="print an object, in degrees")


def run(args: Namespace) -> None:
    if not (args.target or args.to_equinox):
        raise UserError("say what to convert to, with --to or --to-equinox")
    t = arguments.instant(args.time)
    source = _system(args.source or "equatorial", args.equinox, "--equinox", "J2000", t)
    usual = args.equinox or "J2000"
    target = _system(args.target or source.name, args.to_equinox, "--to-equinox", usual, t)
    lat = sidereal_time = None
    if args.at is not None:
        lat, lon = parse_place(args.at)
        sidereal_time = apparent_sidereal_time(t, lon)
    elif local := {source.name, target.name} & {"horizon", "hour"}:
        raise UserError(f"{min(local)} coordinates need a place: give --at LAT,LON")
    first, second = map(_parsed, _COORDINATES[source.name], args.position)
    result = convert_position((first, second), source, target, t, lat, sidereal_time)
    described = _described(target, t)
    angles = dict(zip(_COORDINATES[target.name], result, strict=True))
    if args.json:
        print(json.dumps(described | angles))
        return
    print(", ".join(described.values()))
    for name, angle in angles.items():
        rounded = round(angle, 6) if name in _LATITUDES else round(angle, 6) % 360
        print(f"{name.replace('_', ' '):10} {rounded:z11.6f}° {_text(name, angle):>14}")


def _system(name: str, equinox: str | None, option: str, usual: str, t: Instant) -> DatedSystem:
    if equinox is not None and name in _FIXED_EQUINOXES:
        raise UserError(f"{option} is for equatorial and ecliptic coordinates, not {name} ones")
    return DatedSystem(name, parse_equinox(_FIXED_EQUINOXES.get(name, equinox or usual), t))


def _parsed(coordinate: str, text: str) -> float:
    if coordinate in _LATITUDES:
        if abs(parse_angle(text)) > 90:
            raise UserError(f"{coordinate} must be from -90 to 90, not {text!r}")
        return parse_latitude(text)
    if coordinate == "hour_angle":
        # Unlike a right ascension, it may be negative: that is east of the meridian.
        return parse_angle(text, hours=":" in text or len(text.split()) > 1)
    return parse_ra(text) if coordinate == "ra" else parse_angle(text)


def _described(system: DatedSystem, t: Instant) -> dict[str, str]:
    described = {"system": system.name}
    if system.name not in _FIXED_EQUINOXES:
        described["equinox"] = system.equinox.name
    if system.equinox.name == "apparent":
        described["time"] = t.iso()
    return described


def _text(coordinate: str, angle: float) -> str:
    if coordinate in ("ra", "hour_angle"):
        return format_hms(angle, 2, "hms")
    return format_dms(angle, 1, coordinate in _LATITUDES, "°'\"")
