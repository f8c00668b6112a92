"""The Moon's phase, age and quarters, as seen from the Earth's centre."""

from skypoint._shared.checks import check_type
from skypoint.almanac._interval import check_interval
from skypoint.almanac._longitude import (
    ecliptic_longitude,
    mean_quarter,
    next_quarter_number,
    time_of,
)
from skypoint.bodies.moon import Moon
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap360

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator, Zone

_QUARTERS = ("new moon", "first quarter", "full moon", "last quarter")
_BETWEEN = ("waxing crescent", "waxing gibbous", "waning gibbous", "waning crescent")
_SECONDS_PER_DEGREE = 7087  # On average.
# Half a day's motion, so that a quarter gives its name to about one day.
_NAMED_WITHIN = 6


def moon_phase(t: Instant, tolerance_arcsec: float = 0) -> float:
    """The Moon's lead over the Sun in ecliptic longitude: 0° when new, 180° when full.

    A tolerance above 0 allows that much more error in each, in return for speed.
    """
    moon = ecliptic_longitude(Moon(), t, tolerance_arcsec)
    return wrap360(moon - ecliptic_longitude(Sun(), t, tolerance_arcsec))


def moon_phase_name(t: Instant, zone: "Zone | str | float | None" = None) -> str:
    """`"new moon"`, `"waxing crescent"`, `"first quarter"`, `"waxing gibbous"` and so on round.

    A quarter's name holds within 6° of it, which is about half a day either side. With a
    zone, the name is that of the local day: a quarter names the day that holds it, and no other.
    """
    if zone is not None:
        return _name_of_day(t, zone)
    quarter, past = divmod(moon_phase(t, 60) + _NAMED_WITHIN, 90)
    names = _QUARTERS if past <= 2 * _NAMED_WITHIN else _BETWEEN
    return names[int(quarter) % 4]


def moon_age_days(t: Instant) -> float:
    """The days since the last new moon, to 30 s."""
    number = next_quarter_number(t + 86400) - 1
    number -= number % 4
    new_moon = _quarter(number, t)
    return (t - (new_moon if new_moon <= t else _quarter(number - 4, t))) / 86400


def moon_quarters(start: Instant, end: Instant) -> "Iterator[tuple[str, Instant]]":
    """Every `(name, Instant)` of a quarter from `start` to just before `end`, in order, to 30 s.

    The names are `"new moon"`, `"first quarter"`, `"full moon"` and `"last quarter"`.
    """
    check_interval(start, end)
    numbers = range(next_quarter_number(start - 86400), next_quarter_number(end + 86400))
    nearby = ((_QUARTERS[number % 4], _quarter(number, start)) for number in numbers)
    return (quarter for quarter in nearby if start <= quarter[1] < end)


def next_moon_phase(name: str, after: Instant) -> Instant:
    """The first `"full moon"`, or other quarter as `moon_quarters` names it, after an instant."""
    if name not in _QUARTERS:
        raise ValueError("name must be one of %s, not %r" % (", ".join(_QUARTERS), name))
    check_type("after", after, Instant)
    number = next_quarter_number(after - 86400)
    number += (_QUARTERS.index(name) - number) % 4
    when = _quarter(number, after)
    return when if when > after else _quarter(number + 4, after)


def _name_of_day(t: Instant, zone: "Zone | str | float") -> str:
    # Imported here, to save its heap in a program that has no zones.
    from skypoint.clock.zone import Zone

    zone = zone if isinstance(zone, Zone) else Zone(zone)
    start, end = zone.midnight(t), zone.midnight(t, 1)
    for name, _ in moon_quarters(start, end):
        return name
    # The middle of the day is hours from any quarter, so a rough phase does.
    return _BETWEEN[int(moon_phase(start + (end - start) // 2, 60) // 90)]


def _quarter(number: int, like: Instant) -> Instant:
    """When a numbered quarter falls, with the `dut1` and `delta_t` of another instant."""
    return time_of(moon_phase, number % 4 * 90, mean_quarter(number, like), _SECONDS_PER_DEGREE)
