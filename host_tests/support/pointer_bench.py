"""The pointer's main loop on CPython in simulated time, turning a simulated mount."""

import copy
import sys
from contextlib import suppress
from unittest.mock import Mock, patch

import numpy as np

from skypoint import Observer, find
from skypoint.bodies._direction import star_at
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.frames.horizon import horizon_to_equatorial
from skypoint.geometry.vectors import separation
from skypoint.pointer.loop import MainLoop
from skypoint.pointer.pointer import Pointer
from skypoint_tools.device.simulated_mount import SimulatedMount
from skypoint_tools.firmware_modules import firmware_module
from support.simulated.lwip import Lwip
from support.simulated.ticking import tick_for_an_update
from support.sky_pointer_rig import degrees_apart, direction

HERE = Observer(48, 11)
NIGHT = "2026-12-18T21:00Z"
NOON = "2026-06-21T11:17Z"  # The Sun is due south, 65° up.
MARCH_NOON = "2026-03-20T11:23Z"  # And here 42°.
STEP = 360 / 4096


class TimeIsUp(BaseException):
    """Leaves the main loop between two turns."""


class Bench(MainLoop):
    """A pointer and its console, with every pose that it passes through and what it has saved.

    Its saves raise `settings_error` or `away_error`, and `is_ticking` is its step interrupt. A
    fault fails the test unless it `expects_faults`.
    """

    settings_error = away_error = port = None
    expects_faults, is_ticking = False, True

    def __init__(self, time=NIGHT, built=None, away=False, switches=None, **settings):
        self.saved = {"version": 2, "lat": 48, "lon": 11, "start_time": time} | settings
        self.mount = built or SimulatedMount()
        axes = self.mount.tilt, self.mount.turn
        drives = [self._drive(axis) for axis in axes]
        switches = switches or [axis.is_switch_pressed for axis in axes]
        self.pointer = Pointer(self.saved, *drives, switches, open)
        self.path, self.true_path, self.leds, self.saves, self.away = [], [], [], 0, away
        self.ms, self.usb_input, self._usb_output = 0, b"", b""
        super().__init__(self.pointer)
        self.console = self._console

    def tend(self):
        if not self._turns_left:
            raise TimeIsUp
        self._turns_left -= 1

    def ticks_ms(self):
        return self.ms

    def sleep_ms(self, ms):
        self.ms += ms
        if self.is_ticking:
            if self.pointer._steering.has_arrived():
                self.pointer.tick()  # The loop must see at least one.
            tick_for_an_update(self.pointer)

    wait_for_input = sleep_ms

    def read_serial(self):
        byte, self.usb_input = self.usb_input[:1], self.usb_input[1:]
        return byte

    def write_serial(self, data):
        self._usb_output += data

    def save_settings(self, settings):
        if self.settings_error:
            raise self.settings_error
        self.saved, self.saves = copy.deepcopy(settings), self.saves + 1

    def save_away(self, is_away):
        if self.away_error:
            raise self.away_error
        self.away, self.saves = is_away, self.saves + 1

    def was_away(self):
        return self.away

    def set_led(self, is_on):
        self.leds.append(is_on)

    def serve_clients(self):
        return self.port and self.port.take_turn()

    def connect(self, sent="", hangs_up=False):
        """A client's connection to the firmware's own port, on a simulated Pico W's sockets."""
        if not self.port:
            self._lwip = Lwip(self.ticks_ms)
            wifi = firmware_module("sky_pointer", "pointer_wifi")
            self.port = wifi.Port(self.pointer, Mock(), self.ticks_ms)
            with patch.dict(sys.modules, socket=self._lwip):
                self.port.open("127.0.0.1", 4030)
        return self._lwip.connect(sent.encode(), hangs_up)

    def shows_a_warning(self):
        """Whether the light gives two flashes in two seconds, starting soon."""
        self.wait(2.5)
        return sum(self.leds[-20:]) == 4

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
        """All that it has said since the last call, up to its answer to this."""
        said, self._usb_output = self._usb_output + self.console.feed(text.encode()), b""
        return said.decode()

    def wait(self, seconds):
        self._turns_left, self.has_quit = round(seconds * 10), False
        with suppress(TimeIsUp):
            self.run()
            self.has_quit = True
        assert self.expects_faults or "fault" not in self.pointer.warning()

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
        now = self.pointer.time().iso()
        return Bench(**self.saved | {"built": self.mount, "away": self.away, "start_time": now})
