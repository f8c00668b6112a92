"""A DS3231 battery-backed clock on I²C. The registers are from its data sheet."""

from machine import I2C

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_ADDRESS = 0x68
_TIME, _CONTROL, _STATUS = 0x00, 0x0E, 0x0F
_STOPS_ON_BATTERY = _HAS_STOPPED = 0x80  # EOSC in the control register, and OSF in the status.
_TWELVE_HOURS, _AFTERNOON, _CENTURY = 0x40, 0x20, 0x80


class DS3231:
    def __init__(self, bus: I2C) -> None:
        self._bus = bus

    def is_there(self) -> bool:
        # Not a register: asking an absent chip for one leaves the bus in mid-transfer.
        try:
            self._bus.readfrom(_ADDRESS, 1)
        except OSError:
            return False
        return True

    def datetime(self, fields: "Sequence[int] | None" = None) -> "Sequence[int] | None":
        """Read or set it as `machine.RTC`. It reads `None` if it has stopped since it was set."""
        if fields:
            year, month, day, weekday, hour, minute, second = fields[:7]
            values = second, minute, hour, weekday + 1, day, month, year % 100
            self._bus.writeto_mem(_ADDRESS, _TIME, bytes(v // 10 << 4 | v % 10 for v in values))
            self._clear(_CONTROL, _STOPS_ON_BATTERY)
            self._clear(_STATUS, _HAS_STOPPED)
            return None
        registers = self._bus.readfrom_mem(_ADDRESS, _TIME, _STATUS + 1)
        if registers[_STATUS] & _HAS_STOPPED:
            return None
        second, minute, hour, _, day, month, year = registers[:7]
        date = 2000 + _decimal(year), _decimal(month & ~_CENTURY), _decimal(day)
        return date + (0, _hour(hour), _decimal(minute), _decimal(second), 0)

    def _clear(self, register: int, bit: int) -> None:
        value = self._bus.readfrom_mem(_ADDRESS, register, 1)[0]
        self._bus.writeto_mem(_ADDRESS, register, bytes((value & ~bit,)))


def _decimal(two_digits: int) -> int:
    return 10 * (two_digits >> 4) + (two_digits & 0xF)


def _hour(register: int) -> int:
    """Another program may have left it counting twelve hours."""
    if register & _TWELVE_HOURS:
        return _decimal(register & 0x1F) % 12 + (12 if register & _AFTERNOON else 0)
    return _decimal(register)
