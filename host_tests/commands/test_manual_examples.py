"""Every `skypoint` line in the manual runs, and prints what is shown.

A page's lines run in order, in an empty folder, with a simulated board for a real one. Long jobs
have tests of their own, so short ones stand in for them; `--thorough` cuts only the emulators'.
"""

import io
import re
import shlex
import shutil
import time
from contextlib import nullcontext
from datetime import datetime
from functools import cache
from importlib import import_module
from types import SimpleNamespace

import pytest

from skypoint_tools import cli
from skypoint_tools.commands import bench
from skypoint_tools.commands.calc.programs import PROGRAMS
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.device import runtimes
from skypoint_tools.device.examples import example_names
from skypoint_tools.paths import EXAMPLES
from support.manual import PAGES, ROOT, pages_with, save_scripts

COMMAND = r"(?:skypoint|python3 tools/run\.py)(?! test| lint)"
BLOCK = re.compile(r"^ *```(?:sh|console)\n(.*?)^ *```", re.M | re.S)
# A line, then what a console block shows it to print.
LINE = re.compile(rf"^ *(?:{COMMAND} (.*)\n|\$ {COMMAND} (.*)\n((?:(?!\$ ).*\n)*))", re.M)
IN_PROSE = re.compile(rf"`{COMMAND}\s([^`]+)`")
UNFINISHED = re.compile(r"\b[A-Z]{3,}\b|…|--parts$")
NUMBER = r"\d+(?:\.\d+)?"
# What a reader would have downloaded, and when.
STATIONS = """ISS (ZARYA)
1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998
2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848
"""
TODAY = datetime.fromisoformat("2025-12-26T12:00Z")


def blocks_lines(page):
    for block in BLOCK.findall(PAGES[page]):
        for plain, prompted, shown in LINE.findall(block):
            yield plain or prompted, shown


@cache
def mentions():
    """By page, the whole commands in the text that no block or earlier page has."""
    seen, found = {line for page in PAGES for line, _ in blocks_lines(page)}, {}
    for page, text in PAGES.items():
        lines = dict.fromkeys(" ".join(line.split()) for line in IN_PROSE.findall(text))
        whole = [line for line in lines if " " in line and not UNFINISHED.search(line)]
        found[page] = [line for line in whole if line not in seen]
        seen.update(whole)
    return found


class StandIns:
    """Each method takes the arguments of one command, and gives those to run it with here."""

    def __init__(self, request, monkeypatch, folder):
        self._fixture, self._patch, self._folder = request.getfixturevalue, monkeypatch, folder
        self._port, self._has_library = None, False
        self._is_quick = self._fixture("sweep")(True, False)
        self.gadget = "sky_pointer"

    def _board(self, needs_library=True):
        self._port = self._port or self._fixture("simulated_port")()
        if needs_library and not self._has_library:
            self._has_library = cli.main(["deploy", "--parts", "core", "--port", self._port]) == 0
        return ["--port", self._port]  # The last --port wins.

    def deploy(self, words):
        if self._is_quick and words and words[0] in example_names():
            words = [str(EXAMPLES / "recipes/push_to.py"), *words[1:]]
        if "--to" in words or (self._is_quick and "--packed" not in words):
            return [*words, "--to", str(self._folder)]
        return [*words, *self._board(needs_library=False)]

    def events(self, words):
        return [*words, "--days", "20"] if self._is_quick else words

    def sky(self, words):
        return [*words, *self._board()] if "--port" in words else words

    def check(self, words):
        if "--emulated" in words or "--micropython" in words:
            words = [word for word in words if word != "--emulated"]
            return ["text", *words, "--micropython", str(self._fixture("f32").executable)]
        return ["text", *words, *self._board()]

    def bench(self, words):
        for job in "_emulate", "_scale_on_this_machine", "_compare_on_cpython":
            self._patch.setattr(bench, job, lambda *_, **__: None)
        return words

    def runtimes(self, words):
        self._patch.setattr(runtimes, "build", lambda names: None)
        self._patch.setattr(runtimes, "use", lambda name, path: runtimes.NAMES.index(name))
        self._patch.setattr(runtimes, "find_runtime", lambda name: name)
        return words

    def calc(self, words):
        self._patch.setattr("sys.stdin", io.StringIO("q\n"))
        for model in PROGRAMS if self._is_quick else ():
            self._patch.setitem(PROGRAMS, model, PROGRAMS["ti84"][:1])
        return words

    def configure(self, words):
        self._patch.setattr("sys.stdin", io.StringIO("a password\n"))
        if "--flash" in words:
            return words
        return [*words, "--flash", str(self._folder), "--gadget", self.gadget]

    def simulate(self, words):
        keys = [terminal.CTRL_C]
        quitter = SimpleNamespace(has_ended=False, read=lambda: keys.pop() if keys else b"")
        self._patch.setattr(terminal, "keyboard", lambda: nullcontext(quitter))
        return [*words, "--port", "0"] if "sky_pointer" in words else words


