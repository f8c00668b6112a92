"""Civil time as a date and decimal hours, with the zone and summer time given in hours east."""

from skypoint._checks import check_range
from skypoint.clock.instant import Instant


def civil_time(
    t: Instant, zone_hours: float = 0, summer_hours: float = 0
) -> tuple[int, int, int, float]:
    """(year, month, day, hours) on a clock that is a zone and any summer time ahead of UTC."""
    year, month, day, hour, minute, second = t.to_gmtime(_offset(zone_hours, summer_hours))[:6]
    return year, month, day, hour + (minute * 60 + second + t.utc()[2] / 1000000) / 3600


def from_civil_time(
    year: int, month: int, day: int, hours: float, zone_hours: float = 0, summer_hours: float = 0
) -> Instant:
    """The instant at which such a clock shows a date and decimal hours."""
    check_range("hours", hours, 0, 24)
    midnight = Instant(year, month, day, utc_offset=_offset(zone_hours, summer_hours))
    return midnight + int(hours) * 3600 + (hours - int(hours)) * 3600


def _offset(zone_hours: float, summer_hours: float) -> float:
    check_range("zone_hours", zone_hours, -16, 16)
    check_range("summer_hours", summer_hours, -2, 2)
    return zone_hours + summer_hours
