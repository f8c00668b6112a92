"""The plotting sheet: lines of position, run to the time of the fix, as an SVG picture."""

from collections.abc import Iterator
from math import ceil, cos, floor, hypot, radians, sin
from typing import Literal

import svg

from skypoint.geometry.offsets import position_angle
from skypoint.geometry.vectors import separation
from skypoint.navigation.fix import PositionFix
from skypoint_tools.commands.fix.working import Worked
from skypoint_tools.output.angles import east_west, north_south, position

_HALF = 360  # Of the chart's width, in pixels.
_MARGIN, _FOOTER = 30, 70
_INK, _GRID, _LINE, _REJECTED, _ELLIPSE = "#1b2430", "#c5d3de", "#14609e", "#c0392b", "#e08a00"
_ROUND_MINUTES = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800)
_FARTHEST_SHOWN_NM = 40  # Any farther, and the dead reckoning or a blunder is off the sheet.

Point = tuple[float, float]


class _Chart:
    """True bearings and distances from the fix, with north up."""

    def __init__(self, fix: PositionFix, half_width_nm: float) -> None:
        self.fix, self.half_width_nm = fix, half_width_nm
        self.pixels_a_mile = _HALF / half_width_nm

    def point(self, lat: float, lon: float) -> Point:
        ends = self.fix.lon, self.fix.lat, lon, lat
        return _towards(position_angle(*ends), 60 * separation(*ends) * self.pixels_a_mile)


def plotting_sheet(fix: PositionFix, lines: list[Worked], dr: Point | None) -> str:
    """`lines` are the sights reduced from the fix itself."""
    wanted = [abs(line.reduction.intercept_nm) for line in lines]
    wanted += [60 * separation(fix.lon, fix.lat, dr[1], dr[0])] if dr else []
    nearby = (miles for miles in wanted if miles < _FARTHEST_SHOWN_NM)
    chart = _Chart(fix, min(1.3 * max(6, fix.ellipse[0], *nearby), 1800))
    frame = svg.Rect(
        x=-_HALF, y=-_HALF, width=2 * _HALF, height=2 * _HALF, fill="none", stroke=_INK
    )
    drawn = [*_graticule(chart), *_lines(chart, lines), *_positions(chart, dr)]
    corner, width = -_HALF - _MARGIN, 2 * (_HALF + _MARGIN)
    picture = svg.SVG(
        width=width,
        height=width + _FOOTER,
        viewBox=svg.ViewBoxSpec(corner, corner, width, width + _FOOTER),
        style="font: 13px sans-serif",
        elements=[
            svg.Rect(x=corner, y=corner, width=width, height=width + _FOOTER, fill="white"),
            svg.ClipPath(id="chart", elements=[frame]),
            svg.G(clip_path="url(#chart)", elements=drawn),
            frame,
            *_caption(chart, lines),
        ],
    )
    return str(picture)


def _graticule(chart: _Chart) -> Iterator[svg.Element]:
    lat, lon, reach = chart.fix.lat, chart.fix.lon, 1.5 * chart.half_width_nm / 60
    south, north = max(lat - reach, -90), min(lat + reach, 90)
    across = min(reach / max(cos(radians(max(-south, north))), 1e-6), 180)
    for parallel in _round_values(south, north):
        points = [chart.point(parallel, at) for at in _between(lon - across, lon + across)]
        yield from _grid_line(points, north_south(parallel))
    for meridian in _round_values(lon - across, lon + across):
        points = [chart.point(at, meridian) for at in _between(south, north)]
        yield from _grid_line(points, east_west(meridian))


def _round_values(low: float, high: float) -> list[float]:
    step = next((m for m in _ROUND_MINUTES if (high - low) * 60 / m < 10), 3600) / 60
    return [n * step for n in range(ceil(low / step), floor(high / step) + 1)]


def _between(low: float, high: float) -> list[float]:
    return [min(low + (high - low) * n / 60, high) for n in range(61)]


def _grid_line(points: list[Point], label: str) -> Iterator[svg.Element]:
    rounded = [svg.Point(round(x, 1), round(y, 1)) for x, y in points]
    yield svg.Polyline(points=rounded, fill="none", stroke=_GRID)
    inside = [(x, y) for x, y in points if -_HALF < x < _HALF - 75 and abs(y) < _HALF - 4]
    if inside:
        yield _text((inside[0][0] + 3, inside[0][1] - 3), label, "#6b7f90", "start")


