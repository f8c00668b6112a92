"""Which bodies the sky chart shows, and the symbol for each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape
from math import atan2, degrees
from typing import Literal

import svg

from skypoint import Instant, Observer
from skypoint._shared.chart import chart_offset
from skypoint.bodies.appearance import appearance
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.geometry.offsets import offset, position_angle
from skypoint.sky.lookup import SOLAR_SYSTEM
from skypoint.sky.observer import Sighting
from skypoint.sky.survey import whats_up
from skypoint_tools.catalogues import is_in_second_catalogue
from skypoint_tools.output.sky_chart.drawing import RADIUS, Box, box_around, point
from skypoint_tools.output.sky_chart.palettes import Palette

FAINTEST_DRAWN = 6.5
FAINTEST_CALDWELL = 5.4
DEEP_SKY_RADIUS = 3.5
DISC_RADIUS = 10
RING_GAP = 5

# "other" is a target that the chart would not show unasked.
Kind = Literal["star", "planet", "deep sky", "sun", "moon", "other"]


@dataclass(frozen=True)
class Mark:
    """One body on the chart, in pixels from the zenith."""

    body: Body
    sighting: Sighting
    kind: Kind
    x: float
    y: float
    radius: float
    is_target: bool = False

    @property
    def outer_radius(self) -> float:
        """The radius with any ring."""
        return self.radius + (RING_GAP if self.is_target else 0)

    @property
    def box(self) -> Box:
        return box_around(self.x, self.y, 2 * self.outer_radius, 2 * self.outer_radius)


def marks_of_sky(observer: Observer, t: Instant, targets: Sequence[Body]) -> list[Mark]:
    """Everything to draw, brightest first, and then the targets that are not among those."""
    up = whats_up(observer, t, extended=True)
    marks = [
        _mark(body, magnitude, seen) for body, magnitude, seen in up if _is_drawn(body, magnitude)
    ]
    looks = [(body, observer.look(body, t)) for body in targets]
    return _with_targets(marks, [(body, seen) for body, seen in looks if seen.alt >= 0])


def common_name(body: Body) -> str:
    """`Pleiades` for M45, and the usual name of a body that has no other."""
    return (isinstance(body, CatalogueObject) and body.common_name) or body.name


def full_name(body: Body) -> str:
    """`Pleiades (M45)`, which also holds the name that the command's table shows."""
    name = common_name(body)
    return name if name == body.name else f"{name} ({body.name})"


def dot_radius(magnitude: float) -> float:
    return round(min(max(4.6 - magnitude * 0.95, 0.8), 7), 1)


def colour_of(kind: Kind, palette: Palette) -> str:
    return {
        "star": palette.star,
        "planet": palette.planet,
        "deep sky": palette.deep_sky,
        "sun": palette.sun,
        "moon": palette.star,
        "other": palette.target,
    }[kind]


def plain_symbol(kind: Kind, x: float, y: float, radius: float, palette: Palette) -> svg.Circle:
    colour = colour_of(kind, palette)
    fills: dict[Kind, str] = {
        "deep sky": "none",
        "sun": palette.sun_disc,
        "moon": palette.dark_moon,
    }
    outline = colour if kind in fills else None
    if kind == "moon":
        outline = palette.dark_moon
    elif kind == "planet":
        outline = palette.page  # This keeps two planets apart when they meet.
    return svg.Circle(cx=x, cy=y, r=radius, fill=fills.get(kind, colour), stroke=outline)


def symbol(mark: Mark, sun: Sighting, t: Instant, palette: Palette) -> svg.Element:
    """A mark's symbol, with the text that a browser shows when one hovers over it."""
    seen = mark.sighting
    circle = plain_symbol(mark.kind, mark.x, mark.y, mark.radius, palette)
    hint = f"{full_name(mark.body)}: alt {seen.alt:.1f}°, az {seen.az:.1f}°"
    circle.elements = [svg.Title(text=escape(hint))]
    if mark.kind != "moon":
        return circle
    lit = _lit_part(mark, sun, appearance(mark.body, t).lit_fraction, palette)
    return svg.G(id="moon", elements=[circle, lit])


def ring(x: float, y: float, radius: float, palette: Palette) -> svg.Element:
    return svg.Circle(
        cx=x,
        cy=y,
        r=radius,
        fill="none",
        stroke=palette.target,
        stroke_width=1.5,
        class_=["target"],
    )


def _is_drawn(body: Body, magnitude: float) -> bool:
    """Of the second catalogue's deep-sky objects, only the well-known ones fit on the chart."""
    if magnitude > FAINTEST_DRAWN:
        return body.name in SOLAR_SYSTEM
    if not isinstance(body, CatalogueObject) or body.kind == "star":
        return True
    if not is_in_second_catalogue(body):
        return True
    is_half_of_a_pair = body.name.startswith("NGC")
    is_bright = (body.magnitude or 0) <= FAINTEST_CALDWELL
    return bool(body.common_name) and is_bright and not is_half_of_a_pair


def _mark(body: Body, magnitude: float, sighting: Sighting) -> Mark:
    kind: Kind
    if isinstance(body, CatalogueObject) and body.kind == "star":
        kind, radius = "star", dot_radius(magnitude)
    elif isinstance(body, CatalogueObject):
        kind, radius = "deep sky", DEEP_SKY_RADIUS
    elif body.name in ("Sun", "Moon"):
        kind, radius = "sun" if body.name == "Sun" else "moon", DISC_RADIUS
    else:
        kind, radius = "planet", max(dot_radius(magnitude), 2) + 0.5
    return Mark(body, sighting, kind, *point(sighting.alt, sighting.az), radius)


def _with_targets(marks: list[Mark], targets: list[tuple[Body, Sighting]]) -> list[Mark]:
    """The marks with the targets among them picked out, and one more for each of the rest."""
    wanted = {body.name for body, _ in targets}
    drawn = {mark.body.name for mark in marks}
    return [replace(m, is_target=True) if m.body.name in wanted else m for m in marks] + [
        Mark(body, seen, "other", *point(seen.alt, seen.az), 1.5, is_target=True)
        for body, seen in targets
        if body.name not in drawn
    ]


def _lit_part(moon: Mark, sun: Sighting, lit_fraction: float, palette: Palette) -> svg.Element:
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
        fill=palette.lit_moon,
        stroke=palette.dark_moon,
        stroke_width=0.5,
        transform=[
            svg.Translate(moon.x, moon.y),
            svg.Rotate(round(degrees(atan2(y - moon.y, x - moon.x)))),
        ],
    )
