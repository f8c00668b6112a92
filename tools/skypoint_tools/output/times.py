"""Times as the commands show them."""

from skypoint import Instant
from skypoint.clock.zone import Zone


def local_iso(t: Instant, zone: Zone) -> str:
    """ISO 8601 text to the second, with the zone's offset."""
    return t.iso(zone.utc_offset(t + 0.5))


def clock(t: Instant, zone: Zone, seconds: bool = False) -> str:
    """What the zone's clocks show, to the nearest minute or second."""
    return local_iso(t, zone)[11:19] if seconds else local_iso(t + 29.5, zone)[11:16]
