"""The constellations on the sky chart: their figures, and their names."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise, product
from math import atan, atan2, degrees, hypot

import svg

from skypoint import Instant, Observer, find
from skypoint.atlas.constellations import constellation_name, constellation_of_date
from skypoint.frames.horizon import horizon_to_equatorial
from skypoint.sky.observer import Sighting
from skypoint_tools.output.sky_chart.drawing import (
    RADIUS,
    Box,
    Point,
    box_around,
    label,
    point,
    text_width,
)
from skypoint_tools.output.sky_chart.figures import FIGURES
from skypoint_tools.output.sky_chart.layout import Layout, is_within_horizon

NAME_SIZE = 10
# Pixels between the spots that are tried for a name.
SPACING = 10
# A constellation with fewer spots than this on the chart is only a sliver at its edge.
FEWEST_SPOTS = 4
# A name moves this many pixels from the middle to be clear of one pixel of line.
CLUTTER_COST = 1.5
# From a constellation's middle to where its name may stand alongside, nearest first.
SHIFTS = sorted((complex(x, y) for x in range(-36, 37, 3) for y in range(-24, 25, 3)), key=abs)


def figure_lines(observer: Observer, t: Instant) -> Iterator[list[Point]]:
    """The ends of each line that is partly up, unless a replaced table lacks one of its stars."""
    paths = [figure.split(", ") for figure in FIGURES]
    seen: dict[str, Sighting] = {}
    for name in {name for path in paths for name in path}:
        with suppress(ValueError):
            seen[name] = observer.look(find(name), t)
    for pair in (pair for path in paths for pair in pairwise(path)):
        ends = [seen[name] for name in pair if name in seen]
        if len(ends) == 2 and max(end.alt for end in ends) > 0:
            yield [point(end.alt, end.az) for end in ends]


def constellation_labels(
    observer: Observer, t: Instant, colour: str, layout: Layout
) -> Iterator[svg.Element]:
    """Name each within its boundary, near its middle and clear of its lines.

    Small ones choose first. Where the name does not fit its abbreviation may, and failing that
    the name goes alongside.
    """
    for abbreviation, spots in sorted(_spots(observer, t).items(), key=lambda item: len(item[1])):
        if len(spots) < FEWEST_SPOTS and max(map(abs, spots)) > RADIUS - 2 * SPACING:
            continue
        name, middle = constellation_name(abbreviation), sum(spots) / len(spots)
        alongside = [middle + shift for shift in SHIFTS]
        for text, choices in (name, spots), (abbreviation, spots), (name, alongside):
            spot = _best_spot(text, choices, middle, layout)
            if spot is not None:
                layout.take(_box(text, spot))
                yield label(
                    spot.real, spot.imag + 0.35 * NAME_SIZE, text, colour, NAME_SIZE, "middle"
                )
                break


def _best_spot(text: str, spots: list[complex], middle: complex, layout: Layout) -> complex | None:
    costs = {
        spot: abs(spot - middle) + CLUTTER_COST * layout.clutter(box)
        for spot in spots
        if is_within_horizon(box := _box(text, spot)) and not layout.area_covered(box)
    }
    return min(costs, key=lambda spot: costs[spot], default=None)


def _spots(observer: Observer, t: Instant) -> dict[str, list[complex]]:
    """A grid over the chart, as x + iy, sorted into constellations."""
    spots, sidereal = defaultdict(list), observer.sidereal_time(t)
    for x, y in product(range(-RADIUS, RADIUS + 1, SPACING), repeat=2):
        if hypot(x, y) < RADIUS:
            alt, az = 90 - 2 * degrees(atan(hypot(x, y) / RADIUS)), degrees(atan2(-x, -y))
            ra, dec = horizon_to_equatorial(alt, az, observer.lat, sidereal)
            spots[constellation_of_date(ra, dec, t)].append(complex(x, y))
    return spots


def _box(text: str, centre: complex) -> Box:
    return box_around(centre.real, centre.imag, text_width(text, NAME_SIZE) + 4, NAME_SIZE + 1)
