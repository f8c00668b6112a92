"""The whole sky at one place and time, drawn as an SVG chart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape
from math import atan2, degrees, hypot
from textwrap import shorten

import svg

from skypoint import Instant, Observer, find
from skypoint._shared.chart import chart_offset
from skypoint.bodies.appearance import appearance
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.clock.zone import Zone
from skypoint.geometry.angles import wrap180
from skypoint.geometry.offsets import offset, position_angle
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint.sky.observer import Sighting
from skypoint.sky.survey import whats_up
from skypoint_tools.output.angles import COMPASS_POINTS
from skypoint_tools.output.sky_chart.constellations import constellation_labels, figure_lines
from skypoint_tools.output.sky_chart.drawing import RADIUS, TARGET, Box, area_covered, label, point
from skypoint_tools.output.sky_chart.tracks import Track, track_line, track_times
from skypoint_tools.output.times import local_iso

MARGIN = 40
FOOTER = 50
PAGE, DARK_MOON, RIM, CAPTION = "#070b16", "#2a3a5c", "#46608f", "#9fb0d0"
# These are translucent, so that they show against a day sky and a night one alike.
GRID, GRID_TEXT = "rgba(170,200,255,0.25)", "rgba(170,200,255,0.45)"
STAR, PLANET, DEEP_SKY, SUN = "#f4f6ff", "#ffc56e", "#6fd6c0", "#ffe45c"
# The sky's colour while the Sun is above each altitude.
SKY_COLOURS = ((0, "#24508f"), (-6, "#1d3a6e"), (-18, "#14244a"), (-91, "#0d1630"))
FAINTEST_NAMED_STAR = 2.1
FAINTEST_DRAWN = 6.5
FAINTEST_CALDWELL = 5.4
# A name may lie over a star of this radius or less.
TINY_RADIUS = 1.3
DISC_RADIUS = 10
LABEL_GAP = 4
RING_GAP = 5


@dataclass(frozen=True)
class Mark:
    """One body on the chart, in pixels from the zenith."""

    body: Body
    sighting: Sighting
    x: float
    y: float
    radius: float
    colour: str
    named: bool
    is_target: bool = False

    @property
    def outer_radius(self) -> float:
        """The radius with any ring."""
        return self.radius + (RING_GAP if self.is_target else 0)

    @property
    def box(self) -> Box:
        r = self.outer_radius
        return self.x - r, self.y - r, self.x + r, self.y + r

    @property
    def must_be_named(self) -> bool:
        return self.is_target or not isinstance(self.body, CatalogueObject)


def sky_chart_svg(
    observer: Observer,
    t: Instant,
    zone: Zone | None = None,
    targets: Sequence[Body] = (),
    tracks: Sequence[Track] = (),
) -> str:
    """The text of an SVG file: the sky as seen lying on one's back, north at the top.

    Targets are ringed and named. Times are written in the zone, or UTC.
    """
    zone = zone or Zone(0)
    sun = observer.look(find("sun"), t)
    up = whats_up(observer, t, extended=True)
    marks = [
        _mark(body, magnitude, seen) for body, magnitude, seen in up if _is_drawn(body, magnitude)
    ]
    looks = [(body, observer.look(body, t)) for body in targets]
    marks = _with_targets(marks, [(body, seen) for body, seen in looks if seen.alt >= 0])
    hidden = [body.name for body, seen in looks if seen.alt < 0]
    times = [timed for track in tracks for timed in track_times(observer, track, zone)]
    taken = [timed.box for timed in times] + [
        mark.box for mark in marks if mark.radius > TINY_RADIUS
    ]
    names = list(_labels(marks, taken))
    side = 2 * (RADIUS + MARGIN)
    horizon = svg.Circle(r=RADIUS)
    return str(
        svg.SVG(
            width=side,
            height=side + FOOTER,
            viewBox=svg.ViewBoxSpec(-side // 2, -side // 2, side, side + FOOTER),
            style="font-family: DejaVu Sans, Verdana, sans-serif",
            elements=[
                svg.Title(text=f"The sky from {_place(observer)} at {local_iso(t, zone)}"),
                svg.ClipPath(id="horizon", elements=[horizon]),
                svg.Rect(x=-side // 2, y=-side // 2, width=side, height=side + FOOTER, fill=PAGE),
                *_grid(next(colour for alt, colour in SKY_COLOURS if sun.alt > alt)),
                svg.G(clip_path="url(#horizon)", elements=list(figure_lines(observer, t))),
                # The brightest go on last, so that the Moon hides a star and not the reverse.
                *(_symbol(mark, sun, t) for mark in reversed(marks)),
                *(track_line(observer, track) for track in tracks),
                *(_ring(mark) for mark in marks if mark.is_target),
                svg.G(id="times", elements=[part for timed in times for part in timed.elements]),
                svg.G(id="names", elements=names),
                svg.G(
                    id="constellations",
                    style="font-style: italic",
                    elements=list(constellation_labels(observer, t, taken)),
                ),
                *_caption(observer, local_iso(t, zone), tracks, hidden),
            ],
        )
    )


def _is_drawn(body: Body, magnitude: float) -> bool:
    """Of the second catalogue's deep-sky objects, only the well-known ones fit on the chart."""
    if magnitude > FAINTEST_DRAWN:
        return body.name in SOLAR_SYSTEM
    is_messier = body.name[:1] == "M" and body.name[1:].isdigit()
    if not isinstance(body, CatalogueObject) or body.kind == "star" or is_messier:
        return True
    is_half_of_a_pair = body.name.startswith("NGC")
    is_bright = (body.magnitude or 0) <= FAINTEST_CALDWELL
    return bool(body.common_name) and is_bright and not is_half_of_a_pair


