"""The way from one pose of the axes to another: the shortest that the cables and the Sun allow."""

from math import ceil, floor

from skypoint.mount._axes import Pose, nearest_approach

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

_LANES = 12  # How many parts each axis's range is cut into, in the search for a way round.


def equivalents(pose: Pose, lows: Pose, highs: Pose) -> list[Pose]:
    """The poses within the limits that differ from this one by whole turns."""
    tilts, turns = [
        [angle + 360 * n for n in range(ceil((low - angle) / 360), floor((high - angle) / 360) + 1)]
        for angle, low, high in zip(pose, lows, highs)
    ]
    return [(tilt, turn) for tilt in tilts for turn in turns]


def find_route(
    start: Pose, ends: list[Pose], lows: Pose, highs: Pose, sun: Pose | None, clearance: float
) -> list[Pose]:
    """Poses to stop at in turn, up to the first of `ends` that can be reached clear of the Sun."""
    for end in ends:
        for route in _routes(start, end, lows, highs):
            if sun is None or _is_clear(start, route, sun, clearance):
                return route
    raise ValueError("no way round the Sun")


def _is_clear(start: Pose, route: list[Pose], sun: Pose, clearance: float) -> bool:
    for end in route:
        if nearest_approach(start, end, sun) < clearance:
            return False
        start = end
    return True


def _routes(start: Pose, end: Pose, lows: Pose, highs: Pose) -> "Iterator[list[Pose]]":
    """Both axes at once; then one at a time, with the least swerve out to a lane and back."""
    yield [end]
    detours = []  # type: list[tuple[float, int, float]]
    for axis in (0, 1):
        low, high = lows[axis], highs[axis]
        a, b = start[axis], end[axis]
        for lane in [a, b] + [low + (high - low) * n / _LANES for n in range(_LANES + 1)]:
            detours.append((abs(lane - a) + abs(lane - b) - abs(a - b), axis, lane))
    for _, axis, lane in sorted(detours):
        if axis:
            yield [(start[0], lane), (end[0], lane), end]
        else:
            yield [(lane, start[1]), (lane, end[1]), end]
