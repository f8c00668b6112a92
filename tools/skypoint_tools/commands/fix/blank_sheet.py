"""What is printed on a plotting sheet before any sight: graticule, compass rose and scales."""

from collections.abc import Iterator
from math import ceil, cos, floor, radians

import svg

from skypoint.geometry.offsets import position_angle
from skypoint.geometry.vectors import separation
from skypoint_tools.commands.fix.drawing import HALF, INK, Point, stroke, strokes, text, towards
from skypoint_tools.output.angles import east_west, north_south

ROSE = 300  # Its radius, in pixels.
_GRID, _GRID_LABEL, _ROSE_INK = "#c5d3de", "#6b7f90", "#b58fb0"
_ROUND_MINUTES = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800)
_LONGEST_SCALE = 330  # Pixels.


class Chart:
    """True bearings and distances from the place at the centre, with north up."""

    def __init__(self, lat: float, lon: float, half_width_nm: float) -> None:
        self.lat, self.lon, self.half_width_nm = lat, lon, half_width_nm
        self.pixels_a_mile = HALF / half_width_nm

    def point(self, lat: float, lon: float) -> Point:
        ends = self.lon, self.lat, lon, lat
        return towards(position_angle(*ends), 60 * separation(*ends) * self.pixels_a_mile)


def graticule(chart: Chart) -> Iterator[svg.Element]:
    lat, lon, reach = chart.lat, chart.lon, 1.5 * chart.half_width_nm / 60
    south, north = max(lat - reach, -90), min(lat + reach, 90)
    across = min(reach / max(cos(radians(max(-south, north))), 1e-6), 180)
    for parallel in _round_values(south, north):
        points = [chart.point(parallel, at) for at in _between(lon - across, lon + across)]
        yield from _grid_line(points, north_south(parallel))
    for meridian in _round_values(lon - across, lon + across):
        points = [chart.point(at, meridian) for at in _between(south, north)]
        yield from _grid_line(points, east_west(meridian))


def compass_rose() -> svg.G:
    """A ring of true bearings round the centre, with a tick for each degree."""
    lengths = ((each, 12 if each % 10 == 0 else 8 if each % 5 == 0 else 4) for each in range(360))
    ticks = [(towards(each, ROSE), towards(each, ROSE - length)) for each, length in lengths]
    labels = [
        text(towards(each, ROSE - 27, (0, 4)), f"{each:03}", _ROSE_INK, "middle")
        for each in range(0, 360, 30)
    ]
    ring = svg.Circle(r=ROSE, fill="none", stroke=_ROSE_INK)
    north = text((0, -ROSE - 6), "True north", _ROSE_INK, "middle")
    return svg.G(id="compass-rose", elements=[ring, strokes(ticks, _ROSE_INK), *labels, north])


def scales(chart: Chart, top: float) -> Iterator[svg.G]:
    """Scales of minutes of latitude and of longitude, side by side, to step off with dividers."""
    yield _scale("latitude", "Minutes of latitude, or miles", (-HALF, top), chart.pixels_a_mile)
    along_parallel = chart.pixels_a_mile * cos(radians(chart.lat))
    # Near a pole, a minute of longitude changes its length across the sheet.
    if chart.half_width_nm / 60 < (90 - abs(chart.lat)) / 10:
        start = HALF - _LONGEST_SCALE, top
        yield _scale("longitude", "Minutes of longitude", start, along_parallel)


def _scale(name: str, title: str, start: Point, pixels_a_minute: float) -> svg.G:
    x, y = start
    step = next((m for m in _ROUND_MINUTES if m * pixels_a_minute >= 40), _ROUND_MINUTES[-1])
    parts = 10 if step == 1 else next(n for n in (5, 4, 2) if step % n == 0)
    count = int(_LONGEST_SCALE / (step * pixels_a_minute))
    ticks, labels = [], []
    for index in range(count * parts + 1):
        at = x + index * step / parts * pixels_a_minute
        ticks.append(((at, y), (at, y - (4 if index % parts else 9))))
        if not index % parts:
            labels.append(text((at, y + 15), f"{index // parts * step}′", INK, "middle"))
    rule = stroke(start, ticks[-1][0], INK, 1)
    elements = [rule, strokes(ticks, INK), *labels, text((x, y - 15), title, _GRID_LABEL)]
    return svg.G(id=f"{name}-scale", elements=elements)


def _round_values(low: float, high: float) -> list[float]:
    step = next((m for m in _ROUND_MINUTES if (high - low) * 60 / m < 10), 3600) / 60
    return [n * step for n in range(ceil(low / step), floor(high / step) + 1)]


def _between(low: float, high: float) -> list[float]:
    return [min(low + (high - low) * n / 60, high) for n in range(61)]


def _grid_line(points: list[Point], label: str) -> Iterator[svg.Element]:
    rounded = [svg.Point(round(x, 1), round(y, 1)) for x, y in points]
    yield svg.Polyline(points=rounded, fill="none", stroke=_GRID)
    inside = [(x, y) for x, y in points if -HALF < x < HALF - 75 and -HALF + 16 < y < HALF - 4]
    if inside:
        yield text((inside[0][0] + 3, inside[0][1] - 3), label, _GRID_LABEL)
