"""The LX200's local time, date and offset, which a client sets and reads one at a time."""

from skypoint._shared.checks import EARLIEST_RTC_YEAR, check_range
from skypoint.clock.calendar import day_number
from skypoint.clock.instant import Instant
from skypoint.geometry.parsing import parse_angle
from skypoint.mount._optional import attempt
from skypoint.mount._text import angle_text
from skypoint.mount.telescope import Telescope

_DAY = 86400
_WORTH_A_WORD_S = 10  # The sky turns 2.5′ in this time.
_LESS_THAN_ANY_ZONE_S = 600


class Clock:
    """Gathers the pieces, in any order, and passes on only a time whose zone is known.

    The zone is known if the client has set the offset, or has just read it. Some do neither, and
    send their computer's local time, which would put the clock and the Sun hours out.
    """

    def __init__(self, telescope: Telescope) -> None:
        self._telescope = telescope
        self._utc_offset = None  # type: float | None
        self._offset_was_read = False
        self._date = None  # type: tuple[int, int, int] | None
        self._time_of_day = None  # type: tuple[int, int, int] | None
        self._has_declined = False

    def get(self, name: str) -> str:
        """The reply to GG, GL or GC; the year 2000 stands for a clock that is not set."""
        offset = self._utc_offset or 0
        if name == "GG":
            self._offset_was_read = True
            return ("%+06.2f" % (0 - offset)).rstrip("0").rstrip(".")
        now = self._telescope.time() or Instant(2000, 1, 1, 0, 0, 0, offset)
        year, month, day, hour, minute, second = now.to_gmtime(offset)[:6]
        if name == "GL":
            return "%02d:%02d:%02d" % (hour, minute, second)
        return "%02d/%02d/%02d" % (month, day, year % 100)

    def set(self, name: str, text: str) -> None:
        """Take SG, SL or SC; `ValueError` if its text is wrong."""
        if name == "SG":
            hours_behind = parse_angle(angle_text(text, "+-:."))
            check_range("offset", hours_behind, -14, 14)
            # Clients send one decimal, and so 5.8 for Nepal's 5.75.
            self._utc_offset = round(-hours_behind * 4) / 4
        elif name == "SL":
            hour, minute, second = _three_numbers(text, ":")
            Instant(2000, 1, 1, hour, minute, second)
            self._time_of_day = hour, minute, second
        else:
            month, day, year = _three_numbers(text, "/")
            day_number(2000 + year, month, day)
            self._date = 2000 + year, month, day
        self._pass_on()

    def end_setting(self) -> None:
        """The client has moved on: forget the pieces that would go stale."""
        self._has_declined = False
        if self._telescope.time():
            self._date = self._time_of_day = None
            self._offset_was_read = False

    def _pass_on(self) -> None:
        now = self._telescope.time()
        sent = self._time_sent(now)
        if sent is None:
            return
        knows_zone = self._utc_offset is not None or self._offset_was_read
        if knows_zone or (now and _passes_for_utc(sent, now)):
            self._telescope.set_time(sent)
            self._report_change(now, self._telescope.time())
        elif not self._has_declined:
            self._has_declined = True
            outcome = "kept the clock" if now else "the clock is still not set"
            attempt(self._telescope, "say", outcome + ": a program sent a time with no zone")

    def _time_sent(self, now: Instant | None) -> Instant | None:
        """What the pieces come to, with any that is missing taken from a clock that is set."""
        date, time_of_day, offset = self._date, self._time_of_day, self._utc_offset or 0
        if date and time_of_day:
            return Instant(*(date + time_of_day + (offset,)))
        if now is None or not (date or time_of_day):
            return None
        local = now.to_gmtime(offset)
        sent = Instant(*((date or local[:3]) + (time_of_day or local[3:6]) + (offset,)))
        # With no date, the nearest day, so that midnight cannot throw a mount a day out.
        return sent if date else sent - round((sent - now) / _DAY) * _DAY

    def _report_change(self, before: Instant | None, after: Instant | None) -> None:
        if before and after and abs(after - before) > _WORTH_A_WORD_S:
            notice = "a program moved the clock from %s to %s" % (before.iso(), after.iso())
            attempt(self._telescope, "say", notice)


def _passes_for_utc(sent: Instant, now: Instant) -> bool:
    """Whether a time of no known zone only trims the clock, or replaces one that was never set."""
    return abs(sent - now) < _LESS_THAN_ANY_ZONE_S or now.to_gmtime()[0] < EARLIEST_RTC_YEAR


def _three_numbers(text: str, mark: str) -> list[int]:
    parts = text.split(mark)
    if len(parts) != 3 or not all([part.isdigit() and len(part) < 3 for part in parts]):
        raise ValueError("expected three numbers")
    return [int(part) for part in parts]
