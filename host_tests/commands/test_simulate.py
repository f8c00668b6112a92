"""`skypoint simulate`, worked through pipes as a script would."""

import json
import os
import re
import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest

from skypoint_tools import cli
from skypoint_tools.commands.simulate.screen import Screen
from support.live_gadget import ask, wait_until

WHEN = ["--at", "51.48,0", "--time", "2026-12-18T21:30Z"]


@pytest.fixture(autouse=True)
def no_remembered_site(monkeypatch, tmp_path):
    monkeypatch.setenv("SKYPOINT_CONFIG_DIR", str(tmp_path / "config"))


@contextmanager
def simulated_pointer(*words):
    command = [sys.executable, "-m", "skypoint_tools", "simulate", "sky_pointer", "--port", "0"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen([*command, *map(str, words)], **pipes) as process:
        try:
            yield process, int(re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())[1])
        finally:
            process.kill()


def answer(process, typed, pattern):
    process.stdin.write(typed)
    process.stdin.flush()
    return next(found for line in process.stdout if (found := re.search(pattern, line)))


def test_the_pointer_is_aligned_by_eye_driven_by_a_program_and_remembers(tmp_path):
    fast = {"speed": 80, "acceleration": 400}
    (tmp_path / "sky_pointer.json").write_text(
        json.dumps({"version": 1, "tilt": fast, "turn": fast})
    )
    with simulated_pointer(*WHEN, "--flash", tmp_path, "--faults", 1) as (process, port):

        def look_once_there():
            wait_until(lambda: ask(port, b":D#") == b"#")
            return answer(process, "?", r"(\d+)' from Dubhe; to centre it, (nudge .*)").groups()

        answer(process, "goto dubhe\n", "^ok")
        miss, nudge = look_once_there()
        assert int(miss) > 60
        for _ in range(3):  # The play takes up some of a nudge.
            answer(process, f"{nudge}\n", "^ok")
            miss, nudge = look_once_there()
        assert int(miss) < 8
        answer(process, "sync\n", "stars")
        assert ask(port, b":GD#").startswith(b"+61*3")
        process.stdin.write("quit\n")
        assert process.wait(60) == 0
    stored = json.loads((tmp_path / "sky_pointer.json").read_text())
    assert stored["lat"] == 51.48 and len(stored["stars"]) == 1


def test_the_almanac_shows_each_screen_and_keeps_a_change(skypoint, tmp_path):
    words = ["simulate", "pocket_almanac", "--flash", tmp_path]
    done = skypoint(*words, *WHEN, "--tz", "+1", input=">" * 9 + "o>b" + "o>ooooo o")
    assert done.returncode == 0
    for shown in ("Fri 18 Dec 22:30", "Waxing gibbous", "Chart", "Solstice", "Lat  S  51.48"):
        assert shown in done.stdout
    assert json.loads((tmp_path / "pocket_almanac.json").read_text())["lat"] == -51.48


def test_the_screen_has_letters_over_dots():
    screen = Screen()
    screen.fill_rect(0, 0, 16, 9, 1)
    screen.text("A", 8, 1, 0)
    screen.text("b c", 0, 10, 1)
    screen.pixel(127, 62, 1)
    top, second, *_, last = screen.picture()
    assert top.rstrip() == "⣿⣿\x1b[7mA \x1b[27m" and second.rstrip() == "b   c"
    assert last == " " * 31 + "⢀"


def test_mistakes_get_one_line_and_lose_nothing(capsys, tmp_path):
    (tmp_path / "sky_pointer.json").write_text("{")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for words, cause in (
            (["sky_pointer", "--port", taken.getsockname()[1]], "choose another with --port"),
            (["sky_pointer", "--port", 70000], "--port must be"),
            (["sky_pointer", "--flash", tmp_path], "ends too soon"),
            (["sky_pointer", "--flash", tmp_path / "sky_pointer.json"], "name a folder"),
            (["pocket_almanac", "--faults", 1], "for sky_pointer"),
        ):
            assert cli.main(["simulate", *map(str, words)]) == 1
            assert cause in capsys.readouterr().err
    assert os.listdir(tmp_path) == ["sky_pointer.json"]
