"""What the subcommands share: reading places, times, targets and files, and writing answers.

A slow import, such as the list of cities, is made only by the input that needs it.
"""

from argparse import ArgumentParser

from skypoint_tools.arguments.files import SVG, FileKind, read_text, write_file
from skypoint_tools.arguments.output import (
    add_format,
    compass,
    echo,
    note,
    print_csv,
    print_json,
    print_table,
    warn,
)
from skypoint_tools.arguments.places import Site, add_place, place, rejoined, site, zone
from skypoint_tools.arguments.quantities import add_air, number
from skypoint_tools.arguments.targets import Target, add_targets, body, read_targets
from skypoint_tools.arguments.times import add_time, clock, instant, local_iso
from skypoint_tools.arguments.zones import add_zone, parse_zone, posix_rule

__all__ = [
    "SVG",
    "FileKind",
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
    "clock",
    "compass",
    "echo",
    "instant",
    "local_iso",
    "note",
    "number",
    "parse_zone",
    "place",
    "posix_rule",
    "print_csv",
    "print_json",
    "print_table",
    "read_targets",
    "read_text",
    "rejoined",
    "site",
    "warn",
    "write_file",
    "zone",
]


def add_port(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", help="the board's port as mpremote names it: /dev/ttyACM0, COM3, a0, auto"
    )