def assert_alike(printed, shown):
    """The last digit may move when the ephemeris is refitted."""
    assert re.sub(r"\d", "0", printed) == re.sub(r"\d", "0", shown)
    numbers = (re.findall(NUMBER, text) for text in (printed, shown))
    for found, expected in zip(*numbers, strict=True):
        assert float(found) == pytest.approx(float(expected), abs=0.3 if "." in expected else 1)


@pages_with(rf"(?m)(?:^ *|\$ |`){COMMAND} ")
def test_the_commands_run(page, typed, request, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    behind, real_time = time.time() - TODAY.timestamp(), time.time
    monkeypatch.setattr(time, "time", lambda: real_time() - behind)
    shutil.copytree(ROOT / "docs", "docs", ignore=shutil.ignore_patterns("*.md"))
    shutil.copy(EXAMPLES / "pocket_almanac/ds3231.py", ".")
    (tmp_path / "stations.txt").write_text(STATIONS)
    shutil.copy("docs/examples/comets.txt", ".")
    (tmp_path / "flash").mkdir()
    save_scripts(page, tmp_path)
    stand_ins = StandIns(request, monkeypatch, tmp_path / "flash")
    if "pocket" in page:
        stand_ins.gadget = "pocket_almanac"

    def run(line, shown=""):
        command, *words = shlex.split(line, comments=True)
        words = getattr(stand_ins, command, list)(words)
        capsys.readouterr()
        done = typed(command, *words)
        assert done.status == 0, f"{line}\n{done.err}"
        if shown:
            assert_alike(done.out, shown)

    for line, shown in blocks_lines(page):
        run(line, shown)
    run("site add home --at 51.48,0")  # A mention in the text may take this for granted.
    for line in mentions()[page]:
        run(line)


def flags_of(command):
    parser = cli._Parser()
    import_module(f"skypoint_tools.commands.{command}").add_arguments(parser)
    return set(re.findall(r"--[\w-]+", parser.format_help())) - {"--help"}


def test_a_command_that_is_only_mentioned_has_the_flags_named():
    for text in PAGES.values():
        for command, *words in map(str.split, IN_PROSE.findall(text)):
            named = {word for word in words if word.startswith("--")} - {"--help"}
            assert named <= flags_of(command), (command, words)


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_the_reference_has_every_command_and_flag(command):
    common, *sections = re.split(r"^## (?=[a-z])", PAGES["docs/command.md"], flags=re.M)
    (section,) = [text for text in sections if text.startswith(f"{command}\n")]
    assert flags_of(command) <= set(re.findall(r"--[\w-]+", common + section))


@pytest.mark.parametrize("command", ["", *cli.COMMANDS])
def test_the_help_fits_80_columns(command, typed, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = typed(f"{command} --help").out.splitlines()
    assert lines and [line for line in lines if len(line) > 80] == []
