"""Remember your places and their time zones, so that other commands need no --at or --tz.

examples:
  skypoint site add home --at Oslo  remember a city and its time zone
  skypoint site add cabin --at 61.6,8.3 --height 950 --tz Europe/Oslo
  skypoint site                     list your sites
  skypoint site use cabin           make cabin the default site
  skypoint site remove cabin        forget cabin
  skypoint site rule Europe/Oslo    print the POSIX TZ rule that a board needs
"""

import re
from argparse import ArgumentParser, Namespace
from typing import Any

from skypoint_tools import arguments, output
from skypoint_tools.arguments import remembered
from skypoint_tools.arguments.places import are_coordinates, remembered_site
from skypoint_tools.errors import UserError

_FLAGS_OF = {
    "list": ("json",),
    "add": ("at", "height", "tz"),
    "use": (),
    "remove": (),
    "rule": ("at", "tz"),
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "action",
        nargs="?",
        default="list",
        metavar="ACTION",
        help="list (the default), add, use, remove or rule",
    )
    parser.add_argument(
        "name",
        nargs="?",
        metavar="NAME",
        help="the name of the site. `add` uses home if you give no name. `rule` takes a site or a "
        "time zone",
    )
    arguments.add_place(parser, "where the site already is", "the site's present height, or 0")
    arguments.add_zone(parser, "the city's zone, or UTC for coordinates")
    arguments.add_format(parser)


def run(args: Namespace) -> None:
    if args.action not in _FLAGS_OF:
        raise UserError(
            f"{args.action!r} is not list, add, use, remove or rule: "
            f"to remember a site, type skypoint site add {args.action} --at PLACE"
        )
    for flag in ("at", "height", "tz", "json"):
        is_given = getattr(args, flag) is not None and getattr(args, flag) is not False
        if is_given and flag not in _FLAGS_OF[args.action]:
            takers = (f"`skypoint site {name}`" for name in _FLAGS_OF if flag in _FLAGS_OF[name])
            raise UserError(f"--{flag} goes with {' or '.join(takers)}")
    {"list": _list, "add": _add, "use": _use, "remove": _remove, "rule": _rule}[args.action](args)


def _list(args: Namespace) -> None:
    sites = remembered.load()
    names = list(sites.entries) if args.name is None else [_known(sites, args)]
    records = [_record(sites, name) for name in names]
    if args.json:
        output.print_json(records)
    elif records:
        heads = ["", "Site", ">Latitude", ">Longitude", ">Height", "Zone"]
        output.print_table(heads, [*map(_cells, records)])
        print()
        rules = [["", record["name"], record["rule"]] for record in records]
        output.print_table([" ", "Site", "Rule for a board"], rules)
        output.say(f"\n* is the default. They are kept in {remembered.path()}")
    else:
        print("No site is remembered. To add one: skypoint site add home --at London")


def _record(sites: remembered.Sites, name: str) -> dict[str, Any]:
    site = remembered_site(sites, name)
    place = {"name": name, "lat": site.lat, "lon": site.lon, "height_m": site.height_m}
    rule = arguments.posix_rule(site.zone)
    return place | {"tz": site.tz, "rule": rule, "default": name == sites.default}


def _cells(record: dict[str, Any]) -> list[str]:
    place = f"{record['lat']:.4f}", f"{record['lon']:.4f}", f"{record['height_m']:g} m"
    return ["*" if record["default"] else "", record["name"], *place, record["tz"]]


def _add(args: Namespace) -> None:
    name = "home" if args.name is None else args.name.strip()
    if not re.fullmatch(r"[^\W\d_][\w .'-]*", name) or are_coordinates(name):
        raise UserError(f"a site's name must be a word such as home, and no place: not {name!r}")
    with remembered.editing() as sites:
        name = sites.find(name) or name
        old = sites.entries.get(name)
        if args.at is None and old is None:
            raise UserError(f"say where {name} is, as --at 51.48,0 or --at London")
        site = arguments.site(
            Namespace(**vars(args) | {"at": name if args.at is None else args.at})
        )
        entry: dict[str, Any] = {"lat": site.lat, "lon": site.lon, "height_m": site.height_m}
        entry |= {"tz": site.city_tz or site.tz}
        if old and not site.name:  # Better coordinates are no reason to lose the rest.
            flags = {"tz": args.tz, "height_m": args.height}
            entry |= {key: old[key] for key, given in flags.items() if given is None}
        sites.entries[name] = (old or {}) | entry
        if len(sites.entries) == 1:
            sites.default = name

    taken = f", from {site.name}" if site.name not in ("", name) else ""
    output.say(f"Remembered {name}{taken}: {_described(entry)}")
    site.city_tz = None
    for remark in site.remarks():
        output.say(remark)
    if old:
        output.say(f"It was {_described(old)}")
    if entry["tz"] == "UTC" and args.tz is None:
        print(f"For local times there: skypoint site add {_quoted(name)} --tz local")
    if sites.default == name:
        print("It is the default.")
    else:
        print(f"Use it with --at {_quoted(name)}, or always: skypoint site use {_quoted(name)}")


def _use(args: Namespace) -> None:
    with remembered.editing() as sites:
        name = sites.default = _known(sites, args)
    output.say(f"The default is {name}: {_described(sites.entries[name])}")


def _remove(args: Namespace) -> None:
    with remembered.editing() as sites:
        name = _known(sites, args)
        old = sites.entries.pop(name)
        if sites.default == name:
            sites.default = None
    output.say(f"Forgot {name}: {_described(old)}")
    if sites.entries and sites.default is None:
        print("There is no default now. To choose one: skypoint site use NAME")


def _rule(args: Namespace) -> None:
    if sum(given is not None for given in (args.name, args.at, args.tz)) > 1:
        raise UserError("give one zone or site, as in skypoint site rule Europe/Oslo")
    if args.name is not None and remembered.load().find(args.name):
        args.at, args.name = args.name, None
    tz = args.tz if args.name is None else args.name
    if tz is None:
        site = arguments.site(args)
        if not site.name:
            raise UserError("coordinates have no zone: name one, as skypoint site rule Europe/Oslo")
        tz = site.city_tz or site.tz
        output.note(f"{site} keeps {tz}")
    print(arguments.posix_rule(arguments.parse_zone(tz, "--tz" if args.name is None else "rule")))


def _known(sites: remembered.Sites, args: Namespace) -> str:
    if name := sites.find(args.name or ""):
        return name
    choice = f"choose from {', '.join(sites.entries)}" if sites.entries else "none is remembered"
    problem = (
        f"no site is called {args.name!r}" if args.name else f"say which site to {args.action}"
    )
    raise UserError(f"{problem}: {choice}")


def _described(entry: dict[str, Any]) -> str:
    return f"{entry['lat']:.4f}, {entry['lon']:.4f}, {entry['height_m']:g} m, zone {entry['tz']}"


def _quoted(name: str) -> str:
    return f'"{name}"' if re.search(r"[ ']", name) else name
