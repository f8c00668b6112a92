"""Run the field calculator in this terminal, or write its files for a graphing calculator.

  skypoint calc
  skypoint calc --for numworks -o out

Type an angle as you would on a keypad: -8,13,30 is -8 degrees, 13 minutes and 30 seconds. A
latitude or longitude may have a letter, as in 40.7N and 74W.

Right ascension is in hours here, so 5.58 means 5h 34.8m. This differs from `skypoint sky`, which
reads a plain number as degrees.

Type a full stop (.) by itself to go back to the menu, or q to quit.
"""

import argparse
import runpy
import sys
from pathlib import Path

from skypoint_tools.commands.calc.programs import FOLDER, PROGRAMS
from skypoint_tools.errors import UserError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--for",
        dest="model",
        type=str.lower,
        choices=PROGRAMS,
        help="the calculator to write the files for",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="DIR",
        help="the folder to write to. Each program gets a folder of its own there",
    )


def run(args: argparse.Namespace) -> None:
    if args.model and args.output:
        _write_programs(args.model, args.output)
    elif args.model or args.output:
        raise UserError("give both --for MODEL and -o DIR, or neither to run it here")
    else:
        sys.path.insert(0, str(FOLDER))
        runpy.run_module("field")


def _write_programs(model: str, output: Path) -> None:
    bundles = {program.name: program.bundle_for(model) for program in PROGRAMS[model]}
    for name, bundle in bundles.items():
        bundle.write(output / name)
        print(f"{output / name}\n{bundle.report()}\n")
