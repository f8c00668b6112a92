"""Run a gadget's own program in the terminal, with no hardware.

To use the sky pointer, type at its console. Or connect a planetarium program to it, as an LX200
telescope at 127.0.0.1, port 4030:

  skypoint simulate sky_pointer --at London

The pocket almanac shows its screen in the terminal, and your keys work its buttons:

  skypoint simulate pocket_almanac --at London

The gadget forgets its settings when you quit. To keep them, name a folder with --flash.

Without --flash, the gadget has sample orbital elements of the Space Station. They are good for the
days around 26 December 2025. To watch a pass:

  skypoint simulate sky_pointer --at London --time 2025-12-27T02:59 --speed 10
"""

import shutil
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from skypoint import Instant, Observer
from skypoint.clock.zone import Zone
from skypoint_tools import arguments
from skypoint_tools.arguments import remembered
from skypoint_tools.commands.simulate import pocket_almanac, sky_pointer
from skypoint_tools.commands.simulate.flash import FlashFolder
from skypoint_tools.device.gadgets import GADGETS, POINTER, flash_folder, zone_of
from skypoint_tools.errors import UserError

_USUAL_PORT = 4030
_LAST_PORT = 65535
_SLOWEST, _FASTEST = 0.1, 1000
_SAMPLE = Path(__file__).with_name("sample_elements.txt")
_SAMPLE_HINT = "To try a pass, start with --at London --time 2025-12-27T02:59, and type goto iss.\n"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("gadget", choices=GADGETS, help="the gadget to run")
    arguments.add_place(parser, "the gadget's saved place, or else your remembered site")
    arguments.add_time(
        parser, "when the gadget's clock starts", "the place's zone, or the gadget's"
    )
    add(
        "--flash",
        metavar="FOLDER",
        help="keep the gadget's settings and alignment in this folder, as a board keeps them in "
        "its flash",
    )
    add(
        "--speed",
        type=float,
        default=1,
        metavar="N",
        help="run N times as fast as real time (default: 1)",
    )
    add(
        "--port",
        type=int,
        help="the TCP port on which the pointer serves LX200. Give 0 for any free port (default: "
        f"{_USUAL_PORT})",
    )
    add(
        "--faults",
        type=int,
        metavar="SEED",
        help="give the pointer the faults of a home-made mount, such as backlash. SEED is a "
        "whole number: change it to get a different mount",
    )


def run(args: Namespace) -> None:
    gadget = GADGETS[args.gadget]
    if gadget is not POINTER and (args.port, args.faults) != (None, None):
        raise UserError("--port and --faults are for sky_pointer")
    port = _USUAL_PORT if args.port is None else args.port
    if not 0 <= port <= _LAST_PORT:
        raise UserError(f"--port must be from 0 to {_LAST_PORT}, not {port}")
    if not _SLOWEST <= args.speed <= _FASTEST:
        raise UserError(f"--speed must be from {_SLOWEST} to {_FASTEST}, not {args.speed:g}")
    with ExitStack() as cleanup:
        folder = args.flash or cleanup.enter_context(TemporaryDirectory())
        flash = FlashFolder(flash_folder(folder), gadget)
        start = _apply_place_and_zone(flash, args)
        if not args.flash:
            shutil.copy(_SAMPLE, folder)
            flash.save(flash.written | {"satellites_file": _SAMPLE.name})
        if gadget is POINTER:
            hint = "" if args.flash else _SAMPLE_HINT
            sky_pointer.run(flash, start, args.speed, port, args.faults, hint)
        else:
            pocket_almanac.run(flash, start, args.speed)


def _apply_place_and_zone(flash: FlashFolder, args: Namespace) -> Instant:
    """Give the gadget its place and zone, and return the time to start at.

    What is asked for comes first, then what it has stored, then what this computer knows.
    """
    settings = flash.settings()
    has_site = args.at or (settings["lat"] is None and remembered.load().default)
    site = arguments.site(args) if has_site else None
    zone_name = args.tz or (site and zone_of(site))
    if "zone" in settings and not zone_name and settings["zone"] is None:
        zone_name = "local"
    zone = arguments.parse_zone(zone_name) if zone_name else Zone(settings.get("zone") or 0)
    changes = flash.gadget.settings_for(site) if site else {}
    if "zone" in settings and zone_name:
        changes["zone"] = arguments.posix_rule(zone)
    lat, lon = (settings | changes)["lat"], (settings | changes)["lon"]
    start = arguments.when(args, zone, None if lat is None else Observer(lat, lon))
    flash.save(flash.written | changes if changes else None)
    return start
