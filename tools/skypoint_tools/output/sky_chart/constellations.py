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
from skypoint_tools.output.sky_chart.drawing import RADIUS, Box, area_covered, label, point
from skypoint_tools.output.sky_chart.figures import FIGURES

# Translucent, so that it shows against a day sky and a night one alike.
LINE = "rgba(170,200,255,0.32)"
NAME = "#8fa8dc"
NAME_SIZE = 10
# Pixels between the spots that are tried for a name.
SPACING = 10
# A constellation with fewer spots than this on the chart is only a sliver at its edge.
FEWEST_SPOTS = 4
# From a constellation's middle to where its name may stand alongside, nearest first.
SHIFTS = sorted((complex(x, y) for x in range(-36, 37, 3) for y in range(-24, 25, 3)), key=abs)


def figure_lines(observer: Observer, t: Instant) -> Iterator[svg.Element]:
    """Each line with an end above the horizon, unless a replaced table lacks one of its stars."""
    paths = [figure.split(", ") for figure in FIGURES]
    seen: dict[str, Sighting] = {}
    for name in {name for path in paths for name in path}:
        with suppress(ValueError):
            seen[name] = observer.look(find(name), t)
    for pair in (pair for path in paths for pair in pairwise(path)):
        ends = [seen[name] for name in pair if name in seen]
        if len(ends) == 2 and max(end.alt for end in ends) > 0:
            (x1, y1), (x2, y2) = (point(end.alt, end.az) for end in ends)
            yield svg.Line(x1=x1, y1=y1, x2=x2, y2=y2, stroke=LINE)


def constellation_labels(observer: Observer, t: Instant, taken: list[Box]) -> Iterator[svg.Element]:
    """Name each within its boundary, as near its middle as it fits.

    Small ones choose first. Where the name does not fit its abbreviation may, and failing that
    the name goes alongside.
    """
    taken = list(taken)
    for abbreviation, spots in sorted(_spots(observer, t).items(), key=lambda item: len(item[1])):
        if len(spots) < FEWEST_SPOTS and max(map(abs, spots)) > RADIUS - 2 * SPACING:
            continue
        name, middle = constellation_name(abbreviation), sum(spots) / len(spots)
        spots.sort(key=lambda spot: abs(spot - middle))
        alongside = [middle + shift for shift in SHIFTS]
        for text, spot in [*product((name, abbreviation), spots), *product([name], alongside)]:
            box = _box(text, spot)
            if _is_free(box, taken):
                taken.append(box)
                baseline = spot.imag + 0.35 * NAME_SIZE
                yield label(spot.real, baseline, text, NAME, NAME_SIZE, "middle")
                break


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
    across, down = 0.31 * NAME_SIZE * len(text) + 1, NAME_SIZE / 2
    return centre.real - across, centre.imag - down, centre.real + across, centre.imag + down


def _is_free(box: Box, taken: list[Box]) -> bool:
    left, top, right, bottom = box
    is_on_chart = all(hypot(x, y) < RADIUS for x, y in product((left, right), (top, bottom)))
    return is_on_chart and not area_covered(box, taken)
