"""The whole sky at one place and time, drawn as an SVG chart."""

from collections.abc import Iterator, Sequence
from html import escape

import svg

from skypoint import Instant, Observer, find
from skypoint._shared.checks import is_satellite
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint_tools.output.sky_chart import caption, grid, key
from skypoint_tools.output.sky_chart.constellations import constellation_labels, figure_lines
from skypoint_tools.output.sky_chart.drawing import MARGIN, RADIUS, Point, label
from skypoint_tools.output.sky_chart.ecliptic import ecliptic_label, ecliptic_line, ecliptic_points
from skypoint_tools.output.sky_chart.layout import Layout
from skypoint_tools.output.sky_chart.marks import Mark, marks_of_sky, ring, symbol
from skypoint_tools.output.sky_chart.names import marks_to_name, name_labels
from skypoint_tools.output.sky_chart.palettes import DARK, WHITE, Palette
from skypoint_tools.output.sky_chart.tracks import Track, track_line, track_points, track_times
from skypoint_tools.output.times import local_iso

# For each of a palette's skies, the Sun's lowest altitude and what the caption calls it.
LIGHT = ((0, "daylight"), (-6, "bright twilight"), (-18, "twilight"), (-91, "night"))
# A name may lie over a star of this radius or less, but would rather cross this length of line.
TINY_RADIUS, TINY_STAR_CLUTTER = 1.3, 12
LEFT = -RADIUS - 15
CAPTION_TOP = RADIUS + MARGIN + 4
LINE_HEIGHT = 22


def sky_chart_svg(
    observer: Observer,
    t: Instant,
    zone: Zone | None = None,
    targets: Sequence[Body] = (),
    tracks: Sequence[Track] = (),
    *,
    place_name: str = "",
    local_zone: Zone | None = None,
    white: bool = False,
) -> str:
    """The text of an SVG file: the sky as seen lying on one's back, north at the top.

    Targets are ringed and named. Times are written in the zone, or UTC. If the place's own
    clocks keep another zone, `local_zone`, the caption gives that time first. `white` is for
    printing.
    """
    zone, palette = zone or Zone(0), WHITE if white else DARK
    sun = observer.look(find("sun"), t)
    sky_colour, light = next(
        (colour, words)
        for colour, (alt, words) in zip(palette.skies, LIGHT, strict=True)
        if sun.alt > alt
    )
    marks = marks_of_sky(observer, t, targets)
    figures, ecliptic = list(figure_lines(observer, t)), ecliptic_points(observer, t)
    paths = [track_points(observer, track) for track in tracks]

    # Each kind of label takes its places before the next, so the most needed come first.
    layout = _layout(marks, paths, [*figures, ecliptic])
    compass = list(grid.compass_labels(palette, layout))
    times = [
        e for track in tracks for e in track_times(observer, track, zone, palette.target, layout)
    ]
    major, minor = marks_to_name(marks)
    names = list(name_labels(major, marks, palette, layout))
    constellations = list(constellation_labels(observer, t, palette.constellation, layout))
    names += name_labels(minor, marks, palette, layout)
    lines = [
        *ecliptic_label(ecliptic, palette.ecliptic, layout),
        *grid.altitude_labels(palette, layout),
    ]
    labels = [
        svg.G(id="times", elements=times),
        svg.G(id="names", elements=names),
        svg.G(id="constellations", style="font-style: italic", elements=constellations),
        svg.G(id="line-names", elements=lines),
    ]

    # A satellite crosses much of the sky in a minute.
    when = caption.times_text(t, zone, local_zone, seconds=any(map(is_satellite, targets)))
    where = f"The sky from {caption.place_text(observer, place_name)}"
    hidden = [body for body in targets if observer.look(body, t).alt < 0]
    words = list(
        _caption(
            where,
            [f"{when[0]}, {light}", *when[1:]],
            caption.zone_text(t, zone),
            tracks,
            hidden,
            palette,
        )
    )
    key_top = CAPTION_TOP + LINE_HEIGHT * len(words) + 10
    rings = [ring(m.x, m.y, m.outer_radius, palette) for m in marks if m.is_target]
    return _page(
        key_top + key.HEIGHT + 14,
        palette,
        [svg.Title(text=escape(f"{where} on {when[0]}")), svg.Desc(text=local_iso(t, zone))],
        [
            *grid.disc(sky_colour, palette),
            *_sky_lines(figures, ecliptic, palette),
            _clearings(labels, sky_colour),
            # The brightest go on last, so that the Moon hides a star and not the reverse.
            *(symbol(mark, sun, t, palette) for mark in reversed(marks)),
            *(track_line(path, palette.target) for path in paths),
            *rings,
            *labels,
            svg.G(id="compass", elements=compass),
            svg.G(id="caption", elements=words),
            key.key(LEFT, key_top, palette, bool(rings), bool(tracks)),
        ],
    )


def _layout(marks: list[Mark], paths: list[list[Point]], faint_lines: list[list[Point]]) -> Layout:
    layout = Layout()
    for mark in marks:
        if mark.outer_radius > TINY_RADIUS:
            layout.take(mark.box)
        else:
            layout.add_clutter(mark.x, mark.y, TINY_STAR_CLUTTER)
    for path in paths:
        layout.take_line(path)
    for line in faint_lines:
        layout.add_clutter_line(line)
    return layout


def _sky_lines(
    figures: list[list[Point]], ecliptic: list[Point], palette: Palette
) -> Iterator[svg.Element]:
    yield svg.G(
        id="figures",
        clip_path="url(#horizon)",
        stroke=palette.figure,
        elements=[svg.Line(x1=x1, y1=y1, x2=x2, y2=y2) for (x1, y1), (x2, y2) in figures],
    )
    yield svg.G(
        id="ecliptic",
        clip_path="url(#horizon)",
        elements=[ecliptic_line(ecliptic, palette.ecliptic)],
    )


def _clearings(labels: list[svg.G], sky_colour: str) -> svg.Element:
    """The labels again with a thick outline of the sky's colour, which hides the lines behind."""
    return svg.G(
        clip_path="url(#horizon)",
        stroke=sky_colour,
        stroke_width=3,
        style="stroke-linejoin: round",
        elements=[svg.Use(href=f"#{group.id}") for group in labels],
    )


def _caption(
    where: str,
    when: list[str],
    zone_name: str,
    tracks: Sequence[Track],
    hidden: list[Body],
    palette: Palette,
) -> Iterator[svg.Element]:
    rows = [(where, palette.caption, 17), *((line, palette.caption, 15) for line in when)]
    rows += [
        (f"Path of {track.body.name}, with times in {zone_name}", palette.target, 13)
        for track in tracks[:1]
    ]
    if hidden:
        rows.append((caption.hidden_text(hidden), palette.target, 13))
    for row, (text, colour, size) in enumerate(rows):
        yield label(LEFT, CAPTION_TOP + 16 + LINE_HEIGHT * row, text, colour, size)


def _page(
    bottom: int, palette: Palette, heading: list[svg.Element], drawing: list[svg.Element]
) -> str:
    edge = -RADIUS - MARGIN
    width, height = -2 * edge, bottom - edge
    return str(
        svg.SVG(
            width=width,
            height=height,
            viewBox=svg.ViewBoxSpec(edge, edge, width, height),
            style="font-family: DejaVu Sans, Verdana, sans-serif",
            elements=[
                *heading,
                svg.ClipPath(id="horizon", elements=[svg.Circle(r=RADIUS)]),
                svg.Rect(x=edge, y=edge, width=width, height=height, fill=palette.page),
                *drawing,
            ],
        )
    )
