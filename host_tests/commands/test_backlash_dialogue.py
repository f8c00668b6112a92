"""The guide's dialogue for `backlash` is what the simulator says, started as the guide says."""

import re
import shlex
import subprocess
import sys
import threading

from support.live_gadget import PATIENCE_S
from support.manual import PAGES

GUIDE = PAGES["docs/sky-pointer.md"]
LOOK = "?"  # The simulator's own key, which needs no Enter and is not echoed.


def test_the_simulator_says_what_the_guide_shows(monkeypatch, tmp_path):
    monkeypatch.setenv("SKYPOINT_CONFIG_DIR", str(tmp_path / "config"))
    (start,) = re.findall(r"^skypoint (simulate .* --faults .*)", GUIDE, re.M)
    (dialogue,) = re.findall(r"^```text\n(> backlash .*?)^```", GUIDE, re.M | re.S)
    options = ["--port", "0", "--speed", "50"]
    command = [sys.executable, "-m", "skypoint_tools", *shlex.split(start), *options]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as pointer:
        # A line that never comes must fail the test, and not hang it.
        watchdog = threading.Timer(PATIENCE_S, pointer.kill)
        watchdog.start()
        try:
            assert "at rest\n" in pointer.stdout  # The end of the greeting.
            for line in dialogue.splitlines(keepends=True):
                if line == f"> {LOOK}\n":
                    pointer.stdin.write(LOOK)
                    pointer.stdin.flush()
                    continue
                if line.startswith("> "):
                    pointer.stdin.write(line.removeprefix("> "))
                assert pointer.stdout.readline() == line.removeprefix("> ")
        finally:
            watchdog.cancel()
            pointer.kill()
    assert "backlash is now" in dialogue.splitlines()[-1]
