"""Measure how fast the library runs and how much memory (heap) it takes.

The jobs run on an emulated Raspberry Pi Pico, timed by its simulated clock. To measure a real board
instead, give --port. The emulator is slow, so name only the jobs that you want. `linked` stands for
all the jobs whose names start with linked-.

Each figure is printed beside its target for a Pico. A heading says whether the library used its
optional machine code ("by the kernel") or plain Python.

The job `scaling` is too long for the emulator. So unless you give --port, it runs on this computer,
on a MicroPython with 32-bit floats.

examples:
  skypoint bench moon linked-reset
  skypoint bench --cpython
"""

import platform
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import TypeVar

from skypoint_tools import arguments, size_limits
from skypoint_tools.benchmark import runners
from skypoint_tools.benchmark.jobs import JOBS, Row
from skypoint_tools.benchmark.linked_jobs import LINKED_JOBS
from skypoint_tools.benchmark.runners import Result
from skypoint_tools.device.board import Board
from skypoint_tools.device.emulator import emulated_pico, library_on_flash
from skypoint_tools.device.runtimes import Unavailable, find_runtime
from skypoint_tools.errors import UserError

_ALL = [*JOBS, *LINKED_JOBS]
_Job = TypeVar("_Job")
_LABEL_WIDTH = 38
_COMPARED_LABEL_WIDTH = 35  # What the libraries' names and the verdict leave of 80.
_UF2_MAGIC = b"UF2\n"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "jobs", nargs="*", metavar="JOB", help=f"the jobs to run: {', '.join(_ALL)} (default: all)"
    )
    arguments.add_port(parser)
    parser.add_argument(
        "--uf2",
        type=Path,
        metavar="FILE",
        help="run the emulated Pico with this MicroPython firmware",
    )
    parser.add_argument(
        "--micropython", type=Path, metavar="EXE", help="run on this MicroPython executable instead"
    )
    parser.add_argument(
        "--cpython",
        action="store_true",
        help="run on this computer's Python instead, and compare skypoint with Astronomy Engine "
        "and PyMeeus",
    )


def run(args: Namespace) -> None:
    jobs = _chosen(args.jobs)
    if sum(map(bool, (args.port, args.uf2, args.micropython, args.cpython))) > 1:
        raise UserError("give only one of --port, --uf2, --micropython and --cpython")
    if args.cpython:
        _compare_on_cpython(jobs)
    elif args.micropython:
        _interpret(args.micropython, str(args.micropython), jobs)
    elif args.port:
        with Board.connect(args.port) as board:
            _measure(board, jobs)
    else:
        _emulate(args.uf2, [job for job in jobs if job != "scaling"])
        if "scaling" in jobs:
            _scale_on_this_machine(is_optional=not args.jobs)


def _chosen(names: list[str]) -> list[str]:
    chosen = set[str]()
    for name in names:
        job = name.lower()
        if job == "linked":
            chosen.update(LINKED_JOBS)
        elif job in _ALL or f"linked-{job}" in _ALL:
            chosen.add(job if job in _ALL else f"linked-{job}")
        else:
            raise UserError(f"the job must be one of {', '.join(_ALL)} or linked, not {name!r}")
    return [job for job in _ALL if not names or job in chosen]


def _jobs_of(kind: Mapping[str, _Job], names: list[str]) -> list[_Job]:
    return [kind[name] for name in names if name in kind]


def _measure(board: Board, jobs: list[str]) -> None:
    if _jobs_of(JOBS, jobs):
        board.require_library()
    print(f"The board on {board.port}: {_firmware(board)}", flush=True)
    _report(runners.on_board(board, _jobs_of(JOBS, jobs)))
    _report(runners.linked_on_board(board, job) for job in _jobs_of(LINKED_JOBS, jobs))


