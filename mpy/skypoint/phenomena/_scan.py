"""Every crossing or turn of a slow function of time, over an interval of any length."""

from skypoint._shared.search import crossing
from skypoint.almanac._interval import check_interval
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator

    Function = Callable[[Instant], float]

_FIRST, _END = Instant(1900, 1, 1), Instant(2101, 1, 1)
_OVERRUN_S = 30 * 86400  # The tables run twice this far past those.
_PRECISION = 2e-6  # As a share of a step.


def check_years(start: Instant, end: Instant) -> None:
    """Refuse an interval that the tables do not cover, before any of it is searched."""
    check_interval(start, end)
    if start < _FIRST or end > _END:
        raise ValueError("start and end must be in 1900 to 2100, not %r and %r" % (start, end))


def zeros(
    function: "Function", start: Instant, end: Instant, step_days: int
) -> "Iterator[tuple[Instant, bool]]":
    """Each (instant, whether it is rising) at which a function changes sign, in order.

    Two must be more than a step apart. The steps fall on the same days whatever the interval, so
    that two intervals that meet cannot both claim one.
    """
    day, second, microsecond = start.utc()
    step_start = start - microsecond / 1000000 - second - day % step_days * 86400
    earliest, latest = _FIRST - _OVERRUN_S, _END + _OVERRUN_S
    before = max(step_start, earliest)
    value = function(before)
    while before < end:
        step_start += step_days * 86400
        after = min(step_start, latest)
        previous, value = value, function(after)
        if (previous > 0) != (value > 0):
            t = _zero_between(function, before, after, previous, value)
            if start <= t < end:
                yield t, value > 0
        before = after


def turns(
    function: "Function", start: Instant, end: Instant, step_days: int
) -> "Iterator[tuple[Instant, bool]]":
    """Each (instant, whether it is a minimum) at which a function turns, as for `zeros`."""
    # Any shorter, and a narrow float's rounding would move the turn; any longer, the curve's skew.
    probe_s = step_days * 86400 // 50

    def slope(t: Instant) -> float:
        return function(t + probe_s) - function(t - probe_s)

    return zeros(slope, start, end, step_days)


def _zero_between(
    function: "Function", start: Instant, end: Instant, first: float, last: float
) -> Instant:
    length_s = end - start
    known = {0: first, length_s: last}

    def by_seconds(seconds: float) -> float:
        return known[seconds] if seconds in known else function(start + seconds)

    return start + crossing(by_seconds, 0, length_s, _PRECISION * length_s)
