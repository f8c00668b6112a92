"""Convert a position to another coordinate system, or to another epoch.

examples:
  skypoint convert vega --to galactic
  skypoint convert 18:36:56.3 +38:47:01 --to galactic
  skypoint convert 9h10m43s 14d23m25s --equinox B1950 --to-equinox J2000
  skypoint convert 0 0 --from galactic --to horizon --at -33.87,151.21

systems, with their two coordinates in order:
  horizon     altitude, azimuth from north through east (needs --at); also altaz
  hour        hour angle, declination (needs --at); also hadec
  equatorial  right ascension, declination; also radec
  ecliptic    longitude, latitude
  galactic    longitude, latitude

equinoxes:
  J2000, B1950  the mean position for that epoch, or for any other epoch
  1979-06-01    the mean position for that date
  date          the mean position for --time
  apparent      the position as seen from the Earth's centre at --time

A right ascension or an hour angle is in hours if you write it like 5:35 or 5.58h. A plain number is
in degrees. The object is treated as fixed: proper motion and refraction are not applied.

You can give a name instead of coordinates. A star's name means its J2000 position, unless you ask
for an apparent result. The Sun, the Moon and the planets are always taken as seen at --time.
"""

import json
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from skypoint import Star, find
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.frames.conversion import SYSTEMS
from skypoint.geometry.parsing import parse_angle, parse_latitude, parse_ra, parse_ra_dec
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.geometry.vectors import lon_lat
from skypoint_tools import arguments, output
from skypoint_tools.arguments import remembered
from skypoint_tools.arguments.times import flag_of, naming_flag
from skypoint_tools.commands.convert.dated_systems import (
    DatedSystem,
    Pair,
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
# Each has the coordinates in the order that its name says.
_OTHER_NAMES = {
    "altaz": "horizon",
    "horizontal": "horizon",
    "hadec": "hour",
    "hourangle": "hour",
    "radec": "equatorial",
}
_LATITUDES = ("alt", "dec", "lat")
_FIXED_EQUINOXES = {"horizon": "apparent", "hour": "apparent", "galactic": "J2000"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "position", nargs="+", metavar="ANGLE", help="the two coordinates, or a name such as vega"
    )
    for option, name, meaning in (
        ("--from", "source", "the system of the position that you give (default: equatorial)"),
        ("--to", "target", "the system of the result (default: the same as --from)"),
    ):
        parser.add_argument(
            option,
            dest=name,
            type=_system_name,
            choices=SYSTEMS,
            metavar="SYSTEM",
            help=meaning,
        )
    parser.add_argument(
        "--equinox", help="the equinox of the position that you give (default: J2000)"
    )
    parser.add_argument(
        "--to-equinox",
        metavar="EQUINOX",
        help="the equinox of the result (default: the same as --equinox)",
    )
    arguments.add_place(parser)
    arguments.add_time(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, with angles in degrees")


def run(args: Namespace) -> None:
    if not (args.target or args.to_equinox):
        raise UserError("say what to convert to, with --to or --to-equinox")
    source_name = args.source or "equatorial"
    target_name = args.target or source_name
    site = _site(args, {source_name, target_name} & {"horizon", "hour"})
    tz, zone = (site.tz, site.zone) if site else arguments.zone(args)
    t = site.when(args) if site else arguments.when(args, zone)
    source = _system(source_name, args.equinox, "--equinox", "J2000", t)
    target = _system(target_name, args.to_equinox, "--to-equinox", args.equinox or "J2000", t)
    lat, sidereal_time = (site.lat, apparent_sidereal_time(t, site.lon)) if site else (None, None)
    with naming_flag(flag_of(args)):
        if body := _named_body(args):
            pair, source = _place_of(body, target, t, site)
        else:
            pair = _typed_pair(args.position, source.name)
        result = convert_position(pair, source, target, t, lat, sidereal_time)

    given = ", ".join(
        f"{name.replace('_', ' ')} {_text(name, angle)} ({angle:z.4f}°)"
        for name, angle in zip(_COORDINATES[source.name], pair, strict=True)
    )
    system = ", ".join(_described(source, t, zone).values())
    output.note(f"{body.name if body else 'Given'}: {given}; {system}")
    if site:
        output.note(site.heading(t))
    elif args.time or args.date or "apparent" in (source.equinox.name, target.equinox.name):
        output.note(f"At {output.local_iso(t, zone)}, zone {tz}")
    described = _described(target, t, zone)
    angles = dict(zip(_COORDINATES[target.name], result, strict=True))
    if args.json:
        print(json.dumps(described | angles))
        return
    print(", ".join(described.values()))
    for name, angle in angles.items():
        rounded = round(angle, 6) if name in _LATITUDES else round(angle, 6) % 360
        print(f"{name.replace('_', ' '):10} {rounded:z11.6f}° {_text(name, angle):>14}")


def _system_name(text: str) -> str:
    plain = re.sub(r"[-_/ ]", "", text.lower())
    if (name := _OTHER_NAMES.get(plain, plain)) in SYSTEMS:
        return name
    advice = f"choose from {', '.join(_COORDINATES)}"
    if plain in ("azalt", "azel"):
        advice = "type horizon, which has the altitude first"
    elif re.fullmatch(r"[jb]\d+|icrs|fk[45]|jnow|date|apparent", plain):
        advice = "type equatorial, and give an equinox such as J2000 with --equinox or --to-equinox"
    raise ArgumentTypeError(f"{text!r} is not a system: {advice}")


def _site(args: Namespace, local_systems: set[str]) -> arguments.Site | None:
    """The site if one is given or needed; a remembered one changes nothing else."""
    if args.at is None and not local_systems:
        return None
    if args.at is None and remembered.load().default is None:
        raise UserError(f"{min(local_systems)} coordinates need a place: give --at LAT,LON")
    return arguments.site(args)


def _named_body(args: Namespace) -> Body | None:
    text = " ".join(args.position)
    # An angle has a digit before any word, except a compass point or the label RA.
    if re.match(r"\W*(?:(?:[NSEW]|north|south|east|west|RA)\W*)?\d", text, re.IGNORECASE):
        return None
    if args.source in (None, "equatorial") and args.equinox is None:
        return arguments.body(text)
    try:
        find(text)
    except ValueError:
        return None
    raise UserError(f"{text!r} is a name, so leave out --from and --equinox")


def _place_of(
    body: Body, target: DatedSystem, t: Instant, site: arguments.Site | None
) -> tuple[Pair, DatedSystem]:
    if isinstance(body, Star) and target.equinox.name != "apparent":
        return (body.ra, body.dec), DatedSystem("equatorial", parse_equinox("J2000", t))
    apparent = DatedSystem("equatorial", parse_equinox("apparent", t))
    if site is None:
        return lon_lat(body.geocentric(t)), apparent
    seen = site.observer().look(body, t)
    return (seen.ra, seen.dec), apparent


def _typed_pair(words: list[str], system: str) -> Pair:
    names = _COORDINATES[system]
    if len(words) == 2 and not words[0].endswith((",", ";")):
        return _parsed(names[0], words[0]), _parsed(names[1], words[1])
    if system == "equatorial":
        return parse_ra_dec(" ".join(words))
    raise UserError(f"give {' and '.join(names)} as two words, such as 12.5 -8:13:30")


def _system(name: str, equinox: str | None, option: str, usual: str, t: Instant) -> DatedSystem:
    if equinox is not None and name in _FIXED_EQUINOXES:
        raise UserError(f"{option} is for equatorial and ecliptic coordinates, not {name} ones")
    try:
        return DatedSystem(name, parse_equinox(_FIXED_EQUINOXES.get(name, equinox or usual), t))
    except ValueError as error:
        raise UserError(f"{option}: {error}") from None


def _parsed(coordinate: str, text: str) -> float:
    if coordinate in _LATITUDES:
        if abs(parse_angle(text)) > 90:
            raise UserError(f"{coordinate} must be from -90 to 90, not {text!r}")
        return parse_latitude(text)
    if coordinate == "hour_angle":
        # Unlike a right ascension, it may be negative: that is east of the meridian.
        return parse_angle(text, hours=":" in text or len(text.split()) > 1)
    return parse_ra(text) if coordinate == "ra" else parse_angle(text)


def _described(system: DatedSystem, t: Instant, zone: Zone) -> dict[str, str]:
    described = {"system": system.name}
    if system.name not in _FIXED_EQUINOXES:
        described["equinox"] = system.equinox.name
    if system.equinox.name == "apparent":
        described["time"] = output.local_iso(t, zone)
    return described


def _text(coordinate: str, angle: float) -> str:
    if coordinate in ("ra", "hour_angle"):
        return format_hms(angle, 2, "hms")
    return format_dms(angle, 1, coordinate in _LATITUDES, "°'\"")