def _lines(chart: _Chart, lines: list[Worked]) -> Iterator[svg.Element]:
    labels: list[Point] = []
    for line in lines:
        sight, azimuth = line.entry.sight, line.reduction.azimuth
        is_rejected = sight in chart.fix.rejected
        colour = _REJECTED if is_rejected else _LINE
        aside = line.reduction.intercept_nm * chart.pixels_a_mile
        foot = _towards(azimuth, aside)
        if hypot(*foot) > _HALF:
            continue
        right, left = (_towards(azimuth + turn, 2 * _HALF, foot) for turn in (90, -90))
        yield _stroke(right, left, colour, dashed=is_rejected)
        places = [
            _towards(azimuth + turn, along, foot)
            for along in range(290, 0, -45)
            for turn in (90, -90)
        ]
        at = next((p for p in places if _is_clear(p, labels)), foot)
        labels.append(at)
        # A barb on the side that the body was on.
        yield _stroke(at, _towards(azimuth, 14, at), colour)
        name = f"{sight.body.name} {sight.t.iso()[11:16]}"
        anchor = "start" if azimuth < 180 else "end"
        yield _text(_towards(azimuth, 22, (at[0], at[1] + 4)), name, colour, anchor)


def _is_clear(at: Point, taken: list[Point]) -> bool:
    is_clear = all(abs(at[0] - x) > 130 or abs(at[1] - y) > 60 for x, y in taken)
    return is_clear and abs(at[0]) < _HALF - 140 and abs(at[1]) < _HALF - 45


def _positions(chart: _Chart, dr: Point | None) -> Iterator[svg.Element]:
    major, minor, direction = chart.fix.ellipse
    yield svg.Ellipse(
        rx=round(minor * chart.pixels_a_mile, 1),
        ry=round(major * chart.pixels_a_mile, 1),
        transform=[svg.Rotate(round(direction, 1))],
        fill=_ELLIPSE,
        fill_opacity=0.12,
        stroke=_ELLIPSE,
    )
    yield svg.Circle(r=7, fill="none", stroke=_INK, stroke_width=1.5)
    yield svg.Circle(r=2, fill=_INK)
    if dr:
        x, y = (round(value, 1) for value in chart.point(*dr))
        yield svg.Rect(x=x - 5, y=y - 5, width=10, height=10, fill="none", stroke=_INK)
        yield _text((x + 9, y + 4), "DR", _INK, "start")


def _caption(chart: _Chart, lines: list[Worked]) -> Iterator[svg.Element]:
    fix, top = chart.fix, _HALF + 26
    texts = [
        f"Fix {position(fix.lat, fix.lon)} at {fix.t.iso()}",
        "The ellipse holds the true position 95 times in 100. Each barb points to its body.",
        *(f"Left out: {line.entry}" for line in lines if line.entry.sight in fix.rejected),
    ]
    for row, text in enumerate([*texts[:2], "; ".join(texts[2:])]):
        yield _text((-_HALF, top + 22 * row), text, _INK, "start")
    miles = max(each for each in _ROUND_MINUTES if each < chart.half_width_nm / 2)
    start = _HALF - miles * chart.pixels_a_mile
    yield _stroke((start, top - 4), (_HALF, top - 4), _INK)
    yield _text((start - 6, top), f"{miles} miles", _INK, "end")


def _towards(bearing: float, pixels: float, start: Point = (0, 0)) -> Point:
    return start[0] + pixels * sin(radians(bearing)), start[1] - pixels * cos(radians(bearing))


def _stroke(a: Point, b: Point, colour: str, dashed: bool = False) -> svg.Line:
    x1, y1, x2, y2 = (round(value, 1) for value in (*a, *b))
    return svg.Line(
        x1=x1,
        y1=y1,
        x2=x2,
        y2=y2,
        stroke=colour,
        stroke_width=1.5,
        stroke_dasharray=[7, 5] if dashed else None,
    )


def _text(at: Point, text: str, colour: str, anchor: Literal["start", "end"]) -> svg.Text:
    x, y = (round(value, 1) for value in at)
    return svg.Text(x=x, y=y, text=text, fill=colour, text_anchor=anchor)
