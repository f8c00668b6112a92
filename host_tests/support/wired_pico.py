"""An emulated Pico in this process, so that a test can reach its pins and its buses."""

import asyncio
import time

from rp2040py.boards import BOARDS, resolve_firmware
from rp2040py.device import MicroPythonDevice
from rp2040py.peripherals.uart import UARTRXINTR

from skypoint_tools.device.emulator import flash_image, library_on_flash
from skypoint_tools.device.examples import example_files

PATIENCE_S = 1200


class WiredPico:
    """Boots a firmware example within `async with pico.device`. `heard` is what it sent by USB."""

    def __init__(self, uf2, folder, example, files, gps_uart):
        flash = files if example is None else library_on_flash() | example_files(example) | files
        (folder / "flash").write_bytes(flash_image(flash))
        board = resolve_firmware(BOARDS["pico"], "micropython", str(uf2))
        self.device = MicroPythonDevice(board=board, filesystem=folder / "flash")
        self.mcu, self.heard = self.device.mcu, b""
        self.device.cdc.on_serial_data = self._hear
        self._uart = self.mcu.uart[gps_uart]
        self._uart.check_interrupts = self._interrupt_only_on_receiving

    def seconds(self):
        """The time on the board."""
        return self.mcu.clock.nanos / 1e9

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert time.monotonic() < deadline and b"Error" not in self.heard, self.heard
            await asyncio.sleep(0)

    async def sleep(self, seconds):
        wake = self.seconds() + seconds
        await self.until(lambda: self.seconds() >= wake)

    async def ask(self, text, ending):
        self.heard = b""
        for byte in text:
            self.device.cdc.send_serial_byte(byte)
        await self.until(lambda: ending in self.heard)
        return self.heard

    async def gps_says(self, sentence):
        for byte in sentence.encode():
            await self.until(lambda: not self._uart.rx_fifo.full)
            self._uart.feed_byte(byte)

    def _hear(self, data):
        self.heard += bytes(data)

    def _interrupt_only_on_receiving(self):
        # The emulator holds the transmit interrupt on for ever, which hangs the firmware.
        uart = self._uart
        wanted = bool(uart._interrupt_mask & UARTRXINTR)
        self.mcu.set_interrupt(uart.irq, wanted and not uart.rx_fifo.empty)
