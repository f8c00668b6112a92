"""A moment in time, held in integers so that narrow floats cannot blur it."""

from skypoint._shared.checks import check_finite, check_range, check_whole, is_zone
from skypoint.clock.calendar import calendar_date, day_number
from skypoint.clock.delta_t import delta_t as modelled_delta_t

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence, Zone, overload

_DAY = 86400
_MICRO = 1000000


class Instant:
    """A moment, to the microsecond on every board.

    The date is Gregorian. `utc_offset`, here and in the methods, is the hours that the clock time
    is ahead of UTC, or a `Zone`. `dut1` is UT1 − UTC and `delta_t` is TT − UT1, both in seconds;
    `None` takes the built-in model.

    `t + seconds` and `t - seconds` are instants with the same settings, `t2 - t1` is seconds
    (an exact int where it is whole), and instants compare and hash. As in POSIX time, every
    day has 86400 seconds: a leap second counts as the first second of the next day.
    """

    def __init__(
        self,
        year: int,
        month: int,
        day: int,
        hour: float = 0,
        minute: float = 0,
        second: float = 0,
        utc_offset: "float | Zone" = 0,
        dut1: float = 0,
        delta_t: float | None = None,
    ) -> None:
        if is_zone(utc_offset):
            days, seconds, _ = utc_offset.instant(year, month, day, hour, minute)._utc
        else:
            days = day_number(year, month, day)
            minutes = check_whole("hour", hour, 0, 23) * 60 + check_whole("minute", minute, 0, 59)
            seconds = minutes * 60 - _offset_seconds(utc_offset)
        check_finite("second", second)
        if not 0 <= second < (61 if seconds % _DAY == _DAY - 60 else 60):
            raise ValueError("second must be from 0 to under 60, not %r" % second)
        check_range("dut1", dut1, -100, 100)
        if delta_t is not None:
            check_range("delta_t", delta_t, -_MICRO, _MICRO)
        self._utc = _advanced((days, seconds, 0), second)
        self._settings = dut1, delta_t

    @staticmethod
    def from_iso(
        text: str, utc_offset: "float | Zone" = 0, dut1: float = 0, delta_t: float | None = None
    ) -> "Instant":
        """From ISO 8601 text such as `2024-12-18T03:30Z`; `utc_offset` serves if it has none."""
        # Imported here, to save its heap in a program with no times as text.
        from skypoint.clock._iso8601 import parse

        year, month, day, hour, minute, second, microsecond, offset = parse(text)
        offset = utc_offset if offset is None else offset
        whole = Instant(year, month, day, hour, minute, second, offset, dut1, delta_t)
        return whole + microsecond / _MICRO

    @staticmethod
    def from_gmtime(
        fields: "Sequence[int]",
        utc_offset: "float | Zone" = 0,
        dut1: float = 0,
        delta_t: float | None = None,
    ) -> "Instant":
        """From the tuple of `time.gmtime()` or `time.localtime()`."""
        check_range("number of fields", len(fields), 6, 9)
        f = fields
        if len(f) == 8 and f[6] in range(8, 60):  # Seconds, where the weekday should be.
            raise ValueError("fields %r are an RTC's: use Instant.from_rtc" % (f,))
        return Instant(f[0], f[1], f[2], f[3], f[4], f[5], utc_offset, dut1, delta_t)

    @staticmethod
    def from_rtc(
        fields: "Sequence[int]",
        utc_offset: "float | Zone" = 0,
        dut1: float = 0,
        delta_t: float | None = None,
    ) -> "Instant":
        """From the tuple of `machine.RTC().datetime()`, which has the weekday fourth.

        Its sub-seconds are ignored, as their unit differs from board to board. The tuple of
        `time.localtime()` is refused.
        """
        # Imported here, to save its heap in a program that reads no RTC.
        from skypoint.clock._rtc_fields import check_rtc_fields

        check_rtc_fields(fields)
        f = fields
        return Instant(f[0], f[1], f[2], f[4], f[5], f[6], utc_offset, dut1, delta_t)

    @staticmethod
    def from_seconds(
        seconds: float, epoch: int = 1970, dut1: float = 0, delta_t: float | None = None
    ) -> "Instant":
        """From `time.time()`. The year `epoch` is 1970 or 2000: `time.gmtime(0)[0]` tells.

        A float that is too narrow to hold the second is refused: give an int.
        """
        if isinstance(seconds, float) and abs(seconds + 1 - seconds - 1) > 0.5:
            raise ValueError("seconds must be an int: as a float, %r has lost the second" % seconds)
        if epoch not in (1970, 2000):
            raise ValueError("epoch must be 1970 or 2000, not %r" % (epoch,))
        return Instant(epoch, 1, 1, 0, 0, 0, 0, dut1, delta_t) + seconds

    def to_seconds(self, epoch: int = 1970) -> int:
        """Whole seconds since the start of the year `epoch`, 1970 or 2000, rounded down."""
        days, seconds, _ = self._utc
        return (days - Instant.from_seconds(0, epoch)._utc[0]) * _DAY + seconds

    def to_gmtime(
        self, utc_offset: "float | Zone" = 0
    ) -> tuple[int, int, int, int, int, int, int, int]:
        """(year, month, day, hour, minute, second, weekday, day of year), as a board's `gmtime`.

        The second is rounded down, and Monday is 0.
        """
        days, seconds, _ = _advanced(self._utc, self._offset_in(utc_offset))
        year, month, day = calendar_date(days)
        clock = seconds // 3600, seconds // 60 % 60, seconds % 60
        return (year, month, day) + clock + ((days + 5) % 7, days - day_number(year, 1, 1) + 1)

    def to_rtc(
        self, utc_offset: "float | Zone" = 0
    ) -> tuple[int, int, int, int, int, int, int, int]:
        """The tuple that sets `machine.RTC().datetime()`."""
        f = self.to_gmtime(utc_offset)
        return f[0], f[1], f[2], f[6], f[3], f[4], f[5], 0

    def iso(self, utc_offset: "float | Zone" = 0, places: int = 0) -> str:
        """ISO 8601 text in any UTC offset, with seconds rounded to `places` decimals."""
        # Imported here, to save its heap in a program with no times as text.
        from skypoint.clock._iso8601 import compose

        tick = 10 ** (6 - check_whole("places", places, 0, 6))  # type: int
        carry, microsecond = divmod(self._utc[2] + tick // 2, _MICRO)
        rounded, decimals = self + carry, ("%06d" % microsecond)[:places]
        return compose(rounded.to_gmtime(utc_offset), decimals, rounded._offset_in(utc_offset))

    def utc(self) -> tuple[int, int, int]:
        """(days from 2000-01-01, second of the day, microsecond), exactly."""
        return self._utc

    def ut1(self) -> tuple[int, float]:
        """UT1 in days from J2000.0, as (whole days, fraction); the fraction is about ±0.5."""
        return self._days(self._settings[0])

    def tt(self) -> tuple[int, float]:
        """Terrestrial Time in days from J2000.0, split as in `ut1`."""
        return self._days(self._settings[0] + self.delta_t())

    def centuries(self) -> float:
        """Julian centuries of TT from J2000.0: fine for slow angles, too coarse for fast ones."""
        days, fraction = self.tt()
        return (days + fraction) / 36525

    def dut1(self) -> float:
        """UT1 − UTC in seconds, as given."""
        return self._settings[0]

    def delta_t(self) -> float:
        """TT − UT1 in seconds, as given or from the built-in model."""
        given = self._settings[1]
        return modelled_delta_t(2000 + self._utc[0] / 365.2425) if given is None else given

    def _offset_in(self, zone: "float | Zone") -> int:
        return _offset_seconds(zone.utc_offset(self) if is_zone(zone) else zone)

    def _days(self, lead_s: float) -> tuple[int, float]:
        days, seconds, microseconds = self._utc
        return days, (seconds - _DAY // 2 + (microseconds / _MICRO + lead_s)) / _DAY

    def __add__(self, seconds: float) -> "Instant":
        return _Shifted(_advanced(self._utc, seconds), self._settings)

    if TYPE_CHECKING:

        @overload
        def __sub__(self, other: "Instant") -> float: ...
        @overload
        def __sub__(self, other: float) -> "Instant": ...

    def __sub__(self, other: "Instant | float") -> "Instant | float":
        if not isinstance(other, Instant):
            return self + -other
        a, b = self._utc, other._utc
        seconds = (a[0] - b[0]) * _DAY + a[1] - b[1]
        microseconds = a[2] - b[2]
        return seconds + microseconds / _MICRO if microseconds else seconds

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instant) and self._utc == other._utc

    def __lt__(self, other: "Instant") -> bool:
        return self._utc < other._utc

    def __le__(self, other: "Instant") -> bool:
        return self._utc <= other._utc

    def __gt__(self, other: "Instant") -> bool:
        return self._utc > other._utc

    def __ge__(self, other: "Instant") -> bool:
        return self._utc >= other._utc

    def __hash__(self) -> int:
        return hash(self._utc)

    def __repr__(self) -> str:
        return self.iso()


class _Shifted(Instant):
    # Arithmetic skips the calendar and its checks this way, as calculators lack `object.__new__`.
    def __init__(self, utc: tuple[int, int, int], settings: tuple[float, float | None]) -> None:
        self._utc = utc
        self._settings = settings


def _offset_seconds(utc_offset: float) -> int:
    check_range("utc_offset", utc_offset, -18, 18)
    return round(utc_offset * 3600)


def _advanced(utc: tuple[int, int, int], by_s: float) -> tuple[int, int, int]:
    days, seconds, microseconds = utc
    if not isinstance(by_s, int):
        check_finite("seconds", by_s)
        whole = int(by_s)
        microseconds += round((by_s - whole) * _MICRO)
        by_s = whole + microseconds // _MICRO
    seconds += by_s
    return days + seconds // _DAY, seconds % _DAY, microseconds % _MICRO
