"""Runs the sky pointer's firmware on real MicroPython with simulated pins and time."""

import json
import os
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import erfa
import numpy as np
import pynmea2

from skypoint.pointer.settings import checked_settings
from skypoint_tools.device import simulated_mount
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board import BOARDS, link

MAIN = EXAMPLES / "sky_pointer/main.py"
RIG = Path(__file__).parent / "simulated/pointer_session.py"
SETTINGS_FILE, AWAY_FILE = "sky_pointer.json", "sky_pointer.away"
PATIENCE_S = 90
RIG_HEAP = "400K"  # The simulation shares it.


@dataclass
class Run:
    """What the rig reported: arrays with an entry for each sample, and how things ended."""

    seconds: np.ndarray
    tilt: np.ndarray
    turn: np.ndarray
    alt: np.ndarray
    az: np.ndarray
    led: np.ndarray
    by_hand: np.ndarray
    said: str
    heap: list
    end: dict

    @classmethod
    def read(cls, report):
        assert "Traceback" not in report, report[-2000:]
        lines = [json.loads(line) for line in report.splitlines()]
        samples = [line for line in lines if "ms" in line]
        rows = [
            [s["ms"] / 1000, *s["shafts"], *s["sky"], s["led"], bool(s["by_hand"])] for s in samples
        ]
        columns = np.array(rows).T
        heap = [line["heap"] for line in lines if "heap" in line]
        return cls(*columns, "".join(s["said"] for s in samples), heap, lines[-1])


def start(micropython, flash, settings, scenario, main=None, **streams):
    """Power the board on. With `settings` None, its flash is left as it is.

    Without a `mount` in the scenario, the mount is just as the settings say.
    """
    if settings is not None:
        (flash / SETTINGS_FILE).write_text(json.dumps({"version": 2} | settings))
        (flash / AWAY_FILE).unlink(missing_ok=True)
    built = checked_settings({"version": 2} | (settings or {}))
    motors = {axis: built[axis] for axis in ("tilt", "turn")}
    mount = {
        name: {"steps_per_turn": axis["steps_per_turn"], "start": axis["home"]}
        for name, axis in motors.items()
    }
    (flash / "scenario").write_text(json.dumps({"motors": motors, "mount": mount} | scenario))
    return subprocess.Popen(
        [micropython.executable, "-X", f"heapsize={RIG_HEAP}", RIG, main or MAIN, "scenario"],
        cwd=flash,
        env=with_simulated_mount(micropython),
        text=True,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT} | streams,
    )


@cache
def linked_firmware():
    """It takes many seconds to link, so tests share it."""
    return link(MAIN, BOARDS["micropython"])


def with_simulated_mount(micropython):
    """An environment in which MicroPython can import the library and `simulated_mount`."""
    folders = micropython.library, Path(simulated_mount.__file__).parent
    return os.environ | {"MICROPYPATH": ":".join(map(str, folders))}


def run(micropython, flash, settings, main=None, **scenario):
    with start(micropython, flash, settings, scenario, main) as board:
        try:
            return Run.read(board.communicate(timeout=PATIENCE_S + scenario["seconds"] / 20)[0])
        finally:
            board.kill()


def nmea(body):
    return f"${body}*{pynmea2.NMEASentence.checksum(body):02X}\r\n"


def direction(alt, az):
    return erfa.s2c(np.radians(az), np.radians(alt))


def degrees_apart(a, b):
    return np.degrees(erfa.sepp(a, b))
