"""The names beside the bodies on the sky chart."""

from collections.abc import Iterator
from math import hypot
from typing import NamedTuple

import svg

from skypoint.bodies.catalogue import CatalogueObject
from skypoint_tools.output.sky_chart.drawing import Anchor, Box, box_around, label, text_width
from skypoint_tools.output.sky_chart.layout import Layout, is_within_horizon
from skypoint_tools.output.sky_chart.marks import Mark, colour_of, common_name, full_name
from skypoint_tools.output.sky_chart.palettes import Palette

FAINTEST_NAMED_STAR = 2.1
# Stars as bright as this choose their places before the deep-sky objects do.
FIRST_MAGNITUDE = 1.5
# (right, down), best first.
SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1))
# Where there is no room beside a body, its name stands this many pixels off, with a line to it.
LEADER_LENGTHS = (10, 18, 28, 40)
# What counts against a place, as a length of line across the name in pixels.
SIDE_COST, SECOND_LINE_COST, LEADER_COST, OUTSIDE_COST = 2, 10, 5, 200
# A name that nearly touches something else may be taken for part of it.
BREATHING_SPACE, NEARNESS_COST = 4, 1
# A name keeps this many pixels from a like mark, of those within this range of its own.
RIVAL_GAP, RIVAL_GAP_WITH_LEADER, RIVAL_RANGE = 6, 4, 60


class _Place(NamedTuple):
    """One way to set a name. `leader` is the line from the mark to a name that stands off."""

    lines: list[str]
    box: Box
    anchor: Anchor
    cost: float
    leader: list[tuple[float, float]]


def marks_to_name(marks: list[Mark]) -> tuple[list[Mark], list[Mark]]:
    """Those that choose their places before the constellations' names do, and those after."""
    named = [mark for rank, mark in enumerate(marks) if _wants_name(mark, marks[:rank])]
    first = [mark for mark in named if not _is_minor(mark)]
    return sorted(first, key=_turn), [mark for mark in named if _is_minor(mark)]


def name_labels(
    marks: list[Mark], others: list[Mark], palette: Palette, layout: Layout
) -> Iterator[svg.Element]:
    """Name each mark on its freest side. Where none is free, only a planet or a target is named.

    `others` are all the marks on the chart, as a name must not seem to belong to one of those.
    """
    for mark in marks:
        size = 14 if _must_be_named(mark) else 10 if mark.kind == "deep sky" else 12
        rivals = [other for other in others if _is_rival(other, mark)]
        scored = [(_drawbacks(place, rivals, layout), place) for place in _places(mark, size)]
        (covered, misleads, _), place = min(scored, key=lambda pair: pair[0])
        if _must_be_named(mark) or not (covered or misleads):
            layout.take(place.box)
            layout.take_line(place.leader)
            colour = palette.target if mark.is_target else colour_of(mark.kind, palette)
            yield from _elements(place, colour, size)


def _must_be_named(mark: Mark) -> bool:
    return mark.is_target or not isinstance(mark.body, CatalogueObject)


def _magnitude(mark: Mark) -> float:
    return (mark.body.magnitude or 0) if isinstance(mark.body, CatalogueObject) else 0


def _wants_name(mark: Mark, brighter: list[Mark]) -> bool:
    if _must_be_named(mark) or mark.kind == "deep sky":
        return True
    # Of a pair too close to tell apart, such as alpha Centauri, the brighter takes the name.
    return _magnitude(mark) <= FAINTEST_NAMED_STAR and not any(
        hypot(mark.x - other.x, mark.y - other.y) < 0.5 for other in brighter
    )


def _is_minor(mark: Mark) -> bool:
    """The fainter Caldwell objects have long names, and would crowd out those of the far south."""
    is_caldwell = mark.kind == "deep sky" and mark.body.name.startswith("C")
    return is_caldwell and not mark.is_target and _magnitude(mark) > FIRST_MAGNITUDE


