"""Put the library on a board, and an example with it if asked.

Only what has changed is copied, and each file is replaced whole, so an interrupted run can be
repeated. An example never replaces a file of yours unless told to, and then keeps it as NAME.bak.
"""

from argparse import ArgumentParser, Namespace
from itertools import count
from posixpath import basename

from rich.console import Console
from rich.progress import DownloadColumn, Progress

from skypoint_tools import arguments
from skypoint_tools.device.board import Board
from skypoint_tools.device.board_files import BoardFiles, digest
from skypoint_tools.device.compiling import MPY_VERSIONS, library_files
from skypoint_tools.device.examples import example_files, example_names
from skypoint_tools.errors import UserError

_OTHER_FORM = {"py": "mpy", "mpy": "py"}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    arguments.add_port(parser)
    add("--source", action="store_true", help="copy .py files rather than compiling them")
    add("--example", choices=example_names(), help="install this example too")
    add(
        "--replace-main",
        action="store_true",
        help="let the example replace main.py and its other programs on the board",
    )
    add(
        "--replace-settings",
        action="store_true",
        help="let the example replace its settings file on the board",
    )


def run(args: Namespace) -> None:
    if (args.replace_main or args.replace_settings) and not args.example:
        raise UserError("--replace-main and --replace-settings need --example")
    with Board.connect(args.port) as board:
        files = BoardFiles(board)
        _deploy_library(files, None if args.source else _mpy_version(board))
        if args.example:
            _deploy_example(files, args)


def _mpy_version(board: Board) -> int | None:
    """The version of bytecode that the board loads, if it can be made here."""
    name, flags = board.evaluate(
        "(sys.implementation.name,"
        " getattr(sys.implementation, '_mpy', getattr(sys.implementation, 'mpy', 0)))"
    )
    # CircuitPython reports the same numbers for a format of its own.
    return flags & 0xFF if name == "micropython" and flags & 0xFF in MPY_VERSIONS else None


def _deploy_library(files: BoardFiles, mpy_version: int | None) -> None:
    modules = library_files(mpy_version=mpy_version) if mpy_version else library_files(False)
    wanted = {f"{files.lib}/{path}": contents for path, contents in modules.items()}
    twins = [f"{stem}.{_OTHER_FORM[form]}" for stem, form in (p.rsplit(".", 1) for p in wanted)]
    present = files.digests([*wanted, *twins])
    changed = _differing(wanted, present)
    _copy(files, changed)
    # A .py left by mip would be imported in place of the new .mpy.
    for path in present.keys() & twins:
        files.remove(path)
    form = f".mpy version {mpy_version}" if mpy_version else "source"
    print(
        f"Library in {files.lib}/skypoint as {form}: "
        f"{len(changed)} files copied, {len(wanted) - len(changed)} unchanged."
    )
    if "skypoint" in files.names_in(files.home):
        print(f"The board will import {files.home}/skypoint instead until you remove that folder.")


def _deploy_example(files: BoardFiles, args: Namespace) -> None:
    wanted = {f"{files.home}/{name}": data for name, data in example_files(args.example).items()}
    present = files.digests(wanted)
    changed = _differing(wanted, present)
    for path in sorted(changed.keys() & present):
        is_settings = path.endswith(".json")
        if args.replace_settings if is_settings else args.replace_main:
            backup = _backup_name(files, path)
            files.copy(path, backup)
            print(f"Saved the board's {basename(path)} as {basename(backup)}.")
        else:
            del changed[path]
            flag = "--replace-settings" if is_settings else "--replace-main"
            print(f"Kept the board's own {basename(path)}; {flag} replaces it.")
    _copy(files, changed)
    restart = " Reset the board to start it." if f"{files.home}/main.py" in changed else ""
    print(f"Example {args.example}: {len(changed)} files copied.{restart}")


def _differing(wanted: dict[str, bytes], present: dict[str, list[int] | None]) -> dict[str, bytes]:
    return {path: data for path, data in wanted.items() if present.get(path) != digest(data)}


def _backup_name(files: BoardFiles, path: str) -> str:
    taken = files.names_in(files.home)
    names = (f"{path}.bak{number or ''}" for number in count())
    return next(name for name in names if basename(name) not in taken)


def _copy(files: BoardFiles, changed: dict[str, bytes]) -> None:
    columns = (*Progress.get_default_columns(), DownloadColumn())
    with Progress(*columns, console=Console(), disable=not changed) as progress:
        task = progress.add_task("Copying", total=sum(map(len, changed.values())))
        for path, contents in changed.items():
            files.write(path, contents, lambda size: progress.advance(task, size))
