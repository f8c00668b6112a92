"""The sky pointer, with a simulated mount, the terminal for its USB port and LX200 on loopback."""

import random
import selectors
import time
from contextlib import closing
from typing import Any

from skypoint import Instant, Observer
from skypoint.mount.lx200 import Lx200Server
from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.commands.simulate.flash import Flash
from skypoint_tools.device.gadgets import Settings, firmware_module
from skypoint_tools.device.simulated_mount import TRUE_28BYJ48_STEPS, SimulatedMount, hobby_faults
from skypoint_tools.errors import UserError

_LOOPBACK = "127.0.0.1"  # LX200 has no password, so nothing beyond this computer may reach it.
_UPDATE_S = 0.05
_MOST_MS_OF_STEPS = 1000  # After the computer has slept, the motors need not catch up.
_NOMINAL_28BYJ48_STEPS = 4096
_LOOK = b"?"


def run(flash: Flash, start: Instant, port_number: int, seed: int | None) -> None:
    simulation = _Simulation(flash, start, seed)
    with selectors.DefaultSelector() as sockets:
        port = _listen(simulation.pointer, port_number, sockets)
        number = port.listener.getsockname()[1]
        terminal.show(
            f"Simulated sky pointer, serving LX200 at {_LOOPBACK}:{number}\n"
            "Press ? to look along it, and Ctrl-C to quit.\n"
        )
        simulation.type(b"\r")
        with closing(port), terminal.keyboard() as keyboard:
            while not simulation.console.finished or simulation.pointer.is_slewing():
                simulation.update()
                simulation.type(keyboard.read())
                deadline = time.monotonic() + _UPDATE_S
                while (left := deadline - time.monotonic()) > 0 and sockets.select(left):
                    port.take_turn()
        simulation.update()


def _listen(pointer: Pointer, number: int, sockets: selectors.BaseSelector) -> Any:
    """The very port that a Pico W serves."""
    server = Lx200Server(pointer, pointer.settings["lx200_frame"] == "j2000")
    try:
        return firmware_module("sky_pointer", "pointer_wifi").Port(
            server, _LOOPBACK, number, sockets
        )
    except OSError as error:
        raise UserError(
            f"cannot listen on port {number} ({error.strerror}): choose another with --port"
        ) from None


class _Simulation:
    """What main.py and the board's interrupt do."""

    def __init__(self, flash: Flash, start: Instant, seed: int | None) -> None:
        self._flash, settings = flash, flash.settings()
        self._mount = mount = _mount_for(settings, seed)
        # Whoever sets `reverse` has a motor that turns the other way.
        tilt_sign, turn_sign = (-1 if settings[axis]["reverse"] else 1 for axis in ("tilt", "turn"))
        self.pointer = Pointer(
            flash.written,
            lambda step: mount.tilt.drive(tilt_sign * step),
            lambda step: mount.turn.drive(turn_sign * step),
            [
                None if settings[name]["switch_pin"] is None else axis.is_switch_pressed
                for name, axis in (("tilt", mount.tilt), ("turn", mount.turn))
            ],
        )
        self.pointer.set_time(start)
        self.console = Console(self.pointer)
        self._clock = terminal.milliseconds()
        self._ticks_due = 0.0

    def update(self) -> None:
        elapsed_ms = next(self._clock)
        due = self._ticks_due + min(elapsed_ms, _MOST_MS_OF_STEPS) * self.pointer.tick_hz / 1000
        for _ in range(int(due)):
            self.pointer.tick()
        self._ticks_due = due % 1
        self.pointer.update(elapsed_ms)
        if self.pointer.take_changed_settings():
            self._flash.save(self.pointer.written_settings)

    def type(self, keys: bytes) -> None:
        """Pass keys to the console, but for the simulator's own, and show what it says."""
        for byte in keys:
            key = bytes([byte])
            if key == _LOOK:
                terminal.show(f"{self._view()}\n")
            elif key in (terminal.CTRL_C, terminal.CTRL_D):
                self._send(terminal.CTRL_C * 2)
            elif not self.console.finished:
                self._send(key)
        self._send(b"")

    def _send(self, data: bytes) -> None:
        terminal.show(self.console.feed(data).decode(errors="replace"))

    def _view(self) -> str:
        """Where the mount truly points, which the pointer cannot know."""
        view = "it points at altitude {:.2f}, azimuth {:.2f}".format(*self._mount.alt_az())
        target, place, now = self.pointer.target, self.pointer.place(), self.pointer.time()
        if not (target and place and now):
            return view
        air = [self.pointer.settings[key] for key in ("height_m", "pressure_hpa", "temperature_c")]
        seen = Observer(*place, *air).look(target, now)
        tilt, turn = self._mount.way_to(seen.alt, seen.az)
        miss = self._mount.miss(seen.alt, seen.az) * 60
        name = target.name or "the target"
        return f"{view}: {miss:.0f}' from {name}; to centre it, nudge {tilt:.2f} {turn:.2f}"


def _mount_for(settings: Settings, seed: int | None) -> SimulatedMount:
    """The mount that the settings describe, or with a seed, one that falls short of them."""
    build: Settings = {"tilt": {}, "turn": {}}
    if seed is not None:
        build = hobby_faults(random.Random(seed).uniform)
    gearing = 1 if seed is None else TRUE_28BYJ48_STEPS / _NOMINAL_28BYJ48_STEPS
    for name in ("tilt", "turn"):
        axis = build[name]
        axis["steps_per_turn"] = settings[name]["steps_per_turn"] * gearing
        axis["start"] = settings[name]["home"] + axis.get("start", 0)
        axis.setdefault("play", settings[name]["backlash"])
        axis["switch_angle"] = settings[name]["switch_angle"] or 0
    if settings["mount"] == "equatorial" and settings["lat"] is not None:
        build |= {"facing": 180, "lean": 90 - settings["lat"] + build.get("lean", 0), "lean_az": 0}
    return SimulatedMount(**build)
