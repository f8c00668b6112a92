"""The plotting sheet: lines of position, run to the time of the fix, as an SVG picture."""

import textwrap
from collections.abc import Iterable, Iterator
from math import cos, hypot, radians, sin

import svg

from skypoint.geometry.vectors import separation
from skypoint_tools.commands.fix import blank_sheet, checks, summary
from skypoint_tools.commands.fix.answer import Answer
from skypoint_tools.commands.fix.blank_sheet import ROSE, Chart
from skypoint_tools.commands.fix.drawing import HALF, INK, Point, arrowhead, stroke, text, towards
from skypoint_tools.commands.fix.entry import Entry
from skypoint_tools.commands.fix.working import toward_or_away, worked_from
from skypoint_tools.output.angles import bearing, position

_MARGIN, _SCALES, _ROW = 30, 85, 20  # Pixels.
_LINE, _REJECTED, _ELLIPSE, _AZIMUTH = "#14609e", "#c0392b", "#e08a00", "#2e7d4f"
_FARTHEST_SHOWN_NM = 40  # Any farther, and the dead reckoning or a blunder is off the sheet.
_LETTER_WIDTH, _CAPTION_LETTERS = 7.4, 96


class _Labels:
    """Puts each label in the first of its places that is on the sheet and clear of the others."""

    def __init__(self, points: Iterable[Point]) -> None:
        self.elements: list[svg.Element] = []
        self._boxes = [(x, y, 9.0) for x, y in points]
        self._boxes += [(*towards(each, ROSE - 27), 14) for each in range(0, 360, 30)]
        self._boxes.append((0, -ROSE - 10, 36))
        self._marks: list[Point] = []

    def avoid(self, a: Point, b: Point) -> None:
        """Keep labels off the line between two points, where there is a choice."""
        steps = max(int(hypot(b[0] - a[0], b[1] - a[1]) / 8), 1)
        self._marks += [
            (a[0] + (b[0] - a[0]) * n / steps, a[1] + (b[1] - a[1]) * n / steps)
            for n in range(steps + 1)
        ]

    def add(self, words: str, colour: str, places: list[tuple[Point, float]]) -> Point:
        """Each place is a point, and the bearing from it to the label. Returns the point chosen."""
        half = len(words) * _LETTER_WIDTH / 2

        def centre(place: tuple[Point, float]) -> Point:
            at, side = place
            x, y = towards(side, 16, at)
            return x + half * max(-1, min(2 * sin(radians(side)), 1)), y

        def clashes(place: tuple[Point, float]) -> int:
            x, y = centre(place)
            is_off = abs(x) + half > HALF - 4 or abs(y) > HALF - 25
            boxes = sum(abs(x - a) < half + w + 4 and abs(y - b) < 17 for a, b, w in self._boxes)
            is_on_line = any(abs(x - a) < half + 2 and abs(y - b) < 9 for a, b in self._marks)
            return 100 * is_off + 3 * boxes + is_on_line

        best = min(places, key=clashes)
        x, y = centre(best)
        self._boxes.append((x, y, half))
        self.elements.append(text((x, y + 4), words, colour, "middle"))
        return best[0]


def plotting_sheet(answer: Answer) -> str:
    """The sheet of an answer that has a fix or a line of position, which is put at its centre."""
    place = answer.place()
    assert place
    lines = [
        (each.entry, each.reduction.azimuth, each.reduction.intercept_nm)
        for each in worked_from(answer, place)
        if each.reduction
    ]
    dr_nm = 60 * separation(*place[::-1], *answer.dr[::-1]) if answer.dr else _FARTHEST_SHOWN_NM
    wanted = [dr_nm, *(abs(miles) for _, _, miles in lines)]
    nearby = (miles for miles in wanted if miles < _FARTHEST_SHOWN_NM)
    ellipse_nm = answer.fix.ellipse[0] if answer.fix else 0
    chart = Chart(*place, min(1.3 * max(6, ellipse_nm, *nearby), 1800))
    dr = chart.point(*answer.dr) if answer.dr and dr_nm < _FARTHEST_SHOWN_NM else None

    frame = svg.Rect(x=-HALF, y=-HALF, width=2 * HALF, height=2 * HALF, fill="none", stroke=INK)
    drawn = [
        *blank_sheet.graticule(chart),
        blank_sheet.compass_rose(),
        *_plot(answer, chart, lines, dr),
    ]
    caption = list(_caption(answer, dr))
    corner, width = -HALF - _MARGIN, 2 * (HALF + _MARGIN)
    height = width + _SCALES + _ROW * (len(caption) - 1)
    picture = svg.SVG(
        width=width,
        height=height,
        viewBox=svg.ViewBoxSpec(corner, corner, width, height),
        style="font-family: sans-serif; font-size: 13px",
        elements=[
            svg.Rect(x=corner, y=corner, width=width, height=height, fill="white"),
            svg.ClipPath(id="chart", elements=[frame]),
            svg.G(clip_path="url(#chart)", elements=drawn),
            frame,
            *blank_sheet.scales(chart, HALF + 40),
            *(
                text((-HALF, HALF + _SCALES + _ROW * row), words, colour)
                for row, (words, colour) in enumerate(caption)
            ),
        ],
    )
    return str(picture)


