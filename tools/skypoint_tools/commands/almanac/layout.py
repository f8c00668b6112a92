"""The days of `skypoint almanac`, laid out as tables to read or as CSV."""

from collections.abc import Iterable
from itertools import tee
from typing import Any

from skypoint_tools.commands.almanac.days import Day
from skypoint_tools.output import print_table
from skypoint_tools.output.wrapping import wrapped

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
_LONGEST_NAME = 28  # What the other columns leave of 80.
_TWILIGHT_STATUS = {"up all day": "all night", "down all day": "none"}


def print_tables(days: Iterable[Day]) -> None:
    """Tables of the Sun, twilight and the Moon, and then any quarters and seasons."""
    for_sun, for_twilight, for_moon, for_events = tee(days, 4)
    print_table(["Sun", *_PASSAGE_HEADS, "Day length", "Zone"], map(_sun_cells, for_sun))
    print()
    print_table(["Twilight", *_TWILIGHT_COLUMNS], [*map(_twilight_cells, for_twilight)])
    print()
    print_table(["Moon", *_PASSAGE_HEADS, " Age", "Phase"], [*map(_moon_cells, for_moon)])
    lines = [
        f"{day['date']}  {_clock(e)}  {e['name']}" for day in for_events for e in day["events"]
    ]
    if lines:
        print("", *lines, sep="\n")


def print_target_tables(days: Iterable[Day], names: list[str]) -> None:
    """A table for each target."""
    for index, (name, its_days) in enumerate(zip(names, tee(days, len(names)), strict=True)):
        if index:
            print()
        rows = ([d["date"], *_passage_cells(d["targets"][index]), d["zone"]] for d in its_days)
        print_table(["\n".join(wrapped(name, _LONGEST_NAME)), *_PASSAGE_HEADS, "Zone"], rows)


def _sun_cells(day: Day) -> list[str]:
    minutes, seconds = divmod(day["day_length_s"], 60)
    length = f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return [day["date"], *_passage_cells(day["sun"]), length, day["zone"]]


def _twilight_cells(day: Day) -> list[str]:
    cells = [day["date"]]
    for name, end in _TWILIGHT_COLUMNS.values():
        twilight = day["twilight"][name]
        times = "\n".join(map(_clock, twilight[end]))
        cells.append(times or _TWILIGHT_STATUS.get(twilight["status"], "-"))
    return cells


def _moon_cells(day: Day) -> list[str]:
    moon = day["moon"]
    return [day["date"], *_passage_cells(moon), f"{moon['age_days']:4.1f}", moon["phase"]]


def _passage_cells(passage: dict[str, Any]) -> list[str]:
    return [
        "\n".join(f"{_clock(event)} {round(event[angle]):3}" for event in passage[kind])
        or (passage["status"] if kind != "transit" and "all day" in passage["status"] else "-")
        for kind, angle in _ANGLES.items()
    ]


def csv_row(day: Day) -> dict[str, object]:
    """Two events of a kind share a cell, with a space between them."""
    row: dict[str, object] = {name: day[name] for name in ("date", "zone", "day_length_s")}
    row |= _passage_columns("sun", day["sun"]) | _passage_columns("moon", day["moon"])
    row["moon_phase"], row["moon_age_days"] = day["moon"]["phase"], day["moon"]["age_days"]
    for name, twilight in day["twilight"].items():
        row[f"{name}_status"] = twilight["status"]
        for end in ("dawn", "dusk"):
            row[f"{name}_{end}"] = " ".join(map(_clock, twilight[end]))
    row["events"] = "; ".join(f"{event['name']} {_clock(event)}" for event in day["events"])
    for target in day.get("targets", ()):
        row |= _passage_columns(target["name"].lower().replace(" ", "_"), target)
    return row


def _passage_columns(name: str, passage: dict[str, Any]) -> dict[str, str]:
    columns = {f"{name}_status": passage["status"]}
    for kind, angle in _ANGLES.items():
        columns[f"{name}_{kind}"] = " ".join(map(_clock, passage[kind]))
        columns[f"{name}_{kind}_{angle}"] = " ".join(str(event[angle]) for event in passage[kind])
    return columns


def _clock(event: Event) -> str:
    return event["time"][11:19]
