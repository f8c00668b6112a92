"""The pocket almanac, with the terminal for its display and its buttons."""

import re
import sys
import time
from contextlib import suppress

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint.pocket.app import PocketAlmanac
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.commands.simulate.display import CharacterDisplay
from skypoint_tools.commands.simulate.flash import FlashFolder
from skypoint_tools.device.gadgets import Settings
from skypoint_tools.firmware_modules import firmware_module

_POLL_MS = 20
_LONGEST_PAUSE_MS = 86400 * 1000
_TAP_MS, _HOLD_MS = 80, 800
_LEFT, _OK, _RIGHT, _NONE = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0)
_PRESSES = {
    key: press
    for keys, press in (
        ((b"\x1b[D", b"\x1bOD", b"\x1b[A", b"\x1bOA", b"<", b","), (_LEFT, _TAP_MS)),
        ((b"\x1b[C", b"\x1bOC", b"\x1b[B", b"\x1bOB", b">", b"."), (_RIGHT, _TAP_MS)),
        ((b"\r", b"o"), (_OK, _TAP_MS)),
        ((b"\x1b", b"\x7f", b"\x08", b"b"), (_OK, _HOLD_MS)),
    )
    for key in keys
}
_KEY = re.compile(rb"\x1b[\[O][\d;]*.|.", re.DOTALL)
_QUIT = (b"q", terminal.CTRL_C, terminal.CTRL_D)
_HELP = "← → move   Enter OK   Esc hold OK   q quit"


def run(flash: FlashFolder, start: Instant, speed: float) -> None:
    screen = CharacterDisplay()
    # Its clock is set as `skypoint configure` sets a real one's.
    almanac = PocketAlmanac(screen, flash.written | {"clock_last_set": start.iso()}, flash.open)
    almanac.offer_rtc(start.to_rtc(Zone(flash.settings()["zone"]).utc_offset(start)))
    with terminal.keyboard() as keyboard, suppress(_SwitchedOff):
        board = _SimulatedBoard(
            almanac, flash, _Window(screen), keyboard, terminal.ScaledClock(speed)
        )
        firmware_module("pocket_almanac", "almanac_loop").Loop(almanac, board).run()


class _SwitchedOff(BaseException):
    """No `Exception` ends the almanac's loop."""


class _SimulatedBoard:
    """It shows a page, and takes the next key, only once the almanac has finished drawing."""

    def __init__(
        self,
        almanac: PocketAlmanac,
        flash: FlashFolder,
        window: "_Window",
        keyboard: terminal.Keyboard,
        clock: terminal.ScaledClock,
    ) -> None:
        self._almanac, self._flash, self._window = almanac, flash, window
        self._keyboard, self._clock = keyboard, clock
        self._keys: list[bytes] = []
        self._is_drawing = self._has_drawn = False

    def elapsed_ms(self) -> int:
        return self._clock.catch_up(_LONGEST_PAUSE_MS)

    def is_on_battery(self) -> bool:
        return False

    def read_gps(self) -> bytes:
        return b""

    def show(self, brightness: str) -> None:
        self._is_drawing = self._has_drawn = True

    def save_settings(self, settings: Settings) -> None:
        self._flash.save(settings)

    def pause(self, is_awake: bool) -> None:
        if self._is_drawing:
            self._is_drawing = False
            return
        if self._has_drawn:
            self._show_window()
        self._keys += _KEY.findall(self._keyboard.read())
        if not self._keys:
            if self._keyboard.has_ended:
                raise _SwitchedOff
            time.sleep(_POLL_MS / 1000)
        elif (key := self._keys.pop(0)) in _QUIT:
            raise _SwitchedOff
        elif key in _PRESSES:
            _press(self._almanac, *_PRESSES[key])

    def _show_window(self) -> None:
        self._has_drawn = False
        try:
            self._window.show()
        except OSError:  # Not only `BrokenPipeError`, which Windows does not raise.
            raise _SwitchedOff from None


def _press(almanac: PocketAlmanac, buttons: tuple[int, int, int], held_ms: int) -> None:
    for down, ms in ((buttons, held_ms), (_NONE, _TAP_MS)):
        for _ in range(ms // _POLL_MS):
            almanac.read_buttons(_POLL_MS, down)


class _Window:
    """Draws over itself in a terminal. A pipe gets the words of each new screen."""

    def __init__(self, screen: CharacterDisplay) -> None:
        self._screen = screen
        self._shown: list[str] = []

    def show(self) -> None:
        in_place = sys.stdout.isatty()
        rows = self._screen.picture() if in_place else self._screen.words()
        edge = "─" * len(self._screen.words()[0]) * (2 if in_place else 1)
        lines = [f"┌{edge}┐", *(f"│{row}│" for row in rows), f"└{edge}┘"]
        lines += [_HELP] if in_place else []
        if lines != self._shown:
            back_up = f"\x1b[{len(self._shown)}A" if in_place and self._shown else ""
            terminal.show(back_up + "\n".join(lines) + "\n")
            self._shown = lines
