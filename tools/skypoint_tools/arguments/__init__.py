"""What the subcommands share for reading: places, times, zones, targets, quantities and files.

A slow import, such as the list of cities, is made only by the input that needs it.
"""

from argparse import ArgumentParser

from skypoint_tools.arguments.files import read_bytes, read_text
from skypoint_tools.arguments.places import Site, add_place, join_place_words, place, site, zone
from skypoint_tools.arguments.quantities import add_air, number
from skypoint_tools.arguments.targets import Target, add_targets, body, read_targets
from skypoint_tools.arguments.times import add_time, instant, when
from skypoint_tools.arguments.zones import add_zone, parse_zone, posix_rule

__all__ = [
    "Site",
    "Target",
    "add_air",
    "add_format",
    "add_place",
    "add_port",
    "add_targets",
    "add_time",
    "add_zone",
    "body",
    "instant",
    "number",
    "parse_zone",
    "place",
    "posix_rule",
    "read_bytes",
    "read_targets",
    "read_text",
    "join_place_words",
    "site",
    "when",
    "zone",
]


def add_format(parser: ArgumentParser, row: str | None = None) -> None:
    """--json, and --csv too if `row` says what a row stands for, such as `each day`."""
    form = parser.add_mutually_exclusive_group()
    if row:
        form.add_argument("--csv", action="store_true", help=f"print CSV, with a row for {row}")
    form.add_argument("--json", action="store_true", help="print JSON")


def add_port(parser: ArgumentParser, meaning: str = "the board's serial port") -> None:
    parser.add_argument(
        "--port",
        help=f"{meaning}, such as /dev/ttyACM0 or COM3. mpremote's short names work "
        "too, such as a0, and auto finds the board",
    )
