"""The Gregorian calendar, counted in whole days from 2000-01-01.

It is proleptic, and years are astronomical: year 0 is 1 BC.
"""

from skypoint._shared.checks import check_whole

_DAYS_IN_400_YEARS = 146097
_MARCH_1_OF_2000 = 60


def days_in_month(year: int, month: int) -> int:
    """The length of a month, from 28 to 31."""
    month = check_whole("month", month, 1, 12)
    if month == 2:
        return 29 if year % 4 == 0 and (year % 100 or year % 400 == 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


def day_number(year: int, month: int, day: int) -> int:
    """Days from 2000-01-01 to a date in the years −9999 to 9999."""
    year = check_whole("year", year, -9999, 9999)
    day = check_whole("day", day, 1, days_in_month(year, month))
    # Years that start in March have the leap day last, and months that repeat every 153 days.
    years, months = divmod((year - 2000) * 12 + int(month) - 3, 12)
    leap_days = years // 4 - years // 100 + years // 400
    return _MARCH_1_OF_2000 + 365 * years + leap_days + (153 * months + 2) // 5 + day - 1


def calendar_date(days: int) -> tuple[int, int, int]:
    """The (year, month, day) that is a whole number of days from 2000-01-01."""
    centuries, quarter_days = divmod(4 * (days - _MARCH_1_OF_2000) + 3, _DAYS_IN_400_YEARS)
    years, quarter_days = divmod(quarter_days | 3, 1461)
    months, fifth_days = divmod(quarter_days // 4 * 5 + 2, 153)
    carry, month = divmod(months + 2, 12)
    return 2000 + 100 * centuries + years + carry, month + 1, fifth_days // 5 + 1
