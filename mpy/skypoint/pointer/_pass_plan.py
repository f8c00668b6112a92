"""How the axes can follow a satellite: within their limits and speeds, and clear of the Sun."""

from skypoint.geometry.angles import wrap180
from skypoint.pointer._course import Course, for_a_pass
from skypoint.pointer._guard import Guard

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.bodies.body import Body
    from skypoint.clock.instant import Instant
    from skypoint.mount._axes import Pose
    from skypoint.pointer._steering import Steering
    from skypoint.pointer._view import MountView

# Between poses this close, a straight line is within a few arcminutes of the satellite.
_DEGREES_APART = 5
_LEAST_APART_S, _MOST_APART_S = 0.1, 15
_SPEED_USED = 0.9  # The rest is for catching up.
_SETTLING_S = 3  # For planning, braking and taking up backlash.
_WORTH_WAITING_S = 20


def plan(steering: "Steering", body: "Body", start: "Instant", end: "Instant") -> Course | None:
    """The first stretch between two instants that can be followed in one go, if there is one.

    Of the ways that join the satellite about as soon as any, it is the one that lasts longest.
    """
    view, now = steering.guard.view, steering.guard.now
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


def _can_flip(steering: "Steering") -> bool:
    tilt = steering.motors[0]
    return tilt.high > 90 or tilt.low < -90


def _sampled(
    view: "MountView", body: "Body", start: "Instant", length_s: float, flipped: bool
) -> Course:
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


def _safe_legs(view: "MountView", steering: "Steering", course: Course) -> list[bool]:
    """For each pose but the last, whether the way on will be clear of the Sun and the horizon."""
    is_safe = []  # type: list[bool]
    for leg, seconds in enumerate(course.seconds[:-1]):
        guard = Guard(view, course.origin + seconds, steering.motors)
        ends = course.pose(leg), course.pose(leg + 1)
        is_safe.append(not guard.obstacle(ends, for_a_pass(guard.to_plan)))
    return is_safe


def _whole_turns(view: "MountView", steering: "Steering", course: Course) -> "Iterator[Pose]":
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
    steering: "Steering", course: Course, shift: "Pose", is_safe: list[bool], spare_s: float
) -> Course | None:
    """The first run of allowed legs that it can reach in time, with `spare_s` before the course."""
    angles = [[angle + turns for angle in axis] for axis, turns in zip(course.angles, shift)]
    shifted = Course(course.origin, course.seconds, angles)

    def is_allowed(leg: int) -> bool:
        ends = shifted.pose(leg), shifted.pose(leg + 1)
        return is_safe[leg] and steering.guard.allows(ends[0]) and steering.guard.allows(ends[1])

    for first in range(len(is_safe)):
        due_s = spare_s + course.seconds[first] - _SETTLING_S
        if is_allowed(first) and steering.slew_s(shifted.pose(first)) <= due_s:
            last = first + 1
            while last < len(is_safe) and is_allowed(last):
                last += 1
            kept = [values[first : last + 1] for values in [course.seconds] + angles]
            return Course(course.origin, kept[0], kept[1:])
    return None
