"""Whether the axes are where their counts of steps say, and finding out by switches."""

from skypoint.pointer._motor import Motor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Iterator, Sequence

AXES = "tilt", "turn"


class Home:
    """`is_lost` while it must not trust the counts, and `is_searching` while it seeks switches.

    `matters` is whether a start away from home is to be noticed: servos cannot be lost.
    """

    def __init__(
        self,
        settings: "dict[str, Any]",
        motors: "Sequence[Motor]",
        switches: "Sequence[Callable[[], bool] | None]",
    ) -> None:
        steppers = [name for name in AXES if settings[name]["motor"] != "servo"]
        self.matters = bool(settings["confirm_home"] and steppers)
        self.is_lost = self.matters and not settings["parked"]
        self.is_searching = False
        self._reason = "the power was lost away from home"
        self._switched = [
            (name, motor, settings[name]["switch_angle"], is_pressed)
            for name, motor, is_pressed in zip(AXES, motors, switches)
            if is_pressed and settings[name]["switch_pin"] is not None
        ]
        self._finds_it_alone = len(self._switched) == len(steppers)
        self._is_search_due = bool(self._switched)
        self._motors = motors
        if self._switched:  # Now, as loading it within a command would take too much stack.
            from skypoint.pointer._switch_search import search

            self._search = search

    def problem(self) -> str:
        """Why it may not move, and what to do, or empty text."""
        if self.is_searching:
            return "still finding home"
        if not self.is_lost:
            return ""
        if self._is_search_due and self._finds_it_alone:
            return self._reason + ": it finds home after dark, or cap the optics and type home"
        return self._reason + ": put it there by hand, cables unwound, and type homed"

    def wants_search(self, is_bad_time: bool) -> bool:
        """Whether to search unasked: once at each start, but not with the Sun up or a target."""
        if self.is_lost and (is_bad_time or not self._finds_it_alone):
            return False
        is_due, self._is_search_due = self._is_search_due, False
        return is_due and not is_bad_time

    def confirm(self) -> None:
        """Take it that the axes, which must be at rest, are at home."""
        for motor in self._motors:
            motor.relocate(motor.home)
        self.is_lost = False

    def start_search(self) -> "Iterator[None]":
        """A search, to be stepped at each update."""
        if not self._switched:
            raise ValueError("it has no home switches: park goes home, and homed says it is there")
        if self.is_lost and not self._finds_it_alone:
            raise ValueError(self.problem())
        self.is_lost = self.is_searching = True
        self._is_search_due, self._reason = False, "the search for home did not finish"
        return self._search_each()

    def _search_each(self) -> "Iterator[None]":
        for switched in self._switched:
            yield from self._search(*switched)
        self.is_lost = self.is_searching = False
