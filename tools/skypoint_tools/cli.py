"""The `skypoint` command: chooses a subcommand, and turns its failures into one line."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from skypoint_tools.errors import UserError
from skypoint_tools.output import streams

COMMANDS = {
    "sky": "where to point, from a place at a time",
    "almanac": "rise, set and twilight times",
    "tonight": "when it is dark, and what to look at",
    "events": "eclipses, meetings and other dates to come",
    "convert": "a position in another system or epoch",
    "passes": "when a satellite crosses your sky",
    "fix": "a position from a log of sextant sights",
    "nautical": "a page of a nautical almanac, and a plan for twilight",
    "site": "remember places and their time zones",
    "names": "the names that a target may have",
    "calc": "the field calculator",
    "deploy": "put the library, an example or a linked script on a board",
    "configure": "show or change a gadget's settings over USB",
    "simulate": "run a gadget in the terminal, with no hardware",
    "check": "run the known-answer cases on a board or interpreter",
    "bench": "measure time and heap",
    "bundle": "link a script for a board or a graphing calculator",
    "runtimes": "build the MicroPython runtimes for tests and benchmarks",
}
_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(allow_abbrev=False, **settings)
        # argparse would take -33.87,151.21 and -8:13:30 for options.
        self._negative_number_matcher = re.compile(r"-\s*[\d.,]")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"skypoint: {message} (see `{self.prog} --help`)\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    streams.use_utf8()
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _fail("interrupted", _INTERRUPTED)
    except (UserError, ValueError) as error:
        return _fail(str(error))
    except OSError as error:
        if streams.is_broken_pipe(error):
            # The reader, such as `head`, has all it wants; Python would complain again at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return status


def _run(argv: list[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        overview = _overview()
        overview.parse_args(argv)
        overview.print_help()
        return 0
    # Only the chosen command is imported, so that each starts at once.
    command = import_module(f"skypoint_tools.commands.{argv[0]}")
    parser = _Parser(
        prog=f"skypoint {argv[0]}",
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.add_arguments(parser)
    words = argv[1:]
    if "--at" in words:
        # Imported here, so that the commands that take no place start sooner.
        from skypoint_tools.arguments import join_place_words

        words = join_place_words(words)
    return command.run(parser.parse_intermixed_args(words)) or 0


def _overview() -> _Parser:
    from importlib import metadata  # Slow to load, and no subcommand needs it.

    parser = _Parser(prog="skypoint", description="Positional astronomy for MicroPython.")
    parser.add_argument("--version", action="version", version=metadata.version("skypoint"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _fail(message: str, status: int = 1) -> int:
    print(f"skypoint: {message}", file=sys.stderr)
    return status
