"""List when the Sun and the Moon rise and set, with twilight and the Moon's phase.

Name some targets to get their times of rising, transit and setting instead.

examples:
  skypoint almanac --at London --tz Europe/London
  skypoint almanac --at London --date 2026-12
  skypoint almanac jupiter --at London --days 7
"""

from argparse import ArgumentParser, Namespace
from datetime import date, timedelta
from itertools import chain

from skypoint_tools import arguments, output
from skypoint_tools.arguments import times
from skypoint_tools.arguments.orbit_files import add_elements
from skypoint_tools.commands.almanac.days import almanac_days
from skypoint_tools.commands.almanac.layout import csv_row, print_tables, print_target_tables
from skypoint_tools.errors import UserError


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_targets(parser)
    add_elements(parser)
    arguments.add_place(parser)
    parser.add_argument(
        "--date",
        metavar="D",
        help="the first day, such as 2026-12-18 or tomorrow, or a whole month or year, such as "
        "2026-12 or 2027 (default: today)",
    )
    times.add_time_for_date(parser, "start with the day that has this time in it")
    parser.add_argument(
        "--days",
        metavar="N",
        type=int,
        help="how many days to list (default: 1, or the whole month or year)",
    )
    arguments.add_zone(parser)
    parser.add_argument(
        "--dip",
        action="store_true",
        help="give the times for a sea horizon, seen from --height above the sea",
    )
    arguments.add_format(parser, "each day")


def run(args: Namespace) -> None:
    site = arguments.site(args)
    if args.dip and site.height_m <= 0:
        raise UserError("--dip needs a --height above 0")
    if args.elements and not args.targets:
        raise UserError("--elements needs a TARGET: add a name from the file")
    targets = arguments.read_targets(args.targets, args.elements)
    bodies = [target.body for target in targets]
    dates = _dates(*times.asked_days(args, site.zone, site.observer()), args.days)
    days = almanac_days(site.observer(), dates, site.zone, args.dip, bodies)
    first = next(days, None)
    if first is None:
        raise UserError(f"{site.tz} had no {dates[0]}: its calendar skipped that day")
    days = chain([first], days)

    readings = [target.reading for target in targets if target.reading]
    output.echo(args, "\n".join([_heading(site, args.dip), *site.remarks(), *readings]))
    if args.json:
        place = {"lat": site.lat, "lon": site.lon, "height_m": site.height_m}
        output.print_json(place | {"tz": site.tz, "dip": args.dip, "days": days})
    elif args.csv:
        output.print_csv(map(csv_row, days))
    elif bodies:
        print_target_tables(days, [body.name for body in bodies])
    else:
        print_tables(days)


def _heading(site: arguments.Site, dip: bool) -> str:
    opening = f"{site.name}: latitude" if site.name else "Latitude"
    height = f", height {site.height_m:g} m" if site.height_m else ""
    height = f", sea horizon {site.height_m:g} m below" if dip else height
    return f"{opening} {site.lat:.4f}, longitude {site.lon:.4f}{height}, zone {site.tz}"


def _dates(first: date, named: int, count: int | None) -> list[date]:
    count = named if count is None else count
    last = date(times.LAST_YEAR, 12, 31)
    most = (last - first).days + 1
    if not 1 <= count <= most:
        raise UserError(f"--days must be from 1 to {most}, which reaches {last}, not {count}")
    return [first + timedelta(days) for days in range(count)]
