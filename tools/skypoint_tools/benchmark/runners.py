"""Running a job on a board, an emulated Pico or an interpreter."""

import ast
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from python_minifier import minify

from skypoint_tools.benchmark.jobs import Job, Row
from skypoint_tools.benchmark.linked_jobs import LinkedJob
from skypoint_tools.device.board import Board
from skypoint_tools.device.board_files import BoardFiles
from skypoint_tools.device.compiling import Firmware, compiled_library
from skypoint_tools.device.emulator import emulated_pico
from skypoint_tools.device.interpreter import Interpreter
from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.board import BOARDS, Linked

# About what a Pico has, so that garbage is collected about as often.
_HEAP = "235K"
# On a busy machine, the emulator can take many minutes over one simulated second.
_TIMEOUT_S = 4 * 3600
# Where a linked job lies on a real board while it runs.
_FOLDER = "skypoint_bench"
# A kernel stays among the modules only if it loaded. The linker keeps the end of its name.
_USED_KERNEL = "\nimport sys\nprint(any(name.endswith('_kernel') for name in sys.modules))"
_WHICH_FIRMWARE = "import sys\nit = sys.implementation\nprint((it.name, getattr(it, '_mpy', 0)))"


class Result(NamedTuple):
    """A job's rows, and how the library ran."""

    rows: list[Row]
    is_linked: bool
    used_kernel: bool


def on_board(board: Board, jobs: Iterable[Job]) -> Iterator[Result]:
    """Jobs of the same program share one session, as importing takes longer than most of them."""
    loaded = None
    for job in jobs:
        if job.program != loaded or not loaded:
            board.reset()
            # Sending the source is much of the emulator's work.
            board.run(minify(job.source(), remove_literal_statements=True) or "pass")
            loaded = job.program
        yield _imported(job, board.run("\n".join(job.calls) + _USED_KERNEL, _TIMEOUT_S))


def on_interpreter(executable: Path, jobs: Iterable[Job]) -> Iterator[Result]:
    interpreter = Interpreter(executable, compiled_library())
    for job in jobs:
        source = job.source() + "\n".join(job.calls) + _USED_KERNEL
        yield _imported(job, interpreter.run(source, _HEAP))


def linked_on_emulator(uf2: Path, job: LinkedJob) -> Result:
    """Each job has a Pico to itself, with nothing else on its flash."""
    program = job.linked(BOARDS["pico"])
    with emulated_pico(uf2, program.files) as port, Board.connect(port) as board:
        return _linked(job, program, lambda source: board.run(source, _TIMEOUT_S))


def linked_on_board(board: Board, job: LinkedJob) -> Result:
    """The program goes in a folder of its own, which is then removed."""
    board.reset()
    program, files = job.linked(_firmware(board.run)), BoardFiles(board)
    folder = f"{files.home}/{_FOLDER}"
    try:
        for name, contents in program.files.items():
            files.write(f"{folder}/{name}", contents, lambda _: None)
        board.reset()
        board.run(f"import sys\nsys.path.insert(0, {folder!r})")
        return _linked(job, program, board.run)
    finally:
        with suppress(UserError):  # The board may be gone, or the folder hold something else.
            board.reset()
            files = BoardFiles(board)
            files.remove(f"{folder}/{n}" for n in files.names_in(folder) if n in program.files)
            board.run(f"os.rmdir({folder!r})")


def linked_on_interpreter(executable: Path, job: LinkedJob) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        interpreter = Interpreter(executable, Path(folder))
        program = job.linked(_firmware(interpreter.run))
        program.write(Path(folder))
        return _linked(job, program, lambda source: interpreter.run(source, _HEAP))


def _firmware(run: Callable[[str], str]) -> Firmware:
    return Firmware.reported(*ast.literal_eval(run(_WHICH_FIRMWARE)))


def _imported(job: Job, printed: str) -> Result:
    *lines, used_kernel = printed.splitlines()
    figures = {key: float(value) for key, value in map(str.split, lines)}
    return Result(job.rows(figures), False, used_kernel == "True")


def _linked(job: LinkedJob, program: Linked, run: Callable[[str], str]) -> Result:
    *lines, used_kernel = run(job.driver(program) + _USED_KERNEL).splitlines()
    return Result(job.rows(program, lines), True, used_kernel == "True")
