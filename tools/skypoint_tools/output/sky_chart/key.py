"""The key under the sky chart: a row of magnitudes, and a row of symbols."""

from collections.abc import Callable, Iterator

import svg

from skypoint_tools.output.sky_chart.drawing import label, text_width
from skypoint_tools.output.sky_chart.ecliptic import ecliptic_line
from skypoint_tools.output.sky_chart.marks import DEEP_SKY_RADIUS, dot_radius, plain_symbol, ring
from skypoint_tools.output.sky_chart.palettes import Palette
from skypoint_tools.output.sky_chart.tracks import track_line

HEIGHT = 44
_SIZE = 12
_MAGNITUDES = range(-1, 5)


def key(left: float, top: float, palette: Palette, has_ring: bool, has_track: bool) -> svg.Element:
    rows = [
        svg.G(id="magnitudes", elements=list(_magnitudes(left, top + 10, palette))),
        svg.G(elements=list(_symbols(left, top + 32, palette, has_ring, has_track))),
    ]
    return svg.G(id="key", elements=list(rows))


def _magnitudes(x: float, y: float, palette: Palette) -> Iterator[svg.Element]:
    heading = "Magnitude, from bright to faint:"
    yield label(x, y + 4, heading, palette.caption, _SIZE)
    x = round(x + text_width(heading, _SIZE) + 16)
    for magnitude in _MAGNITUDES:
        text, radius = str(magnitude).replace("-", "−"), dot_radius(magnitude)
        yield plain_symbol("star", x, y, radius, palette)
        yield label(x + radius + 4, y + 4, text, palette.caption, _SIZE)
        x += 46 if magnitude < 0 else 38


def _symbols(
    x: float, y: float, palette: Palette, has_ring: bool, has_track: bool
) -> Iterator[svg.Element]:
    # Each has its words, its width, and how to draw it from a left edge.
    entries: list[tuple[str, int, Callable[[float], svg.Element]]] = [
        ("star", 8, lambda x: plain_symbol("star", x + 4, y, 4, palette)),
        ("planet", 8, lambda x: plain_symbol("planet", x + 4, y, 4, palette)),
        (
            "cluster, nebula or galaxy",
            8,
            lambda x: plain_symbol("deep sky", x + 4, y, DEEP_SKY_RADIUS, palette),
        ),
        (
            "ecliptic (the Sun's path)",
            35,
            lambda x: ecliptic_line([(x, y), (x + 35, y)], palette.ecliptic),
        ),
    ]
    if has_ring:
        entries.append(("target", 14, lambda x: ring(x + 7, y, 6.5, palette)))
    if has_track:
        entries.append(
            ("its path", 30, lambda x: track_line([(x, y), (x + 30, y)], palette.target))
        )
    for text, width, draw in entries:
        yield draw(x)
        yield label(x + width + 6, y + 4, text, palette.caption, _SIZE)
        x = round(x + width + text_width(text, _SIZE) + 26)
