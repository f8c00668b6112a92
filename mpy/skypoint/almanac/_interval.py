"""The checks that searches over an interval share."""

from skypoint._shared.checks import check_type, is_satellite
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant


def check_interval(start: object, end: object) -> None:
    """Refuse what is not two instants in order."""
    if not (isinstance(start, Instant) and isinstance(end, Instant) and start <= end):
        raise ValueError("start and end must be instants in order, not %r and %r" % (start, end))


def check_slow_body(body: Body) -> None:
    """Refuse what is not a body, or is one that a search by the day would lose."""
    check_type("body", body, Body)
    if is_satellite(body):
        raise ValueError("%r moves too fast for this: use passes" % body)
