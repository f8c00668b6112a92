"""Civil time as a date and decimal hours, with the zone and summer time given in hours east.

`zone_hours` may be a `Zone`, which brings its own summer time.
"""

from skypoint._shared.checks import check_range, is_zone
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.zone import Zone


def civil_time(
    t: Instant, zone_hours: "float | Zone" = 0, summer_hours: float = 0
) -> tuple[int, int, int, float]:
    """(year, month, day, hours) on a clock that is a zone and any summer time ahead of UTC.

    For hours and minutes, prefer `Instant.to_gmtime` or `Zone.clock`.
    """
    year, month, day, hour, minute, second = t.to_gmtime(_offset(zone_hours, summer_hours))[:6]
    return year, month, day, hour + (minute * 60 + second + t.utc()[2] / 1000000) / 3600


def from_civil_time(
    year: int,
    month: int,
    day: int,
    hours: float,
    zone_hours: "float | Zone" = 0,
    summer_hours: float = 0,
) -> Instant:
    """The instant at which such a clock shows a date and decimal hours.

    For hours and minutes, prefer `Instant` with a `utc_offset`.
    """
    check_range("hours", hours, 0, 24)
    offset = _offset(zone_hours, summer_hours)
    # The clocks may have changed since midnight, so count from the last whole minute.
    hour = min(int(hours), 23)
    minute = min(int((hours - hour) * 60), 59)
    return Instant(year, month, day, hour, minute, 0, offset) + ((hours - hour) * 60 - minute) * 60


def _offset(zone_hours: "float | Zone", summer_hours: float) -> "float | Zone":
    if is_zone(zone_hours):
        check_range("summer_hours with a Zone", summer_hours, 0, 0)
        return zone_hours
    check_range("zone_hours", zone_hours, -16, 16)
    check_range("summer_hours", summer_hours, -2, 2)
    return zone_hours + summer_hours
