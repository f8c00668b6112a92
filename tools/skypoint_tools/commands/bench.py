"""Measure time and heap on a board, or on an emulated Pico in its simulated time.

Each figure is printed beside its target for a Raspberry Pi Pico. The emulator takes a few minutes
over all the jobs, so name the ones you want. It would take half an hour over `scaling`, which
therefore runs on this machine's MicroPython with 32-bit floats unless you give --port.
"""

import platform
from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path

from skypoint_tools import arguments
from skypoint_tools.benchmark.jobs import JOBS, Row
from skypoint_tools.benchmark.runners import Runner, on_board, on_interpreter
from skypoint_tools.device.board import Board
from skypoint_tools.device.compiling import compiled_library
from skypoint_tools.device.emulator import emulated_pico, library_on_flash
from skypoint_tools.device.interpreter import Interpreter
from skypoint_tools.device.runtimes import Unavailable, find_runtime
from skypoint_tools.errors import UserError

_LABEL = 38
_UF2_MAGIC = b"UF2\n"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"any of {', '.join(JOBS)}")
    arguments.add_port(parser)
    parser.add_argument(
        "--uf2", type=Path, metavar="FILE", help="emulate a Pico with this MicroPython firmware"
    )
    parser.add_argument(
        "--micropython", type=Path, metavar="EXE", help="run on this MicroPython executable"
    )
    parser.add_argument(
        "--cpython", action="store_true", help="run here, beside Astronomy Engine and PyMeeus"
    )


def run(args: Namespace) -> None:
    jobs = _chosen(args.jobs)
    if sum(map(bool, (args.port, args.uf2, args.micropython, args.cpython))) > 1:
        raise UserError("give only one of --port, --uf2, --micropython and --cpython")
    if args.cpython:
        _race(jobs)
    elif args.micropython:
        _interpret(args.micropython, str(args.micropython), jobs)
    elif args.port:
        with Board.connect(args.port) as board:
            board.require_library()
            _report(f"The board on {board.port}: {_firmware(board)}", on_board(board), jobs)
    else:
        _emulate(args.uf2, [job for job in jobs if job != "scaling"])
        if "scaling" in jobs:
            _scale_on_this_machine(is_optional=not args.jobs)


def _chosen(names: list[str]) -> list[str]:
    for name in names:
        if name.lower() not in JOBS:
            raise UserError(f"the job must be one of {', '.join(JOBS)}, not {name!r}")
    return [job for job in JOBS if not names or job in map(str.lower, names)]


def _emulate(uf2: Path | None, jobs: list[str]) -> None:
    if not jobs:
        return
    # Before the firmware is looked for, as building that takes minutes.
    _require("the emulated Pico", "emulator", "rp2040py", "littlefs")
    if uf2 and not uf2.read_bytes().startswith(_UF2_MAGIC):
        raise UserError(f"{uf2} is not a .uf2 firmware file")
    with (
        emulated_pico(uf2 or find_runtime("pico"), library_on_flash()) as port,
        Board.connect(port) as board,
    ):
        _report(f"Emulated Pico, in simulated time: {_firmware(board)}", on_board(board), jobs)


def _scale_on_this_machine(is_optional: bool) -> None:
    try:
        executable = find_runtime("f32")
    except Unavailable as error:
        if not is_optional:
            raise
        print(f"Left out scaling: {error}")
    else:
        _interpret(executable, "MicroPython with 32-bit floats", ["scaling"])


def _interpret(executable: Path, name: str, jobs: list[str]) -> None:
    runner = on_interpreter(Interpreter(executable, compiled_library()))
    _report(f"On this machine, not a Pico: {name}", runner, jobs, with_targets=False)


def _firmware(board: Board) -> str:
    return board.evaluate("__import__('sys').version.split('; ')[-1]")


def _report(heading: str, runner: Runner, jobs: list[str], with_targets: bool = True) -> None:
    print(heading, flush=True)
    for job in jobs:
        for row in runner(JOBS[job]):
            figure = f"{row.label:{_LABEL}}{_rounded(row.value):>8} {row.unit:2}"
            print(f"{figure}  {_verdict(row) if with_targets else ''}".rstrip(), flush=True)


def _verdict(row: Row) -> str:
    if row.target is None:
        return ""
    target = f"{'at least' if row.is_speed_up else 'at most'} {row.target:g} {row.unit}"
    return f"{target:16}{'met' if row.meets_target() else 'MISSED'}"


def _race(jobs: list[str]) -> None:
    _require("--cpython", "peers", "astronomy", "pymeeus")
    from skypoint_tools.benchmark.contenders import CONTENDERS
    from skypoint_tools.benchmark.race import best_times_ms, heats

    chosen = {label: heat for job in jobs for label, heat in heats(job).items()}
    if not chosen:
        raise UserError("heap and scaling measure MicroPython, so they do not run with --cpython")
    names = "".join(f"{contender.name:>18}" for contender in CONTENDERS)
    print(f"{f'CPython {platform.python_version()}, ms a call':{_LABEL}}{names}")
    for label, heat in chosen.items():
        times = best_times_ms(heat)
        figures = "".join(f"{_rounded(time):>18}" for time in times)
        print(f"{label:{_LABEL}}{figures}  {'ahead' if times[0] < min(times[1:]) else 'BEHIND'}")


def _require(what: str, extra: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise UserError(f"{what} needs the `{extra}` extra: pip install '.[{extra}]'")


def _rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"
