"""What every screen does."""

from skypoint.pocket._drawing import Display
from skypoint.pocket._state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator  # noqa: F401


class Screen:
    """One page. OK opens it, and then it has the buttons until it closes.

    What is slow belongs in `_work_out`, which runs again only when `_subject` changes. What takes
    seconds is left by it to `_steps`, an iterator, and the buttons are served between those.
    """

    refresh_s = 60

    def __init__(self, state: State) -> None:
        self.state = state
        self.is_open = False
        self._worked_out_for = None  # type: object
        self._steps = None  # type: Iterator[None] | None

    def title(self) -> str:
        """The top line while the rest is worked out, if that is not the page's name."""
        return ""

    def is_ready(self) -> bool:
        """Whether it can be drawn with no slow work."""
        return self._subject() == self._worked_out_for

    def is_busy(self) -> bool:
        """Whether another `prepare` would add to it."""
        return self._steps is not None

    def prepare(self) -> None:
        """Do the slow work that `draw` needs, or else the next step."""
        if not self.is_ready():
            self._work_out()
            self._worked_out_for = self._subject()
        elif self._steps:
            for _ in self._steps:
                return
            self._steps = None

    def draw(self, display: Display) -> None:
        """Draw on a blank display."""
        raise NotImplementedError

    def open(self) -> None:
        """OK was pressed while it was closed. A screen with nothing to choose stays closed."""

    def move(self, steps: int) -> None:
        """LEFT (negative) or RIGHT was pressed while it was open."""

    def confirm(self) -> str:
        """OK was pressed while it was open. Returns the name of a screen to go to, if any."""
        self.is_open = False
        return ""

    def _subject(self) -> object:
        return None

    def _work_out(self) -> None:
        pass
