"""Angles as degrees or hours, minutes and seconds. `parsing` reads such text back."""

from skypoint._shared.checks import check_finite, check_range, check_whole
from skypoint.geometry.angles import wrap360


def join_sexagesimal(sign: int, whole: float, minutes: float = 0, seconds: float = 0) -> float:
    """Decimal degrees or hours from their parts. The sign, 1 or −1, stands apart for −0° 30′."""
    if sign not in (1, -1):
        raise ValueError("sign must be 1 or -1, not %r" % (sign,))
    check_range("whole", whole, 0, 1000000000)
    for name, part in (("minutes", minutes), ("seconds", seconds)):
        if not 0 <= part < 60:
            raise ValueError("%s must be from 0 to under 60, not %r" % (name, part))
    return sign * (whole + (minutes * 60 + seconds) / 3600)


def split_sexagesimal(value: float, places: int = 4) -> tuple[int, int, int, float]:
    """Decimal degrees or hours as (sign, whole, minutes, seconds), seconds rounded to `places`."""
    sign, whole, minutes, seconds, decimals = _rounded_parts(value, 3600, places)
    return sign, whole, minutes, seconds + decimals / 10**places


def format_dms(angle: float, places: int = 0, plus: bool = False, marks: str = "::") -> str:
    """An angle in degrees as text such as `-08:13:30.5`.

    `places` is the number of decimals of a second, `plus` shows a positive sign too, and `marks`
    are the characters that follow the degrees, the minutes and, if there is a third, the seconds.
    """
    sign, whole, minutes, seconds, decimals = _rounded_parts(angle, 3600, places)
    if angle < 360:
        whole = 0 if sign * whole == 360 else whole  # An azimuth never rounds up to 360.
    prefix = "-" if sign < 0 else "+" if plus else ""
    return prefix + _text(whole, minutes, seconds, decimals, places, marks)


def format_hms(angle: float, places: int = 0, marks: str = "::") -> str:
    """An angle in degrees as hours from `00:00:00` to `23:59:59`; arguments as `format_dms`."""
    check_finite("angle", angle)
    _, hours, minutes, seconds, decimals = _rounded_parts(wrap360(angle), 240, places)
    return _text(hours % 24, minutes, seconds, decimals, places, marks)


def _rounded_parts(angle: float, seconds_each: int, places: int) -> tuple[int, int, int, int, int]:
    """(sign, whole, minutes, seconds, decimals), cut from one integer so that no part is 60."""
    check_finite("angle", angle)
    ticks_a_second = 10 ** check_whole("places", places, 0, 9)  # type: int
    ticks_each = seconds_each * ticks_a_second
    size = abs(angle)
    # Scaling the whole angle at once would round away digits that a narrow float still holds.
    ticks = int(size) * ticks_each + int((size - int(size)) * ticks_each + 0.5)
    seconds, decimals = divmod(ticks, ticks_a_second)
    sign = -1 if angle < 0 and ticks else 1
    return sign, seconds // 3600, seconds // 60 % 60, seconds % 60, decimals


def _text(whole: int, minutes: int, seconds: int, decimals: int, places: int, marks: str) -> str:
    if len(marks) < 2:
        raise ValueError("marks must be 2 or 3 characters, not %r" % marks)
    text = "%02d%s%02d%s%02d" % (whole, marks[0], minutes, marks[1], seconds)
    if places:
        text += "." + str(10**places + decimals)[1:]
    return text + marks[2:]
