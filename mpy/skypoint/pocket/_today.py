"""The screen of the Sun's and the Moon's times."""

from skypoint.almanac.day_table import DayTable, Passage
from skypoint.clock.instant import Instant
from skypoint.pocket._drawing import Display, write_page
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import nearest_minute, weekday_and_date

_FURTHEST_DAYS = 999


class TodayScreen(Screen):
    """Rising, transit, setting and civil twilight. While open, it steps through the days."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._ahead = 0
        self._lines = []  # type: list[str]

    def title(self) -> str:
        corner = "%+dd" % self._ahead if self.is_open else self.state.zone.clock(self.state.now())
        return "%s%6s" % (weekday_and_date(Instant(*self._date()).to_gmtime()), corner)

    def open(self) -> None:
        self.is_open, self._ahead = True, 0

    def move(self, steps: int) -> None:
        self._ahead = max(-_FURTHEST_DAYS, min(self._ahead + steps, _FURTHEST_DAYS))

    def draw(self, display: Display) -> None:
        write_page(display, self.title(), self._lines)

    def _date(self) -> tuple[int, int, int]:
        zone = self.state.zone
        return zone.date(zone.midnight(self.state.now(), self._ahead if self.is_open else 0))

    def _subject(self) -> object:
        return self._date(), self.state.rough_place()

    def _work_out(self) -> None:
        year, month, day = self._date()
        table = DayTable(self.state.whereabouts.known()[0], year, month, day, self.state.zone)
        lines = ["%10s%6s" % ("Sun", "Moon")]
        for kind, label in (("rise", "Rise"), ("transit", "High"), ("set", "Set")):
            sun, moon = self._times(table.sun, kind), self._times(table.moon, kind)
            for row in range(max(len(sun), len(moon))):
                lines.append("%-4s%6s%6s" % (label, (sun + [""])[row], (moon + [""])[row]))
        # On a day with two moonrises or the like, the last of these does not fit.
        lines.append("Twil%12s" % self._twilight(table))
        lines.append("Day %8dh%02dm" % divmod(int(table.day_length_s + 30) // 60, 60))
        self._lines = lines

    def _twilight(self, table: DayTable) -> str:
        if table.sun.status == "up all day" or table.civil.status == "down all day":
            return "none"
        if table.civil.status == "up all day":
            return "all night"
        return self._times(table.civil, "rise")[0] + "-" + self._times(table.civil, "set")[-1]

    def _times(self, passage: Passage, kind: str) -> list[str]:
        """Each time of one kind, or else why there is none."""
        times = [
            nearest_minute(t, self.state.zone) for each, t, *_ in passage.events if each == kind
        ]
        all_day = kind != "transit" and passage.status != "rises or sets"
        return times or [passage.status.split()[0] if all_day else "--:--"]
