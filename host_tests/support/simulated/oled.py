"""A simulated SSD1306 on an I2C bus."""

WIDTH, PAGES = 128, 8
# How many bytes follow each command that takes any.
ARGUMENTS = {0x20: 1, 0x21: 2, 0x22: 2, 0x81: 1, 0x8D: 1, 0xA8: 1, 0xAD: 1, 0xD3: 1, 0xD5: 1}
ARGUMENTS.update({0xD9: 1, 0xDA: 1, 0xDB: 1})


class Oled:
    """Put `bus` in place of `machine.I2C`. It answers only while `connected`."""

    def __init__(self):
        self.memory = bytearray(WIDTH * PAGES)
        self.connected = True
        self._settings = {}
        self._command = []

    def bus(self, number, sda, scl, freq):
        # The RP2040 offers each bus on every other pair of pins.
        if (sda.number % 4, scl.number % 4) != (2 * number, 2 * number + 1):
            raise ValueError("bad SCL pin")
        return self

    def visible(self):
        """What the panel shows: nothing until it and its charge pump are on."""
        is_on = self._settings.get("on") and self._settings.get(0x8D) == [0x14]
        return self.memory if is_on else bytes(len(self.memory))

    def writevto(self, address, buffers):
        """Take a frame, without a copy that would come out of the firmware's heap."""
        control, frame = buffers
        self._answer(address)
        window = [self._settings[command] for command in (0x20, 0x21, 0x22)]
        assert window == [[0], [0, WIDTH - 1], [0, PAGES - 1]]
        assert control == b"\x40" and len(frame) == len(self.memory)
        self.memory[:] = frame

    def writeto(self, address, data):
        """Take one byte of a command."""
        self._answer(address)
        assert data[0] == 0x80
        self._command.append(data[1])
        first = self._command[0]
        if len(self._command) > ARGUMENTS.get(first, 0):
            if first in (0xAE, 0xAF):
                self._settings["on"] = first & 1
            self._settings[first], self._command = self._command[1:], []

    def _answer(self, address):
        if address != 0x3C or not self.connected:
            raise OSError(5)
