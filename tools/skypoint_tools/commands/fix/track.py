"""How the vessel moved between its sights."""

from bisect import bisect
from itertools import pairwise
from typing import NamedTuple

from skypoint import Instant
from skypoint.navigation.sailings import dead_reckoning, rhumb_line
from skypoint_tools import output
from skypoint_tools.commands.fix.cells import Position
from skypoint_tools.errors import UserError
from skypoint_tools.output.angles import bearing

_FASTEST_KNOTS = 50
_ROUNDING_NM = 1.5  # Of a position that is written to the nearest minute.


class Waypoint(NamedTuple):
    """The position that the log gives beside the sight on a line."""

    line: int
    t: Instant
    position: Position


class Track(NamedTuple):
    """A steady course and speed, or else rhumb lines between `waypoints`, which make that good."""

    course: float = 0
    speed_knots: float = 0
    waypoints: tuple[Waypoint, ...] = ()

    def leg(self, start: Instant, end: Instant) -> tuple[float, float]:
        """The course and the miles from where the vessel is at one time to where at the other."""
        if self.waypoints:
            return rhumb_line(*self._at(start), *self._at(end))
        return self.course, self.speed_knots * (end - start) / 3600

    def carried(self, position: Position, start: Instant, end: Instant) -> Position:
        """Where the vessel is at `end`, if it is at `position` at `start`."""
        try:
            return dead_reckoning(*position, *self.leg(start, end))
        except ValueError:
            raise UserError(
                f"the run from {start.iso()} to {end.iso()} would cross a pole: check the times"
            ) from None

    def _at(self, t: Instant) -> Position:
        index = bisect([each.t for each in self.waypoints], t, 1, len(self.waypoints) - 1)
        a, b = self.waypoints[index - 1 : index + 1]
        course, miles = rhumb_line(*a.position, *b.position)
        return dead_reckoning(*a.position, course, miles * (t - a.t) / (b.t - a.t))

    def __str__(self) -> str:
        if not self.speed_knots and not self.waypoints:
            return "at rest"
        run = f"course {bearing(self.course)} at {round(self.speed_knots, 2):g} kn"
        return f"{run}, made good between the log's positions" if self.waypoints else run


def choose_track(
    course: float | None, speed: float | None, waypoints: list[Waypoint], times: list[Instant]
) -> Track:
    """By the course and speed if they are given, and otherwise by the positions, if they differ."""
    if speed and course is None:
        raise UserError("it has a speed but no course: add --course")
    logged = _logged_track(waypoints)
    if speed is not None:
        steady = Track(course or 0, speed)
        if logged:
            _warn_if_apart(steady, logged)
        return steady
    if course is not None:
        instead = "the run is taken from the positions" if logged else "the vessel is taken at rest"
        output.warn(f"the course {bearing(course)} has no speed, so {instead}: add --speed")
    if logged and (min(times) < logged.waypoints[0].t or max(times) > logged.waypoints[-1].t):
        output.warn("beyond the log's positions, the vessel is taken to hold its course and speed")
    return logged or Track()


def _logged_track(waypoints: list[Waypoint]) -> Track | None:
    if len({each.position for each in waypoints}) < 2:
        return None
    ordered = sorted(waypoints, key=lambda each: each.t)
    for a, b in pairwise(ordered):
        miles = rhumb_line(*a.position, *b.position)[1]
        if miles > _ROUNDING_NM + _FASTEST_KNOTS * (b.t - a.t) / 3600:
            output.warn(
                f"the positions on lines {a.line} and {b.line} are {miles:.0f} miles apart, too "
                "far for a vessel's run, so only the log's last position is used"
            )
            return None
    distinct = tuple({each.t: each for each in ordered}.values())
    if len(distinct) < 2:
        return None
    first, last = distinct[0], distinct[-1]
    course, miles = rhumb_line(*first.position, *last.position)
    return Track(course, miles * 3600 / (last.t - first.t), distinct)


def _warn_if_apart(steady: Track, logged: Track) -> None:
    first = logged.waypoints[0]
    for each in logged.waypoints[:0:-1]:
        miles = rhumb_line(*steady.carried(first.position, first.t, each.t), *each.position)[1]
        if miles > _ROUNDING_NM:
            output.warn(
                f"the run is taken from the course and speed, which miss the position on line "
                f"{each.line} by {miles:.1f} miles"
            )
            return
