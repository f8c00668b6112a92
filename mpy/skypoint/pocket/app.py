"""A pocket almanac for a 128 × 64 display and three buttons."""

# A small stack holds only so many imports within imports. These two load the deepest modules.
from skypoint.pocket._state import State
from skypoint.pocket._times import MoonScreen, TodayScreen

# isort: split
from skypoint.mount.nmea import NmeaReader
from skypoint.pocket._buttons import BACK, LEFT, OK, Buttons
from skypoint.pocket._drawing import COLUMNS, MENU_ROWS, Display, wrapped, write_page
from skypoint.pocket._forms import ClockForm, PlaceForm, ZoneForm
from skypoint.pocket._screen import Screen
from skypoint.pocket._sky import ChartScreen, UpScreen
from skypoint.pocket._target import TargetScreen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Sequence

_FORMS = "Place", "Zone", "Clock"
_ORDER = ("Today", "Moon", "Up", "Chart", "Target") + _FORMS


class PocketAlmanac:
    """The whole gadget but for its wiring.

    `display` is anything with the drawing methods of `framebuf.FrameBuffer`. `settings` is what
    `take_changed_settings` last gave, or `None`; if it is not valid, a `ValueError` says why.
    """

    def __init__(self, display: Display, settings: "dict[str, Any] | None" = None) -> None:
        self._display = display
        self._state = state = State(settings, self.say)
        self._screens = {
            "Today": TodayScreen(state),
            "Moon": MoonScreen(state),
            "Up": UpScreen(state),
            "Chart": ChartScreen(state),
            "Target": TargetScreen(state),
            "Place": PlaceForm(state),
            "Zone": ZoneForm(state),
            "Clock": ClockForm(state),
        }
        self._showing = "Today"
        self._buttons = Buttons()
        self._gps = NmeaReader()
        self._notice = []  # type: list[str]
        self._drawn_for = None  # type: object

    def offer_rtc(self, fields: "Sequence[int]") -> None:
        """Offer `machine.RTC().datetime()` as a local time for the user to confirm.

        Nothing says which zone it was set in, so it is used unasked only if it bears out the
        setting `clock_last_set`, as it does just after `skypoint configure` has set both.
        """
        self._state.take_rtc(fields)

    def feed_gps(self, data: bytes) -> None:
        """Take a receiver's NMEA bytes, in chunks of any size."""
        for fix in self._gps.feed(data):
            self._state.take_fix(fix)

    def say(self, text: str) -> None:
        """Show a notice until a button is pressed."""
        self._notice += wrapped(text, COLUMNS)
        self._drawn_for = None

    def take_changed_settings(self) -> "dict[str, Any] | None":
        """The settings to store, once after each change; otherwise `None`."""
        unsaved, self._state.unsaved = self._state.unsaved, False
        return self._state.settings.copy() if unsaved else None

    def read_buttons(self, elapsed_ms: int, down: "Sequence[object]") -> None:
        """Take whether the left, OK and right buttons are down, every 20 ms or so.

        It may interrupt `update`, from a soft timer, so that no press is lost to a slow screen.
        """
        self._buttons.read(elapsed_ms, down)

    def update(self, elapsed_ms: int) -> bool:
        """Let time pass and act on the presses. True means that the display should be shown."""
        state, presses = self._state, self._buttons.presses
        state.whereabouts.advance(elapsed_ms)
        pressed = bool(presses)
        while presses:
            self._press(*presses.pop(0))
        screen = self._screens[self._showing]
        gps = state.whereabouts.has_gps(), state.whereabouts.has_gps_time()
        situation = state.tick(screen.refresh_s), state.rough_place(), gps
        if not pressed and situation == self._drawn_for:
            return False
        self._drawn_for = situation
        self._draw(screen, pressed)
        return True

    def _waits_for(self) -> str:
        """The form that must be filled in before the screen can be shown, if any."""
        if self._showing == "Clock" and self._state.settings["zone"] is None:
            return "Zone"  # A local time means nothing without one.
        return "" if self._showing in _FORMS else self._state.missing()

    def _press(self, button: int, count: int) -> None:
        screen = self._screens[self._showing]
        steps = -count if button == LEFT else count
        if self._notice:
            self._notice = self._notice[MENU_ROWS:]
        elif button == BACK:
            self._showing = self._showing if screen.is_open else "Today"
            screen.is_open = False
        elif button == OK and screen.is_open:
            self._go_to(screen.confirm() or self._showing)
        elif button == OK:
            self._showing = self._waits_for() or self._showing
            self._screens[self._showing].open()
        elif screen.is_open:
            screen.move(steps)
        else:
            turned = _ORDER.index(self._showing) + (1 if steps > 0 else -1)
            self._showing = _ORDER[turned % len(_ORDER)]

    def _go_to(self, name: str) -> None:
        if name != self._showing and name in _FORMS:
            self._screens[name].open()
        self._showing = name

    def _draw(self, screen: Screen, pressed: bool) -> None:
        display, missing = self._display, self._waits_for()
        display.fill(0)
        if self._notice:
            write_page(display, "Notice        OK", self._notice)
        elif missing:
            lines = ["", missing + " not set.", "", "Press OK to set"]
            lines += ["it."] if missing == "Zone" else ["it, or wait for", "a GPS fix."]
            write_page(display, self._showing, lines)
        elif pressed and not screen.is_ready():
            # A press is answered at once. The next update does the work.
            write_page(display, screen.title(), ["", "", "   Working..."])
            self._drawn_for = None
        else:
            screen.prepare()
            screen.draw(display)
