"""The sky chart's disc, with its circles of altitude and the points of the compass."""

from collections.abc import Iterator

import svg

from skypoint_tools.output.angles import COMPASS_POINTS
from skypoint_tools.output.sky_chart.drawing import (
    MARGIN,
    RADIUS,
    box_around,
    label,
    point,
    text_width,
)
from skypoint_tools.output.sky_chart.layout import Layout
from skypoint_tools.output.sky_chart.palettes import Palette

_ALTITUDES = 30, 60


def disc(sky_colour: str, palette: Palette) -> Iterator[svg.Element]:
    yield svg.Circle(r=RADIUS, fill=sky_colour, stroke=palette.rim, stroke_width=2)
    for alt in _ALTITUDES:
        radius = -point(alt, 0)[1]
        yield svg.Circle(r=radius, fill="none", stroke=palette.grid, stroke_dasharray=[2, 5])


def compass_labels(palette: Palette, layout: Layout) -> Iterator[svg.Element]:
    for index, name in enumerate(COMPASS_POINTS):
        (x, y), size = point(0, 45 * index, RADIUS + MARGIN / 2), 18 if len(name) == 1 else 13
        layout.take(box_around(x, y, text_width(name, size) + 4, size + 2))
        yield label(x, y + 6, name, palette.caption, size, "middle")


def altitude_labels(palette: Palette, layout: Layout) -> Iterator[svg.Element]:
    """Each stands on its circle, as near to north as there is room."""
    for alt in _ALTITUDES:
        spots = [point(alt, az) for az in sorted(range(-180, 180, 3), key=abs)]
        boxes = [box_around(x, y, 22, 12) for x, y in spots]
        box = min(boxes, key=lambda box: (layout.area_covered(box), layout.clutter(box)))
        layout.take(box)
        yield label(box[0] + 11, box[3] - 2.5, f"{alt}°", palette.constellation, 10, "middle")
