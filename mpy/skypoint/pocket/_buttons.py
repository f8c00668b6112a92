"""Three bouncing switches, turned into presses."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence

LEFT, OK, RIGHT, BACK = 0, 1, 2, 3
"""The buttons in the order that they stand, then what holding OK gives."""

_BOUNCE_MS = 30
_HOLD_MS = 600
_REPEAT_MS = 120
_SLOW_REPEATS = 10
_FAST_STRIDE = 5
_MOST_WAITING = 16


class Buttons:
    """LEFT and RIGHT act when pressed, and repeat. OK acts when let go, as it may become BACK.

    `presses` is a queue of (button, how many presses it counts for), to take from the front.
    `were_touched` is set whenever one is down.
    """

    def __init__(self) -> None:
        self.presses = []  # type: list[tuple[int, int]]
        self.were_touched = self._are_ignored = False
        self._held = None  # type: int | None
        self._ms = _BOUNCE_MS
        self._repeats = 0

    def read(self, elapsed_ms: int, down: "Sequence[object]", is_asleep: bool) -> None:
        """Take the switches' levels, and queue any press. The touch that wakes makes none."""
        if any(down):
            self.were_touched = True
            self._are_ignored = self._are_ignored or is_asleep
        elif self._are_ignored:
            self._are_ignored, self._ms = False, 0
        if self._are_ignored:
            return
        self._ms = min(self._ms + elapsed_ms, _HOLD_MS)
        press = self._press(down) if self._ms >= _BOUNCE_MS else None
        if press and len(self.presses) < _MOST_WAITING:
            self.presses.append(press)

    def _press(self, down: "Sequence[object]") -> tuple[int, int] | None:
        held = self._held
        if held is None:
            for button in (LEFT, OK, RIGHT):
                if down[button]:
                    self._held, self._ms, self._repeats = button, 0, 0
                    return None if button == OK else (button, 1)
        elif not down[held]:
            self._held, self._ms = None, 0
            if held == OK and not self._repeats:
                return OK, 1
        elif self._ms == _HOLD_MS:
            self._ms -= _REPEAT_MS
            self._repeats += 1
            if held != OK:
                return held, _FAST_STRIDE if self._repeats > _SLOW_REPEATS else 1
            if self._repeats == 1:
                return BACK, 1
        return None
