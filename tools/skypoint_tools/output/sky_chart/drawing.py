"""What the parts of the sky chart draw with."""

from html import escape
from typing import Literal

import svg

from skypoint._shared.chart import chart_offset

RADIUS = 400
MARGIN = 40
# The letters that are far from the usual width, as fractions of the font's size.
_WIDTHS = {
    **dict.fromkeys(" ijlIJ'.,:", 0.32),
    **dict.fromkeys("frt()-", 0.42),
    **dict.fromkeys("mwMW", 0.92),
}

Anchor = Literal["start", "middle", "end"]
Point = tuple[float, float]
Box = tuple[float, float, float, float]


def point(alt: float, az: float, radius: float = RADIUS) -> Point:
    x, y = chart_offset(alt, az, radius)
    return round(x, 1), round(y, 1)


def box_around(x: float, y: float, width: float, height: float) -> Box:
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def text_width(text: str, size: float) -> float:
    """About how wide a text is in DejaVu Sans or Verdana, which are wider than most fonts."""
    return size * sum(_WIDTHS.get(letter, 0.72 if letter.isupper() else 0.63) for letter in text)


def label(
    x: float, y: float, text: str, colour: str, size: int, anchor: Anchor | None = None
) -> svg.Text:
    return svg.Text(
        x=round(x, 1),
        y=round(y, 1),
        text=escape(text),
        fill=colour,
        font_size=size,
        text_anchor=anchor,
    )
