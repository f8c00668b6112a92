"""Print rising, setting, twilight and the Moon's phase, for a day or for many."""

import json
from argparse import ArgumentParser, Namespace
from datetime import date, timedelta

from skypoint import Observer
from skypoint.clock.zone import Zone
from skypoint_tools import arguments
from skypoint_tools.arguments import parse_zone
from skypoint_tools.commands.almanac.days import almanac_days
from skypoint_tools.commands.almanac.layout import print_csv, print_tables
from skypoint_tools.errors import UserError

_FIRST, _LAST = date(1900, 1, 1), date(2100, 12, 31)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_place(parser)
    parser.add_argument("--date", metavar="D", help="the first day, as 2026-12-18 (default: today)")
    parser.add_argument("--days", metavar="N", type=int, default=1, help="how many (default: 1)")
    parser.add_argument(
        "--tz",
        metavar="ZONE",
        default="UTC",
        help="Europe/Oslo, an offset such as -8 or +05:30, or a POSIX TZ rule (default: UTC)",
    )
    parser.add_argument(
        "--dip", action="store_true", help="rise and set over a sea horizon, --height below"
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print a row a day, not tables")
    form.add_argument("--json", action="store_true", help="print JSON, with ISO 8601 times")


def run(args: Namespace) -> None:
    lat, lon = arguments.place(args)
    args.height = args.height or 0
    if args.dip and args.height <= 0:
        raise UserError("--dip needs a --height above 0")
    zone = parse_zone(args.tz)
    dates = _dates(_today(zone) if args.date is None else _parse_date(args.date), args.days)
    days = almanac_days(Observer(lat, lon, args.height), dates, zone, args.dip)
    if not days:
        raise UserError(f"{args.tz} had no {dates[0]}: its calendar skipped that day")

    if args.json:
        asked = {"lat": lat, "lon": lon, "height_m": args.height, "tz": args.tz, "dip": args.dip}
        print(json.dumps(asked | {"days": days}, indent=2))
    elif args.csv:
        print_csv(days)
    else:
        horizon = f", sea horizon {args.height:g} m below" if args.dip else ""
        print_tables(f"Latitude {lat:.4f}, longitude {lon:.4f}{horizon}, zone {args.tz}", days)


def _today(zone: Zone) -> date:
    now = arguments.instant(None)
    return date(*now.to_gmtime(zone.utc_offset(now))[:3])


def _parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise UserError(f"--date must be a real date like 2026-12-18, not {text!r}") from None


def _dates(first: date, count: int) -> list[date]:
    if not _FIRST <= first <= _LAST:
        raise UserError(f"--date must be in the years {_FIRST.year} to {_LAST.year}, not {first}")
    most = (_LAST - first).days + 1
    if not 1 <= count <= most:
        raise UserError(f"--days must be from 1 to {most}, which reaches {_LAST}, not {count}")
    return [first + timedelta(days) for days in range(count)]
