"""What the parts of the sky chart draw with."""

from html import escape
from typing import Literal

import svg

from skypoint.sky._chart import chart_offset

RADIUS = 400
TARGET = "#ff7ab8"

Anchor = Literal["start", "middle", "end"]
Box = tuple[float, float, float, float]


def point(alt: float, az: float, radius: float = RADIUS) -> tuple[float, float]:
    x, y = chart_offset(alt, az, radius)
    return round(x, 1), round(y, 1)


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
