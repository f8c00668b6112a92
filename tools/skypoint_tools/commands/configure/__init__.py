"""Show or change the settings of a sky pointer or a pocket almanac, over USB.

examples:
  skypoint configure                     show the settings
  skypoint configure --here              set the place, time zone and clock
  skypoint configure turn.backlash=1.5 gps_rx_pin=1
  skypoint configure --join-wifi "Home"  join a network; asks for its password

If the pointer is running, it parks first. Your changes are saved only if they pass the gadget's own
checks, and the old settings are kept as NAME.json.previous. Then the command restarts the gadget
and sets its clock.
"""

from argparse import ArgumentParser, Namespace

from skypoint_tools import arguments, output
from skypoint_tools.arguments.times import add_date_for_time
from skypoint_tools.commands.configure import keys
from skypoint_tools.commands.configure.request import RequestedChanges
from skypoint_tools.commands.configure.settings_file import Folder, SettingsFile, find_gadget
from skypoint_tools.commands.configure.usb import Usb
from skypoint_tools.device.gadgets import GADGETS, POINTER, Settings, flash_folder
from skypoint_tools.errors import UserError


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "changes",
        nargs="*",
        metavar="KEY=VALUE",
        help="a setting to change, such as target=Moon or turn.pins=2,3",
    )
    add(
        "--unset",
        action="append",
        default=[],
        metavar="KEY",
        help="put a setting back to its default",
    )
    add(
        "--here",
        action="store_true",
        help="give the gadget your remembered site, the site's time zone and this computer's time",
    )
    arguments.add_place(parser, "no change", "the height of the remembered site, or no change")
    add("--time", metavar="WHEN", help="set the gadget's clock, such as now or 2026-12-18T21:30")
    add_date_for_time(parser, "It needs --time")
    arguments.add_zone(parser, "the zone of the place that you give, or no change")
    wifi = parser.add_mutually_exclusive_group().add_argument
    wifi("--join-wifi", metavar="NAME", help="make the pointer join this Wi-Fi network")
    wifi(
        "--host-wifi",
        metavar="NAME",
        help="make the pointer create its own Wi-Fi network, with this name",
    )
    wifi("--no-wifi", action="store_true", help="switch Wi-Fi off, and forget its password")
    add(
        "--afresh",
        action="store_true",
        help="start again from the default settings. The old file is kept under another name",
    )
    add(
        "--no-park",
        action="store_true",
        help="stop a running pointer where it is, without parking it",
    )
    add(
        "--gadget", choices=GADGETS, help="which gadget is on the board, if the command cannot tell"
    )
    add(
        "--flash",
        metavar="FOLDER",
        help="change the settings in a folder from `skypoint simulate --flash`, instead of on a "
        "board",
    )
    arguments.add_port(parser)
    arguments.add_format(parser)


def run(args: Namespace) -> None:
    if args.flash and (args.port or args.time):
        raise UserError("--flash is a folder, and has no --port and no clock for --time")
    if args.date and not args.time:
        raise UserError("a clock needs the time of day too: add --time, such as --time 21:30")
    request = RequestedChanges(args)
    if args.flash:
        folder = Folder(flash_folder(args.flash))
        file = SettingsFile(folder, find_gadget(folder, args.gadget), args.afresh)
        _change(file, request.applied_to(file), args)
        return
    with Usb.connect(args.port) as usb:
        if usb.pointer_is_running:
            request.check_keys(POINTER)  # Before it is disturbed.
        _configure_board(usb, request, args)


def _configure_board(usb: Usb, request: RequestedChanges, args: Namespace) -> None:
    with usb.stopped(park=not args.no_park) as files:
        file = SettingsFile(files, find_gadget(files, args.gadget), args.afresh)
        usb.will_restart(file)
        wanted = request.applied_to(file)
        if wanted != file.stored:
            usb.check_on_board(file.gadget, wanted)
        _change(file, wanted, args)
        usb.set_time(request.time(file))


def _change(file: SettingsFile, wanted: Settings, args: Namespace) -> None:
    """Save what is wanted and list the changes; or with none, list the settings."""
    before, is_changed = file.with_defaults(), args.afresh or wanted != file.stored
    if is_changed:
        file.save(wanted)
    if args.json:
        output.print_json(keys.without_secrets(file.with_defaults()))
    elif is_changed:
        output.print_table(
            ["Setting", "Was", "Now"], keys.differences(before, file.with_defaults())
        )
    else:
        output.print_table(["Setting", "Value"], keys.listing(before))
    if fault := file.fault():
        raise UserError(f"the gadget refuses its settings: {fault}")