def _mark(body: Body, magnitude: float, sighting: Sighting) -> Mark:
    radius = round(min(max(4.6 - magnitude * 0.95, 0.8), 7), 1)
    colour, named = PLANET, True
    if isinstance(body, CatalogueObject) and body.kind == "star":
        colour, named = STAR, magnitude <= FAINTEST_NAMED_STAR
    elif isinstance(body, CatalogueObject):
        colour, radius = DEEP_SKY, 3.5
    elif body.name in ("Sun", "Moon"):
        colour, radius = SUN if body.name == "Sun" else STAR, DISC_RADIUS
    else:
        radius = max(radius, 2)
    return Mark(body, sighting, *point(sighting.alt, sighting.az), radius, colour, named)


def _with_targets(marks: list[Mark], targets: list[tuple[Body, Sighting]]) -> list[Mark]:
    """The marks with the targets among them picked out, and one more for each of the rest."""
    wanted = {body.name for body, _ in targets}
    drawn = {mark.body.name for mark in marks}
    return [
        replace(m, named=True, is_target=True) if m.body.name in wanted else m for m in marks
    ] + [
        Mark(body, seen, *point(seen.alt, seen.az), 1.5, TARGET, named=True, is_target=True)
        for body, seen in targets
        if body.name not in drawn
    ]


def _ring(mark: Mark) -> svg.Element:
    return svg.Circle(
        cx=mark.x,
        cy=mark.y,
        r=mark.outer_radius,
        fill="none",
        stroke=TARGET,
        stroke_width=1.5,
        class_=["target"],
    )


def _grid(sky_colour: str) -> Iterator[svg.Element]:
    yield svg.Circle(r=RADIUS, fill=sky_colour, stroke=RIM, stroke_width=2)
    for alt in (30, 60):
        radius = -point(alt, 0)[1]
        yield svg.Circle(r=radius, fill="none", stroke=GRID, stroke_dasharray=[3, 5])
        yield label(0, -radius - 4, f"{alt}°", GRID_TEXT, 10, "middle")
    for index, name in enumerate(COMPASS_POINTS):
        x, y = point(0, 45 * index, RADIUS + MARGIN / 2)
        yield label(x, y + 6, name, CAPTION, 18 if len(name) == 1 else 13, "middle")


def _symbol(mark: Mark, sun: Sighting, t: Instant) -> svg.Element:
    seen = mark.sighting
    hint = svg.Title(text=f"{escape(mark.body.name)}: alt {seen.alt:.1f}°, az {seen.az:.1f}°")
    circle = svg.Circle(cx=mark.x, cy=mark.y, r=mark.radius, fill=mark.colour, elements=[hint])
    if mark.colour == DEEP_SKY:
        circle.fill, circle.stroke = "none", DEEP_SKY
    if mark.body.name != "Moon":
        return circle
    circle.fill = DARK_MOON
    return svg.G(elements=[circle, _lit_part(mark, sun, appearance(mark.body, t).lit_fraction)])


