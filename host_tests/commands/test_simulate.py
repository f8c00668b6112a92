"""`skypoint simulate`, worked through pipes as a script would."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

from skypoint_tools import cli
from skypoint_tools.commands.simulate.display import CharacterDisplay
from skypoint_tools.commands.simulate.flash import FlashFolder
from skypoint_tools.device.gadgets import POINTER
from support.live_gadget import ask, wait_until
from support.orbits import ISS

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


def test_piped_commands_are_seen_through_and_then_it_ends(skypoint, tmp_path):
    words = "simulate", "sky_pointer", "--port", 0, "--speed", 50, "--flash", tmp_path, *WHEN
    done = skypoint(*words, input="goto sirius\n", timeout=60)
    assert done.returncode == 0 and "ok" in done.stdout
    assert "the power was lost away from home" in skypoint(*words, input="", timeout=60).stdout
    assert skypoint(*words, input="homed\nnudge 9 9\n?park\n", timeout=60).stdout.count("ok\n") == 3
    assert "at rest" in skypoint(*words, input="", timeout=60).stdout


def test_it_follows_the_sample_pass_as_fast_as_it_is_asked_to():
    when = "--at", "London", "--time", "2025-12-27T02:59", "--speed", 100
    with simulated_pointer(*when) as (process, _):
        answer(process, "goto iss\n", "rises at 2025-12-27T03:00:2")
        start = time.monotonic()
        wait_until(lambda: float(answer(process, "?", r"altitude (\S+),")[1]) > 10)
        assert int(answer(process, "?", r"(\d+)' from ISS")[1]) < 20
        assert time.monotonic() - start > 1.5  # It is 10° up after 200 s.


def test_a_file_of_elements_is_read_from_its_flash(skypoint, tmp_path):
    (tmp_path / "mine.txt").write_text(ISS)
    (tmp_path / "sky_pointer.json").write_text('{"version": 2, "satellites_file": "mine.txt"}')
    when = "--at", "London", "--time", "2025-12-27T02:59", "--port", 0, "--speed", 50
    done = skypoint("simulate", "sky_pointer", "--flash", tmp_path, *when, input="goto iss\n")
    assert "ISS (ZARYA) rises at" in done.stdout


def test_it_saves_twice_by_windows_rules_for_renaming(monkeypatch, tmp_path):
    def rename(old, new):
        assert not os.path.exists(new), "Windows would raise FileExistsError"
        os.replace(old, new)

    monkeypatch.setattr(os, "rename", rename)
    flash = FlashFolder(tmp_path, POINTER)
    for lat in (1, 2):
        flash.save({"version": 2, "lat": lat, "lon": 0})
    assert FlashFolder(tmp_path, POINTER).written["lat"] == 2


def test_the_almanac_shows_each_screen_and_keeps_a_change(skypoint, tmp_path):
    words = ["simulate", "pocket_almanac", "--flash", tmp_path]
    done = skypoint(*words, *WHEN, "--tz", "+1", input=">" * 9 + "o>b" + "o>ooooo o")
    assert done.returncode == 0
    for shown in ("Fri 18 Dec 22:30", "Waxing gibbous", "Chart", "Solstice", "Lat  S  51.48"):
        assert shown in done.stdout
    assert json.loads((tmp_path / "pocket_almanac.json").read_text())["lat"] == -51.48


def test_the_screen_has_letters_over_dots():
    screen = CharacterDisplay()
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
            (["pocket_almanac", "--speed", "nan"], "--speed must be"),
            (["pocket_almanac", "--faults", 1], "for sky_pointer"),
        ):
            assert cli.main(["simulate", *map(str, words)]) == 1
            assert cause in capsys.readouterr().err
    assert os.listdir(tmp_path) == ["sky_pointer.json"]
