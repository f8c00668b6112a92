"""Runs `skypoint deploy` in this process, and looks at the board afterwards."""

import io
import re
from contextlib import redirect_stderr, redirect_stdout
from subprocess import CompletedProcess

from skypoint_tools.cli import main
from skypoint_tools.device.board import Board

WALK = """
import os
def walk(folder):
    for name, kind, *_, size in list(os.ilistdir(folder + "/")):
        if kind != 0x4000:
            print(folder + "/" + name, size)
        elif not name.startswith("."):
            walk(folder + "/" + name)
walk("")
"""


def deploy(*arguments):
    with redirect_stdout(io.StringIO()) as stdout, redirect_stderr(io.StringIO()) as stderr:
        status = main(["deploy", *map(str, arguments)])
    return CompletedProcess(arguments, status, stdout.getvalue(), stderr.getvalue())


def run_on(port, source):
    with Board.connect(port) as board:
        return board.run(source)


def sizes(port):
    entries = map(str.split, run_on(port, WALK).splitlines())
    return {path[1:]: int(size) for path, size in entries}


def put(port, path, contents):
    run_on(port, f"with open({path!r}, 'wb') as file: file.write({contents!r})")


def get(port, path):
    with Board.connect(port) as board:
        return board.evaluate(f"open({path!r}, 'rb').read()")


def copied(done):
    assert done.returncode == 0, done.stderr
    return int(re.search(r"(\d+) files copied", done.stdout)[1])


def assert_one_line(done, text):
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert text in done.stderr
