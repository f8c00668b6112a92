"""What the parts of the sky chart draw with."""

from html import escape
from typing import Literal

import svg

from skypoint._shared.chart import chart_offset

RADIUS = 400
TARGET = "#ff7ab8"

Anchor = Literal["start", "middle", "end"]
Box = tuple[float, float, float, float]


def point(alt: float, az: float, radius: float = RADIUS) -> tuple[float, float]:
    x, y = chart_offset(alt, az, radius)
    return round(x, 1), round(y, 1)


def area_covered(box: Box, others: list[Box]) -> float:
    left, top, right, bottom = box
    return sum(
        max(0, min(right, other[2]) - max(left, other[0]))
        * max(0, min(bottom, other[3]) - max(top, other[1]))
        for other in others
    )


def label(
    x: float, y: float, text: str, colour: str, size: int, anchor: Anchor | None = None
) -> svg.Element:
    return svg.Text(
        x=round(x, 1),
        y=round(y, 1),
        text=escape(text),
        fill=colour,
        font_size=size,
        text_anchor=anchor,
    )
