"""A moving body's path on the sky chart, with its direction and clock times."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, pi, sin

import svg

from skypoint import Instant, Observer
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint_tools.output.sky_chart.drawing import Point, box_around, label, point
from skypoint_tools.output.sky_chart.layout import Layout
from skypoint_tools.output.times import clock

_STEPS = 120
# Clock times along a track are at least this many pixels apart.
_TIME_SPACING = 70


@dataclass(frozen=True)
class Track:
    """A body's path across the sky between two instants, such as a satellite's pass."""

    body: Body
    start: Instant
    end: Instant


def track_points(observer: Observer, track: Track) -> list[Point]:
    step_s = (track.end - track.start) / _STEPS
    return [_track_point(observer, track, track.start + i * step_s) for i in range(_STEPS + 1)]


def track_line(points: list[Point], colour: str) -> svg.Element:
    (x0, y0), (x, y) = points[-2:]
    arrow = svg.Path(
        d=[svg.M(-9, -5), svg.L(0, 0), svg.L(-9, 5)],
        transform=[svg.Translate(x, y), svg.Rotate(round(degrees(atan2(y - y0, x - x0))))],
    )
    line = svg.Polyline(points=[svg.Point(*point) for point in points])
    return svg.G(
        class_=["track"], fill="none", stroke=colour, stroke_width=2, elements=[line, arrow]
    )


def track_times(
    observer: Observer, track: Track, zone: Zone, colour: str, layout: Layout
) -> Iterator[svg.Element]:
    """Whole minutes along a track, as many as fit."""
    length_s = track.end - track.start
    step_s = 60 * max(1, round(length_s / 60 / _STEPS))
    first = Instant.from_seconds(track.start.to_seconds() // 60 * 60 + 60)
    last = None
    for t in (first + i * step_s for i in range(int((track.end - first) // step_s) + 1)):
        x, y = _track_point(observer, track, t)
        if last is None or hypot(x - last[0], y - last[1]) >= _TIME_SPACING:
            last = x, y
            # The time stands square to the track, on the side of the zenith if that is as free.
            ahead = _track_point(observer, track, t + step_s / 10)
            across = atan2(ahead[1] - y, ahead[0] - x) + pi / 2
            inward = -1 if x * cos(across) + y * sin(across) > 0 else 1
            boxes = [
                box_around(x + side * 29 * cos(across), y + side * 18 * sin(across), 38, 14)
                for side in (inward, -inward)
            ]
            left, _, right, bottom = box = min(boxes, key=layout.area_covered)
            layout.take(box)
            layout.take(box_around(x, y, 6, 6))
            yield svg.Circle(cx=x, cy=y, r=3, fill=colour)
            yield label((left + right) / 2, bottom - 3, clock(t, zone), colour, 12, "middle")


def _track_point(observer: Observer, track: Track, t: Instant) -> Point:
    seen = observer.look(track.body, t)
    return point(seen.alt, seen.az)