def _plot(
    answer: Answer, chart: Chart, lines: list[tuple[Entry, float, float]], dr: Point | None
) -> Iterator[svg.Element]:
    """`lines` has each sight's azimuth and intercept from the centre."""
    origin = dr or (0, 0)
    labels = _Labels([(0, 0), origin])
    shown = []
    for entry, azimuth, miles in lines:
        foot = towards(azimuth, miles * chart.pixels_a_mile)
        if hypot(*foot) <= HALF:
            ends = [towards(azimuth + turn, 2 * HALF, foot) for turn in (90, -90)]
            # The intercept runs from the origin to the nearest point of the line.
            east, north = sin(radians(azimuth)), cos(radians(azimuth))
            pixels = miles * chart.pixels_a_mile - (origin[0] * east - origin[1] * north)
            labels.avoid(*ends)
            labels.avoid(towards(azimuth, min(pixels, 0), origin), _tip(origin, azimuth, pixels))
            shown.append((entry, azimuth, foot, ends, pixels))
    if answer.track.speed_knots:
        yield _course_line(answer, origin, labels)
    if dr:
        labels.add("DR", INK, [(dr, side) for side in (90, 270, 0, 180, 45, 135, 225, 315)])

    intercepts = worked_from(answer, answer.dr if dr else answer.place())
    miles_from_origin = {w.entry: w.reduction.intercept_nm for w in intercepts if w.reduction}
    for entry, azimuth, _, _, pixels in shown:
        words = f"Zn {round(azimuth) % 360:03}°"
        words += f", {toward_or_away(miles_from_origin[entry])}" if dr else ""
        yield _azimuth_line(origin, azimuth, pixels, words, labels)
    for entry, azimuth, foot, ends, _ in shown:
        is_rejected = entry in answer.rejected
        colour = _REJECTED if is_rejected else _LINE
        yield stroke(ends[0], ends[1], colour, dashed=is_rejected)
        places = [
            (towards(azimuth + turn, along, foot), azimuth)
            for along in (230, 190, 330, 150, 380, 110, 70)
            for turn in (90, -90)
        ]
        at = labels.add(f"{entry.body.name} {entry.t.iso()[11:16]}", colour, places)
        yield stroke(at, towards(azimuth, 9, at), colour)  # A barb on the side of the body.
    yield from _positions(answer, chart, dr)
    yield from labels.elements


def _tip(origin: Point, azimuth: float, pixels: float) -> Point:
    """The end of an azimuth line, which passes the intercept and stays on the sheet."""
    lengths = (max(pixels + 40, least) for least in (190, 150, 110, 70, 40))
    tips = (towards(azimuth, length, origin) for length in lengths)
    on_sheet = (tip for tip in tips if max(map(abs, tip)) < HALF - 10)
    return next(on_sheet, towards(azimuth, max(pixels, 0) + 15, origin))


def _azimuth_line(
    origin: Point, azimuth: float, pixels: float, words: str, labels: _Labels
) -> svg.G:
    """A dashed arrow towards the body, and the intercept as a heavy stroke along it."""
    foot, tip = towards(azimuth, pixels, origin), _tip(origin, azimuth, pixels)
    middle = towards(azimuth, pixels / 2, origin)
    sides = sorted(range(0, 360, 45), key=lambda side: -cos(radians(side - azimuth)))
    places = [(at, float(side)) for at in (tip, middle) for side in sides]
    labels.add(words, _AZIMUTH, places)
    elements = [
        stroke(origin, foot, _AZIMUTH, 2.5),
        stroke(origin, tip, _AZIMUTH, 1, dashed=True),
        arrowhead(tip, azimuth, _AZIMUTH),
    ]
    return svg.G(class_=["azimuth"], elements=elements)


def _course_line(answer: Answer, origin: Point, labels: _Labels) -> svg.G:
    course = answer.track.course
    ends = towards(course, -3 * HALF, origin), towards(course, 3 * HALF, origin)
    labels.avoid(*ends)
    places = [
        (towards(course, along, origin), course + turn)
        for along in (240, 200, 280, 160, 120, 50, -120, -200, -280, -400)
        for turn in (90, -90)
    ]
    words = f"Course {bearing(course)}, {round(answer.track.speed_knots, 1):g} kn"
    at = labels.add(words, INK, places)
    return svg.G(id="course-line", elements=[stroke(*ends, INK, 1), arrowhead(at, course, INK)])


def _positions(answer: Answer, chart: Chart, dr: Point | None) -> Iterator[svg.Element]:
    if answer.fix:
        major, minor, direction = answer.fix.ellipse
        yield svg.Ellipse(
            rx=round(minor * chart.pixels_a_mile, 1),
            ry=round(major * chart.pixels_a_mile, 1),
            transform=[svg.Rotate(round(direction, 1))],
            fill=_ELLIPSE,
            fill_opacity=0.12,
            stroke=_ELLIPSE,
        )
        yield svg.Circle(r=7, fill="none", stroke=INK, stroke_width=1.5)
        yield svg.Circle(r=2, fill=INK)
    if dr:
        x, y = (round(value - 5, 1) for value in dr)
        yield svg.Rect(x=x, y=y, width=10, height=10, fill="none", stroke=INK)


def _caption(answer: Answer, dr: Point | None) -> Iterator[tuple[str, str]]:
    yield summary.result(answer) + ("" if answer.fix else ". This is not a fix."), INK
    if answer.dr and checks.is_far_from_dr(answer):
        yield f"That is too far from the DR, {position(*answer.dr)}, to be trusted.", _REJECTED
    elif answer.dr and not dr:
        yield f"The DR, {position(*answer.dr)}, is off the sheet.", INK
    yield (
        "Lines of position are run to that time. Each barb points to its body. Times are UT.",
        _LINE,
    )
    intercepts = " Heavy strokes are the intercepts from the DR, in miles." if dr else ""
    yield f"Arrows are the azimuths.{intercepts}", _AZIMUTH
    if answer.fix:
        yield "The ellipse holds the true position 95 times in 100.", INK
    if answer.rejected:
        left_out = "Left out: " + "; ".join(map(str, answer.rejected))
        yield from ((row, _REJECTED) for row in textwrap.wrap(left_out, _CAPTION_LETTERS))
