"""What the subcommands share for writing: tables, messages, times, angles, files and the chart."""

from skypoint_tools.output.angles import compass
from skypoint_tools.output.printing import echo, note, print_csv, print_json, print_table, warn

__all__ = ["compass", "echo", "note", "print_csv", "print_json", "print_table", "warn"]
