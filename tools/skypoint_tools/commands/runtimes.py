"""Build the versions of MicroPython that the tests and `skypoint bench` use, and list their files.

Building needs Debian. Each runtime is built only once. It is kept in your cache folder, or in the
folder that $SKYPOINT_RUNTIMES names.

example:
  skypoint runtimes f32
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from skypoint_tools.device import runtimes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help=f"the runtimes to build: {', '.join(runtimes.NAMES)} (default: all)",
    )
    parser.add_argument(
        "--use",
        nargs=2,
        metavar=("NAME", "FILE"),
        help="use your own interpreter or .uf2 FILE as the runtime called NAME",
    )


def run(args: Namespace) -> None:
    names = args.names or list(runtimes.NAMES)
    for name in names:
        runtimes.check_name(name)
    if args.use:
        runtimes.use(args.use[0], Path(args.use[1]))
        names = [args.use[0]]
    runtimes.build(names)
    for name in names:
        try:
            print(f"{name:18}{runtimes.find_runtime(name)}")
        except runtimes.Unavailable as obstacle:
            print(f"{name:18}{obstacle}")
