"""The mean Moon's quarters, numbered from the first new moon of 2000.

A true quarter is always within a day of the mean one.
"""

from skypoint.clock.instant import Instant

# A mean month is 29.530588861 days, and mean new moon fell 5.5977 days into 2000 (Meeus,
# Astronomical Algorithms, chapter 49).
_FIRST_NEW_MOON = 5.5977
_QUARTER_DAYS = 7.382647215


def next_quarter_number(t: Instant) -> int:
    """The number of the next mean quarter."""
    day, second, _ = t.utc()
    return int((day + second / 86400 - _FIRST_NEW_MOON) // _QUARTER_DAYS) + 1


def mean_quarter(number: int, like: Instant) -> Instant:
    """The hour of a numbered mean quarter, with the `dut1` and `delta_t` of another instant."""
    # No other trace of that instant is left, so two intervals that meet cannot both claim it.
    day, second, microsecond = like.utc()
    hours = int((_FIRST_NEW_MOON + number * _QUARTER_DAYS) * 24) - day * 24
    return like - microsecond / 1000000 + (hours * 3600 - second)
