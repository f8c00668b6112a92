"""The working of a log's sights, as a form with a column for each and as plain values."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from skypoint.navigation.sight import LineOfPosition
from skypoint_tools import output
from skypoint_tools.commands.fix import zones
from skypoint_tools.commands.fix.answer import Answer
from skypoint_tools.commands.fix.cells import Position
from skypoint_tools.commands.fix.entry import Entry
from skypoint_tools.output.angles import bearing, degrees_minutes, east_west, north_south

WIDTH = 80
_SIGHTS_ACROSS = 5
_STEPS = (
    *("sextant_alt", "index_correction", "dip", "apparent_alt"),
    *("refraction", "semi_diameter", "parallax", "observed_alt"),
)


class Worked(NamedTuple):
    """A sight, and its reduction from the `assumed` position if there is one."""

    entry: Entry
    assumed: Position | None
    reduction: LineOfPosition | None

    def form(self) -> dict[str, str]:
        entry, sight, reduction = self.entry, self.entry.sight, self.reduction
        date, clock = sight.t.iso().rstrip("Z").split("T")
        fast, zone = entry.watch_error_s, zones.clocks(entry.zone)
        hours = 0 if entry.is_untimed else zone.utc_offset(sight.t)
        shore = "" if isinstance(entry.horizon, str) else f"shore {entry.horizon:g} nm"
        is_raw = entry.stage == "hs"
        form = {
            "Line": str(entry.line),
            "Limb": sight.limb or "",
            "Horizon": shore or str(entry.horizon) if is_raw and entry.horizon != "sea" else "",
            "Log's time": "Mer Pass" if entry.is_untimed else "",
            "Zone": zones.name(hours) if hours else "",
            "Watch": f"{abs(fast):g} s {'fast' if fast > 0 else 'slow'}" if fast else "",
            "Date": date,
            "UT": clock,
            "Hs": degrees_minutes(sight.sextant_alt) if is_raw else "",
            "Index corr.": _correction(sight.index_correction),
            "Dip": _correction(sight.dip),
            "Ha": degrees_minutes(sight.apparent_alt) if entry.stage != "ho" else "",
            "Refraction": _correction(sight.refraction),
            "Semi-diameter": _correction(sight.semi_diameter),
            "Parallax": _correction(sight.parallax),
            "Ho": degrees_minutes(sight.observed_alt),
            "Oblateness": _correction(reduction.oblateness) if reduction else "",
            "GHA": degrees_minutes(sight.almanac.gha),
            "Dec": north_south(sight.almanac.dec),
        }
        if hours or fast:
            form["Log's time"] = (sight.t + fast).iso(hours)[11:19]
        if self.assumed and reduction:
            form |= {
                "Assumed lat": north_south(self.assumed[0]),
                "Assumed lon": east_west(self.assumed[1]),
                "LHA": degrees_minutes(reduction.lha),
                "Hc": degrees_minutes(reduction.computed_alt),
                "Zn": bearing(reduction.azimuth),
                "Intercept": toward_or_away(reduction.intercept_nm),
            }
        return form

    def values(self) -> dict[str, Any]:
        sight = self.entry.sight
        values = {
            "line": self.entry.line,
            "body": sight.body.name,
            "time": sight.t.iso(places=1),
            **{step: getattr(sight, step) for step in _STEPS},
            "gha": sight.almanac.gha,
            "dec": sight.almanac.dec,
        }
        if self.assumed and self.reduction:
            values |= {"assumed_lat": self.assumed[0], "assumed_lon": self.assumed[1]}
            values |= vars(self.reduction)
        return values | ({"note": self.entry.note} if self.entry.note else {})


def worked_from(answer: Answer, place: Position | None) -> list[Worked]:
    """Each sight, reduced from where the vessel was if it is at `place` at the time of the fix."""
    worked = []
    for entry in answer.entries:
        then = answer.track.carried(place, answer.t, entry.t) if place else None
        worked.append(Worked(entry, then, entry.sight.reduce(*then) if then else None))
    return worked


def print_forms(sights: list[Worked]) -> None:
    """As many sights side by side as fit. A step that is nothing for all of them is left out."""
    for some in _side_by_side(sights):
        forms = [worked.form() for worked in some]
        rows = ([step, *(form[step] for form in forms)] for step in forms[0])
        heads = ["", *(f">{worked.entry.body.name}" for worked in some)]
        output.print_table(heads, [row for row in rows if any(row[1:])])
        print()


def _side_by_side(sights: list[Worked]) -> Iterator[list[Worked]]:
    room = WIDTH - max(map(len, sights[0].form()))
    some: list[Worked] = []
    used = 0
    for worked in sights:
        width = 2 + max(map(len, [worked.entry.body.name, *worked.form().values()]))
        if some and (used + width > room or len(some) == _SIGHTS_ACROSS):
            yield some
            some, used = [], 0
        some.append(worked)
        used += width
    yield some


def toward_or_away(miles: float) -> str:
    return f"{abs(miles):.1f} {'away' if round(miles, 1) < 0 else 'toward'}"


def _correction(angle: float) -> str:
    return f"{angle * 60:+.1f}′" if round(angle * 600) else ""
