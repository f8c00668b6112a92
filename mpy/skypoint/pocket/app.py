"""A pocket almanac for a 128 × 64 display and three buttons."""

from skypoint.mount.nmea import NmeaReader
from skypoint.pocket._buttons import BACK, LEFT, OK, Buttons
from skypoint.pocket._drawing import COLUMNS, MENU_ROWS, Display, wrapped, write_page
from skypoint.pocket._pages import FORMS, ORDER, Message, load
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Sequence
    from skypoint.pocket._timekeeper import Timekeeper  # noqa: F401

_LONGEST_IDLE_MS = 86400 * 1000


class PocketAlmanac:
    """The whole gadget but for its wiring.

    `display` is anything with the drawing methods of `framebuf.FrameBuffer`. `settings` is what
    `take_changed_settings` last gave, or `None`; if it is not valid, a `ValueError` says why. The
    attribute `settings` has them in full. `open_file`, such as `open`, is for satellites' elements.
    `make_room` may forget any module imported after this one, and says if there is heap to spare.
    With neither, and too little heap for all of its pages at once, it leaves out Details, Next
    pass, Coming up and Eclipses.

    Keep `on_battery` up to date, and give the display the `brightness` that results.
    """

    def __init__(
        self,
        display: Display,
        settings: "dict[str, Any] | None" = None,
        open_file: "Callable[[str], Any] | None" = None,
        make_room: "Callable[[], bool] | None" = None,
    ) -> None:
        self._display, self._open_file = display, open_file
        self._pages = ORDER
        if not (make_room or open_file):
            # Imported here, to save its heap in a program that can unload pages.
            from skypoint.pocket._fewer_pages import pages_that_fit

            self._pages = pages_that_fit(ORDER)
        has_room = self._pages is ORDER
        self._state = State(settings, self.say, make_room or (lambda: has_room))
        self.settings = self._state.settings
        self.on_battery = False
        self._showing = "Today"
        self._loaded = None  # type: Screen | None
        self._buttons = Buttons()
        self._gps = NmeaReader()
        self._timekeeper = None  # type: Timekeeper | None
        self._idle_ms = 0
        self._notice = []  # type: list[str]
        self._drawn_for = None  # type: object
        self.say(self._state.zone.warning() or "")

    def offer_rtc(self, fields: "Sequence[int]") -> None:
        """Offer `machine.RTC().datetime()` as a local time for the user to confirm.

        Nothing says which zone it was set in, so it is used unasked only if it bears out the
        setting `clock_last_set`, as it does just after `skypoint configure` has set both.
        """
        self._state.take_rtc(fields)

    def keep_time_in(self, chip: "Any") -> None:
        """Use a battery-backed clock, and set it whenever the user or a GPS gives the time.

        Its `datetime` is as that of `machine.RTC`, in UTC, but gives `None` if it has stopped.
        """
        # Imported here, to save its heap where there is no clock chip.
        from skypoint.pocket._timekeeper import Timekeeper

        self._timekeeper = Timekeeper(chip, self._state, self.say)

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
        changes = self._state.changes
        if not changes.are_unsaved:
            return None
        if self._showing not in FORMS:
            self._loaded = None  # To make room for saving. The page is out of date anyway.
        settings, changes.are_unsaved = changes.written.copy(), False
        return settings

    def read_buttons(self, elapsed_ms: int, down: "Sequence[object]") -> None:
        """Take whether the left, OK and right buttons are down, every 20 ms or so.

        It may interrupt `update`, from a soft timer, so that no press is lost to a slow screen.
        """
        self._buttons.read(elapsed_ms, down, self.brightness() == "off")

    def brightness(self) -> str:
        """`"full"`, or once left alone on a battery, `"dim"` and then `"off"`.

        While it is off the board may sleep, and then tell `update` how long that was.
        """
        if self._is_idle_for(self.settings["sleep_after_s"]):
            return "off"
        return "dim" if self._is_idle_for(self.settings["dim_after_s"]) else "full"

    def update(self, elapsed_ms: int) -> bool:
        """Let time pass and act on the presses. True means that the display should be shown."""
        self._state.whereabouts.advance(elapsed_ms)
        was_off = self.brightness() == "off"
        self._count_idle_time(elapsed_ms)
        is_off = self.brightness() == "off"
        if self._timekeeper:
            self._timekeeper.update(elapsed_ms, was_off and not is_off)
        if is_off:
            return False
        try:
            return self._act_and_draw(was_off)
        except MemoryError:  # A page must not cost the clock its time.
            text = "There is not enough memory for this."
        except Exception as error:
            text = "This page has a fault: %r" % error
        self._loaded = None
        self._state.make_room()
        self._loaded = Message(self._state, self._showing, text)
        self._drawn_for = None
        return False

    def _act_and_draw(self, has_woken: bool) -> bool:
        presses = self._buttons.presses
        pressed = bool(presses) or has_woken
        while presses:
            self._press(*presses.pop(0))
        if not pressed and self._situation() == self._drawn_for:
            return False
        self._drawn_for = self._situation() if self._draw(pressed) else None
        return True

    def _situation(self) -> object:
        """A value that changes when the page should be drawn again."""
        state = self._state
        gps = state.whereabouts.has_gps(), state.whereabouts.has_gps_time()
        return state.tick((self._loaded or Screen).refresh_s), state.rough_place(), gps

    def _is_idle_for(self, seconds: int) -> bool:
        return 0 < 1000 * seconds <= self._idle_ms

    def _count_idle_time(self, elapsed_ms: int) -> None:
        if self._buttons.were_touched or not self.on_battery:
            self._buttons.were_touched, self._idle_ms = False, 0
        else:
            self._idle_ms = min(self._idle_ms + elapsed_ms, _LONGEST_IDLE_MS)

    def _screen(self) -> Screen:
        """That of the page showing, which is the only one in memory."""
        if self._loaded is None:
            self._state.make_room()
            self._loaded = load(self._showing, self._state, self._open_file)
        return self._loaded

    def _turn_to(self, name: str) -> None:
        self._showing, self._loaded = name, None

    def _go_to(self, name: str) -> None:
        """Turn to the page that another names, if it does. A form opens at once."""
        if name:
            self._turn_to(name)
        if name in FORMS:
            self._screen().open()

    def _waits_for(self) -> str:
        """The form that must be filled in before the screen can be shown, if any."""
        if self._showing == "Clock" and self.settings["zone"] is None:
            return "Zone"  # A local time means nothing without one.
        return "" if self._showing in FORMS else self._state.missing()

    def _press(self, button: int, count: int) -> None:
        is_open = self._loaded is not None and self._loaded.is_open
        steps = -count if button == LEFT else count
        if self._notice:
            self._notice = self._notice[MENU_ROWS:]
        elif button == BACK and is_open:
            self._screen().is_open = False
        elif button == BACK:
            self._turn_to("Today")
        elif button == OK and is_open:
            self._go_to(self._screen().confirm())
        elif button == OK and self._waits_for():
            self._go_to(self._waits_for())
        elif button == OK:
            self._screen().open()
        elif is_open:
            self._screen().move(steps)
        else:
            turned = self._pages.index(self._showing) + (1 if steps > 0 else -1)
            self._turn_to(self._pages[turned % len(self._pages)])

    def _draw(self, pressed: bool) -> bool:
        """Whether what it drew is final. If not, the next update goes on with the work."""
        display, missing = self._display, self._waits_for()
        display.fill(0)
        if self._notice:
            write_page(display, "Notice        OK", self._notice)
        elif missing:
            lines = ["", missing + " not set.", "", "Press OK to set"]
            lines += ["it."] if missing == "Zone" else ["it, or wait for", "a GPS fix."]
            write_page(display, self._showing, lines)
        elif pressed and not (self._loaded and self._loaded.is_ready()):
            # A press is answered at once.
            title = self._loaded and self._loaded.title()
            write_page(display, title or self._showing, ["", "", "   Working..."])
            return False
        else:
            screen = self._screen()
            if not pressed:
                screen.prepare()
            screen.draw(display)
            return not screen.is_busy()
        return True
