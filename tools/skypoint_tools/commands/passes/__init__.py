"""List the times when a satellite passes over your place.

First download the satellite's orbital elements from celestrak.org or space-track.org, as skypoint
downloads nothing itself. Do not download them more often than every two hours. The file may be in
the TLE format, or in the OMM format as CSV or JSON.

example:
  skypoint passes stations.txt ISS --at London --visible
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from skypoint import Instant, Observer
from skypoint.satellites.passes import Pass, passes
from skypoint.satellites.satellite import Satellite
from skypoint_tools import arguments, output, size_limits
from skypoint_tools.arguments.charts import ChartOptions, add_white, chart_options
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.orbit_files import age_text, naming_file, warn_if_stale
from skypoint_tools.arguments.times import start_and_days
from skypoint_tools.commands.passes import layout
from skypoint_tools.errors import UserError

_USUAL_DAYS = 3


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the file of elements, or - for standard input")
    add(
        "name",
        nargs="*",
        metavar="NAME",
        help="the satellite's name or catalogue number, if FILE holds several satellites",
    )
    arguments.add_place(parser)
    arguments.add_time(parser, "when the search starts")
    add(
        "--days",
        type=arguments.number,
        metavar="N",
        help="how many days to search (default: 3, or the whole month of --date)",
    )
    add(
        "--altitude",
        type=arguments.number,
        default=10,
        metavar="DEG",
        help="a pass starts and ends at this altitude, measured without refraction (default: 10)",
    )
    add(
        "--visible",
        action="store_true",
        help="list only the passes in which the satellite is sunlit and your sky is dark",
    )
    arguments.add_format(parser, "each pass")
    add("--svg", type=Path, metavar="FILE", help="also draw one pass on a sky chart in this file")
    add_white(parser)
    add(
        "--draw",
        type=int,
        metavar="N",
        help="the number of the pass that --svg draws (default: the first visible pass, or the "
        "first pass if none is visible)",
    )


def run(args: Namespace) -> None:
    if args.days is not None and not args.days > 0:
        raise UserError(f"--days must be more than 0, not {args.days:g}")
    if args.draw is not None and not args.svg:
        raise UserError("--draw needs --svg FILE")
    site = arguments.site(args)
    options = chart_options(args, site)
    start, days = start_and_days(args, site.zone, site.observer())
    with naming_file(args.file):
        text = arguments.read_text(args.file, size_limits.ELEMENTS)
        satellite = Satellite.find(text, " ".join(args.name) or None)
    found, end = _search(site.observer(), satellite, start, days or _USUAL_DAYS, args.altitude)
    warn_if_stale(satellite, start)
    found = [each for each in found if each.visible or not args.visible]
    if args.svg:
        _draw(args.svg, site, satellite, _chosen(found, args.draw), options)

    known_as = satellite.name
    if satellite.number and satellite.name != str(satellite.number):
        known_as += f", number {satellite.number}"
    age = f"{known_as}: elements {age_text(satellite, start)}"
    span = f"Passes above {args.altitude:g}° until {output.local_iso(end, site.zone)}"
    output.echo(args, "\n".join([age, site.heading(start), span]))
    rows = [layout.fields(each, site.zone) for each in found]
    if args.json:
        output.print_json(rows)
    elif args.csv:
        output.print_csv(rows, layout.FIELDS)
    elif found:
        layout.print_table(found, site.zone)
    else:
        print("No visible passes." if args.visible else "No passes.")


def _search(
    observer: Observer, satellite: Satellite, start: Instant, days: float, altitude: float
) -> tuple[list[Pass], Instant]:
    """The passes and the end of the search, which stops with a warning where the elements do."""
    days_left = satellite.max_age_days - satellite.age_days(start)
    end = start + round(DAY_S * max(min(days, days_left), 0))
    search, found = passes(observer, satellite, start, end, altitude), []
    try:
        for each in search:
            found.append(each)
    except ValueError as decay:
        output.warn(str(decay))
    else:
        if days > days_left:
            output.warn(
                f"the search stops early, as the elements serve for {satellite.max_age_days} days"
            )
    return found, end


def _chosen(found: list[Pass], number: int | None) -> Pass:
    if not found:
        raise UserError("there is no pass for --svg to draw: try more --days or a lower --altitude")
    if number is None:
        return next((each for each in found if each.visible), found[0])
    if not 1 <= number <= len(found):
        raise UserError(f"--draw must be from 1 to {len(found)}, not {number}")
    return found[number - 1]


def _draw(
    path: Path, site: arguments.Site, satellite: Satellite, chosen: Pass, options: ChartOptions
) -> None:
    from skypoint_tools.output.sky_chart import Track, sky_chart_svg  # Slow to load.

    track = Track(satellite, chosen.rise, chosen.set)
    picture = sky_chart_svg(
        site.observer(), chosen.peak, site.zone, [satellite], [track], **options
    )
    output.write_file(path, picture, output.SVG, "--svg")
