"""Finding an axis's angle from a switch that is pressed at that angle and everywhere below it."""

from math import sqrt

from skypoint.mount._limits import SWITCH_OVERRUN
from skypoint.pointer._motor import Motor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator

# The switch is read at each update. At this speed, and braking within a degree, two are overrun.
_FASTEST = 10
_BRAKING = 1
_LEAST_CREEP = 0.02


def search(
    name: str, motor: Motor, angle: float, is_pressed: "Callable[[], bool]"
) -> "Iterator[None]":
    """Run off the switch, then onto it, then creep up to where it lets go. It yields each update.

    Each run supposes the worst start, so that it gives up when the switch should have been met.
    """
    stuck = "the %s switch does not let go" % name
    if is_pressed():
        yield from _run(motor, motor.low, angle + SWITCH_OVERRUN, lambda: not is_pressed(), stuck)
    missing = "the %s switch was not found" % name
    yield from _run(motor, motor.high, angle - SWITCH_OVERRUN, is_pressed, missing)
    motor.relocate(angle - SWITCH_OVERRUN)
    while is_pressed():
        if motor.goal() >= angle + SWITCH_OVERRUN:
            raise ValueError(stuck)
        motor.aim(motor.goal() + max(motor.step_angle, _LEAST_CREEP))
        yield from _arrival(motor)
    motor.relocate(angle)


def _run(
    motor: Motor, start: float, end: float, is_done: "Callable[[], bool]", failure: str
) -> "Iterator[None]":
    motor.relocate(start)
    speed = min(motor.speed, _FASTEST, sqrt(2 * motor.acceleration * _BRAKING))
    motor.aim(end, speed / motor.speed)
    while not is_done():
        if motor.has_arrived():
            raise ValueError(failure)
        yield
    motor.brake()
    yield from _arrival(motor)


def _arrival(motor: Motor) -> "Iterator[None]":
    while not motor.has_arrived():
        yield
