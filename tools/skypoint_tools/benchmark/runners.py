"""Running a job on a board or on an interpreter."""

from collections.abc import Callable
from pathlib import Path

from python_minifier import minify

from skypoint_tools.benchmark.jobs import Job, Row
from skypoint_tools.device.board import Board
from skypoint_tools.device.interpreter import Interpreter

Runner = Callable[[Job], list[Row]]

_PROGRAMS = Path(__file__).parent / "programs"
# About what a Pico has, so that garbage is collected about as often.
_HEAP = "235K"
# On a busy machine, the emulator can take many minutes over one simulated second.
_PATIENCE_S = 4 * 3600


def on_board(board: Board) -> Runner:
    """Jobs of the same program share one session, as importing takes longer than most of them."""
    loaded = None

    def run(job: Job) -> list[Row]:
        nonlocal loaded
        if job.program != loaded:
            if loaded:
                board.reset()
            # Sending the source is much of the emulator's work.
            board.run(minify(_source(job), remove_literal_statements=True))
            loaded = job.program
        return _rows(job, board.run("\n".join(job.calls), timeout_s=_PATIENCE_S))

    return run


def on_interpreter(interpreter: Interpreter) -> Runner:
    return lambda job: _rows(job, interpreter.run(_source(job) + "\n".join(job.calls), _HEAP))


def _source(job: Job) -> str:
    return (_PROGRAMS / f"{job.program}.py").read_text(encoding="utf-8")


def _rows(job: Job, output: str) -> list[Row]:
    return job.rows({key: float(value) for key, value in map(str.split, output.splitlines())})
