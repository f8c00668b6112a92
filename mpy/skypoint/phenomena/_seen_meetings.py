"""The meetings that are worth a look from a place, and when to look.

`skypoint events` and the pocket almanac both go by this, so that they agree.
"""

from skypoint.bodies.body import Body
from skypoint.bodies.moon import Moon
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import angle_between, separation
from skypoint.phenomena._visibility import ROUGH_ARCSEC, altitude_near, nearest_within, spans_up
from skypoint.phenomena.meetings import Meeting, meetings
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.phenomena._visibility import Span  # noqa: F401

BRIGHT_PLANETS = "Mercury", "Venus", "Mars", "Jupiter", "Saturn"
# In degrees: how close a pair must be to be worth a look, and how far from the Sun to be listed.
NEAR_THE_MOON = 5
_NEAR_A_PLANET = 2
_CLEAR_OF_THE_SUN = 10
# A pair can be seen while its centres are 5° up and the Sun's is 6° down. These count from rising.
_LOWEST, _DARK_ENOUGH = 5.6, -5.2
_STEP_S = 300
_SPAN_S = 45000  # Over half a day, so that it takes in an evening and a morning.


class SeenMeeting:
    """A `meeting`, which is best seen at `t`, when the two are `separation` degrees apart.

    `span` is the time to look. If `is_occultation`, it is the part of one that is above the
    horizon, by day or by night. With no span, `t` is the peak, and `is_ever_high` tells a pair
    that is lost in daylight from one that stays too low.
    """

    def __init__(self, meeting: Meeting) -> None:
        self.meeting, self.t, self.separation = meeting, meeting.peak, meeting.separation
        self.span = None  # type: Span | None
        self.is_occultation = self.is_ever_high = False


def seen_meetings(
    observer: Observer,
    nearer: Body,
    other: Body,
    start: Instant,
    end: Instant,
    tolerance: float,
    earliest: Instant,
) -> list[SeenMeeting]:
    """Those that peak in an interval. The tolerance is in arcseconds, as in `look`.

    The whole list begins at `earliest`. One that peaks later has a time to look that is not over by
    then, if there is any.
    """
    within = NEAR_THE_MOON if isinstance(nearer, Moon) else _NEAR_A_PLANET
    return [
        _seen(observer, nearer, other, meeting, earliest)
        for meeting in meetings(observer, nearer, other, start, end, within, tolerance)
        if _elongation(other, meeting.peak) > _CLEAR_OF_THE_SUN
    ]


def _elongation(body: Body, t: Instant) -> float:
    return angle_between(body.geocentric(t, ROUGH_ARCSEC), Sun().geocentric(t, ROUGH_ARCSEC))


def _seen(
    observer: Observer, nearer: Body, other: Body, meeting: Meeting, earliest: Instant
) -> SeenMeeting:
    seen, first, last = SeenMeeting(meeting), meeting.disappearance, meeting.reappearance
    spans = spans_up(observer, nearer, first, last) if first and last else []
    seen.is_occultation = bool(spans)
    if not spans:
        spans, seen.is_ever_high = _spans(observer, nearer, other, meeting.peak)
    if meeting.peak >= earliest:
        spans = [span for span in spans if span[1] >= earliest] or spans
    if spans:
        seen.t, seen.span = nearest_within(spans, meeting.peak)
    if seen.t != meeting.peak:
        a, b = [observer.look(body, seen.t, ROUGH_ARCSEC) for body in (nearer, other)]
        seen.separation = separation(a.ra, a.dec, b.ra, b.dec)
    return seen


def _spans(observer: Observer, a: Body, b: Body, t: Instant) -> "tuple[list[Span], bool]":
    """When both are high enough in a dark enough sky, and whether they are ever high enough."""
    sun, *pair = [altitude_near(observer, body, t, _SPAN_S) for body in (Sun(), a, b)]
    spans = []  # type: list[Span]
    since, is_ever_high = None, False
    for seconds in range(-_SPAN_S, _SPAN_S + 2 * _STEP_S, _STEP_S):
        is_high = seconds <= _SPAN_S and all(each(seconds) > _LOWEST for each in pair)
        is_ever_high = is_ever_high or is_high
        if is_high and sun(seconds) < _DARK_ENOUGH:
            since = seconds if since is None else since
        elif since is not None:
            spans.append((t + since, t + (seconds - _STEP_S)))
            since = None
    return spans, is_ever_high
