"""Tells the tuple of `machine.RTC().datetime()` from that of `time.localtime()`.

Both have eight fields and start with the date. Then the first has (weekday, hour, minute, second,
sub-seconds), and the second (hour, minute, second, weekday, day of year).
"""

from skypoint._shared.checks import check_range
from skypoint.clock.calendar import day_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence


def check_rtc_fields(fields: "Sequence[int]") -> None:
    """Refuse what cannot have come from an RTC. A weekday that is merely wrong is let through."""
    check_range("number of fields", len(fields), 7, 8)
    if fields[3] in range(8, 24) or _is_localtime_before_8(fields):
        raise ValueError(
            "fields %r have the hour where an RTC has the weekday: "
            "for time.localtime() or time.gmtime(), use Instant.from_gmtime" % (fields,)
        )


def _is_localtime_before_8(fields: "Sequence[int]") -> bool:
    """An early hour passes for a weekday, but the last two fields give such a tuple away."""
    year, month, day = fields[0], fields[1], fields[2]
    days = day_number(year, month, day)
    weekday, day_of_year = (days + 5) % 7, days - day_number(year, 1, 1) + 1
    # Boards number Monday 0 or 1.
    has_weekday_fourth = fields[3] in (weekday, weekday + 1)
    return tuple(fields)[6:] == (weekday, day_of_year) and not has_weekday_fourth