def _emulate(uf2: Path | None, jobs: list[str]) -> None:
    if not jobs:
        return
    # Before the firmware is looked for, as building that takes minutes.
    _require("the emulated Pico", "emulator", "rp2040py", "littlefs")
    if uf2 and not size_limits.FIRMWARE.read(uf2).startswith(_UF2_MAGIC):
        raise UserError(f"{uf2} is not a .uf2 firmware file")
    firmware = uf2 or find_runtime("pico")
    print(f"Emulated Pico, in simulated time: {firmware}", flush=True)
    if imported := _jobs_of(JOBS, jobs):
        with emulated_pico(firmware, library_on_flash()) as port, Board.connect(port) as board:
            print(_firmware(board), flush=True)
            _report(runners.on_board(board, imported))
    _report(runners.linked_on_emulator(firmware, job) for job in _jobs_of(LINKED_JOBS, jobs))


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
    print(f"On this machine, not a Pico: {name}", flush=True)
    _report(runners.on_interpreter(executable, _jobs_of(JOBS, jobs)), with_targets=False)
    linked = (runners.linked_on_interpreter(executable, job) for job in _jobs_of(LINKED_JOBS, jobs))
    _report(linked, with_targets=False)


def _firmware(board: Board) -> str:
    return board.evaluate("__import__('sys').version.split('; ')[-1]")


def _report(results: Iterable[Result], with_targets: bool = True) -> None:
    said = None
    for rows, is_linked, used_kernel in results:
        path = "by the kernel" if used_kernel else "in plain Python"
        if path != said:
            print(f"{'Linked' if is_linked else 'Imported'}, with the series summed {path}:")
            said = path
        for row in rows:
            # The kernel leaves a tolerance little to save.
            has_verdict = with_targets and not (used_kernel and row.is_speed_up)
            figure = f"{row.label:{_LABEL_WIDTH}}{_rounded(row.value):>8} {row.unit:2}"
            print(f"{figure}  {_verdict(row) if has_verdict else ''}".rstrip(), flush=True)


def _verdict(row: Row) -> str:
    if row.target is None:
        return ""
    target = f"{'at least' if row.is_speed_up else 'at most'} {row.target:g} {row.unit}"
    return f"{target:16}{'met' if row.meets_target() else 'MISSED'}"


def _compare_on_cpython(jobs: list[str]) -> None:
    _require("--cpython", "peers", "astronomy", "pymeeus")
    # Imported here, as the other libraries are optional.
    from skypoint_tools.benchmark.adapters import ADAPTERS
    from skypoint_tools.benchmark.comparison import best_of, best_times_ms, workloads

    chosen = {label: workload for job in jobs for label, workload in workloads(job).items()}
    if chosen:
        names = [adapter.name for adapter in ADAPTERS]
        _print_comparison(
            names, ((label, best_times_ms(workload)) for label, workload in chosen.items())
        )
    if "linked-satellite" in jobs:
        _require("--cpython", "peers", "sgp4", "skyfield")
        from skypoint_tools.benchmark import satellite_comparison  # Optional too.

        entries = satellite_comparison.workloads().items()
        _print_comparison(
            satellite_comparison.NAMES, ((label, best_of(each.copy)) for label, each in entries)
        )
    elif not chosen:
        raise UserError("those jobs measure MicroPython, so they do not run with --cpython")


def _print_comparison(names: Iterable[str], results: Iterable[tuple[str, list[float]]]) -> None:
    heading = f"CPython {platform.python_version()}, ms a call"
    heads = [f"  {name}" for name in names]
    print(f"{heading:{_COMPARED_LABEL_WIDTH}}{''.join(heads)}")
    for label, times in results:
        pairs = zip(times, heads, strict=True)
        figures = "".join(f"{_rounded(time):>{len(head)}}" for time, head in pairs)
        verdict = "ahead" if times[0] < min(times[1:]) else "BEHIND"
        print(f"{label:{_COMPARED_LABEL_WIDTH}}{figures}  {verdict}")


def _require(what: str, extra: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise UserError(f"{what} needs the `{extra}` extra: pip install '.[{extra}]'")


def _rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"
