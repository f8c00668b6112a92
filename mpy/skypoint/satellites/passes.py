"""When a satellite crosses an observer's sky, and whether it can be seen."""

# pyright: reportPrivateUsage=false

from math import radians, sin

from skypoint._shared.checks import check_range, check_type
from skypoint.clock.instant import Instant
from skypoint.satellites._pacing import pace
from skypoint.satellites._stretch import Moment, PassSearch, Stretch
from skypoint.satellites._sunlight import Sunlight
from skypoint.satellites.satellite import Satellite
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator


class Pass:
    """One spell above the altitude asked for. Angles are without refraction, in degrees.

    `rise`, `peak` and `set` are instants, with `rise_az`, `peak_az`, `set_az` and `peak_alt`.
    If `up_at_start`, `rise` is the start of the search; if `up_at_end`, `set` is its end. The peak
    is the highest point between the two.

    It is `visible` if at some time the satellite is sunlit while the Sun is over 6° below the
    horizon; `visible_from` and `visible_until` are the first and last such instants.
    `enters_shadow` and `leaves_shadow` are when it first does each. Any of these four may be
    `None`.
    """

    def __init__(self, first: Moment, up_at_start: bool) -> None:
        self.rise = self.peak = self.set = first.t
        self.peak_alt, self.rise_az = first.alt_az()
        self.peak_az = self.set_az = self.rise_az
        self.up_at_start, self.up_at_end = up_at_start, False
        self.visible = False
        self.visible_from = None  # type: Instant | None
        self.visible_until = None  # type: Instant | None
        self.enters_shadow = None  # type: Instant | None
        self.leaves_shadow = None  # type: Instant | None

    def __repr__(self) -> str:
        seen = ", visible" if self.visible else ""
        return "<pass %s to %s, peak %.1f%s>" % (self.rise, self.set, self.peak_alt, seen)

    def _extend(self, first: Moment, last: Moment) -> None:
        """Take in the next part of the pass."""
        stretch = Stretch(first, last)
        summit = stretch.summit()
        if summit:
            self._offer_peak(summit)
        is_lit, is_dark = first.sunlit()[0] > 0, first.dark()[0] > 0
        changes = [(edge.t, "shadow") for edge in stretch.changes(Moment.sunlit)]
        changes += [(edge.t, "twilight") for edge in stretch.changes(Moment.dark)]
        since = first.t
        for t, kind in sorted(changes) + [(last.t, "end")]:
            if is_lit and is_dark:
                self.visible, self.visible_until = True, t
                self.visible_from = self.visible_from or since
            since = t
            if kind == "twilight":
                is_dark = not is_dark
            elif kind == "shadow" and is_lit:
                is_lit, self.enters_shadow = False, self.enters_shadow or t
            elif kind == "shadow":
                is_lit, self.leaves_shadow = True, self.leaves_shadow or t

    def _finish(self, last: Moment, up_at_end: bool) -> "Pass":
        self.set, self.set_az, self.up_at_end = last.t, last.alt_az()[1], up_at_end
        if up_at_end:
            self._offer_peak(last)
        return self

    def _offer_peak(self, moment: Moment) -> None:
        alt, az = moment.alt_az()
        if alt > self.peak_alt:
            self.peak, self.peak_alt, self.peak_az = moment.t, alt, az


def passes(
    observer: Observer, satellite: Satellite, start: Instant, end: Instant, altitude: float = 10
) -> "Iterator[Pass]":
    """Each `Pass` above an unrefracted altitude between two instants, in order, found as needed.

    Near the Earth, times are within 1 s of Skyfield's, and no pass is missed that clears the
    altitude by 0.1°. A satellite that never sets has one pass, and one that never rises has none.
    If it decays in the interval, the passes before that come first, and then a `ValueError`.
    """
    check_type("observer", observer, Observer)
    check_type("satellite", satellite, Satellite)
    check_type("start", start, Instant)
    check_type("end", end, Instant)
    check_range("altitude", altitude, -90, 90)
    if end < start:
        raise ValueError("end must not be before start")
    propagator = satellite._propagator()
    propagator.microseconds(end)  # Refuse it now, rather than after some of the passes.
    search = PassSearch(
        propagator, satellite._site(observer), sin(radians(altitude)), Sunlight(start)
    )
    return _each_pass(Moment(search, start), end, altitude)


def _each_pass(now: Moment, end: Instant, altitude: float) -> "Iterator[Pass]":
    current = Pass(now, True) if now.up()[0] > 0 else None
    step_s = pace(now, altitude)[0]
    while now.t < end:
        if not current:
            step_s, wait_s = pace(now, altitude)
            if wait_s > step_s:
                now = Moment(now.search, min(now.t + wait_s, end))
                continue
        later = Moment(now.search, min(now.t + step_s, end))
        for edge in Stretch(now, later).changes(Moment.up):
            if current:
                current._extend(now, edge)
                yield current._finish(edge, False)
                current = None
            else:
                current = Pass(edge, False)
            now = edge
        if current:
            current._extend(now, later)
        now = later
    if current:
        yield current._finish(now, True)
