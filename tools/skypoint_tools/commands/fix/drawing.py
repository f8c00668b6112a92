"""The pens of the plotting sheet. Points are in pixels from its centre, with y downwards."""

from math import cos, radians, sin
from typing import Literal

import svg

HALF = 360  # Of the chart's width, in pixels.
INK = "#1b2430"

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


def towards(bearing: float, pixels: float, start: Point = (0, 0)) -> Point:
    return start[0] + pixels * sin(radians(bearing)), start[1] - pixels * cos(radians(bearing))


def stroke(a: Point, b: Point, colour: str, width: float = 1.5, dashed: bool = False) -> svg.Line:
    x1, y1, x2, y2 = (round(value, 1) for value in (*a, *b))
    return svg.Line(
        x1=x1,
        y1=y1,
        x2=x2,
        y2=y2,
        stroke=colour,
        stroke_width=width,
        stroke_dasharray=[7, 5] if dashed else None,
    )


def strokes(ends: list[tuple[Point, Point]], colour: str) -> svg.Path:
    """Many thin strokes as one element."""
    steps: list[svg.PathData] = []
    for a, b in ends:
        steps += svg.M(round(a[0], 1), round(a[1], 1)), svg.L(round(b[0], 1), round(b[1], 1))
    return svg.Path(d=steps, stroke=colour, fill="none")


def arrowhead(tip: Point, bearing: float, colour: str) -> svg.Polygon:
    corners = tip, towards(bearing + 160, 11, tip), towards(bearing - 160, 11, tip)
    return svg.Polygon(
        points=[svg.Point(round(x, 1), round(y, 1)) for x, y in corners], fill=colour
    )


def text(at: Point, words: str, colour: str, anchor: Anchor = "start") -> svg.Text:
    x, y = (round(value, 1) for value in at)
    return svg.Text(x=x, y=y, text=words, fill=colour, text_anchor=anchor)
