"""Measuring an axis's backlash by eye: which setting returns to a mark from either side?"""

from skypoint.pointer._activities import Task
from skypoint.pointer._home import AXES
from skypoint.pointer._limits import MOST_BACKLASH
from skypoint.pointer._route import Route

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.mount._axes import Pose
    from skypoint.pointer._steering import Steering
    from skypoint.pointer.pointer import Pointer

_SWING = MOST_BACKLASH + 2
_ROOM = _SWING + 1
_FINEST = 0.02
_NOTE_THE_MARK = "note exactly where it points, on something far off: the mark. Then type next"
_WHERE_NOW = "has it come back short of the mark, gone past it, or is it on? short, past, on"


class MeasuringBacklash(Task):
    """Comes up to a mark, then down to it, bisecting the range of the backlash at each answer.

    The setting in force stays until the end, so that giving up at any point loses nothing.
    """

    def __init__(self, steering: "Steering", pointer: "Pointer", name: str) -> None:
        if name not in AXES:
            raise ValueError("name the axis: backlash tilt, or backlash turn")
        if pointer.is_slewing():
            raise ValueError("still slewing")
        Task.__init__(self, steering, self._measure())
        self.answers = ("next",)
        self._pointer, self._name, self._axis = pointer, name, AXES.index(name)
        self._motor, self._start = steering.motors[self._axis], steering.pose()
        self._bounds = steering.bounds_from_here()
        self._mark = self._choose_mark()
        self._is_asking, self._answer = False, ""

    def answer(self, word: str) -> None:
        if not self._is_asking:
            raise ValueError("still slewing")
        self._is_asking, self._answer = False, word

    def is_slewing(self) -> bool:
        return not self._is_asking

    def _choose_mark(self) -> float:
        """Degrees from the start: none, unless the swing would meet the horizon or the Sun."""
        motor, guard = self._motor, self._steering.guard
        if min(motor.angle() - motor.low, motor.high - motor.angle()) < _ROOM:
            raise ValueError("it needs %d degrees each way: nudge it away from its limit" % _ROOM)
        objections = []  # type: list[str]
        for mark in (0, _SWING, -_SWING):
            a, b = self._pose(mark - _SWING), self._pose(mark + _SWING)
            objection = guard.objection([a, b], self._bounds)
            objections.append(objection or guard.objection([b, a], self._bounds))
            if not objections[-1]:
                return mark
        raise ValueError("a swing of %d degrees would go %s" % (_SWING, objections[0]))

    def _measure(self) -> "Iterator[None]":
        in_force, step = self._pointer.settings[self._name]["backlash"], self._motor.step_angle
        yield from self._swing_and_ask(-_SWING, 0, _NOTE_THE_MARK)
        self.answers = "short", "past", "on"
        least, most = 0.0, float(MOST_BACKLASH)
        while True:
            guess = round((least + most) / 2 / step) * step
            if most - least < max(1.5 * step, _FINEST):
                break
            yield from self._swing_and_ask(_SWING, in_force - guess, _WHERE_NOW)
            least = least if self._answer == "past" else guess
            most = most if self._answer == "short" else guess
        if most == MOST_BACKLASH and self._answer != "on":
            raise ValueError(
                "the backlash is over %d degrees: is a coupling loose?" % MOST_BACKLASH
            )
        self._pointer.set_backlash(self._axis, round(guess * 100) / 100)
        self._pointer.say("%s.backlash is now %.2f" % (self._name, guess))
        if self._pointer.settings["stars"]:
            self._pointer.say("type unalign, and sync again")

    def _swing_and_ask(self, out: float, back: float, question: str) -> "Iterator[None]":
        for from_mark in (out, back):
            end = self._pose(self._mark + from_mark)
            self._take(Route(self._steering, [end], floor=self._bounds[1]))
            yield
        self._pointer.say(question)
        self._is_asking = True
        while self._is_asking:
            yield

    def _pose(self, from_start: float) -> "Pose":
        (tilt, turn), step = self._start, self._motor.step_angle
        way = round(from_start / step) * step
        return (tilt, turn + way) if self._axis else (tilt + way, turn)
