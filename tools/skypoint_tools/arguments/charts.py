"""What the commands that draw the sky chart share: --white, and the place for the caption."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, TypedDict

from skypoint_tools.arguments.zones import parse_zone
from skypoint_tools.errors import UserError

if TYPE_CHECKING:
    from skypoint import Zone
    from skypoint_tools.arguments.places import Site


class ChartOptions(TypedDict):
    """The keyword arguments of `sky_chart_svg`."""

    place_name: str
    local_zone: Zone | None
    white: bool


def add_white(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--white", action="store_true", help="draw the --svg chart on white, for printing"
    )


def chart_options(args: Namespace, site: Site) -> ChartOptions:
    if args.white and not args.svg:
        raise UserError("--white needs --svg FILE")
    local_zone = parse_zone(site.city_tz) if args.svg and site.city_tz else None
    return {"place_name": site.name, "local_zone": local_zone, "white": args.white}
