"""What already lies on the sky chart, so that each label can find a free place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import ceil, dist, hypot

from skypoint_tools.output.sky_chart.drawing import RADIUS, Box, Point, box_around

# Things are filed by squares of this many pixels, so that a search looks only at those nearby.
_CELL = 32
# Pixels between the points that stand for a line.
_STEP = 3


class Layout:
    """A label must keep off what is *taken*. It may lie over *clutter*, but reads better clear."""

    def __init__(self) -> None:
        self._taken: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self._clutter: dict[tuple[int, int], list[tuple[float, float, float]]] = defaultdict(list)

    def take(self, box: Box) -> None:
        for cell in _cells(box):
            self._taken[cell].append(box)

    def take_line(self, points: Sequence[Point]) -> None:
        for x, y in _along(points):
            self.take(box_around(x, y, _STEP, _STEP))

    def add_clutter(self, x: float, y: float, weight: float) -> None:
        """The weight is the length of line, in pixels, that would be as much in the way."""
        self._clutter[int(x // _CELL), int(y // _CELL)].append((x, y, weight))

    def add_clutter_line(self, points: Sequence[Point]) -> None:
        for x, y in _along(points):
            self.add_clutter(x, y, _STEP)

    def area_covered(self, box: Box) -> float:
        """The square pixels of a box that are taken."""
        left, top, right, bottom = box
        near = {other for cell in _cells(box) for other in self._taken[cell]}
        return sum(
            (min(right, x2) - max(left, x1)) * (min(bottom, y2) - max(top, y1))
            for x1, y1, x2, y2 in near
            if x1 < right and left < x2 and y1 < bottom and top < y2
        )

    def is_crossed(self, points: Sequence[Point]) -> bool:
        """Whether a line runs into anything taken, other than the thing that it starts from."""
        return any(self.area_covered(box_around(x, y, 1, 1)) for x, y in list(_along(points))[2:])

    def clutter(self, box: Box) -> float:
        left, top, right, bottom = box
        return sum(
            weight
            for cell in _cells(box)
            for x, y, weight in self._clutter[cell]
            if left <= x <= right and top <= y <= bottom
        )


def is_within_horizon(box: Box) -> bool:
    left, top, right, bottom = box
    return hypot(max(-left, right), max(-top, bottom)) < RADIUS


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in box)
    return product(range(left, right + 1), range(top, bottom + 1))


def _along(points: Sequence[Point]) -> Iterator[Point]:
    for (x1, y1), (x2, y2) in pairwise(points):
        count = ceil(dist((x1, y1), (x2, y2)) / _STEP)
        for i in range(count):
            yield x1 + (x2 - x1) * i / count, y1 + (y2 - y1) * i / count
