"""Julian dates, as (whole days, fraction): in one 32-bit float they would step by six hours.

They are of UTC. A Julian day starts at noon, and a modified one at midnight.
"""

from skypoint._shared.checks import check_range, check_whole
from skypoint.clock.calendar import calendar_date, day_number
from skypoint.clock.instant import Instant

_JD_OF_2000 = 2451545
_MJD_OF_2000 = 51544
_FIRST_DAY, _LAST_DAY = -4382545, 2921939  # Years −9999 to 9999, from 2000-01-01.


def julian_day_number(year: int, month: int, day: int) -> int:
    """The number of the Julian day that starts at noon on a Gregorian date."""
    return day_number(year, month, day) + _JD_OF_2000


def julian_day_to_date(number: int) -> tuple[int, int, int]:
    """The Gregorian (year, month, day) on which a Julian day starts."""
    return calendar_date(_days_from_2000("number", number, _JD_OF_2000))


def day_of_week(year: int, month: int, day: int) -> int:
    """The weekday, from 0 for Sunday to 6 for Saturday. (`Instant.to_gmtime` starts on Monday.)"""
    return (julian_day_number(year, month, day) + 1) % 7


def julian_date(t: Instant) -> tuple[int, float]:
    """The Julian date as (whole days, fraction since noon)."""
    days, fraction = modified_julian_date(t - 43200)
    return days + _JD_OF_2000 - _MJD_OF_2000, fraction


def modified_julian_date(t: Instant) -> tuple[int, float]:
    """The Julian date less 2400000.5, as (whole days, fraction since midnight)."""
    days, second, microsecond = t.utc()
    return days + _MJD_OF_2000, (second + microsecond / 1000000) / 86400


def from_julian_date(whole: int, fraction: float = 0) -> Instant:
    """The instant of a Julian date: 2455018.5 is given as `2455018, 0.5`."""
    return _instant(_days_from_2000("whole", whole, _JD_OF_2000), 12, fraction)


def from_modified_julian_date(whole: int, fraction: float = 0) -> Instant:
    """The instant of a modified Julian date, given as for `from_julian_date`."""
    return _instant(_days_from_2000("whole", whole, _MJD_OF_2000), 0, fraction)


def _days_from_2000(name: str, whole: float, at_2000: int) -> int:
    # A narrow float may look whole only because it has already lost the time of day.
    if isinstance(whole, float):
        raise ValueError("%s must be a whole number as an int, not %r" % (name, whole))
    return check_whole(name, whole, _FIRST_DAY + at_2000, _LAST_DAY + at_2000) - at_2000


def _instant(days: int, hour: int, fraction: float) -> Instant:
    check_range("fraction", fraction, -1, 1)
    year, month, day = calendar_date(days)
    return Instant(year, month, day, hour) + fraction * 86400
