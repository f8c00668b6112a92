"""The screens that list what is coming up."""

from skypoint.clock.instant import Instant
from skypoint.pocket._drawing import MENU_ROWS, Display, write_message, write_page
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import day_and_month, nearest_minute, needs_part, weekday_and_date
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.pocket._sun_and_moon_events import Happening

_PER_PAGE = MENU_ROWS // 2
_MOST_LISTED = 30
_END_OF_TABLES = Instant(2101, 1, 1)


class ComingScreen(Screen):
    """From the start of today. It searches a span at a time, only as far as has been scrolled.

    Each span takes a search of each kind, and the kinds take turns in memory.
    """

    _title, _span_days = "Coming up", 14
    _kinds = "Sun and Moon", "meetings", "planets"  # type: tuple[str, ...]

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._found = []  # type: list[Happening]
        self._start = self._end = state.now()
        self._kinds_left = []  # type: list[str]
        self._top = 0
        self._is_installed = True

    def open(self) -> None:
        self.is_open, self._top = True, 0

    def move(self, steps: int) -> None:
        last = min(len(self._found) - 1, _MOST_LISTED - _PER_PAGE)
        self._top = max(0, min(self._top + steps, last))

    def is_busy(self) -> bool:
        has_gap = len(self._found) < self._top + _PER_PAGE and self._end < _END_OF_TABLES
        return self._is_installed and bool(self._steps or self._kinds_left or has_gap)

    def prepare(self) -> None:
        if self.is_ready() and self.is_busy() and not self._steps:
            self._begin_next_search()
        try:
            super().prepare()
        except ImportError:
            self._is_installed = False

    def draw(self, display: Display) -> None:
        if not self._is_installed:
            write_message(display, self._title, needs_part("phenomena"))
            return
        top = self._top if self.is_open else 0
        lines = []  # type: list[str]
        for t, when, what in self._found[top : top + _PER_PAGE]:
            clock = nearest_minute(t, self.state.zone) if when is True else when or ""
            lines += ["%s %s" % (self._date(t), clock), what]
        corner = "..." if self.is_busy() else "<>" if self.is_open else ""
        write_page(display, "%-13s%3s" % (self._title, corner), lines)

    def _date(self, t: Instant) -> str:
        return weekday_and_date(t.to_gmtime(self.state.zone))

    def _subject(self) -> object:
        return self.state.zone.date(self.state.now()), self.state.rough_place()

    def _work_out(self) -> None:
        self._found, self._kinds_left, self._steps, self._top = [], [], None, 0
        # What peaked half a day before midnight may be best seen today.
        self._end = self.state.zone.midnight(self.state.now()) - 45000

    def _begin_next_search(self) -> None:
        if not self._kinds_left:
            self._start = self._end
            self._end = min(self._start + self._span_days * 86400, _END_OF_TABLES)
            self._kinds_left = list(self._kinds)
        if len(self._kinds) > 1:
            self.state.make_room()
        self._steps = self._gather(self._kinds_left.pop(0))

    def _gather(self, kind: str) -> "Iterator[None]":
        observer, now = self.state.whereabouts.known()
        today = self.state.zone.midnight(now)
        for batch in _search(kind, observer, self._start, self._end, today):
            batch = [happening for happening in batch if happening[0] >= today]
            self._found = sorted(self._found + batch, key=lambda happening: happening[0])
            yield


class EclipsesScreen(ComingScreen):
    """The eclipses that can be seen from here, which may be years apart."""

    _title, _span_days, _kinds = "Eclipses", 180, ("eclipses",)

    def _date(self, t: Instant) -> str:
        fields = t.to_gmtime(self.state.zone)
        return "%6s '%02d" % (day_and_month(fields), fields[0] % 100)


def _search(
    kind: str, observer: Observer, start: Instant, end: Instant, earliest: Instant
) -> "Iterator[list[Happening]]":
    # Imported here, as only one kind of search fits in the heap at a time.
    if kind == "planets":
        from skypoint.pocket._planet_events import planet_events

        return planet_events(start, end)
    if kind == "meetings":
        from skypoint.pocket._meeting_events import meeting_events

        return meeting_events(observer, start, end, earliest)
    from skypoint.pocket._sun_and_moon_events import all_kinds, eclipses

    return (eclipses if kind == "eclipses" else all_kinds)(observer, start, end)
