"""What a log's sights give: a fix, or failing that one line of position."""

from math import atan2, cos, degrees, radians, sin
from typing import NamedTuple

from skypoint import Instant, Sight, position_fix
from skypoint.geometry.angles import wrap180
from skypoint.geometry.offsets import offset
from skypoint.navigation.fix import PositionFix
from skypoint.navigation.sailings import dead_reckoning
from skypoint.navigation.sight import LineOfPosition
from skypoint_tools.commands.fix.cells import Position
from skypoint_tools.commands.fix.entry import Entry
from skypoint_tools.commands.fix.track import Track

_CARDINAL = 10  # Degrees of azimuth within which a line gives a latitude, or a longitude.
_PARALLEL = 15  # Degrees from their mean, within which lines count as one.
_MOST_STEPS, _CONVERGED_NM = 30, 0.001


class Line(NamedTuple):
    """One line of position through `lat`, `lon`, at right angles to `azimuth`.

    It `gives` the `latitude` on the DR's meridian, the `longitude` on its parallel, or a `line`.
    """

    gives: str
    lat: float
    lon: float
    azimuth: float
    residuals_nm: list[float]


class Answer(NamedTuple):
    """At most one of `fix` and `line` is set. `rejected` are the blunders that were left out."""

    entries: list[Entry]
    track: Track
    t: Instant
    dr: Position | None
    fix: PositionFix | None
    line: Line | None
    rejected: list[Entry]

    def place(self) -> Position | None:
        found = self.fix or self.line
        return (found.lat, found.lon) if found else None

    def residuals_nm(self) -> list[float]:
        found = self.fix or self.line
        return found.residuals_nm if found else []


class AdvancedSight(Sight):
    """A sight whose line is carried along the track, which may have bends, to the time `t`."""

    def __init__(self, sight: Sight, track: Track, t: Instant) -> None:
        vars(self).update(vars(sight))
        self._leg = track.leg(t, sight.t)

    def reduce(self, lat: float, lon: float) -> LineOfPosition:
        return super().reduce(*dead_reckoning(lat, lon, *self._leg))


def solve(
    entries: list[Entry], track: Track, t: Instant, dr: Position | None, error_arcmin: float
) -> Answer:
    answer = _solved(entries, track, t, dr, error_arcmin)
    # The time of a meridian passage was reckoned from the DR, and the fix gives a better longitude.
    for _ in range(2 if any(entry.is_untimed for entry in entries) else 0):
        if place := answer.place():
            entries = [
                each.on_meridian(track.carried(place, t, each.t)[1]) if each.is_untimed else each
                for each in entries
            ]
            answer = _solved(entries, track, t, dr, error_arcmin)
    return answer


def _solved(
    entries: list[Entry], track: Track, t: Instant, dr: Position | None, error_arcmin: float
) -> Answer:
    sights = [AdvancedSight(entry.sight, track, t) for entry in entries]
    lat, lon = dr or (None, None)
    try:
        # Passages that were not timed say nothing of the longitude, however they seem to cut.
        is_timed = not all(entry.is_untimed for entry in entries)
        fix = position_fix(sights, lat, lon, t, error_arcmin=error_arcmin) if is_timed else None
    except ValueError:  # There is one sight, or the lines do not cut.
        fix = None
    if not fix:
        return Answer(entries, track, t, dr, None, _line(sights, dr) if dr else None, [])
    pairs = zip(entries, sights, strict=True)
    return Answer(entries, track, t, dr, fix, None, [e for e, s in pairs if s in fix.rejected])


def _line(sights: list[AdvancedSight], dr: Position) -> Line | None:
    """The line that the sights share, where it passes the DR; `None` if they are not parallel."""
    lat, lon = dr
    try:
        axis = _mean_axis([sight.reduce(*dr) for sight in sights])
        gives = "latitude" if _off(axis, 0) <= _CARDINAL else "line"
        gives = "longitude" if _off(axis, 90) <= _CARDINAL else gives
        for _ in range(_MOST_STEPS):
            lines = [sight.reduce(lat, lon) for sight in sights]
            axis = _mean_axis(lines)
            if any(_off(line.azimuth, axis) > _PARALLEL for line in lines):
                return None
            direction = {"latitude": 0, "longitude": 90, "line": axis}[gives]
            slopes = [cos(radians(line.azimuth - direction)) for line in lines]
            miles = sum(s * line.intercept_nm for s, line in zip(slopes, lines, strict=True))
            miles /= sum(slope * slope for slope in slopes)
            if abs(miles) < _CONVERGED_NM:
                return Line(gives, lat, wrap180(lon), axis, [line.intercept_nm for line in lines])
            if gives == "line":
                lon, lat = offset(lon, lat, direction, miles / 60)
            else:
                lat, lon = dead_reckoning(lat, lon, direction, miles)
    except ValueError:  # The line lies beyond a pole.
        pass
    return None


def _mean_axis(lines: list[LineOfPosition]) -> float:
    """The mean of the azimuths from 0° to 180°, where opposite bodies give parallel lines."""
    doubled = [radians(2 * line.azimuth) for line in lines]
    return degrees(atan2(sum(map(sin, doubled)), sum(map(cos, doubled)))) / 2 % 180


def _off(azimuth: float, axis: float) -> float:
    return abs(wrap180(2 * (azimuth - axis))) / 2
