"""Show where to point: the altitude and azimuth of each target, from your place.

Give no target to see what is up. The list then has the Sun, the Moon, the planets and the
brightest stars and deep-sky objects that are above the horizon. With --elements, it also has the
satellites, comets and asteroids of that file that are up.

examples:
  skypoint sky --at London
  skypoint sky jupiter M31 --at London --time 11pm
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from skypoint import Instant, Observer, Satellite, Star
from skypoint.atlas.constellations import constellation_of_date
from skypoint.bodies.body import Body
from skypoint_tools import arguments, output
from skypoint_tools.arguments import Target
from skypoint_tools.arguments.charts import add_white, chart_options
from skypoint_tools.arguments.orbit_files import OrbitFile, add_elements
from skypoint_tools.arguments.times import flag_of, naming_flag
from skypoint_tools.catalogues import is_in_second_catalogue
from skypoint_tools.commands.sky import remarks, satellites, sky_rows, table
from skypoint_tools.errors import UserError

if TYPE_CHECKING:
    from skypoint_tools.commands.sky.sky_rows import Row

_JSON_KEYS = ("name", "alt", "az", "ra", "dec")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_targets(parser)
    arguments.add_place(parser)
    arguments.add_time(parser)
    arguments.add_air(parser)
    add_elements(parser)
    add = parser.add_argument
    add(
        "--faintest",
        type=arguments.number,
        default=2,
        metavar="MAG",
        help="with no target, list stars and deep-sky objects down to this magnitude (default: 2)",
    )
    add(
        "--json",
        action="store_true",
        help="print JSON: the name, alt, az, ra, dec and constellation of each object, with "
        "angles in degrees",
    )
    add(
        "--svg",
        type=Path,
        metavar="FILE",
        help="also draw a sky chart in this file, with a ring round each target",
    )
    add_white(parser)
    arguments.add_port(parser, "let a board work out the angles. Give its serial port")


def run(args: Namespace) -> None:
    site = arguments.site(args)
    options = chart_options(args, site)
    observer, t = site.observer(args.pressure, args.temperature), site.when(args)
    if args.port and args.elements:
        raise UserError("--elements is worked out on this computer: leave out --port")
    targets = arguments.read_targets(args.targets, args.elements)
    bodies = [target.body for target in targets]
    with naming_flag(flag_of(args)):
        if args.port:
            rows = _on_board(args.port, observer, t, targets, args.faintest)
        elif targets:
            rows = sky_rows.target_rows(observer, t, bodies)
        else:
            bodies = _up_in_files(args.elements, observer, t)
            rows = sky_rows.survey_rows(observer, t, args.faintest)
            rows += sky_rows.target_rows(observer, t, bodies)
    if args.elements and targets:
        _warn_about_files(targets, t)
    if args.svg:
        from skypoint_tools.output.sky_chart import sky_chart_svg  # Slow to load.

        chart = sky_chart_svg(observer, t, site.zone, bodies, **options)
        output.write_file(args.svg, chart, output.SVG, "--svg")

    air = f"{observer.pressure_hpa:g} hPa" if observer.pressure_hpa else "no refraction"
    said = [site.heading(t, air), *(target.reading for target in targets if target.reading)]
    if args.json:
        output.echo(args, "\n".join(said))
        output.print_json([_record(row, t) for row in rows])
        return
    said += remarks.daylight(observer, t, site.zone) + table.below_horizon(rows)
    for target, (_, alt, *_) in zip(targets, rows, strict=False):
        if target.is_from_file and isinstance(target.body, Satellite):
            said += satellites.remarks(observer, target.body, t, site.zone)
        elif alt < 0:
            said += remarks.rising(observer, target.body, t, site.zone)
    output.echo(args, "\n".join(said))
    table.print_table(rows, [_constellation(row, t) for row in rows])


def _up_in_files(paths: list[str], observer: Observer, t: Instant) -> list[Body]:
    if not paths:
        return []
    bodies = [body for path in paths for body in OrbitFile(path).bodies()]
    up = satellites.above_horizon(observer, bodies, t)
    satellites.warn_if_any_stale(up or bodies, t)
    if not up:
        output.note("Nothing in --elements is up; name one to learn when it rises.")
    return up


def _warn_about_files(targets: list[Target], t: Instant) -> None:
    if not any(target.is_from_file for target in targets):
        output.warn("no target is from --elements: add a name or number from the file")
    satellites.warn_if_any_stale([target.body for target in targets], t)


def _on_board(
    port: str, observer: Observer, t: Instant, targets: list[Target], faintest: float
) -> list[Row]:
    # Imported here, as they are slow to load and only --port needs them.
    import ast
    import inspect

    from skypoint_tools.device.board import Board

    site = observer.lat, observer.lon, observer.height_m
    air = observer.pressure_hpa, observer.temperature_c
    scene = f"Observer(*{site + air}), Instant(*{t.to_gmtime()[:6]}) + {t.utc()[2] / 1e6}"
    if targets:
        call = f"target_rows({scene}, [{', '.join(map(_source, targets))}])"
    else:
        call = f"survey_rows({scene}, {faintest})"
    program = f"{inspect.getsource(sky_rows)}\nfrom skypoint import Star, find\nreport({call})"
    with Board.connect(port) as board:
        board.require_library()
        printed = board.run(program)
    return [ast.literal_eval(line) for line in printed.splitlines()]


def _source(target: Target) -> str:
    """The Python that makes a target's body on a board."""
    body = target.body
    if target.reading and isinstance(body, Star):
        return f"Star({body.ra}, {body.dec}, name={body.name!r})"
    if isinstance(body, Star) and is_in_second_catalogue(body):  # The board may lack that part.
        motion = body.pm_ra_mas, body.pm_dec_mas, body.parallax_mas
        return f"Star(*{(body.ra, body.dec, *motion, body.name)!r})"
    return f"find({body.name!r})"


def _constellation(row: Row, t: Instant) -> str:
    """Worked out here even with --port, so that a board needs no boundaries."""
    _, _, _, ra, dec, _ = row
    return constellation_of_date(ra, dec, t)


def _record(row: Row, t: Instant) -> dict[str, str | float | None]:
    return dict(zip(_JSON_KEYS, row, strict=False)) | {"constellation": _constellation(row, t)}
