"""A moving body's path on the sky chart, with its direction and clock times."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, pi, sin
from typing import NamedTuple

import svg

from skypoint import Instant, Observer
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint_tools.output.sky_chart.drawing import TARGET, Box, label, point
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


class TimeMark(NamedTuple):
    """A dot on a track with its clock time, and the box that the time fills."""

    elements: list[svg.Element]
    box: Box


def track_line(observer: Observer, track: Track) -> svg.Element:
    step_s = (track.end - track.start) / _STEPS
    points = [_track_point(observer, track, track.start + i * step_s) for i in range(_STEPS + 1)]
    (x0, y0), (x, y) = points[-2:]
    arrow = svg.Path(
        d=[svg.M(-9, -5), svg.L(0, 0), svg.L(-9, 5)],
        transform=[svg.Translate(x, y), svg.Rotate(round(degrees(atan2(y - y0, x - x0))))],
    )
    line = svg.Polyline(points=[svg.Point(*point) for point in points])
    return svg.G(
        class_=["track"], fill="none", stroke=TARGET, stroke_width=2, elements=[line, arrow]
    )


def track_times(observer: Observer, track: Track, zone: Zone) -> Iterator[TimeMark]:
    """Whole minutes along a track, as many as fit."""
    length_s = track.end - track.start
    step_s = 60 * max(1, round(length_s / 60 / _STEPS))
    first = Instant.from_seconds(track.start.to_seconds() // 60 * 60 + 60)
    last = None
    for t in (first + i * step_s for i in range(int((track.end - first) // step_s) + 1)):
        x, y = _track_point(observer, track, t)
        if last is None or hypot(x - last[0], y - last[1]) >= _TIME_SPACING:
            last = x, y
            # The time stands square to the track, on the side of the zenith.
            ahead = _track_point(observer, track, t + step_s / 10)
            across = atan2(ahead[1] - y, ahead[0] - x) + pi / 2
            side = -1 if x * cos(across) + y * sin(across) > 0 else 1
            cx, cy = x + side * 28 * cos(across), y + side * 16 * sin(across)
            dot = svg.Circle(cx=x, cy=y, r=3, fill=TARGET)
            text = label(cx, cy + 4, clock(t, zone), TARGET, 12, "middle")
            yield TimeMark([dot, text], (cx - 19, cy - 7, cx + 19, cy + 7))


def _track_point(observer: Observer, track: Track, t: Instant) -> tuple[float, float]:
    seen = observer.look(track.body, t)
    return point(seen.alt, seen.az)
