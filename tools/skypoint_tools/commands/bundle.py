"""Write your script, and only the library code that it uses, as a few files for one device.

  skypoint bundle --for pico day.py -o out
  skypoint bundle --for numworks sky.py -o out --tolerance 30

Then copy the files to the device. For a board they are .mpy files, and `import day` runs day.py.
For CircuitPython and for graphing calculators they are .py files.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.board import BOARDS, link
from skypoint_tools.toolchain.calculator import MODELS, bundle


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("script", nargs="?", metavar="SCRIPT", help="your program's .py file")
    parser.add_argument(
        "--for",
        dest="model",
        required=True,
        type=_device_name,
        choices=[*MODELS, *BOARDS],
        metavar="DEVICE",
        help=f"the device that will run it: a calculator ({', '.join(MODELS)}) "
        f"or a board ({', '.join(BOARDS)})",
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="DIR", help="the folder to write to"
    )
    add_linking_arguments(parser)


def add_linking_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--with",
        dest="bodies",
        action="extend",
        nargs="+",
        default=[],
        metavar="BODY",
        help="include these bodies, if your script learns their names only while it runs. Give "
        "names such as sun,mars,vega, or planets, catalogue or all. Add atlas for the second "
        "catalogue",
    )
    parser.add_argument(
        "--tolerance",
        type=float,
        default=0,
        metavar="ARCSEC",
        help="make the files smaller, and add at most this many arcseconds of error (default: 0)",
    )


def run(args: Namespace) -> None:
    script, bodies = script_and_bodies(args)
    if script is None:
        raise UserError("name the SCRIPT to bundle")
    if args.model in MODELS:
        bundled = bundle(Path(script), args.model, bodies, args.tolerance)
        bundled.write(args.output)
        print(bundled.report())
    else:
        linked = link(Path(script), BOARDS[args.model], bodies, args.tolerance)
        linked.write(args.output)
        print(f"{linked.report()}\nCopy the files to the board, and run: import {linked.entry}")


def script_and_bodies(args: Namespace) -> tuple[str | None, list[str]]:
    script, words = args.script, list(args.bodies)
    if script is None and words and words[-1].endswith(".py"):
        script = words.pop()  # `--with` takes every word that follows it.
    return script, [name for names in words for name in names.split(",") if name.strip()]


def _device_name(text: str) -> str:
    """`Pico W`, `pico_w` and `ESP32-S3` are as good as `picow` and `esp32s3`."""
    return "".join(filter(str.isalnum, text.lower()))
