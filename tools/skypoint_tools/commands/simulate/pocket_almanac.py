"""The pocket almanac, with the terminal for its display and its buttons."""

import re
import sys
import time

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint.pocket.app import PocketAlmanac
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.commands.simulate.flash import Flash
from skypoint_tools.commands.simulate.screen import Screen

_POLL_MS = 20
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


def run(flash: Flash, start: Instant) -> None:
    screen = Screen()
    # Its clock is set as `skypoint configure` sets a real one's.
    almanac = PocketAlmanac(screen, flash.written | {"clock_last_set": start.iso()}, flash.open)
    almanac.offer_rtc(start.to_rtc(Zone(flash.settings()["zone"]).utc_offset(start)))
    window, clock = _Window(screen), terminal.milliseconds()

    def update() -> None:
        drew = almanac.update(next(clock))
        while almanac.update(0):  # A board would first show "Working...".
            pass
        if drew:
            window.show()
        flash.save(almanac.take_changed_settings())

    with terminal.keyboard() as keyboard:
        while not keyboard.has_ended:
            update()
            for key in _KEY.findall(keyboard.read()):
                if key in _QUIT:
                    return
                if key in _PRESSES:
                    _press(almanac, *_PRESSES[key])
                    update()
            time.sleep(_POLL_MS / 1000)


def _press(almanac: PocketAlmanac, buttons: tuple[int, int, int], held_ms: int) -> None:
    for down, ms in ((buttons, held_ms), (_NONE, _TAP_MS)):
        for _ in range(ms // _POLL_MS):
            almanac.read_buttons(_POLL_MS, down)


class _Window:
    """Draws over itself in a terminal. A pipe gets the words of each new screen."""

    def __init__(self, screen: Screen) -> None:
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
