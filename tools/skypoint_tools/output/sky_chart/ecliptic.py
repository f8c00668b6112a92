"""The ecliptic on the sky chart: the Sun's yearly path, near which the Moon and planets keep."""

from collections.abc import Iterator
from math import atan2, cos, degrees, pi, sin

import svg

from skypoint import Instant, Observer
from skypoint.bodies.body import Body
from skypoint.corrections.nutation import true_obliquity
from skypoint.frames.ecliptic import ecliptic_to_equatorial
from skypoint.geometry.vectors import Vector, scale, unit
from skypoint_tools.output.sky_chart.drawing import Box, Point, box_around, label, point
from skypoint_tools.output.sky_chart.layout import Layout, is_within_horizon

_STEP_DEG = 2
# Far enough to have no parallax.
_DISTANCE_AU = 1e6
_NAME, _NAME_SIZE = "ecliptic", 10
# Pixels from the line to the middle of its name, and from there to each pair of letters.
_NAME_OFFSET, _NAME_PARTS = 8, (-16, -8, 0, 8, 16)


class _EclipticPoint(Body):
    """A longitude on the ecliptic of date. As a body, it is refracted just as the planets are."""

    name = _NAME

    def __init__(self, lon: float) -> None:
        self._lon = lon

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> Vector:
        return scale(unit(*ecliptic_to_equatorial(self._lon, 0, true_obliquity(t))), _DISTANCE_AU)


def ecliptic_points(observer: Observer, t: Instant) -> list[Point]:
    """The half that is up, in order, and a step beyond the horizon at each end."""
    seen = [observer.look(_EclipticPoint(lon), t) for lon in range(0, 360, _STEP_DEG)]
    lowest = min(range(len(seen)), key=lambda index: seen[index].alt)
    circuit = seen[lowest:] + seen[: lowest + 1]
    return [point(each.alt, each.az) for each in circuit if each.alt > -_STEP_DEG]


def ecliptic_line(points: list[Point], colour: str) -> svg.Element:
    return svg.Polyline(
        points=[svg.Point(*each) for each in points],
        fill="none",
        stroke=colour,
        stroke_opacity=0.8,
        stroke_dasharray=[9, 4],
    )


def ecliptic_label(points: list[Point], colour: str, layout: Layout) -> Iterator[svg.Element]:
    """Its name, along the clearest stretch of the line, unless no stretch is free."""
    places = [
        place
        for place in _name_places(points)
        if all(is_within_horizon(box) and not layout.area_covered(box) for box in _boxes(*place))
    ]
    if not places:
        return
    x, y, angle = min(places, key=lambda place: sum(map(layout.clutter, _boxes(*place))))
    for box in _boxes(x, y, angle):
        layout.take(box)
    text = label(x, y + 0.3 * _NAME_SIZE, _NAME, colour, _NAME_SIZE, "middle")
    text.transform = [svg.Rotate(round(degrees(angle)), round(x, 1), round(y, 1))]
    yield text


def _name_places(points: list[Point]) -> Iterator[tuple[float, float, float]]:
    """(x, y, angle in radians) on each side of the line, never upside down, the middle first."""
    for index in sorted(range(1, len(points) - 1), key=lambda index: abs(2 * index - len(points))):
        (x1, y1), (x, y), (x2, y2) = points[index - 1 : index + 2]
        angle = (atan2(y2 - y1, x2 - x1) + pi / 2) % pi - pi / 2
        for away in _NAME_OFFSET, -_NAME_OFFSET:
            yield x + away * sin(angle), y - away * cos(angle), angle


def _boxes(x: float, y: float, angle: float) -> list[Box]:
    side = _NAME_SIZE + 1
    return [box_around(x + r * cos(angle), y + r * sin(angle), side, side) for r in _NAME_PARTS]