def _turn(mark: Mark) -> int:
    """Those with a lower number choose their places first."""
    if _must_be_named(mark):
        return 0
    if mark.kind == "star":
        return 1 if _magnitude(mark) <= FIRST_MAGNITUDE else 3
    return 4 if common_name(mark.body) == mark.body.name else 2


def _is_rival(other: Mark, mark: Mark) -> bool:
    """Whether a reader might give it the mark's name: it is near, and looks much the same."""
    is_near = 0.5 <= hypot(other.x - mark.x, other.y - mark.y) < RIVAL_RANGE
    is_much_fainter_star = other.kind == "star" and other.radius <= 0.7 * mark.radius
    return is_near and other.kind == mark.kind and not is_much_fainter_star


def _places(mark: Mark, size: int) -> Iterator[_Place]:
    name = full_name(mark.body) if mark.is_target else common_name(mark.body)
    for lines in _settings(name) if mark.kind == "deep sky" else [[name]]:
        width, height = max(text_width(line, size) for line in lines), (size + 1) * len(lines)
        for length in (0, *LEADER_LENGTHS):
            for rank, (i, j) in enumerate(SIDES):
                # The name's nearest edge or corner is at (x, y).
                near, far = mark.outer_radius + 1, _reach(mark, i, j) + length
                dx, dy = i / hypot(i, j), j / hypot(i, j)
                x, y = mark.x + far * dx, mark.y + far * dy
                leader = [(mark.x + r * dx, mark.y + r * dy) for r in (near, far - 1) if length]
                box = box_around(x + i * width / 2, y + j * height / 2, width, height)
                cost = SIDE_COST * rank + SECOND_LINE_COST * (len(lines) - 1) + LEADER_COST * length
                # The width is a guess, so the end that is beside the mark is the one to pin.
                anchor = "start" if i > 0 else "end" if i < 0 else "middle"
                yield _Place(lines, box, anchor, cost, leader)


def _reach(mark: Mark, right: int, down: int) -> float:
    """How far from a mark's centre a name starts, so as to clear the square that the mark takes."""
    if right and down:
        return hypot(mark.outer_radius, mark.outer_radius) + 1
    return mark.outer_radius + (4 if right else 2)


def _settings(name: str) -> list[list[str]]:
    """A name on one line, and if it has several words, on two of about equal length."""
    splits = [[name[:at], name[at + 1 :]] for at, letter in enumerate(name) if letter == " "]
    splits = [lines for lines in splits if min(map(len, lines)) > 2]
    return [[name], *sorted(splits, key=lambda lines: max(map(len, lines)))[:1]]


def _drawbacks(place: _Place, rivals: list[Mark], layout: Layout) -> tuple[float, bool, float]:
    """What counts against a place, gravest first: area covered, whether it misleads, and cost."""
    if covered := layout.area_covered(place.box):
        return covered, True, place.cost
    left, top, right, bottom = place.box
    surroundings = left - BREATHING_SPACE, top - 1, right + BREATHING_SPACE, bottom + 1
    cost = place.cost + layout.clutter(place.box)
    cost += NEARNESS_COST * layout.area_covered(surroundings)
    cost += 0 if is_within_horizon(place.box) else OUTSIDE_COST
    gap = RIVAL_GAP_WITH_LEADER if place.leader else RIVAL_GAP
    is_by_rival = any(
        hypot(max(left - m.x, 0, m.x - right), max(top - m.y, 0, m.y - bottom)) < m.radius + gap
        for m in rivals
    )
    return 0, is_by_rival or layout.is_crossed(place.leader), cost


def _elements(place: _Place, colour: str, size: int) -> Iterator[svg.Element]:
    left, top, right, _ = place.box
    x = {"start": left, "middle": (left + right) / 2, "end": right}[place.anchor]
    for row, line in enumerate(place.lines):
        yield label(x, top + (size + 1) * row + 0.87 * size, line, colour, size, place.anchor)
    if place.leader:
        (x1, y1), (x2, y2) = ((round(x, 1), round(y, 1)) for x, y in place.leader)
        yield svg.Line(x1=x1, y1=y1, x2=x2, y2=y2, stroke=colour, stroke_width=0.7)
