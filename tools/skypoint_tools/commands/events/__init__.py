"""List coming events: eclipses, meetings, oppositions, the Moon's quarters and the seasons.

A meeting is a conjunction: the Moon or a planet passes close to a planet or a bright star.

Do not use the times of a solar eclipse to decide when it is safe to look at the Sun.

examples:
  skypoint events --at London
  skypoint events --at London --only eclipses --days 1000 --ics eclipses.ics
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from skypoint import Zone
from skypoint_tools import arguments, output
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.times import flag_of, start_and_days
from skypoint_tools.commands.events.listing import END, FIRST, KINDS, Event, in_order
from skypoint_tools.errors import UserError

_USUAL_KINDS = [kind for kind in KINDS if kind != "apsides"]
_ICALENDAR = output.FileKind("a calendar from skypoint", r"BEGIN:VCALENDAR[^/]*-//skypoint//")
_FIELDS = "time", "kind", "title", "details", "start", "end", "uncertainty_s"
_EVENT_COLUMNS = 80 - len("2026-12-18  21:30  ")
_USUAL_DAYS = 60


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    arguments.add_place(parser)
    arguments.add_time(parser, "when the list starts")
    add(
        "--days",
        type=arguments.number,
        metavar="N",
        help="how many days to list (default: 60, or the whole month or year of --date)",
    )
    add(
        "--only",
        type=_kinds,
        default=_USUAL_KINDS,
        metavar="KINDS",
        help="list only these kinds of event, with commas between them: "
        f"{', '.join(KINDS)} (default: all but apsides)",
    )
    arguments.add_format(parser, "each event")
    add(
        "--ics",
        type=Path,
        metavar="FILE",
        help="also write the events to an iCalendar file, which a calendar program can import",
    )


def run(args: Namespace) -> None:
    site = arguments.site(args)
    start, days = start_and_days(args, site.zone, site.observer())
    is_month_or_year = days is not None and args.days is None
    days = _USUAL_DAYS if days is None else days
    days_left = (END - start) / DAY_S
    if start < FIRST or days_left <= 0:
        raise UserError(f"{flag_of(args)} must be in the years 1900 to 2100, not {start}")
    if not 0 < days <= days_left:
        raise UserError(f"--days must be above 0 and end by 2100, so at most {int(days_left)}")
    end = start + round(days * DAY_S)
    if is_month_or_year:  # The clocks may have changed in it.
        end = min(site.zone.midnight(end + DAY_S // 2), END)
    found = in_order(site, args.only, start, end)
    if args.ics:
        from skypoint_tools.commands.events.calendar_file import calendar_file  # Slow to load.

        found = list(found)
        content = calendar_file(site, (event for _, event in found))
        output.write_file(args.ics, content, _ICALENDAR, "--ics")

    output.echo(args, site.heading(start, "for 1 day" if days == 1 else f"for {days:g} days"))
    records = (_record(kind, event, site.zone) for kind, event in found)
    if args.json:
        output.print_json(records)
    elif args.csv:
        output.print_csv(records, _FIELDS)
    else:
        _print_table(_row(event, site.zone) for _, event in found)


def _print_table(rows: Iterator[list[str]]) -> None:
    if first := next(rows, None):
        output.print_table(["Date", "Time", "Event"], chain([first], rows))
    else:
        output.say("There are no such events in that time. For a longer list, raise --days.")


def _kinds(text: str) -> list[str]:
    words = text.lower().replace(",", " ").split()
    kinds = [kind for kind in KINDS if kind in words or kind[:-1] in words]
    if not words or any(word not in KINDS and f"{word}s" not in KINDS for word in words):
        raise ArgumentTypeError(f"type some of {','.join(KINDS)}, not {text!r}")
    return kinds


def _record(kind: str, event: Event, zone: Zone) -> dict[str, object]:
    span = [output.local_iso(t, zone) for t in event.span] if event.span else [None, None]
    values = output.local_iso(event.t, zone), kind, event.title, event.details, *span
    return dict(zip(_FIELDS, (*values, event.uncertainty_s), strict=True))


def _row(event: Event, zone: Zone) -> list[str]:
    date, time = output.clock_date(event.t, zone), output.clock(event.t, zone)
    if event.uncertainty_s:  # Its minutes would mean nothing.
        nearest_hour = output.local_iso(event.t + 1800, zone)
        date, time = nearest_hour[:10], f"~{nearest_hour[11:13]}h"
    return [date, time, _in_lines(event)]


def _in_lines(event: Event) -> str:
    """The title and the details, broken only between phrases."""
    lines, mark = [event.title], ":"
    for phrase in filter(None, event.details.split(", ")):
        if len(f"{lines[-1]}{mark} {phrase},") <= _EVENT_COLUMNS:
            lines[-1] += f"{mark} {phrase}"
        else:
            lines[-1:] = [lines[-1] + mark, f"  {phrase}"]
        mark = ","
    return "\n".join(lines)
