"""The instants that times are counted from: now, solar noon, and a reading of a zone's clocks."""

import time

from skypoint import Instant, Observer, find
from skypoint.clock.zone import Zone
from skypoint_tools.output import local_iso, warn

DAY_S = 86400


def now() -> Instant:
    return Instant.from_seconds(int(time.time()))


def solar_noon(observer: Observer, after: Instant) -> Instant:
    """The Sun's next transit."""
    from skypoint import events  # Most commands start sooner without the almanac.

    passage = events(observer, find("sun"), after, after + 2 * DAY_S)
    return next(t for kind, t in passage if kind == "transit")


def from_wall_clock(shown: Instant, zone: Zone, flag: str) -> Instant:
    """When the zone's clocks show what UTC shows at `shown`, with a warning if not just once."""
    fields = shown.to_gmtime()[:6]
    t = zone.instant(*fields)
    put_back_s = round((zone.utc_offset(t) - zone.utc_offset(t + DAY_S)) * 3600)
    if t.to_gmtime(zone.utc_offset(t))[:6] != fields:
        warn(f"the clocks skip that {flag}, so it is taken as {local_iso(t, zone)}")
    elif put_back_s > 0 and zone.utc_offset(t + put_back_s) != zone.utc_offset(t):
        second = local_iso(t + put_back_s, zone)
        warn(f"the clocks show that {flag} twice; for the second, type {second}")
    return t + shown.utc()[2] / 1e6
