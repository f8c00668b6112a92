"""No command reads a file of any size: each kind has a limit, which the manual states."""

import io
import re
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

from skypoint_tools import size_limits
from skypoint_tools.generate import catalogue, magnetic
from skypoint_tools.paths import LIBRARY

MANUAL = Path(__file__).parents[2] / "docs" / "command.md"
MB = 1_000_000


def hollow(path, megabytes):
    """A file of zeros that takes no space on the disk."""
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        file.truncate(megabytes * MB)
    return path


@pytest.mark.parametrize(
    ("line", "name", "megabytes", "limit"),
    [
        ("fix {file}", "log.csv", 500, "a sight log is 10 MB"),
        ("passes --at 0,0 {file}", "tle.txt", 1001, "elements is 1000 MB"),
        ("sky --at 0,0 --elements {file}", "tle.txt", 1001, "elements is 1000 MB"),
        ("almanac --at 0,0 ceres --elements {file}", "mpc.txt", 1001, "elements is 1000 MB"),
        ("bundle {file} --for casio -o {folder}/out", "big.py", 500, "module is 5 MB"),
        ("bundle {folder}/uses.py --for pico -o {folder}/out", "big.py", 500, "module is 5 MB"),
        ("configure --flash {folder}", "sky_pointer.json", 500, "settings is 1 MB"),
        ("configure --flash {folder}", "main.py", 500, "module is 5 MB"),
        ("simulate sky_pointer --flash {folder}", "sky_pointer.json", 500, "16384 bytes"),
        ("site", "config/sites.json", 500, "sites is 5 MB"),
        ("runtimes --use pico {file}", "pico.uf2", 500, "interpreter is 100 MB"),
    ],
)
def test_a_huge_file_is_refused_unread(typed, tmp_path, monkeypatch, line, name, megabytes, limit):
    monkeypatch.setenv("SKYPOINT_RUNTIMES", str(tmp_path / "runtimes"))
    (tmp_path / "uses.py").write_text("import big\nprint(big.x)\n")
    file = hollow(tmp_path / name, megabytes)
    refusal = typed(line.format(file=file, folder=tmp_path)).refusal()
    assert file.name in refusal
    assert limit in refusal


def test_the_size_is_checked_before_reading(tmp_path):
    file = hollow(tmp_path / "a", 500)
    tracemalloc.start()
    with pytest.raises(size_limits.TooLarge):
        size_limits.STAR_LIST.read(file)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < MB


def test_the_generators_refuse_a_huge_file(tmp_path, capsys):
    file = str(hollow(tmp_path / "a", 500))
    assert magnetic.main([file]) == 1
    library = shutil.copytree(LIBRARY, tmp_path / "skypoint")
    assert catalogue.main(["--stars", file, "--library", str(library)]) == 1
    assert re.search(r"model is 5 MB\n.*stars is 250 MB", capsys.readouterr().err)


def test_a_pipe_is_read_whole_up_to_its_limit():
    data = bytes(range(250)) * (10 * MB // 250)
    assert size_limits.SIGHT_LOG.read_stream(io.BytesIO(data), "it") == data
    with pytest.raises(size_limits.TooLarge):
        size_limits.SIGHT_LOG.read_stream(io.BytesIO(data + b"\n"), "it")


@pytest.mark.parametrize(
    "line",
    [
        "fix -",
        "configure --gadget sky_pointer --flash . --join-wifi home",
        "simulate pocket_almanac --at 0,0",
    ],
)
def test_standard_input_has_a_limit(tmp_path, line):
    with hollow(tmp_path / "a", 500).open("rb") as file:
        command = [sys.executable, "-m", "skypoint_tools", *line.split()]
        done = subprocess.run(command, stdin=file, capture_output=True, cwd=tmp_path, timeout=60)
    assert done.returncode == 1
    assert b"standard input is too large: the limit for" in done.stderr


def test_the_whole_list_of_asteroids_has_room_to_grow():
    # MPCORB.DAT has lines of 203 bytes for about 1.5 million orbits.
    size_limits.ELEMENTS.check("MPCORB.DAT", 3 * 203 * 1_500_000)


def test_the_manual_states_every_limit():
    limits = [each for each in vars(size_limits).values() if isinstance(each, size_limits.Limit)]
    stated = re.findall(r"(?m)^\| (.*) \| (\d+) MB \|$", MANUAL.read_text("utf-8"))
    assert {(kind.lower(), int(megabytes)) for kind, megabytes in stated} == set(limits)
