"""Argument checks, worded alike throughout the library."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import TypeIs, Zone

# It is not in `constants`, which the almanac would then have to keep loaded.
EARLIEST_RTC_YEAR = 2025  # A Pico boots into 2021, and other boards into 2000.


def check_range(name: str, value: float, low: float, high: float) -> None:
    """Refuse a value outside low..high, NaN, or what is not a number."""
    try:
        if low <= value <= high:
            return
    except TypeError:
        pass
    raise ValueError("%s must be from %s to %s, not %r" % (name, low, high, value))


def check_whole(name: str, value: float, low: int, high: int) -> int:
    """The value as an int, if it is a whole number in low..high."""
    check_range(name, value, low, high)
    if value != int(value):
        raise ValueError("%s must be a whole number, not %r" % (name, value))
    return int(value)


def check_finite(name: str, value: float) -> None:
    """Refuse NaN, an infinity, or what is not a number."""
    try:
        if value - value == 0:
            return
    except TypeError:
        pass
    raise ValueError("%s must be a finite number, not %r" % (name, value))


def check_type(name: str, value: object, kind: type) -> None:
    """Refuse a value of another class. A name given for a `body` is told how to become one."""
    if not isinstance(value, kind):
        advice = ": use find(%r)" % value if name == "body" and isinstance(value, str) else ""
        raise ValueError("%s must be of class %s, not %r%s" % (name, kind.__name__, value, advice))


def is_zone(utc_offset: "float | Zone") -> "TypeIs[Zone]":
    """Whether an offset is a `Zone`, asked without loading zones for a program that has none."""
    return hasattr(utc_offset, "utc_offset")


def is_satellite(body: object) -> bool:
    """Whether it is an Earth satellite. Anything with `geocentric` may stand for a `Body`."""
    return getattr(body, "_is_fast", False)