def _lit_part(moon: Mark, sun: Sighting, lit_fraction: float) -> svg.Element:
    seen, r = moon.sighting, moon.radius
    az, alt = offset(seen.az, seen.alt, position_angle(seen.az, seen.alt, sun.az, sun.alt), 1)
    x, y = chart_offset(alt, az, RADIUS)
    bulge = round(r * (2 * lit_fraction - 1), 2)
    return svg.Path(
        # The bright limb faces +x, and the terminator is half an ellipse.
        d=[
            svg.M(0, -r),
            svg.Arc(r, r, 0, False, True, 0, r),
            svg.Arc(abs(bulge), r, 0, False, bulge > 0, 0, -r),
        ],
        fill=moon.colour,
        transform=[
            svg.Translate(moon.x, moon.y),
            svg.Rotate(round(degrees(atan2(y - moon.y, x - moon.x)))),
        ],
    )


def _labels(marks: list[Mark], taken: list[Box]) -> Iterator[svg.Element]:
    """Name each mark on its freest side, and add the name's box to those taken.

    Where every side is taken, only a planet or a target is named.
    """
    named = [mark for rank, mark in enumerate(marks) if _wants_name(mark, marks[:rank])]
    for mark in sorted(named, key=lambda mark: not mark.must_be_named):
        size = 14 if mark.must_be_named else 10 if mark.colour == DEEP_SKY else 12
        boxes = _label_boxes(mark, 0.62 * size * len(mark.body.name), size)
        box = min(boxes, key=lambda box: area_covered(box, taken))
        if mark.must_be_named or not area_covered(box, taken):
            taken.append(box)
            # The width is a guess, so the end that is beside the mark is the one to pin.
            left, _, right, bottom = box
            x, anchor = (left + right) / 2, "middle"
            if not left < mark.x < right:
                x, anchor = (left, "start") if left > mark.x else (right, "end")
            colour = TARGET if mark.is_target else mark.colour
            yield label(x, bottom - 0.15 * size, mark.body.name, colour, size, anchor)


def _label_boxes(mark: Mark, width: float, height: float) -> list[Box]:
    """Where a label might go, best first; those that stay inside the horizon come before others."""
    across, down = mark.outer_radius + LABEL_GAP + width / 2, mark.outer_radius + 2 + height / 2
    shifts = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1))
    # A corner is further off than a side, so those are drawn in.
    centres = [
        (mark.x + i * (across - 3 * abs(j)), mark.y + j * (down - abs(i))) for i, j in shifts
    ]
    centres.sort(key=lambda c: hypot(abs(c[0]) + width / 2, abs(c[1]) + height / 2) > RADIUS)
    return [(x - width / 2, y - height / 2, x + width / 2, y + height / 2) for x, y in centres]


def _wants_name(mark: Mark, brighter: list[Mark]) -> bool:
    # Of a pair too close to tell apart, such as alpha Centauri, the brighter takes the name.
    is_hidden = mark.named and any(
        hypot(mark.x - other.x, mark.y - other.y) < 0.5 for other in brighter
    )
    return mark.named and (mark.must_be_named or not is_hidden)


def _caption(
    observer: Observer, when: str, tracks: Sequence[Track], hidden: list[str]
) -> Iterator[svg.Element]:
    y = RADIUS + MARGIN + FOOTER - 20
    yield label(-RADIUS - 15, y - 20, _place(observer), CAPTION, 15)
    yield label(-RADIUS - 15, y, when, CAPTION, 15)
    notes = [f"Path of {track.body.name}" for track in tracks[:1]]
    if hidden:
        notes.append(f"Below the horizon: {shorten(', '.join(hidden), 36, placeholder=' …')}")
    for row, note in enumerate(notes):
        yield label(-RADIUS + 250, y - 20 * row, note, TARGET, 13)
    key = (("● star", STAR), ("● planet", PLANET), ("○ deep sky", DEEP_SKY))
    for row, (text, colour) in enumerate(key):
        yield label(RADIUS - 95, y - 36 + 18 * row, text, colour, 12)


def _place(observer: Observer) -> str:
    lat, lon = observer.lat, wrap180(observer.lon)
    return f"{abs(lat):.2f}° {'S' if lat < 0 else 'N'}, {abs(lon):.2f}° {'W' if lon < 0 else 'E'}"
