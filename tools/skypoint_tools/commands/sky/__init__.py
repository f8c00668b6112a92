"""Say where to point, from a place at a time.

With no target it lists the Sun, Moon, planets and brightest objects that are up.
"""

from __future__ import annotations

import ast
import inspect
import json
import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from skypoint import Instant, Observer
from skypoint.geometry.parsing import parse_latitude, parse_ra
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint_tools import arguments
from skypoint_tools.arguments import number
from skypoint_tools.commands.sky import sky_rows

if TYPE_CHECKING:
    from skypoint_tools.commands.sky.sky_rows import Row, Target

_JSON_KEYS = ("name", "alt", "az", "ra", "dec")
_COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "targets",
        nargs="*",
        metavar="TARGET",
        help="a name such as sun, mars, vega, 'alpha Ori' or M31, or a J2000 RA,DEC",
    )
    arguments.add_place(parser)
    add("--time", metavar="ISO", help="such as 2024-12-18T03:30Z; UTC if no offset (default now)")
    add("--pressure", type=number, default=1010, metavar="HPA", help="0 is airless (default 1010)")
    add("--temperature", type=number, default=10, metavar="C", help="of the air (default 10)")
    add(
        "--faintest",
        type=number,
        default=2,
        metavar="MAG",
        help="the faintest star to list when there is no target (default 2)",
    )
    add("--json", action="store_true", help="print a list of {name, alt, az, ra, dec} in degrees")
    add("--svg", type=Path, metavar="FILE", help="also draw the sky as a chart")
    arguments.add_port(parser)


def run(args: Namespace) -> None:
    site = (*arguments.place(args), args.height or 0, args.pressure, args.temperature)
    observer, t = Observer(*site), arguments.instant(args.time)
    targets = [_target(text) for text in args.targets]
    job, wanted = (
        (sky_rows.target_rows, targets) if targets else (sky_rows.survey_rows, args.faintest)
    )
    if args.port:
        when = f"Instant(*{t.to_gmtime()[:6]}) + {t.utc()[2] / 1e6}"
        rows = _on_board(args.port, f"{job.__name__}(Observer(*{site}), {when}, {wanted!r})")
    else:
        rows = job(observer, t, wanted)  # pyright: ignore[reportArgumentType]
    if args.svg:
        from skypoint_tools.commands.sky.chart import sky_chart_svg

        args.svg.write_text(sky_chart_svg(observer, t), encoding="utf-8")
    if args.json:
        print(json.dumps([dict(zip(_JSON_KEYS, row, strict=False)) for row in rows], indent=2))
    else:
        _print_table(observer, t, rows)


def _target(text: str) -> Target:
    if position := re.fullmatch(r"\s*(\d[^;]*);(.*)|\s*(\d[^,]*),([^,]*)", text):
        ra, dec = (part for part in position.groups() if part is not None)
        return text.strip(), parse_ra(ra), parse_latitude(dec)
    arguments.body(text)
    return text


def _on_board(port: str, call: str) -> list[Row]:
    from skypoint_tools.device.board import Board

    with Board.connect(port) as board:
        board.require_library()
        printed = board.run(f"{inspect.getsource(sky_rows)}\nreport({call})")
    return [ast.literal_eval(line) for line in printed.splitlines()]


def _print_table(observer: Observer, t: Instant, rows: list[Row]) -> None:
    air = f"{observer.pressure_hpa:g} hPa" if observer.pressure_hpa else "no refraction"
    print(f"From {observer.lat:.4f}, {observer.lon:.4f} at {t.iso()}, {air}\n")
    width = max([len("Name"), *(len(row[0]) for row in rows)])
    magnitudes = "    Mag" if any(row[5] is not None for row in rows) else ""
    print(f"{'Name':{width}}   Altitude    Azimuth      RA of date  Dec of date{magnitudes}")
    for name, alt, az, ra, dec, magnitude in rows:
        remark = "" if magnitude is None else f"{magnitude:7.1f}"
        compass = _COMPASS[round(az / 45) % 8]
        print(
            f"{name:{width}}  {alt:8.4f}°  {round(az, 4) % 360:8.4f}° {compass:2}"
            f"  {format_hms(ra, 2)}  {format_dms(dec, 1, plus=True)}"
            f"{remark}{'  below the horizon' if alt < 0 else ''}"
        )
