"""A simulated DS3231's registers. It runs, but only until its midnight."""


class ClockChip:
    """It counts `rate` milliseconds for each of the board's."""

    def __init__(self, board, registers, rate=1):
        self._board, self._registers, self._rate = board, bytearray(registers), rate
        self._started_ms, self._counted_s = board.ms, 0

    def read(self, start=0, count=16):
        while self._counted_s + 1 <= (self._board.ms - self._started_ms) * self._rate / 1000:
            self._counted_s += 1
            self._count(0)
        return bytes(self._registers[start : start + count])

    def write(self, start, data):
        self.read()
        self._registers[start : start + len(data)] = data
        if start == 0:  # Writing the seconds restarts the divider.
            self._started_ms, self._counted_s = self._board.ms, 0

    def _count(self, register):
        value = self._registers[register]
        if value == 0x59 and register < 2:
            self._registers[register] = 0
            self._count(register + 1)
        else:
            assert value != 0x23 or register < 2
            self._registers[register] += 7 if value & 0xF == 9 else 1
