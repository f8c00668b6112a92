"""Run the known-answer cases on a board, or on a MicroPython executable with a small heap.

A board needs `skypoint deploy` first; the cases go to its RAM, and leave nothing on its flash.
With neither option, the board is looked for on USB.
"""

import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import python_minifier

from skypoint_tools import arguments
from skypoint_tools.commands.check.known_answers import (
    TOPICS,
    judging_source,
    program,
    tally,
    topic_source,
)
from skypoint_tools.device.board import Board, BoardError
from skypoint_tools.device.compiling import compiled_library
from skypoint_tools.device.interpreter import Interpreter, InterpreterError
from skypoint_tools.errors import UserError
from skypoint_tools.paths import LIBRARY

_HEAP_KB = 64
_HEAP_TO_COMPILE_KB = 128
_INTERPRETER_TIMEOUT_S = 60

# Takes a topic, and returns what it printed.
Runner = Callable[[str], str]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "topics", nargs="*", metavar="TOPIC", help=f"any of {', '.join(TOPICS)} (default: all)"
    )
    arguments.add_port(parser)
    parser.add_argument("--micropython", metavar="EXE", help="an executable, instead of a board")


def run(args: Namespace) -> int:
    topics = list(dict.fromkeys(args.topics or TOPICS))
    for topic in topics:
        if topic not in TOPICS:
            raise UserError(f"unknown topic {topic!r}: choose from {', '.join(TOPICS)}")
    if args.micropython is None:
        with _board_runner(args.port) as runner:
            return _check(runner, topics)
    if args.port is not None:
        raise UserError("give --port or --micropython, not both")
    return _check(_interpreter_runner(args.micropython), topics)


def _check(runner: Runner, topics: list[str]) -> int:
    all_passed = all_failed = 0
    for topic in topics:
        try:
            passed, failures = tally(topic, runner(topic))
        except (BoardError, InterpreterError) as error:
            passed, failures = tally(topic, error.output, stopped_by=str(error))
        print(f"{topic:18}{passed:2} of {passed + len(failures)}", *failures, sep="\n", flush=True)
        all_passed += passed
        all_failed += len(failures)
    print(f"{all_passed} passed, {all_failed} failed")
    return 1 if all_failed else 0


def _interpreter_runner(name: str) -> Runner:
    executable = shutil.which(name)
    if executable is None:
        raise UserError(f"no executable called {name!r}")
    compiled = Interpreter(Path(executable).absolute(), compiled_library())
    source = compiled._replace(library=LIBRARY.parent)
    # An interpreter of another bytecode version has to compile the library for itself.
    for interpreter, heap_kb in ((compiled, _HEAP_KB), (source, _HEAP_TO_COMPILE_KB)):
        if word_bits := _word_bits(interpreter):
            # Objects are made of words, so a 64-bit build needs twice a board's bytes to hold them.
            return partial(_interpret, interpreter, heap_kb * word_bits // 32)
    raise UserError(f"{name} is not a MicroPython that can import skypoint")


def _word_bits(interpreter: Interpreter) -> int | None:
    """32 or 64, if it is a MicroPython that can import its library."""
    probe = "import micropython, skypoint, sys\nprint(64 if sys.maxsize >> 32 else 32)"
    try:
        answer = interpreter.run(probe, timeout_s=_INTERPRETER_TIMEOUT_S).strip()
    except InterpreterError:
        return None
    return int(answer) if answer in ("32", "64") else None


def _interpret(interpreter: Interpreter, heap_kb: int, topic: str) -> str:
    source = _minified(program(topic))
    return interpreter.run(source, heap=f"{heap_kb}K", timeout_s=_INTERPRETER_TIMEOUT_S)


@contextmanager
def _board_runner(port: str | None) -> Iterator[Runner]:
    with Board.connect(port) as board:
        board.require_library()
        board.run(_minified(judging_source()))

        def run_topic(topic: str) -> str:
            # Importing is the slow part, so modules stay loaded for as long as there is room.
            if int(board.run("import gc\ngc.collect()\nprint(gc.mem_free())")) < _HEAP_KB * 1024:
                board.reset()
                board.run(_minified(judging_source()))
            return board.run(_minified(topic_source(topic)))

        yield run_topic
        board.reset()


def _minified(source: str) -> str:
    # Hoisted literals would be globals, and those of two programs would clash on a board.
    return python_minifier.minify(source, remove_literal_statements=True, hoist_literals=False)
