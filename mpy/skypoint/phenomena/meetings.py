"""When two bodies pass closest in the sky, and when the Moon hides one."""

from skypoint._shared.checks import check_range, check_type
from skypoint.almanac._interval import check_slow_body
from skypoint.bodies.body import Body
from skypoint.bodies.moon import Moon
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import Vector, angle_between, dot, normalized, subtract
from skypoint.phenomena._encounter import MOON_RADIUS_KM, Encounter, semi_diameter
from skypoint.phenomena._scan import check_years, turns
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

_STEP_DAYS = 4
_HOUR_S = 3600
# The most that parallax moves a meeting with the Moon in time, a contact included, and in degrees.
_SPAN_S, _PARALLAX = 6 * _HOUR_S, 1.1


class Meeting:
    """Two bodies at their closest: `separation` degrees between centres, at the instant `peak`.

    In an occultation, the Moon hides the other's centre from `disappearance` to `reappearance`.
    Otherwise those are `None`.
    """

    def __init__(self, peak: Instant, separation: float) -> None:
        self.peak, self.separation = peak, separation
        self.disappearance = None  # type: Instant | None
        self.reappearance = None  # type: Instant | None

    def __repr__(self) -> str:
        return "<%.3f degrees apart at %s>" % (self.separation, self.peak)


def meetings(
    observer: Observer | None,
    first: Body,
    second: Body,
    start: Instant,
    end: Instant,
    within: float = 180,
    tolerance_arcsec: float = 0,
) -> "Iterator[Meeting]":
    """Each closest approach from `start` to just before `end` that is `within` so many degrees.

    One with the Moon is as the observer sees it, above the horizon or not. Any other, and any for
    an observer of `None`, is from the Earth's centre. The tolerance is as in `look`.
    """
    if observer is not None:
        check_type("observer", observer, Observer)
    check_slow_body(first)
    check_slow_body(second)
    check_years(start, end)
    check_range("within", within, 0, 180)
    if first.geocentric(start, tolerance_arcsec) == second.geocentric(start, tolerance_arcsec):
        raise ValueError("first and second must be different bodies, not both %r" % first)

    def positions(t: Instant) -> tuple[Vector, Vector]:
        return first.geocentric(t, tolerance_arcsec), second.geocentric(t, tolerance_arcsec)

    minima = turns(
        lambda t: _chord_squared(*positions(t)), start - _SPAN_S, end + _SPAN_S, _STEP_DAYS
    )
    found = (Meeting(t, angle_between(*positions(t))) for t, is_minimum in minima if is_minimum)
    # Only the Moon is near enough for the place to matter, or to hide anything.
    if isinstance(first, Moon) or isinstance(second, Moon):
        other = second if isinstance(first, Moon) else first
        found = (
            _with_the_moon(Encounter(other, each.peak, _SPAN_S, observer, tolerance_arcsec))
            for each in found
            if each.separation < within + _PARALLAX
        )
    return (each for each in found if each.separation <= within and start <= each.peak < end)


def _chord_squared(a: Vector, b: Vector) -> float:
    """A measure of the separation that, unlike the angle, has no corner at zero."""
    chord = subtract(normalized(a), normalized(b))
    return dot(chord, chord)


def _with_the_moon(encounter: Encounter) -> Meeting:
    # The Earth's turning can give a wide pair two minima, of which the lesser is wanted.
    hour = min(range(-_SPAN_S, _SPAN_S + 1, _HOUR_S), key=encounter.separation)
    peak = encounter.closest(hour - _HOUR_S, hour + _HOUR_S)
    peak = hour if peak is None else peak
    meeting = Meeting(encounter.middle + peak, encounter.separation(peak))
    hidden = encounter.contacts(peak, _depth_behind)
    if hidden:
        meeting.disappearance, meeting.reappearance = [encounter.middle + s for s in hidden]
    return meeting


def _depth_behind(moon: Vector, body: Vector) -> float:
    return semi_diameter(MOON_RADIUS_KM, moon) - angle_between(moon, body)
