"""A 128 × 64 OLED on I²C, with an SSD1306 or an SH1106. The commands are from their data sheets.

A display that has lost power comes back dark and unset, and cannot be asked whether it has. So
every frame is sent with the whole set-up, none of which disturbs a display that has it already.
"""

from framebuf import MONO_VLSB, FrameBuffer
from machine import I2C

_WIDTH, _PAGES = 128, 8
_COMMANDS, _PIXELS = b"\x00", b"\x40"
_SET_UP = (
    b"\xd5\x80"  # The clock.
    b"\xa8\x3f\xda\x12"  # 64 rows, wired alternately.
    b"\xd3\x00\x40"  # No offset or scrolling.
    b"\xa1\xc8"  # The pins are at the top.
    b"\xa4\xa6"  # Show the memory, not inverted.
)
# For each chip: the first column that is wired, its own set-up, and how it is switched off.
_CHIPS = {
    # A page at a time, drive levels, and the charge pump.
    "ssd1306": (0, b"\x20\x02\xd9\xf1\xdb\x30\x8d\x14", b"\xae\x8d\x10"),
    # Drive levels. It has 132 columns, and its pump runs whenever the display is on.
    "sh1106": (2, b"\xd9\x22\xdb\x35", b"\xae"),
}
_CONTRAST_AND_ON = {"full": b"\x81\xff\xaf", "dim": b"\x81\x08\xaf"}
_PAGE, _LOW_COLUMN, _HIGH_COLUMN = 0xB0, 0x00, 0x10


class Panel(FrameBuffer):
    """Draw on it, and then `show` it. `chip` is `"ssd1306"` or `"sh1106"`."""

    def __init__(self, bus: I2C, address: int) -> None:
        pixels = bytearray(_WIDTH * _PAGES)
        super().__init__(pixels, _WIDTH, 8 * _PAGES, MONO_VLSB)
        self.chip = "ssd1306"
        self._bus, self._address, self._pixels = bus, address, memoryview(pixels)

    def show(self, brightness: str) -> None:
        """At `"full"` or `"dim"`, or switch it `"off"`. With no answer, it raises `OSError`."""
        column, own_set_up, off = _CHIPS[self.chip]
        if brightness == "off":
            self._send(_COMMANDS, off)
            return
        self._send(_COMMANDS, _SET_UP, own_set_up)
        for page in range(_PAGES):
            self._send(_COMMANDS, bytes((_PAGE + page, _LOW_COLUMN + column, _HIGH_COLUMN)))
            self._send(_PIXELS, self._pixels[page * _WIDTH : (page + 1) * _WIDTH])
        self._send(_COMMANDS, _CONTRAST_AND_ON[brightness])

    def _send(self, *parts: "bytes | memoryview") -> None:
        self._bus.writevto(self._address, parts)
