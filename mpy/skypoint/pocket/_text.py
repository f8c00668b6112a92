"""Dates, times and directions, worded for a small screen."""

from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence

_WEEKDAYS = "MonTueWedThuFriSatSun"
_MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec"
_COMPASS = "N", "NE", "E", "SE", "S", "SW", "W", "NW"


def month_name(month: int) -> str:
    """`Jan` for 1."""
    return _MONTHS[3 * month - 3 : 3 * month]


def day_and_month(fields: "Sequence[int]") -> str:
    """`18 Dec`, from the fields of `Instant.to_gmtime`."""
    return "%d %s" % (fields[2], month_name(fields[1]))


def weekday_and_date(fields: "Sequence[int]") -> str:
    """`Fri 18 Dec`, always ten characters."""
    return "%s %6s" % (_WEEKDAYS[3 * fields[6] : 3 * fields[6] + 3], day_and_month(fields))


def nearest_minute(t: Instant, zone: Zone) -> str:
    """`21:30`. The last half minute of a day does not read as its first."""
    return zone.clock(min(t + 30, zone.midnight(t, 1) - 1))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def compass_point(az: float) -> str:
    """The nearest of eight."""
    return _COMPASS[int(az / 45 + 0.5) % 8]


def short_name(name: str, width: int) -> str:
    """A name cut to a width. A Bayer designation loses the end of its letter: `eps Cen`."""
    words = name.split()
    if len(name) > width and len(words) == 2 and words[0].islower():
        letter, constellation = words
        name = letter[:3] + (letter[-1] if letter[-1].isdigit() else "") + " " + constellation
    return name[:width]


def needs_part(part: str) -> str:
    return "Not installed. Run: skypoint deploy --parts " + part
