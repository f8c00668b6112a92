"""The sky pointer, with a simulated mount, the terminal for its USB port and LX200 on loopback."""

import random
import selectors
import time
from contextlib import closing

from skypoint import Instant, Observer
from skypoint.pointer.loop import MainLoop
from skypoint.pointer.pointer import Pointer
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.commands.simulate.flash import FlashFolder
from skypoint_tools.device.gadgets import Settings
from skypoint_tools.device.simulated_mount import TRUE_28BYJ48_STEPS, SimulatedMount, hobby_faults
from skypoint_tools.errors import UserError
from skypoint_tools.firmware_modules import firmware_module

_LOOPBACK = "127.0.0.1"  # LX200 has no password, so nothing beyond this computer may reach it.
_NOMINAL_28BYJ48_STEPS = 4096
_PLANNING_MS = 500  # A satellite is planned for before the slew to it starts.
_LOOK = b"?"
_QUIT = terminal.CTRL_C * 2


def run(
    flash: FlashFolder, start: Instant, speed: float, port_number: int, seed: int | None, hint: str
) -> None:
    with selectors.DefaultSelector() as sockets:
        simulation = _Simulation(flash, seed, terminal.ScaledClock(speed), sockets)
        simulation.pointer.set_time(start)
        try:
            simulation.port.open(_LOOPBACK, port_number)
        except OSError as error:
            raise UserError(
                f"cannot listen on port {port_number} ({error.strerror}): "
                "choose another with --port"
            ) from None
        number = simulation.port.listener.getsockname()[1]
        terminal.show(
            f"Simulated sky pointer, serving LX200 at {_LOOPBACK}:{number}\n"
            f"Press ? to look along it, and Ctrl-C to quit.\n{hint}"
        )
        with closing(simulation.port), terminal.keyboard() as keyboard:
            simulation.keyboard = keyboard
            simulation.run()


class _Simulation(MainLoop):
    """Its `port` is the very one that a Pico W serves. Waiting makes the step interrupts."""

    keyboard: terminal.Keyboard

    def __init__(
        self,
        flash: FlashFolder,
        seed: int | None,
        clock: terminal.ScaledClock,
        sockets: selectors.BaseSelector,
    ) -> None:
        self._flash, self._clock, self._sockets, settings = flash, clock, sockets, flash.settings()
        self._mount = mount = _mount_for(settings, seed)
        # Whoever sets `reverse` has a motor that turns the other way.
        tilt_sign, turn_sign = (-1 if settings[axis]["reverse"] else 1 for axis in ("tilt", "turn"))
        self.pointer = Pointer(
            flash.written,
            lambda step: mount.tilt.drive(tilt_sign * step),
            lambda step: mount.turn.drive(turn_sign * step),
            [mount.tilt.is_switch_pressed, mount.turn.is_switch_pressed],
            flash.open,
        )
        wifi = firmware_module("sky_pointer", "pointer_wifi")
        self.port = wifi.Port(self.pointer, sockets, self.ticks_ms)
        self._away = firmware_module("sky_pointer", "pointer_away")
        self._keys = bytearray(b"\r")
        self._ticks_made = self._idle_ms = 0
        super().__init__(self.pointer)

    def ticks_ms(self) -> int:
        return self._clock.ms

    def sleep_ms(self, ms: int) -> None:
        time.sleep(self._clock.seconds_until(ms))
        self._pass_time(ms)

    def wait_for_input(self, ms: int) -> bool:
        has_input = bool(self._sockets.select(self._clock.seconds_until(ms)))
        self._pass_time(ms)
        # A pipe's last command is seen through, unless a warning says that it may never be.
        is_done = self.pointer.warning() or not self.pointer.is_slewing()
        self._idle_ms = self._idle_ms + ms if self.keyboard.has_ended and is_done else 0
        if self._idle_ms > _PLANNING_MS:
            self._keys += _QUIT
        return has_input or bool(self._keys)

    def read_serial(self) -> bytes:
        """The next key, but for the simulator's own."""
        self._keys += self.keyboard.read().replace(terminal.CTRL_D, terminal.CTRL_C)
        key, self._keys = bytes(self._keys[:1]), self._keys[1:]
        if key == _LOOK:
            self.write_serial(f"{self._view()}\n".encode())
            return self.read_serial()
        if key == terminal.CTRL_C:
            self._keys[:0] = key  # On a board it takes two.
        return key

    def write_serial(self, data: bytes) -> None:
        try:
            terminal.show(data.decode(errors="replace"))
        except OSError:  # Not only `BrokenPipeError`, which Windows does not raise.
            self._keys[:0] = _QUIT

    def save_settings(self, settings: Settings) -> None:
        self._flash.save(settings)

    def save_away(self, is_away: bool) -> None:
        self._away.save(self._flash.folder / self._away.FILE, is_away)

    def was_away(self) -> bool:
        return self._away.load(self._flash.folder / self._away.FILE)

    def serve_clients(self) -> bool:
        was_busy = self.port.take_turn()
        if was_busy:
            self._pass_time(1)  # As on a board, or a flood would stop the clock.
        return was_busy

    def _pass_time(self, most_ms: int) -> None:
        self._clock.catch_up(most_ms)
        due = self._clock.ms * self.pointer.tick_hz // 1000
        for _ in range(due - self._ticks_made):
            self.pointer.tick()
        self._ticks_made = due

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
