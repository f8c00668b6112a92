"""The timed jobs, for MicroPython. A figure is returned, or printed after its key. Times are ms.

A job imports what only it needs, so that the others do not have that in their heap.
"""

# CPython's `time` has no ticks, and its `gc` no `mem_alloc`.
# pyright: reportAttributeAccessIssue=false

import gc
from time import ticks_diff, ticks_us

from skypoint import Instant, Observer, find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Iterable

HERE = Observer(47.6, -122.3)
# Local midnights, in different seasons and at different ages of the Moon.
DAYS = [Instant(2026, month, day, utc_offset=-8) for month, day in ((3, 9), (7, 28), (12, 18))]


def times_ms(call: "Callable[[Any], object]", arguments: "Iterable[Any]") -> list[float]:
    """How long each call takes, with any garbage collection that falls in it."""
    times = []
    gc.collect()
    for argument in arguments:
        start = ticks_us()
        call(argument)
        times.append(ticks_diff(ticks_us(), start))
    return [microseconds / 1000 for microseconds in times]


def mean(values: list[float]) -> float:
    return sum(values) / len(values)


def look_ms(name: str, tolerance_arcsec: int) -> float:
    body = find(name)
    return mean(times_ms(lambda t: HERE.look(body, t, tolerance_arcsec), DAYS))


def stars() -> None:
    # Antares is near the Sun on the last day, and so pays for the deflection of its light.
    first, *others = [find(name) for name in ("vega", "sirius", "polaris", "antares", "spica")]
    HERE.look(first, DAYS[0], 3600)  # The first look imports precession.
    print("star/first", mean(times_ms(lambda t: HERE.look(first, t), DAYS)))
    print("star/more", mean(times_ms(lambda star: HERE.look(star, DAYS[-1]), others * 5)))


def day_of_events_ms() -> float:
    from skypoint import events

    bodies = find("sun"), find("moon")
    times = times_ms(lambda t: [list(events(HERE, body, t, t + 86400)) for body in bodies], DAYS)
    return mean(times)


def tracking_ms(name: str) -> tuple[float, float, float]:
    """A new tracker's first call, then the mean and the longest of 100 more."""
    from skypoint import Tracker

    body, start = find(name), DAYS[0]
    HERE.look(body, start - 1, 3600)  # A star's first look imports precession.
    tracker = Tracker(HERE, body)
    (first,) = times_ms(tracker.at, [start])
    # Starting half a minute on, the run includes the tracker's routine refit.
    times = times_ms(tracker.at, [start + (30 + tenths / 10) for tenths in range(100)])
    return first, mean(times), max(times)


def tracking(name: str) -> None:
    for kind, figure in zip(("first", "mean", "longest"), tracking_ms(name)):  # noqa: B905
        print(f"tracker/{kind}/{name}", figure)


def collection() -> None:
    print("collection", times_ms(lambda _: gc.collect(), [None])[0])


def many_days(days: int) -> None:
    """The median time from transit to transit, which a busy host cannot skew, and the most heap."""
    from skypoint import events

    moon, start = find("moon"), DAYS[0]
    times_us, count, most = [0] * days, 0, 0
    gc.collect()
    before, resumed = gc.mem_alloc(), ticks_us()
    for kind, _ in events(HERE, moon, start, start + days * 86400):
        if kind == "transit":
            times_us[count] = ticks_diff(ticks_us(), resumed)
            count += 1
            if count % (days // 10) == 0:
                gc.collect()
                most = max(most, gc.mem_alloc() - before)
            resumed = ticks_us()
    print(f"scaling/time/{days}", sorted(times_us[:count])[count // 2] / 1000)
    print(f"scaling/heap/{days}", most / 1024)
