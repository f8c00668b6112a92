"""The screen of a satellite's next pass."""

from skypoint._gadget.element_files import find_in_file
from skypoint.clock.instant import Instant
from skypoint.pocket._drawing import Display, write_message, write_page
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import compass_point, weekday_and_date
from skypoint.satellites.passes import Pass, passes
from skypoint.satellites.satellite import Satellite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Iterator

_DAY_S = 86400
_STEP_S = _DAY_S // 2
_DAYS_SEARCHED = 7
_MOST_PASSES = 20
_NO_FILE = "Copy orbital elements to the board, and name them in satellites_file."


class PassScreen(Screen):
    """The pass in progress or the next. While open, it steps through those that follow."""

    refresh_s = 10

    def __init__(self, state: State, open_file: "Callable[[str], Any] | None") -> None:
        super().__init__(state)
        self._open_file = open_file
        self._satellite = None  # type: Satellite | None
        self._passes = []  # type: list[Pass]
        self._ahead = 0
        self._why_no_more = ""
        self._good_until = state.now()

    def open(self) -> None:
        self.prepare()
        self.is_open, self._ahead = self._satellite is not None, 0

    def move(self, steps: int) -> None:
        self._ahead = max(0, min(self._ahead + steps, len(self._passes), _MOST_PASSES - 1))
        if self._satellite and self._passes and not self._why_no_more:
            self._steps = self._search(self._satellite, self._passes[-1].set + 1)

    def is_ready(self) -> bool:
        return super().is_ready() and self.state.now() < self._good_until

    def draw(self, display: Display) -> None:
        satellite, ahead = self._satellite, self._ahead if self.is_open else 0
        if satellite and ahead < len(self._passes):
            write_page(display, satellite.name, self._lines(satellite, self._passes[ahead]))
        elif self._why_no_more:
            write_message(display, "Next pass", self._why_no_more)
        else:
            write_page(display, "Next pass", ["", "", "   Working..."])

    def _subject(self) -> object:
        return self.state.rough_place()

    def _work_out(self) -> None:
        self._passes, self._ahead, self._why_no_more, self._steps = [], 0, "", None
        self._good_until = self.state.now() + _DAY_S
        try:
            self._satellite = self._satellite or self._read_satellite()
            self._steps = self._search(self._satellite, self.state.now())
        except ValueError as error:
            self._why_no_more = str(error)

    def _read_satellite(self) -> Satellite:
        path = self.state.settings["satellites_file"]
        if path is None:
            raise ValueError(_NO_FILE)
        if self._open_file is None:
            raise ValueError("This main.py gives the almanac no open_file.")
        return find_in_file(self._open_file, path, Satellite.find, self.state.settings["satellite"])

    def _search(self, satellite: Satellite, start: Instant) -> "Iterator[None]":
        """Find the pass to be shown, if it is not yet known, in steps of under a second."""
        end = start + _DAYS_SEARCHED * _DAY_S
        while self._ahead >= len(self._passes):
            if start >= end:
                self._why_no_more = "No pass in the next %d days." % _DAYS_SEARCHED
                return
            if abs(satellite.age_days(start)) + 1 > satellite.max_age_days:
                advice = "The elements are %d days from that date. Copy new ones."
                self._why_no_more = advice % abs(satellite.age_days(start))
                return
            try:
                self._take_first_pass(satellite, start)
            except ValueError as error:
                self._why_no_more = str(error)
                return
            start += _STEP_S
            if self._ahead >= len(self._passes):
                yield

    def _take_first_pass(self, satellite: Satellite, start: Instant) -> None:
        observer = self.state.whereabouts.known()[0]
        found = _first(passes(observer, satellite, start, start + _STEP_S))
        if found and found.up_at_end and not found.up_at_start:  # The step cut it short.
            found = _first(passes(observer, satellite, found.rise - 1, found.rise + _STEP_S))
        if found:
            self._passes.append(found)
            self._good_until = self._passes[0].set

    def _lines(self, satellite: Satellite, shown: Pass) -> list[str]:
        zone, now = self.state.zone, self.state.now()
        rise = "Up already" if shown.up_at_start else "Rise " + zone.clock(shown.rise, True)
        end = "Stays up" if shown.up_at_end else "Set  " + zone.clock(shown.set, True)
        seen = "Not visible"
        if shown.visible_from and shown.visible_until:
            seen = "Seen %s-%s" % (zone.clock(shown.visible_from), zone.clock(shown.visible_until))
        age = "Data %d days old" % abs(satellite.age_days(shown.rise))
        return [
            "%s%6s" % (weekday_and_date(shown.rise.to_gmtime(zone)), _wait(shown.rise - now)),
            "%-14s%2s" % (rise, compass_point(shown.rise_az)),
            "High %s%3d%3s"
            % (zone.clock(shown.peak), round(shown.peak_alt), compass_point(shown.peak_az)),
            "%-14s%2s" % (end, compass_point(shown.set_az)),
            seen,
            age if satellite.is_stale(shown.rise) else "" if self.is_open else "OK: later passes",
        ]


def _first(found: "Iterator[Pass]") -> Pass | None:
    for each in found:
        return each
    return None


def _wait(seconds: float) -> str:
    """`now`, `5m`, `2h05m` or `14h`."""
    if seconds <= 0:
        return "now"
    hours, minutes = divmod(int(seconds) // 60, 60)
    if hours >= 10:
        return "%dh" % hours
    return "%dh%02dm" % (hours, minutes) if hours else "%dm" % minutes
