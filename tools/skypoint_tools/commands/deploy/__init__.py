"""Install the library, a gadget or your own script on a board.

  skypoint deploy                  install the library
  skypoint deploy pocket_almanac   install a gadget
  skypoint deploy day.py           install your script and the code it uses

The command first checks that there is enough space, and copies only the files that have changed.
If it is cut short, the board runs the old program or the new one, or says that the install is
unfinished. Run the command again to finish.

Your own files are replaced only if you allow it. Each is then kept as NAME.bak.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from posixpath import dirname
from typing import NamedTuple

from skypoint_tools import arguments
from skypoint_tools.commands.bundle import add_linking_arguments, script_and_bodies
from skypoint_tools.commands.deploy.changes import Changes
from skypoint_tools.commands.deploy.flash_usage import flash_is_full
from skypoint_tools.commands.deploy.library import Library, removal
from skypoint_tools.commands.deploy.packing import LEAST_MICROPYTHON, can_unpack
from skypoint_tools.commands.deploy.placeholders import SAYS_SO
from skypoint_tools.commands.deploy.programs import Permissions, Program, as_linked, as_source
from skypoint_tools.commands.deploy.record import InstallRecord, path_on
from skypoint_tools.device.board import Board
from skypoint_tools.device.board_files import BoardFiles
from skypoint_tools.device.compiling import SOURCE_ONLY, Firmware
from skypoint_tools.device.drive import Drive
from skypoint_tools.device.examples import example_files, example_names, example_script
from skypoint_tools.device.parts import STANDARD_PARTS, part_names, parts_needed_by
from skypoint_tools.device.storage import Storage
from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.board import link

_PRUNE_ADVICE = "A linked program does not use it, and --prune removes it."


class _Target(NamedTuple):
    storage: Storage
    firmware: Firmware
    can_pack: bool = False


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "script",
        nargs="?",
        metavar="SCRIPT",
        help="your program's .py file, or an example's name. Without it, the library is installed",
    )
    arguments.add_port(parser)
    add("--to", type=Path, metavar="FOLDER", help="copy .py files to a drive, such as CIRCUITPY")
    add("--source", action="store_true", help="copy the .py files, without compiling them")
    add(
        "--parts",
        type=_parts,
        action="extend",
        metavar="PART,...",
        help="install these parts of the library, and the parts that they need. "
        f"Choose from {', '.join(part_names())} and all",
    )
    add(
        "--prune",
        action="store_true",
        help="remove the parts that --parts leaves out. With a SCRIPT, remove the whole library",
    )
    add(
        "--packed",
        action="store_true",
        help="join each folder of the library into one file, which takes about half the flash",
    )
    add(
        "--no-kernel",
        action="store_true",
        help="leave out the machine code that speeds up the Sun, the Moon and the planets",
    )
    add("--example", choices=example_names(), help="also install this example, as source")
    add(
        "--replace-main",
        action="store_true",
        help="let the example or SCRIPT replace your main.py and your other .py files on the board",
    )
    add(
        "--replace-settings",
        action="store_true",
        help="let the example replace its settings file on the board, and any alignment in it",
    )
    add_linking_arguments(parser)


def run(args: Namespace) -> None:
    script, bodies = script_and_bodies(args)
    _check_flags(args, script)
    allowed = Permissions(args.replace_main, args.replace_settings)
    if script:
        _deploy_script(_script_path(script), bodies, allowed, args)
    else:
        _deploy_library(allowed, args)


def _deploy_library(allowed: Permissions, args: Namespace) -> None:
    example = example_files(args.example) if args.example else {}
    required = set(parts_needed_by(data for name, data in example.items() if name.endswith(".py")))
    required.update(args.parts or STANDARD_PARTS)
    with _target(args) as (storage, firmware, can_pack):
        if args.packed and not can_pack:
            version = ".".join(map(str, LEAST_MICROPYTHON))
            raise UserError(f"--packed needs .mpy files, and MicroPython {version} or later")
        record = InstallRecord.on(storage)
        library = Library(storage, firmware, record)
        program = as_source(storage, record, args.example, allowed) if args.example else None
        required.update(() if args.prune else library.parts_present())
        optional = [] if args.parts else [part for part in part_names() if part not in required]
        packings = [True] if args.packed else [False, True] if can_pack else [False]
        whole = _whole_deploy(storage, record, program)
        is_second_try = library.was_cut_short() or bool(program and program.was_cut_short())
        chosen = library.fitted(required, optional, packings, whole, is_second_try)
        changes = whole(chosen.changes, chosen.paths)
        changes.make(storage)
        print(library.report(chosen))
        if left_out := [part for part in optional if part not in chosen.parts]:
            could_pack = can_pack and not chosen.is_packed
            advice = "Make room with --packed, or choose" if could_pack else "Choose"
            print(f"Left out for lack of room: {', '.join(left_out)}. {advice} with --parts.")
        if program:
            print(program.report(f"Example {args.example}", changes))
        if _main_py(storage) == SAYS_SO:
            print("The board's program is still only half installed: deploy that again too.")


def _deploy_script(script: Path, bodies: list[str], allowed: Permissions, args: Namespace) -> None:
    examples = [name for name in example_names() if example_script(name).samefile(script)]
    with _target(args) as (storage, firmware, _):
        linked, record = link(script, firmware, bodies, args.tolerance), InstallRecord.on(storage)
        program = as_linked(storage, record, linked, next(iter(examples), None), allowed)
        library = removal(storage, record) if args.prune else Changes()
        if library:
            program.check_needs_no_library()
        whole, space = _whole_deploy(storage, record, program), storage.space()
        changes = whole(library, set() if library else record.library)
        if (needed := changes.blocks_needed(space, program.was_cut_short())) > space.free_blocks:
            can_prune = not library and removal(storage, record)
            advice = _PRUNE_ADVICE if can_prune else "--with and --tolerance link less."
            raise flash_is_full(storage, needed, changes.present, advice)
        changes.make(storage)
    if library:
        print("Removed the library.")
    title = f"{script.name}, linked as {firmware.form}"
    print(program.report(title, changes), *linked.notes(), sep="\n")
    if "main.py" not in program.kept or linked.entry != "main":
        print(f"`import {linked.entry}` runs it.")


def _whole_deploy(
    storage: Storage, record: InstallRecord, program: Program | None
) -> Callable[[Changes, set[str]], Changes]:
    """A function that adds the program and the record to the changes that a library needs.

    It is also given the library's paths afterwards, and is called for each choice of parts.
    """
    path = path_on(storage)
    present = storage.sizes_under(dirname(path))

    def whole(library: Changes, paths: set[str]) -> Changes:
        if not (library or (program and program.changes)):
            return Changes()
        changes, entries = library, InstallRecord(paths, record.programs)
        if program:
            changes, entries = library | program.with_placeholders(), program.entered_in(entries)
        # The record is the first to be written, so that every file that arrives is in it.
        return Changes(present, {path: entries.encoded()}) | changes

    return whole


def _main_py(storage: Storage) -> bytes:
    is_there = "main.py" in storage.names_in(storage.home)
    return storage.read(f"{storage.home}/main.py") if is_there else b""


@contextmanager
def _target(args: Namespace) -> Iterator[_Target]:
    if args.to:
        yield _Target(Drive(args.to), SOURCE_ONLY)
        return
    with Board.connect(args.port) as board:
        storage = BoardFiles(board)
        firmware = SOURCE_ONLY if args.source else board.firmware()
        firmware = firmware._replace(wants_kernel=not args.no_kernel)
        yield _Target(storage, firmware, bool(firmware.mpy_version) and can_unpack(board))


def _check_flags(args: Namespace, script: str | None) -> None:
    if (args.replace_main or args.replace_settings) and not (args.example or script):
        raise UserError("--replace-main and --replace-settings need --example or a SCRIPT")
    if script and (args.example or args.parts or args.packed):
        raise UserError("a SCRIPT brings its own code: leave out --example, --parts and --packed")
    if (args.bodies or args.tolerance) and not script:
        raise UserError("--with and --tolerance need a SCRIPT")
    if args.prune and not (args.parts or script):
        raise UserError("--prune needs --parts, to say which to keep, or a SCRIPT")
    if args.to and args.port:
        raise UserError("give --to or --port, not both")


def _script_path(script: str) -> Path:
    if Path(script).is_file():
        return Path(script)
    if script in example_names():
        return example_script(script)
    if (Path(script) / "main.py").is_file():
        return Path(script) / "main.py"
    raise UserError(f"there is no file {script}, and the examples are {', '.join(example_names())}")


def _parts(text: str) -> list[str]:
    names = text.lower().replace(",", " ").replace("-", "_").split()
    if not names or set(names) - {"all", *part_names()}:
        raise ArgumentTypeError(f"choose from {', '.join(part_names())} and all, not {text!r}")
    return part_names() if "all" in names else names
