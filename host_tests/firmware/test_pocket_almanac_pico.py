"""The pocket almanac on the emulated Pico: a display and a DS3231 on I2C, a GPS and buttons."""

import asyncio
import json

import pytest

from skypoint_tools.device.compiling import compile_source, library_files
from skypoint_tools.device.examples import example_files, example_script
from skypoint_tools.toolchain.board import BOARDS, link
from support.pocket_almanac_rig import (
    CLOCK_CHIP,
    DISPLAY,
    LONDON,
    SETTINGS_FILE,
    Look,
    clock_chip,
    font,
    rmc,
    session,
    tap,
)
from support.simulated.oled import Oled
from support.wired_pico import WiredPico

FIX = "2026-12-18 21:30:00", 51.48, 0
SWITCH_ON = 0xAF
CHIP = clock_chip(FIX[0])
PINS = {"<": 13, "o": 14, ">": 15}


def flash(as_deployed):
    """Or else, to save the time of compiling them on the board, with the drivers as .mpy files."""
    files = {f"lib/{path}": contents for path, contents in library_files(arch="armv6m").items()}
    for name, source in example_files("pocket_almanac").items():
        if as_deployed or name == "main.py":
            files[name] = source
        else:
            files[name.removesuffix(".py") + ".mpy"] = compile_source(source.decode(), name)
    return files | {SETTINGS_FILE: json.dumps(LONDON).encode()}


class PocketPico(WiredPico):
    """`frames` is every look that the display has been sent."""

    def __init__(self, uf2, folder, glyphs, files, addresses=(DISPLAY, CLOCK_CHIP)):
        super().__init__(uf2, folder, None, files, gps_uart=1)
        self.frames, self._glyphs, self._addresses = [], glyphs, addresses
        self._oled, self._message, self._bus = Oled(), bytearray(), self.mcu.i2c[0]
        self._address, self._registers = None, iter(())
        self._bus.on_connect, self._bus.on_read_byte = self._connect, self._give_byte
        self._bus.on_write_byte, self._bus.on_stop = self._take_byte, self._end_message
        for pin in PINS.values():
            self.mcu.gpio[pin].set_input_value(True)

    async def tap(self, buttons):
        for button in buttons:
            for level in (False, True):
                self.mcu.gpio[PINS[button]].set_input_value(level)
                await self.sleep(0.08)

    async def shows(self, words):
        await self.until(lambda: self.frames and words in self.frames[-1].words)
        return self.frames[-1]

    def _connect(self, address, _):
        self._address, self._registers = address, iter(CHIP[1])
        self._bus.complete_connect(address in self._addresses)

    def _give_byte(self, _):
        self._bus.complete_read(next(self._registers))

    def _take_byte(self, byte):
        self._message.append(byte)
        self._bus.complete_write(True)

    def _end_message(self):
        message, self._message = self._message, bytearray()
        if self._address == DISPLAY:
            self._oled.write(bytes(message[:1]), message[1:])
        if message[:1] == b"\0" and message[-1] == SWITCH_ON:  # Which ends a frame.
            self.frames.append(Look(bytes(self._oled.visible()), self._glyphs))
        self._bus.complete_stop()


async def start(pico):
    return [await pico.shows("Rise")]


async def choose_a_target(pico):
    await pico.gps_says(rmc(*FIX))
    await pico.tap(">")
    await pico.shows("% lit")
    await pico.tap(">")
    screens = [await pico.shows("Rigel")]
    await pico.tap("o>o")
    screens.append(await pico.shows("rising"))
    await pico.sleep(0.2)
    await pico.ask(b"\x03", b">>> ")
    saved = await pico.ask(f"print(open({SETTINGS_FILE!r}).read())\r".encode(), b"}")
    assert b'"target": "Jupiter"' in saved
    return screens


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("stages", "keys", "as_deployed"),
    [([start], "?", False), ([start, choose_a_target], "? >>? o>o?", True)],
    ids=["boot", "tour"],
)
def test_it_boots_with_the_chips_time_and_shows_what_the_simulation_does(
    uf2, f32, tmp_path, stages, keys, as_deployed
):
    async def tour(pico):
        async with pico.device:
            return [screen for stage in stages for screen in await stage(pico)]

    screens = asyncio.run(tour(PocketPico(uf2, tmp_path, font(f32), flash(as_deployed))))
    simulated, _ = session(f32, tmp_path, tap(keys), LONDON, [CHIP])
    assert [look.text for look in screens] == [look.text for look in simulated]


def test_linked_it_boots_with_no_clock_chip_on_the_bus(uf2, f32, tmp_path):
    files = link(example_script("pocket_almanac"), BOARDS["pico"]).files
    files |= {SETTINGS_FILE: json.dumps(LONDON).encode()}
    pico = PocketPico(uf2, tmp_path, font(f32), files, addresses=[DISPLAY])

    async def boot():
        async with pico.device:
            await pico.until(lambda: len(pico.frames) > 1 or pico.heard)

    asyncio.run(boot())
    print(f"first page after {pico.seconds():.3f} s")
    assert not pico.heard and "Clock not set" in pico.frames[-1].words
