"""Angles that grow steadily with time, without the loss that a narrow float would bring."""

_CENTURY = 36525


def linear_angle(time: tuple[int, float], start: float, rate: int, rate_decimals: float) -> float:
    """start + (rate + rate_decimals) T in degrees, reduced to about one turn either side of 0.

    `time` is (whole days, fraction) from the epoch, as `Instant.tt` gives it, and T is that in
    Julian centuries. A published rate of 36000.770 degrees a century is passed as 36000, 0.770.
    Whole turns are dropped in integers, all below 2³⁰, before any float is formed.
    """
    days, fraction = time
    centuries = (days + _CENTURY // 2) // _CENTURY
    each_day, each_century = rate // _CENTURY, rate % _CENTURY
    parts = each_century * (days - centuries * _CENTURY)
    whole_start = int(start)
    whole = each_day * days + each_century * centuries + parts // _CENTURY + whole_start
    rest = fraction * rate + parts % _CENTURY
    if rate_decimals:
        rest += rate_decimals * (fraction + days)
    return rest / _CENTURY + (start - whole_start) + ((whole + 180) % 360 - 180)
