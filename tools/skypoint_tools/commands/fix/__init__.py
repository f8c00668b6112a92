"""Find your position from a log of sextant sights, and show the working.

Write the log as a table, with a row of headings and then a row for each sight. Save it as text:

  body,    date,       time,     hs,       ic,   eye
  Sun LL,  2026-06-01, 09:12:40, 50°34.4', -1.2, 9 ft

You can add the columns limb, watch error, pressure, temperature and horizon. An option such as
--eye replaces the values in the log. Times are UT unless you give --tz.

example:
  skypoint fix sights.csv --at "29 50 N, 37 W" --svg sheet.svg
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from skypoint import Instant, position_fix
from skypoint.navigation.fix import PositionFix
from skypoint.navigation.sailings import dead_reckoning, rhumb_line
from skypoint_tools import arguments, output, size_limits
from skypoint_tools.arguments import quantities
from skypoint_tools.commands.fix import cells
from skypoint_tools.commands.fix.log import Log, read_log
from skypoint_tools.commands.fix.working import Worked, print_forms, toward_or_away
from skypoint_tools.errors import UserError
from skypoint_tools.output.angles import bearing, position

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
        quantities.pressure,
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
        "sea (the default), artificial, or the miles to a shoreline",
    ),
}
_LARGE_RESIDUAL = 4  # In standard errors.


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("log", metavar="FILE", help="the log of sights, or - for standard input")
    add("--at", metavar="PLACE", help="your position by dead reckoning at the time of the fix")
    add("--time", metavar="WHEN", help="the time of the fix (default: the time of the last sight)")
    add(
        "--tz",
        metavar="ZONE",
        help="the time zone of the log and of --time, such as +2 (default: UT)",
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
    zone_name, zone = arguments.zone(args)
    flags = {key: getattr(args, key) for key in _FLAGS if getattr(args, key) is not None}
    text = arguments.read_text(args.log, size_limits.SIGHT_LOG)
    try:
        log = read_log(text, flags, zone if args.tz else None)
    except UserError as error:
        raise UserError(f"{args.log}: {error}") from None
    if not 0.01 <= args.error <= 60:
        raise UserError(f"--error must be from 0.01 to 60 minutes, not {args.error:g}")
    dr = arguments.place(args) if args.at else log.dr
    sights = [entry.sight for entry in log.entries]
    t = arguments.instant(args.time, zone) if args.time else max(sight.t for sight in sights)
    if len(sights) == 1 and (args.svg or not dr):
        raise UserError("one sight gives no fix: add another, or work it from --at, with no --svg")

    fix, assumed = None, dr
    if len(sights) > 1:
        lat, lon = dr or (None, None)
        fix = position_fix(sights, lat, lon, t, log.course, log.speed_knots, args.error)
        assumed = dr or (fix.lat, fix.lon)
    assert assumed
    worked = _worked(log, assumed, t)
    if fix and args.svg:
        from skypoint_tools.commands.fix.plot import plotting_sheet  # Slow to load.

        picture = plotting_sheet(fix, _worked(log, (fix.lat, fix.lon), t), dr)
        output.write_file(args.svg, picture, output.SVG, "--svg")

    output.echo(args, _heading(log, dr, t, zone_name))
    if args.json:
        output.print_json(
            {"fix": fix and _values(fix, log), "sights": [w.values() for w in worked]}
        )
    else:
        print_forms(worked)
        print("\n".join(_summary(fix, log, dr)) if fix else "One sight gives a line, not a fix.")
    if fix:
        _warn_if_unreliable(fix, log, dr, args.error)


def _worked(log: Log, place: tuple[float, float], t: Instant) -> list[Worked]:
    """Each sight, reduced from where the vessel was if it is at `place` at `t`."""
    worked = []
    for entry in log.entries:
        then = dead_reckoning(*place, log.course, log.speed_knots * (entry.sight.t - t) / 3600)
        worked.append(Worked(entry, *then, entry.sight.reduce(*then)))
    return worked


def _heading(log: Log, dr: tuple[float, float] | None, t: Instant, zone_name: str) -> str:
    where = f"DR {position(*dr)}" if dr else "No DR, so worked from the fix"
    run = (
        f"course {bearing(log.course)} at {log.speed_knots:g} kn" if log.speed_knots else "at rest"
    )
    return f"{where} at {t.iso()}, {run}, the log's times in {zone_name}"


def _summary(fix: PositionFix, log: Log, dr: tuple[float, float] | None) -> list[str]:
    major, minor, direction = fix.ellipse
    lines = [
        f"Fix {position(fix.lat, fix.lon)} at {fix.t.iso()}",
        f"95% ellipse: {major:.1f} miles each way along {bearing(direction)}, {minor:.1f} across",
    ]
    if dr:
        course, miles = rhumb_line(*dr, fix.lat, fix.lon)
        lines.append(f"From the DR: {miles:.1f} miles towards {bearing(course)}")
    if fix.alternative:
        lines.append(f"The sights also fit {position(fix.alternative.lat, fix.alternative.lon)}")
    if len(log.entries) > 2:
        for entry, miles in zip(log.entries, fix.residuals_nm, strict=True):
            label = "Left out as a blunder" if entry.sight in fix.rejected else "Residual"
            lines.append(f"{label}: {entry}, {toward_or_away(miles)}")
    return lines


def _values(fix: PositionFix, log: Log) -> dict[str, Any]:
    return {
        "lat": fix.lat,
        "lon": fix.lon,
        "time": fix.t.iso(),
        "ellipse": dict(zip(("major_nm", "minor_nm", "bearing"), fix.ellipse, strict=True)),
        "residuals_nm": fix.residuals_nm,
        "rejected_lines": [entry.line for entry in log.entries if entry.sight in fix.rejected],
        "alternative": fix.alternative and _values(fix.alternative, log),
    }


def _warn_if_unreliable(
    fix: PositionFix, log: Log, dr: tuple[float, float] | None, error_arcmin: float
) -> None:
    if fix.alternative and not dr:
        output.warn("the sights fit two places equally: give a rough position with --at")
    pairs = zip(log.entries, fix.residuals_nm, strict=True)
    worst = max(abs(miles) for entry, miles in pairs if entry.sight not in fix.rejected)
    if worst > _LARGE_RESIDUAL * error_arcmin:
        output.warn(f"the sights disagree by up to {worst:.0f} miles: check each, and the run")
