"""What the subcommands share for writing: tables, messages, times, angles, files and the chart."""

from skypoint_tools.output.angles import compass
from skypoint_tools.output.files import SVG, FileKind, write_file
from skypoint_tools.output.printing import (
    echo,
    fits,
    note,
    print_csv,
    print_json,
    print_table,
    say,
    warn,
)
from skypoint_tools.output.times import clock, clock_date, local_iso

__all__ = [
    "SVG",
    "FileKind",
    "clock",
    "clock_date",
    "compass",
    "echo",
    "fits",
    "local_iso",
    "note",
    "print_csv",
    "print_json",
    "print_table",
    "say",
    "warn",
    "write_file",
]
