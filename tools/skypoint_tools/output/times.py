"""Times as the commands show them."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from skypoint import Instant, Zone

_TO_NEAREST_MINUTE_S = 29.5  # `local_iso` rounds by another half second.


def local_iso(t: Instant, zone: Zone) -> str:
    """ISO 8601 text to the second, with the zone's offset."""
    return t.iso(zone.utc_offset(t + 0.5))


def clock(t: Instant, zone: Zone, seconds: bool = False) -> str:
    """What the zone's clocks show, to the nearest minute or second."""
    if seconds:
        return local_iso(t, zone)[11:19]
    return local_iso(t + _TO_NEAREST_MINUTE_S, zone)[11:16]


def clock_date(t: Instant, zone: Zone, seconds: bool = False) -> str:
    """The date that goes with `clock`, which may have been rounded up past midnight."""
    return local_iso(t if seconds else t + _TO_NEAREST_MINUTE_S, zone)[:10]
