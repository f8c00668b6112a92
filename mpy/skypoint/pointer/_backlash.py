"""Measuring an axis's play by eye: which setting returns to a mark from either side?"""

from skypoint.mount._limits import MOST_BACKLASH
from skypoint.pointer._home import AXES
from skypoint.pointer.pointer import Pointer

_SWING = MOST_BACKLASH + 2
_ROOM = _SWING + 1
_FINEST = 0.02


class BacklashTrial:
    """Comes up to a mark, then down to it, halving the doubt about the play at each answer.

    The setting in force stays until the end, so that giving up at any point loses nothing.
    """

    def __init__(self, pointer: Pointer, name: str) -> None:
        if name not in AXES:
            raise ValueError("name the axis: backlash tilt, or backlash turn")
        if pointer.is_slewing():
            raise ValueError("still slewing")
        self.is_done = False
        self._pointer, self._name, self._axis = pointer, name, AXES.index(name)
        settings = pointer.settings[name]
        self._mark, self._in_force = pointer.axes()[self._axis], settings["backlash"]
        if min(self._mark - settings["min"], settings["max"] - self._mark) < _ROOM:
            raise ValueError("it needs %d degrees each way: nudge it away from its limit" % _ROOM)
        self._step = 360 / settings["steps_per_turn"]
        self._least, self._most = 0.0, float(MOST_BACKLASH)
        self._guess = None  # type: float | None
        pointer.stop()
        self._swing(-_SWING, 0)

    def answers(self) -> tuple[str, ...]:
        """The words that it waits for."""
        return ("next",) if self._guess is None else ("short", "past", "on")

    def advance(self) -> list[str]:
        """Make the swing's second half when it is due, and ask once that has ended."""
        if not self._moves_left or self._pointer.is_slewing():
            return []
        self._moves_left -= 1
        if self._moves_left:
            self._move_to(self._end)
            return []
        if self._guess is None:
            return ["note exactly where it points, on something far off: the mark. Then type next"]
        return ["has it come back short of the mark, gone past it, or is it on? short, past, on"]

    def answer(self, word: str) -> list[str]:
        """Take one of `answers`, and try again or finish."""
        if self._moves_left:
            raise ValueError("still slewing")
        if self._guess is not None:
            if word != "past":
                self._least = self._guess
            if word != "short":
                self._most = self._guess
        guess = self._guess = round((self._least + self._most) / 2 / self._step) * self._step
        if self._most - self._least < max(1.5 * self._step, _FINEST):
            return self._finish(guess, word == "on")
        self._swing(_SWING, self._in_force - guess)
        return []

    def _finish(self, backlash: float, was_on: bool) -> list[str]:
        self.is_done = True
        if self._most == MOST_BACKLASH and not was_on:
            raise ValueError("the play is over %d degrees: is a coupling loose?" % MOST_BACKLASH)
        self._pointer.set_backlash(self._axis, round(backlash * 100) / 100)
        advice = ["type unalign, and sync again"] if self._pointer.settings["stars"] else []
        return ["%s.backlash is now %.2f" % (self._name, backlash)] + advice

    def _swing(self, out: float, end: float) -> None:
        self._move_to(out)
        self._end, self._moves_left = end, 2

    def _move_to(self, from_mark: float) -> None:
        angles = [0.0, 0.0]
        way = self._mark + from_mark - self._pointer.axes()[self._axis]
        angles[self._axis] = round(way / self._step) * self._step  # Or fractions would add up.
        self._pointer.nudge(*angles)
