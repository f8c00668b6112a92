"""How the axes can follow a satellite: within their limits and speeds, and clear of the Sun."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.mount._axes import Pose
from skypoint.pointer._steering import Steering
from skypoint.pointer._view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# Between poses this close, a straight line is within a few arcminutes of the satellite.
_DEGREES_APART = 5
_LEAST_APART_S, _MOST_APART_S = 0.1, 15
_SPEED_USED = 0.9  # The rest is for catching up.
_SETTLING_S = 3  # For planning, braking and taking up play.
_WORTH_WAITING_S = 20


class Course:
    """Poses to pass through, at so many `seconds` after `origin`: `angles` has a list an axis."""

    def __init__(self, origin: Instant, seconds: list[float], angles: list[list[float]]) -> None:
        self.origin, self.seconds, self.angles = origin, seconds, angles

    def pose(self, index: int) -> Pose:
        return self.angles[0][index], self.angles[1][index]

    def motion(self, axis: int, seconds: float) -> tuple[float, float]:
        """An axis's angle and speed at any time: it stands still before and after."""
        times, angles = self.seconds, self.angles[axis]
        if seconds <= times[0]:
            return angles[0], 0
        for after in range(1, len(times)):
            if seconds < times[after]:
                speed = (angles[after] - angles[after - 1]) / (times[after] - times[after - 1])
                return angles[after] - speed * (times[after] - seconds), speed
        return angles[-1], 0


def plan(
    view: View, steering: Steering, body: Body, now: Instant, start: Instant, end: Instant
) -> Course | None:
    """The first stretch between two instants that can be followed in one go, if there is one.

    Of the ways that join the satellite about as soon as any, it is the one that lasts longest.
    """
    stretches = []  # type: list[Course]
    for flipped in (False, True):
        if flipped and not _can_flip(steering):
            break
        course = _sampled(view, body, start, end - start, flipped)
        for angles, motor in zip(course.angles, steering.motors):
            _ease(course.seconds, angles, motor.speed)
        is_safe = _safe_legs(view, steering, course)
        for shift in _whole_turns(view, steering, course):
            stretch = _first_stretch(steering, course, shift, is_safe, start - now)
            stretches += [stretch] if stretch else []
    if not stretches:
        return None
    soon = min([each.seconds[0] for each in stretches]) + _WORTH_WAITING_S
    prompt = [each for each in stretches if each.seconds[0] <= soon]
    return max(prompt, key=lambda each: (each.seconds[-1], -steering.slew_s(each.pose(0))))


def _can_flip(steering: Steering) -> bool:
    tilt = steering.motors[0]
    return tilt.high > 90 or tilt.low < -90


def _sampled(view: View, body: Body, start: Instant, length_s: float, flipped: bool) -> Course:
    """The satellite's own course, with each axis counting on through whole turns."""
    course = Course(start, [], [[], []])
    tilts, turns = course.angles
    seconds, apart_s = 0.0, 1.0
    while not course.seconds or course.seconds[-1] < length_s:
        seen = view.observer.look(body, start + seconds)
        tilt, turn = view.alignment.to_axes(seen.alt, seen.az, flipped, turns[-1] if turns else 0)
        if turns:
            tilt = tilts[-1] + wrap180(tilt - tilts[-1])
            moved = max(abs(tilt - tilts[-1]), abs(turn - turns[-1]), _DEGREES_APART / 2)
            apart_s = max(_LEAST_APART_S, min(apart_s * _DEGREES_APART / moved, _MOST_APART_S))
            if moved > 2 * _DEGREES_APART and course.seconds[-1] + apart_s < seconds:
                seconds = course.seconds[-1] + apart_s  # It has sped up: look again, sooner.
                continue
        course.seconds.append(seconds)
        tilts.append(tilt)
        turns.append(turn)
        seconds = min(seconds + apart_s, length_s)
    return course


def _ease(seconds: list[float], angles: list[float], speed: float) -> None:
    """Slow a swing that is too fast, about its middle: it begins as early as it ends late."""
    legs = range(len(angles) - 1)
    fastest = max(
        legs, key=lambda i: abs(angles[i + 1] - angles[i]) / (seconds[i + 1] - seconds[i])
    )
    onwards = [(i, i + 1) for i in range(fastest, len(legs))]
    for known, new in onwards + [(i, i - 1) for i in range(fastest, 0, -1)]:
        reach = _SPEED_USED * speed * abs(seconds[new] - seconds[known])
        angles[new] = max(angles[known] - reach, min(angles[new], angles[known] + reach))


def _safe_legs(view: View, steering: Steering, course: Course) -> list[bool]:
    """For each pose but the last, whether the way on to the next is clear of the Sun."""
    return [
        steering.has_room(course.pose(i), course.pose(i + 1), view.sun(course.origin + seconds))
        for i, seconds in enumerate(course.seconds[:-1])
    ]


def _whole_turns(view: View, steering: Steering, course: Course) -> "Iterator[Pose]":
    """What may be added to the axes, to follow some of the same course within their limits."""
    scales = view.model.tilt_scale, view.model.turn_scale
    tilts, turns = [
        [
            shift
            for shift in [count * 360 / scale for count in range(-2, 3)]
            if min(angles) + shift <= motor.high and max(angles) + shift >= motor.low
        ]
        for motor, angles, scale in zip(steering.motors, course.angles, scales)
    ]
    return ((tilt, turn) for tilt in tilts for turn in turns)


def _first_stretch(
    steering: Steering, course: Course, shift: Pose, is_safe: list[bool], spare_s: float
) -> Course | None:
    """The first run of allowed legs that it can reach in time, with `spare_s` before the course."""
    angles = [[angle + turns for angle in axis] for axis, turns in zip(course.angles, shift)]
    shifted = Course(course.origin, course.seconds, angles)

    def is_allowed(leg: int) -> bool:
        ends = shifted.pose(leg), shifted.pose(leg + 1)
        return is_safe[leg] and steering.allows(ends[0]) and steering.allows(ends[1])

    for first in range(len(is_safe)):
        due_s = spare_s + course.seconds[first] - _SETTLING_S
        if is_allowed(first) and steering.slew_s(shifted.pose(first)) <= due_s:
            last = first + 1
            while last < len(is_safe) and is_allowed(last):
                last += 1
            kept = [values[first : last + 1] for values in [course.seconds] + angles]
            return Course(course.origin, kept[0], kept[1:])
    return None
