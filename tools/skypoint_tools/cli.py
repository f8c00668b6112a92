"""The `skypoint` command: chooses a subcommand, and turns its failures into one line."""

import argparse
import os
import re
import sys
import textwrap
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from skypoint_tools.errors import UserError
from skypoint_tools.output import streams

COMMANDS = {
    "sky": "show where to point, and what is up",
    "almanac": "list the times of rising, setting and twilight",
    "tonight": "show when it is dark, and what to look at",
    "events": "list coming eclipses, conjunctions and other events",
    "convert": "convert a position to another coordinate system or epoch",
    "passes": "list the times when a satellite crosses your sky",
    "fix": "find your position from a log of sextant sights",
    "nautical": "print a page of a nautical almanac, and plan star sights",
    "site": "remember your places and their time zones",
    "names": "list the objects that you can ask for by name",
    "calc": "run the field calculator, or write it for a calculator",
    "deploy": "install the library, a gadget or your script on a board",
    "configure": "show or change a gadget's settings over USB",
    "simulate": "run a gadget in the terminal, with no hardware",
    "check": "test that the library gives the right answers on a board",
    "bench": "measure the library's speed and memory use",
    "bundle": "write your script's files for a board or a calculator",
    "runtimes": "build the versions of MicroPython that the tests use",
}
_OVERVIEW = """Positional astronomy for MicroPython.

Tell skypoint where you are once, and then ask about the sky:

  skypoint site add home --at London
  skypoint tonight
  skypoint sky jupiter --time 11pm

To learn about a command, add --help after its name.
"""
_INTERRUPTED = 130


class _Formatter(argparse.HelpFormatter):
    """Wraps help to the terminal, but never inside a name such as --to-equinox."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(" ".join(text.split()), width, break_on_hyphens=False)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        """A paragraph that has indented lines, such as an example, is left as it is."""
        return "\n\n".join(
            paragraph
            if re.search(r"(?m)^ ", paragraph)
            else "\n".join(self._split_lines(paragraph, width))
            for paragraph in text.strip().split("\n\n")
        )


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(allow_abbrev=False, formatter_class=_Formatter, **settings)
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
    except MemoryError:
        return _fail("this computer ran out of memory: close other programs, or use a smaller file")
    except OSError as error:
        if streams.is_broken_pipe(error):
            # The reader, such as `head`, has all it wants; Python would complain again at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return status


def _run(argv: list[str]) -> int:
    if argv[:1] == ["help"]:
        argv = [*argv[1:2], "--help"]
    if argv and argv[0] not in COMMANDS and not argv[0].startswith("-"):
        from skypoint_tools.suggestions import for_command  # Only a slip needs it.

        _Parser(prog="skypoint").error(for_command(argv, list(COMMANDS)))
    if not argv or argv[0] not in COMMANDS:
        overview = _overview()
        overview.parse_args(argv)
        overview.print_help()
        return 0
    # Only the chosen command is imported, so that each starts at once.
    command = import_module(f"skypoint_tools.commands.{argv[0]}")
    parser = _Parser(prog=f"skypoint {argv[0]}", description=command.__doc__)
    command.add_arguments(parser)
    words = argv[1:]
    if "--at" in words:
        # Imported here, so that the commands that take no place start sooner.
        from skypoint_tools.arguments import join_place_words

        words = join_place_words(words)
    args, unknown = parser.parse_known_intermixed_args(words)
    if unknown:
        from skypoint_tools.suggestions import for_options  # Only a slip needs it.

        parser.error(for_options(unknown, list(parser._option_string_actions)))
    return command.run(args) or 0


def _overview() -> _Parser:
    from importlib import metadata  # Slow to load, and no subcommand needs it.

    parser = _Parser(prog="skypoint", description=_OVERVIEW)
    parser.add_argument("--version", action="version", version=metadata.version("skypoint"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _fail(message: str, status: int = 1) -> int:
    print(f"skypoint: {message}", file=sys.stderr)
    return status
