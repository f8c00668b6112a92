"""Where a smooth function of seconds crosses zero, and where it turns.

Count the seconds from an instant nearby, so that a narrow float holds them finely.
"""

from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

    Point = tuple[float, float]  # (seconds, value)
    Function = Callable[[float], float]

_MOST_STEPS = 60


def crossing(function: "Function", start: float, end: float, tolerance_s: float) -> float:
    """The seconds at which a function changes sign, given that it does between start and end.

    It draws parabolas through the latest points, so a gentle curve takes three or four calls
    besides those at the ends. The answer is one of the times that it called for, and the next
    step from it would be under the tolerance.
    """
    low, high = (start, function(start)), (end, function(end))
    seconds, previous_step = (start + end) / 2, end - start
    for _ in range(_MOST_STEPS):
        latest = seconds, function(seconds)
        if (latest[1] > 0) == (low[1] > 0):
            low, spare = latest, low
        else:
            high, spare = latest, high
        if not low[0] < high[0] or latest[0] == spare[0]:
            break  # The floats have run out of digits.
        step = _step_to_zero(latest, high if latest is low else low, spare)
        if abs(step) < tolerance_s:
            break
        if abs(step) > previous_step / 2 or not low[0] < seconds + step < high[0]:
            step = (low[0] + high[0]) / 2 - seconds
            previous_step = high[0] - low[0]
        else:
            previous_step = abs(step)
        seconds += step
    return seconds


def _step_to_zero(near: "Point", far: "Point", spare: "Point") -> float:
    """From `near` to the zero, between it and `far`, of the parabola through three points."""
    width, value = far[0] - near[0], near[1]
    if not value:
        return 0.0
    # As shares of the width and of the value, it is 1 + slope x + bend x², with a zero in 0..1.
    beyond = (spare[0] - near[0]) / width
    chord = far[1] / value - 1
    bend = (chord - (spare[1] / value - 1) / beyond) / (1 - beyond)
    slope = chord - bend
    return width * 2 / (sqrt(max(slope * slope - 4 * bend, 0)) - slope)


def turning_point(slope: "Function", start: float, end: float, tolerance_s: float) -> float | None:
    """The seconds of a function's maximum or minimum, or `None` if its slope keeps its sign."""
    if (slope(start) > 0) == (slope(end) > 0):
        return None
    return crossing(slope, start, end, tolerance_s)


def crossings(
    function: "Function", slope: "Function", start: float, end: float, tolerance_s: float
) -> list[float]:
    """Every change of sign of a function that turns at most once between start and end.

    Two that lie close together are found through the turn between them. Only the sign of `slope`
    need be right. Both are called more than once for some times, so let costly ones remember.
    """
    is_positive = function(start) > 0
    if is_positive != (function(end) > 0):
        return [crossing(function, start, end, tolerance_s)]
    if is_positive == (slope(start) > 0):
        return []  # It sets off away from zero, and one turn cannot take it across and back.
    turn = turning_point(slope, start, end, tolerance_s)
    if turn is None or is_positive == (function(turn) > 0):
        return []
    return [crossing(function, a, b, tolerance_s) for a, b in ((start, turn), (turn, end))]
