"""The days of `skypoint almanac`, laid out as tables to read or as CSV."""

import csv
import sys
from collections.abc import Callable
from typing import Any

from rich.console import Console
from rich.table import Table

from skypoint_tools.commands.almanac.days import Day

Event = dict[str, Any]

# The angle worth showing beside each kind of event.
_ANGLES = {"rise": "az", "transit": "alt", "set": "az"}
_PASSAGE_HEADS = ["Rise      Az", "Transit  Alt", "Set       Az"]
_TWILIGHT_COLUMNS = {
    "Astro.\ndawn": ("astronomical", "dawn"),
    "Nautical\ndawn": ("nautical", "dawn"),
    "Civil\ndawn": ("civil", "dawn"),
    "Civil\ndusk": ("civil", "dusk"),
    "Nautical\ndusk": ("nautical", "dusk"),
    "Astro.\ndusk": ("astronomical", "dusk"),
}
_TWILIGHT_STATUS = {"up all day": "all night", "down all day": "none"}


def print_tables(heading: str, days: list[Day]) -> None:
    """Tables of the Sun, twilight and the Moon, and then any quarters and seasons."""
    blocks = [
        heading,
        _table(["Sun", *_PASSAGE_HEADS, "Day length", "Zone"], days, _sun_cells),
        _table(["Twilight", *_TWILIGHT_COLUMNS], days, _twilight_cells),
        _table(["Moon", *_PASSAGE_HEADS, " Age", "Phase"], days, _moon_cells),
        "\n".join(
            f"{day['date']}  {_clock(e)}  {e['name']}" for day in days for e in day["events"]
        ),
    ]
    print(*filter(None, blocks), sep="\n\n")


def print_csv(days: list[Day]) -> None:
    """A row a day. Two events of a kind share a cell, with a space between them."""
    rows = [_csv_row(day) for day in days]
    writer = csv.DictWriter(sys.stdout, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


def _table(heads: list[str], days: list[Day], cells: Callable[[Day], list[str]]) -> str:
    table = Table(*heads, box=None, pad_edge=False)
    for day in days:
        table.add_row(day["date"], *cells(day))
    # Narrowing the table to fit a terminal would cut digits off.
    console = Console(width=120, color_system=None)
    with console.capture() as captured:
        console.print(table)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def _sun_cells(day: Day) -> list[str]:
    minutes, seconds = divmod(day["day_length_s"], 60)
    length = f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return [*_passage_cells(day["sun"]), length, day["zone"]]


def _twilight_cells(day: Day) -> list[str]:
    return [
        "\n".join(map(_clock, twilight[end])) or _TWILIGHT_STATUS.get(twilight["status"], "-")
        for name, end in _TWILIGHT_COLUMNS.values()
        for twilight in [day["twilight"][name]]
    ]


def _moon_cells(day: Day) -> list[str]:
    moon = day["moon"]
    return [*_passage_cells(moon), f"{moon['age_days']:4.1f}", moon["phase"]]


def _passage_cells(passage: dict[str, Any]) -> list[str]:
    return [
        "\n".join(f"{_clock(event)} {round(event[angle]):3}" for event in passage[kind])
        or (passage["status"] if kind != "transit" and "all day" in passage["status"] else "-")
        for kind, angle in _ANGLES.items()
    ]


def _csv_row(day: Day) -> dict[str, object]:
    row: dict[str, object] = {name: day[name] for name in ("date", "zone", "day_length_s")}
    for body in ("sun", "moon"):
        row[f"{body}_status"] = day[body]["status"]
        for kind, angle in _ANGLES.items():
            row[f"{body}_{kind}"] = " ".join(map(_clock, day[body][kind]))
            row[f"{body}_{kind}_{angle}"] = " ".join(str(e[angle]) for e in day[body][kind])
    row["moon_phase"], row["moon_age_days"] = day["moon"]["phase"], day["moon"]["age_days"]
    for name, twilight in day["twilight"].items():
        row[f"{name}_status"] = twilight["status"]
        for end in ("dawn", "dusk"):
            row[f"{name}_{end}"] = " ".join(map(_clock, twilight[end]))
    row["events"] = "; ".join(f"{event['name']} {_clock(event)}" for event in day["events"])
    return row


def _clock(event: Event) -> str:
    return event["time"][11:19]
