"""Rising, transit and setting of any body, at any latitude, over any interval."""

from skypoint.almanac._arc import arcs
from skypoint.almanac._horizon import horizon_for
from skypoint.almanac._interval import check_interval, check_slow_body
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator


def events(
    observer: Observer,
    body: Body,
    start: Instant,
    end: Instant,
    altitude: float | None = None,
    *,
    kinds: "str | Iterable[str] | None" = None,
) -> "Iterator[tuple[str, Instant]]":
    """Every `("rise" or "transit" or "set", Instant)` from `start` to just before `end`, in order.

    Rising and setting are of the upper limb at an unrefracted −34′, whatever the observer's
    pressure and height; with `altitude`, of the centre at that unrefracted altitude. Transit is the
    upper one, whether the body is up or not. Events are worked out a day at a time, as they are
    asked for. They are within 3 s of JPL's DE421, or the time the body takes to climb 20″ if
    longer.

    `kinds` chooses the events to give, from those three and these:

    - `"lower transit"`, and `"azimuth 135"` or any other, whether the body is up or not;
    - for the Sun, `"solar noon"`, `"solar midnight"`, `"civil dawn"`, `"civil dusk"` and the same
      for `nautical` and `astronomical`, `"golden hour start"`, `"golden hour end"` and the same
      for `blue`.
    """
    check_slow_body(body)
    check_interval(start, end)
    horizon, longest_s = horizon_for(observer, body, altitude)
    if kinds is not None:
        # Imported here, to save its heap when no kinds are named.
        from skypoint.almanac._kinds import KindSearch

        return KindSearch(observer, body, kinds, horizon).between(start, end, longest_s)
    return (
        (kind, arc.instant(u))
        for arc in arcs(body, observer.lon, start, end, longest_s)
        for u, kind in horizon.events(arc)
    )
