"""The pages in their order, and the screen for each."""

from skypoint.pocket._drawing import Display, write_message
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import needs_part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

FORMS = "Place", "Zone", "Clock"
_NOW = "Today", "Moon", "Up now", "Chart", "Target", "Details"
ORDER = _NOW + ("Next pass", "Coming up", "Eclipses") + FORMS


class Message(Screen):
    """It stands in for a page that cannot be shown."""

    def __init__(self, state: State, title: str, text: str) -> None:
        super().__init__(state)
        self._title, self._text = title, text

    def draw(self, display: Display) -> None:
        write_message(display, self._title, self._text)


def load(name: str, state: State, open_file: "Callable[[str], Any] | None") -> Screen:
    """A new screen. The imports are written out so that a linker can follow them."""
    # Imported here, so that only the page that is showing takes heap.
    if name == "Today":
        from skypoint.pocket._today import TodayScreen

        return TodayScreen(state)
    if name == "Moon":
        from skypoint.pocket._moon import MoonScreen

        return MoonScreen(state)
    if name in ("Up now", "Chart"):
        from skypoint.pocket._sky import ChartScreen, UpScreen

        return ChartScreen(state) if name == "Chart" else UpScreen(state)
    if name in ("Target", "Details"):
        from skypoint.pocket._target import DetailsScreen, TargetScreen

        return TargetScreen(state) if name == "Target" else DetailsScreen(state)
    if name == "Next pass":
        try:
            from skypoint.pocket._passes import PassScreen
        except ImportError:
            return Message(state, name, needs_part("satellites"))
        return PassScreen(state, open_file)
    if name in ("Coming up", "Eclipses"):
        from skypoint.pocket._coming import ComingScreen, EclipsesScreen

        return EclipsesScreen(state) if name == "Eclipses" else ComingScreen(state)
    from skypoint.pocket._forms import ClockForm, PlaceForm, ZoneForm

    return {"Place": PlaceForm, "Zone": ZoneForm, "Clock": ClockForm}[name](state)
