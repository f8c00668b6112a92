"""Find your position from a log of sextant sights, and show the working.

Write the log as a table, with a row of headings and then a row for each sight. Save it as text,
.xlsx or .ods, of up to 10 MB:

  body,    date,       time,     hs,       ic,   eye
  Sun LL,  2026-06-01, 09:12:40, 50°34.4', -1.2, 9 ft

You can add the columns limb, watch error, pressure, temperature, horizon, zone and position. An
option such as --eye replaces the values in the log. Times are UT unless the log or --tz gives a
zone.

example:
  skypoint fix sights.csv --at "29 50 N, 37 W" --svg sheet.svg
"""

from argparse import ArgumentParser, Namespace
from datetime import date
from pathlib import Path
from typing import Any

from skypoint_tools import arguments, output
from skypoint_tools.arguments import quantities
from skypoint_tools.arguments.times import local_dates
from skypoint_tools.commands.fix import cells, checks, summary, times
from skypoint_tools.commands.fix.answer import Answer, solve
from skypoint_tools.commands.fix.log import read_log
from skypoint_tools.commands.fix.source import read_grid
from skypoint_tools.commands.fix.working import print_forms, worked_from
from skypoint_tools.errors import UserError

# For each value that a flag can give for the whole log: its reader, its placeholder and its help.
_FLAGS = {
    "course": (cells.course, "DEG", "your true course over the ground, for a running fix"),
    "speed": (cells.speed, "KNOTS", "your speed over the ground"),
    "ic": (
        cells.index_correction,
        "ARCMIN",
        "the index correction to add, or the error like '1.5 on'",
    ),
    "eye": (cells.eye_height, "M", "your height of eye, in metres or like 9ft"),
    "watch_error": (cells.watch_error, "S", "how many seconds fast the watch is, or like '4 slow'"),
    "pressure": (
        cells.pressure,
        "HPA",
        "the air pressure, or 0 for no refraction (default: 1010)",
    ),
    "temperature": (
        quantities.temperature,
        "C",
        "the air temperature, in Celsius or like 68F (default: 10)",
    ),
    "horizon": (
        cells.horizon,
        "KIND",
        "sea (the default), artificial, bubble, or the miles to a shoreline",
    ),
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("log", metavar="FILE", help="the log of sights, or - for standard input")
    add("--at", metavar="PLACE", help="your position by dead reckoning at the time of the fix")
    add(
        "--time",
        metavar="WHEN",
        help="the time of the fix, such as 13:20 on the log's day (default: the last sight's)",
    )
    add("--date", help="the date of a log that has none, or else the day of the fix")
    add(
        "--tz",
        metavar="ZONE",
        help="the time zone of the log and of --time, such as +2 for two hours ahead of UT "
        "(default: the zone that the log gives, or UT)",
    )
    for key, (reader, metavar, meaning) in _FLAGS.items():
        add(f"--{key.replace('_', '-')}", type=cells.as_flag(reader), metavar=metavar, help=meaning)
    add(
        "--error",
        type=arguments.number,
        default=1,
        metavar="ARCMIN",
        help="the standard error of a single sight, in minutes of arc (default: 1)",
    )
    add("--svg", type=Path, metavar="FILE", help="also draw the plotting sheet in this file")
    arguments.add_format(parser)


def run(args: Namespace) -> None:
    if not 0.01 <= args.error <= 60:
        raise UserError(f"--error must be from 0.01 to 60 minutes, not {args.error:g}")
    answer = _answer(args)
    worked = worked_from(answer, answer.dr or answer.place())
    doubts = list(checks.doubts(answer, args.error))
    if args.svg and answer.place():
        from skypoint_tools.commands.fix.plot import plotting_sheet  # Slow to load.

        output.write_file(args.svg, plotting_sheet(answer), output.SVG, "--svg")

    output.echo(args, summary.heading(answer))
    if args.json:
        sights = [each.values() for each in worked]
        output.print_json(summary.values(answer) | {"sights": sights, "doubts": doubts})
    else:
        print_forms(worked)
        if lines := summary.text(answer):
            print(lines, flush=True)
    for doubt in doubts:
        output.warn(doubt)
    if not answer.place():
        raise UserError(summary.why_no_fix(answer))
    if answer.line and len(answer.entries) > 1:
        output.warn(summary.why_no_fix(answer))


def _answer(args: Namespace) -> Answer:
    flags, day = _flags(args), _day(args)
    grid = read_grid(args.log)
    try:
        log = read_log(grid, flags, day)
    except UserError as error:
        raise UserError(f"{args.log}: {error}") from None
    # For a log with no date, --date is only that of its first sight.
    fix_day = day if log.has_dates else None
    t = times.fix_time(args.time, fix_day, [each.t for each in log.entries], log.entries[-1].zone)
    dr = log.track.carried(log.dr, log.dr_time, t) if log.dr and log.dr_time else log.dr
    return solve(log.entries, log.track, t, dr, args.error)


def _flags(args: Namespace) -> dict[str, Any]:
    """The values that the command line gives for the whole log."""
    flags = {key: getattr(args, key) for key in _FLAGS if getattr(args, key) is not None}
    if args.tz:
        flags["zone"] = arguments.zone(args)[0]
    if args.at:
        flags["dr"] = arguments.place(Namespace(at=cells.plain_position(args.at)))
    return flags


def _day(args: Namespace) -> date | None:
    if args.date is None:
        return None
    day, count = local_dates(args.date, arguments.zone(args)[1])
    if count > 1:
        raise UserError(f"--date must be one day, such as 2026-12-18, not {args.date!r}")
    return day
