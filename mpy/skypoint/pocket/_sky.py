"""The screens of what is up: a list and a chart. Either one can choose the target."""

from skypoint._shared.chart import chart_offset
from skypoint.pocket._drawing import (
    COLUMNS,
    MENU_ROWS,
    Display,
    circle,
    write,
    write_lines,
    write_page,
)
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._survey import survey
from skypoint.pocket._text import compass_point, short_name
from skypoint.sky.lookup import SOLAR_SYSTEM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator  # noqa: F401
    from skypoint.pocket._survey import Seen  # noqa: F401

_MOST_OBJECTS = 300  # A replaced star table may have thousands.
_CHART_RADIUS = 31


class _SkyScreen(Screen):
    """It holds one moment's sky while it is open, so that nothing shifts under the cursor."""

    _faintest = 30.0

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._cursor = 0
        self._seen = []  # type: list[Seen]
        self._unseen = iter(())  # type: Iterator[Seen]

    def open(self) -> None:
        self.prepare()
        self.is_open, self._cursor = bool(self._seen), 0

    def move(self, steps: int) -> None:
        self._reach(self._cursor + steps + 1)
        self._cursor = max(0, min(self._cursor + steps, len(self._seen) - 1))

    def confirm(self) -> str:
        self.is_open = False
        self.state.changes.set({"target": self._seen[self._cursor][1]})
        return "Target"

    def _subject(self) -> object:
        if self.is_open:
            return self._worked_out_for
        return self.state.tick(self.refresh_s), self.state.rough_place()

    def _work_out(self) -> None:
        observer, now = self.state.whereabouts.known()
        self._seen, self._unseen = [], iter(())
        self.state.make_room()
        self._unseen = survey(observer, now, self._faintest, self.state.make_room)
        self._reach(1)

    def _reach(self, count: int) -> None:
        """Work out the first so many objects, if there are that many."""
        count = min(count, _MOST_OBJECTS)
        if len(self._seen) < count:
            for seen in self._unseen:
                self._seen.append(seen)
                if len(self._seen) == count:
                    return


class UpScreen(_SkyScreen):
    """Everything that is up, brightest first, with its direction and altitude."""

    def draw(self, display: Display) -> None:
        page, chosen = divmod(self._cursor, MENU_ROWS) if self.is_open else (0, -1)
        self._reach((page + 1) * MENU_ROWS)
        lines = [
            "%-10s %-2s%3d" % (short_name(name, 10), compass_point(az), alt)
            for _, name, alt, az in self._seen[page * MENU_ROWS : (page + 1) * MENU_ROWS]
        ]
        write_page(display, "Up now       alt", lines, chosen)


class ChartScreen(_SkyScreen):
    """The whole sky, with north at the top and east on the left."""

    _faintest = 2.6  # More stars than this would run together.

    def draw(self, display: Display) -> None:
        self._reach(_MOST_OBJECTS)
        circle(display, _CHART_RADIUS, _CHART_RADIUS, _CHART_RADIUS)
        for hundredths, name, alt, az in reversed(self._seen):
            _symbol(display, name, hundredths / 100, _pixel(alt, az))
        if not self.is_open:
            write(display, 9, 0, " Chart ", True)
            write_lines(display, 9, 2, ["   N", " E + W", "   S", "", "OK:name"])
            return
        hundredths, name, alt, az = self._seen[self._cursor]
        x, y = _pixel(alt, az)
        display.rect(x - 4, y - 4, 9, 9, 1)
        magnitude = ("%4.1f" if hundredths > -995 else "%4.0f") % (hundredths / 100)
        write_lines(display, 9, 2, ["alt%4d" % alt, "az%5d" % az, "mag" + magnitude])
        # A long name reaches over the chart, so it keeps to the half that the cursor is not in.
        name = short_name(name, COLUMNS)
        covers_cursor = len(name) > 8 and y < _CHART_RADIUS
        write(display, min(9, COLUMNS - len(name)), MENU_ROWS if covers_cursor else 0, name, True)


def _pixel(alt: float, az: float) -> tuple[int, int]:
    right, down = chart_offset(alt, az, _CHART_RADIUS - 1)
    return _CHART_RADIUS + round(right), _CHART_RADIUS + round(down)


def _symbol(display: Display, name: str, magnitude: float, at: tuple[int, int]) -> None:
    x, y = at
    if name in ("Sun", "Moon"):
        display.fill_rect(x - 2, y - 2, 5, 5, int(name == "Sun"))
        circle(display, x, y, 3)
    elif name in SOLAR_SYSTEM:
        display.rect(x - 1, y - 1, 3, 3, 1)
    elif magnitude < 1:
        display.hline(x - 1, y, 3, 1)
        display.vline(x, y - 1, 3, 1)
    else:
        display.pixel(x, y, 1)
