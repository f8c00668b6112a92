"""The next sunrise, moonset or any other event."""

from skypoint._shared.checks import check_type
from skypoint.almanac._horizon import horizon_for
from skypoint.almanac._interval import check_slow_body
from skypoint.almanac._kinds import KindSearch
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.sky.observer import Observer

_DAY = 86400
_YEAR = 366 * _DAY


def next_event(
    observer: Observer, body: Body, kind: str, after: Instant, altitude: float | None = None
) -> Instant | None:
    """The first event of a kind later than an instant, or `None` if a year has none.

    The kinds and `altitude` are those of `events`. Give an answer back as `after` for the next.
    """
    check_slow_body(body)
    check_type("kind", kind, str)
    check_type("after", after, Instant)
    horizon, longest_s = horizon_for(observer, body, altitude)
    search = KindSearch(observer, body, kind, horizon)
    # Searching whole days of UTC gives an event the very same time whenever it is asked for,
    # so it cannot come out just later than itself.
    _, second, microsecond = after.utc()
    midnight = after - microsecond / 1000000 - second
    for start_s in range(0, _YEAR + _DAY, _DAY):
        start = midnight + start_s
        for _, when in search.between(start, start + _DAY, longest_s):
            if when > after:
                return when
    return None
