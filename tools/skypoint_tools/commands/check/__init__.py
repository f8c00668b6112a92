"""Test that the library gives the right answers on a board, or on another MicroPython.

Install the library with `skypoint deploy` first. The command then sends the board some problems
whose answers are known. They run in RAM, and leave nothing on the board's flash. If you give no
option, the command looks for the board on USB.

examples:
  skypoint check                 test every topic on the board
  skypoint check horizon rising  test two topics
  skypoint check --emulated      test without a board
"""

import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cache, partial
from pathlib import Path

import python_minifier

from skypoint_tools import arguments
from skypoint_tools.commands.check.known_answers import (
    TOPICS,
    judging_source,
    needs_only_the_core,
    tally,
    topic_source,
)
from skypoint_tools.device.board import Board, BoardError
from skypoint_tools.device.compiling import compiled_library
from skypoint_tools.device.interpreter import Interpreter, InterpreterError, word_bits
from skypoint_tools.device.parts import part_names
from skypoint_tools.device.qemu import emulated_cortex_m3, firmware
from skypoint_tools.errors import UserError
from skypoint_tools.paths import LIBRARY

_HEAP_KB = 64
_HEAP_TO_COMPILE_KB = 128
_INTERPRETER_TIMEOUT_S = 60
# A library from before the kernel has no such name.
_PRINT_SERIES_PATH = """
from skypoint.bodies import _series
print(getattr(_series, "SERIES_PATH", "plain"))
"""
_PATHS = {"kernel": "by the native kernel", "plain": "in plain Python"}

# Takes a program and how many times a small board's heap it needs, and returns what it printed.
Runner = Callable[[str, int], str]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "topics",
        nargs="*",
        metavar="TOPIC",
        help=f"the topics to test: {', '.join(TOPICS)} (default: all)",
    )
    arguments.add_port(parser)
    parser.add_argument(
        "--micropython", metavar="EXE", help="test this MicroPython executable instead of a board"
    )
    parser.add_argument(
        "--emulated",
        action="store_true",
        help="test an emulated board instead: a Cortex-M3 in QEMU, with the library frozen into "
        "its firmware. This needs Debian",
    )


def run(args: Namespace) -> int:
    topics = list(dict.fromkeys(args.topics or TOPICS))
    for topic in topics:
        if topic not in TOPICS:
            raise UserError(f"unknown topic {topic!r}: choose from {', '.join(TOPICS)}")
    places = {"--port": args.port, "--micropython": args.micropython, "--emulated": args.emulated}
    given = [flag for flag, value in places.items() if value not in (None, False)]
    if len(given) > 1:
        raise UserError(f"give {given[0]} or {given[1]}, not both")
    if args.micropython is not None:
        return _check(_interpreter_runner(args.micropython), topics)
    board = _emulated_port() if args.emulated else nullcontext(args.port)
    with board as port, _board_runner(port) as runner:
        return _check(runner, topics)


def _emulated_port() -> AbstractContextManager[str]:
    elf = firmware()
    print("On a Cortex-M3 emulated by QEMU, with the library frozen in", flush=True)
    return emulated_cortex_m3(elf)


def _check(runner: Runner, topics: list[str]) -> int:
    all_passed = all_failed = 0
    for topic in topics:
        try:
            passed, failures = tally(topic, runner(topic_source(topic), _heap_factor(topic)))
        except (BoardError, InterpreterError) as error:
            if absent := _absent_part(error):
                print(f"{topic:18}skipped: the {absent} part is not installed", flush=True)
                continue
            passed, failures = tally(topic, error.output, stopped_by=str(error))
        print(f"{topic:18}{passed:2} of {passed + len(failures)}", *failures, sep="\n", flush=True)
        all_passed += passed
        all_failed += len(failures)
    # A library too broken to say has already failed its cases.
    with suppress(BoardError, InterpreterError):
        print(f"Series are summed {_PATHS[runner(_PRINT_SERIES_PATH, 1).split()[-1]]}")
    print(f"{all_passed} passed, {all_failed} failed")
    return 1 if all_failed else 0


def _absent_part(error: Exception) -> str | None:
    return next((part for part in part_names() if f"named 'skypoint.{part}'" in str(error)), None)


def _interpreter_runner(name: str) -> Runner:
    executable = shutil.which(name)
    if executable is None:
        raise UserError(f"no executable called {name!r}")
    compiled = Interpreter(Path(executable).absolute(), compiled_library())
    source = compiled._replace(library=LIBRARY.parent)
    # An interpreter of another bytecode version has to compile the library for itself.
    for interpreter, heap_kb in ((compiled, _HEAP_KB), (source, _HEAP_TO_COMPILE_KB)):
        if _imports_the_library(interpreter):
            heap_kb = heap_kb * word_bits(interpreter.executable) // 32
            return partial(_interpret, interpreter, heap_kb)
    raise UserError(f"{name} is not a MicroPython that can import skypoint")


def _imports_the_library(interpreter: Interpreter) -> bool:
    probe = "import micropython, skypoint\nprint('yes')"
    try:
        return interpreter.run(probe, timeout_s=_INTERPRETER_TIMEOUT_S).strip() == "yes"
    except InterpreterError:
        return False


def _interpret(interpreter: Interpreter, heap_kb: int, program: str, heap_factor: int) -> str:
    source = _minified(judging_source()) + "\n" + _minified(program)
    return interpreter.run(
        source, heap=f"{heap_kb * heap_factor}K", timeout_s=_INTERPRETER_TIMEOUT_S
    )


@contextmanager
def _board_runner(port: str | None) -> Iterator[Runner]:
    with Board.connect(port) as board:
        board.require_library()
        board.run(_minified(judging_source()))

        def run_program(program: str, heap_factor: int) -> str:
            # Importing is the slow part, so modules stay loaded for as long as enough heap is free.
            free = int(board.run("import gc\ngc.collect()\nprint(gc.mem_free())"))
            if free < _HEAP_KB * heap_factor * 1024:
                board.reset()
                board.run(_minified(judging_source()))
            return board.run(_minified(program))

        yield run_program
        board.reset()


def _heap_factor(topic: str) -> int:
    """The core is held to a small board's heap, and an optional part to twice that."""
    return 1 if needs_only_the_core(topic) else 2


@cache
def _minified(source: str) -> str:
    # Hoisted literals would be globals, and those of two programs would clash on a board.
    return python_minifier.minify(source, remove_literal_statements=True, hoist_literals=False)
