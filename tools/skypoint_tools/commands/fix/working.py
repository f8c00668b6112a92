"""The working of a log's sights, as a form with a column for each and as plain values."""

from typing import Any, NamedTuple

from skypoint.navigation.sight import LineOfPosition
from skypoint_tools import output
from skypoint_tools.commands.fix.log import Entry
from skypoint_tools.output.angles import bearing, degrees_minutes, east_west, north_south

_SIGHTS_ACROSS = 5
_STEPS = (
    *("sextant_alt", "index_correction", "dip", "apparent_alt"),
    *("refraction", "semi_diameter", "parallax", "observed_alt"),
)


class Worked(NamedTuple):
    """A sight reduced from the assumed position `lat`, `lon`."""

    entry: Entry
    lat: float
    lon: float
    reduction: LineOfPosition

    def form(self) -> dict[str, str]:
        sight, reduction = self.entry.sight, self.reduction
        date, clock = sight.t.iso().rstrip("Z").split("T")
        fast = self.entry.watch_error_s
        return {
            "Line": str(self.entry.line),
            "Limb": sight.limb or "",
            "Date": date,
            "Watch": f"{abs(fast):g} s {'fast' if fast > 0 else 'slow'}" if fast else "",
            "UT": clock,
            "Hs": degrees_minutes(sight.sextant_alt),
            "Index corr.": _correction(sight.index_correction),
            "Dip": _correction(sight.dip),
            "Ha": degrees_minutes(sight.apparent_alt),
            "Refraction": _correction(sight.refraction),
            "Semi-diameter": _correction(sight.semi_diameter),
            "Parallax": _correction(sight.parallax),
            "Ho": degrees_minutes(sight.observed_alt),
            "Oblateness": _correction(reduction.oblateness),
            "GHA": degrees_minutes(sight.almanac.gha),
            "Dec": north_south(sight.almanac.dec),
            "Assumed lat": north_south(self.lat),
            "Assumed lon": east_west(self.lon),
            "LHA": degrees_minutes(reduction.lha),
            "Hc": degrees_minutes(reduction.computed_alt),
            "Zn": bearing(reduction.azimuth),
            "Intercept": toward_or_away(reduction.intercept_nm),
        }

    def values(self) -> dict[str, Any]:
        sight = self.entry.sight
        return {
            "line": self.entry.line,
            "body": sight.body.name,
            "time": sight.t.iso(places=1),
            **{step: getattr(sight, step) for step in _STEPS},
            "gha": sight.almanac.gha,
            "dec": sight.almanac.dec,
            "assumed_lat": self.lat,
            "assumed_lon": self.lon,
            **vars(self.reduction),
        }


def print_forms(sights: list[Worked]) -> None:
    """A step that is nothing for every sight is left out."""
    for first in range(0, len(sights), _SIGHTS_ACROSS):
        some = sights[first : first + _SIGHTS_ACROSS]
        forms = [worked.form() for worked in some]
        rows = ([step, *(form[step] for form in forms)] for step in forms[0])
        heads = ["", *(f">{worked.entry.sight.body.name}" for worked in some)]
        output.print_table(heads, (row for row in rows if any(row[1:])))
        print()


def toward_or_away(miles: float) -> str:
    return f"{abs(miles):.1f} {'away' if round(miles, 1) < 0 else 'toward'}"


def _correction(angle: float) -> str:
    return f"{angle * 60:+.1f}′" if round(angle * 600) else ""
