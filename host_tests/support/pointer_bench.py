"""The pointer's logic and its console on CPython, turning a simulated mount."""

import copy

import numpy as np

from skypoint import Observer, find
from skypoint.bodies._direction import star_at
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.frames.horizon import horizon_to_equatorial
from skypoint.geometry.vectors import separation
from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer
from skypoint_tools.device.simulated_mount import SimulatedMount
from support.simulated.ticking import tick_for_an_update
from support.sky_pointer_rig import degrees_apart, direction

HERE = Observer(48, 11)
NIGHT = "2026-12-18T21:00Z"
NOON = "2026-06-21T11:17Z"  # The Sun is due south, 65° up.
MARCH_NOON = "2026-03-20T11:23Z"  # And here 42°.
STEP = 360 / 4096


class Bench:
    """A pointer and its console, with every pose that it passes through and what it has saved."""

    def __init__(self, time=NIGHT, built=None, **settings):
        self.saved = {"version": 2, "lat": 48, "lon": 11, "start_time": time} | settings
        self.mount = built or SimulatedMount()
        axes = self.mount.tilt, self.mount.turn
        drives = [self._drive(axis) for axis in axes]
        switches = [axis.is_switch_pressed for axis in axes]
        self.pointer = Pointer(self.saved, *drives, switches, open)
        self.console = Console(self.pointer)
        self.path, self.true_path, self.saves = [], [], 0

    def _drive(self, axis):
        def drive(step):
            axis.drive(step)
            self.path.append(self.pointer.axes())
            self.true_path.append((self.mount.tilt.angle(), self.mount.turn.angle()))

        return drive

    def do(self, line):
        """Type a line and let it finish; this is all that it said."""
        answer = self.send(line + "\r")
        self.settle()
        return answer + self.send("")

    def send(self, text):
        return self.console.feed(text.encode()).decode()

    def wait(self, seconds):
        for _ in range(round(seconds * 10)):
            if self.pointer.take_changed_settings():
                self.saved = copy.deepcopy(self.pointer.written_settings)
                self.saves += 1
            self.pointer.update(100)
            tick_for_an_update(self.pointer)

    def settle(self):
        self.wait(0.2)
        for _ in range(300):
            if not self.pointer.is_slewing():
                return self.wait(0.5)
            self.wait(0.5)
        raise AssertionError("it never arrived")

    def follow(self, minutes):
        """Let time pass, ten seconds at a time."""
        for _ in range(minutes * 6):
            self.pointer.update(10000 - 700)
            self.settle()

    def star(self, alt, az):
        """Something that is at this place in the sky now."""
        now = self.pointer.time()
        return star_at(*horizon_to_equatorial(alt, az, 48, apparent_sidereal_time(now, 11)), now)

    def go(self, alt, az):
        self.pointer.goto(self.star(alt, az))
        self.settle()

    def distance_from(self, body):
        seen = HERE.look(body, self.pointer.time())
        tilt, turn = self.pointer.axes()
        tilt, turn = (180 - tilt, turn + 180) if tilt > 90 else (tilt, turn)
        return separation(turn, tilt, seen.az, seen.alt)

    def nearest_to_sun(self):
        seen, path = HERE.look(find("sun"), self.pointer.time()), np.transpose(self.path)
        return degrees_apart(direction(*path), direction(seen.alt, seen.az)).min()

    def true_miss(self, body):
        """How far the simulated mount really points from a body."""
        seen = Observer(*self.pointer.place()).look(body, self.pointer.time())
        return self.mount.miss(seen.alt, seen.az)

    def centre(self, name):
        """Nudge the simulated mount onto a star, as somebody at the eyepiece would."""
        for _ in range(4):
            seen = HERE.look(find(name), self.pointer.time())
            self.pointer.nudge(*self.mount.way_to(seen.alt, seen.az))
            self.settle()

    def align_on(self, name, taken_for=None):
        self.do(f"goto {taken_for or name}")
        self.centre(name)
        return self.do("sync")

    def restart(self):
        """The bench after a power cut: the same mount, and the settings as last saved."""
        self.mount.tilt.restart()
        self.mount.turn.restart()
        return Bench(**self.saved | {"built": self.mount, "start_time": self.pointer.time().iso()})
