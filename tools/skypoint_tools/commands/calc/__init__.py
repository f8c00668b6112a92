"""Run the field calculator here, or with --for and -o write it out for a graphing calculator.

Angles are typed as on a keypad, -8,13,30, and a place may have letters, 40.7N and 74W. Right
ascension is in hours here, so 5.58 is 5h 34.8m, where `skypoint sky` takes a bare number as
degrees. A lone point returns to the menu, and q quits.
"""

import argparse
import runpy
import sys
from pathlib import Path

from skypoint_tools.commands.calc.programs import FOLDER, PROGRAMS
from skypoint_tools.errors import UserError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--for", dest="model", type=str.lower, choices=PROGRAMS, help="the calculator"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help="where to write a folder for each program"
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
