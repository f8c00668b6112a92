"""Eclipses as far as they can be seen from a place, which may be less than their peak.

`skypoint events` and the pocket almanac both go by this, so that they agree.
"""

# pyright: reportPrivateUsage=false

from skypoint.bodies.moon import Moon
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import angle_between
from skypoint.phenomena._encounter import MOON_RADIUS_KM, Encounter, semi_diameter
from skypoint.phenomena._syzygies import SUN_RADIUS_KM, UMBRA
from skypoint.phenomena._visibility import ROUGH_ARCSEC, nearest_within, spans_up
from skypoint.phenomena.lunar_eclipses import LunarEclipse, _magnitude
from skypoint.phenomena.solar_eclipses import SolarEclipse, _hidden
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.phenomena._visibility import Span

_SPAN_S = 300


class SeenEclipse:
    """The most of an eclipse that is above the horizon is at `t`, when it is of this `kind`.

    `t` is the peak, or else when the body rises or sets. It is up from `start` to `end`. `size`
    is how much is hidden at `t`: of the Sun's disc, or of the Moon's diameter by the umbra.
    """

    def __init__(self, kind: str, t: Instant, span: "Span", size: float) -> None:
        self.kind, self.t, self.size = kind, t, size
        self.start, self.end = span


def seen_solar(observer: Observer, eclipse: SolarEclipse) -> SeenEclipse | None:
    spans = spans_up(observer, Sun(), eclipse.start, eclipse.end)
    if not spans:
        return None
    t, span = nearest_within(spans, eclipse.peak)
    if t == eclipse.peak or _is_between(eclipse.central_start, t, eclipse.central_end):
        return SeenEclipse(eclipse.kind, t, span, eclipse.obscuration)
    moon, sun = Encounter(Sun(), t, _SPAN_S, observer, ROUGH_ARCSEC / 10).positions(0)
    sun_radius = semi_diameter(SUN_RADIUS_KM, sun)
    size = semi_diameter(MOON_RADIUS_KM, moon) / sun_radius
    hidden = _hidden(size, angle_between(moon, sun) / sun_radius)
    # The weather moves a sunset by a minute, and this by a percent, so only whole ones are given.
    return SeenEclipse("partial", t, span, int(100 * hidden) / 100)


def seen_lunar(observer: Observer, eclipse: LunarEclipse) -> SeenEclipse | None:
    """Its span is within the partial phase if any of that is seen, as the rest is hard to see."""
    for start, end in (eclipse.partial_start, eclipse.partial_end), (eclipse.start, eclipse.end):
        spans = spans_up(observer, Moon(), start, end) if start and end else []
        if spans:
            t, span = nearest_within(spans, eclipse.peak)
            kind = "penumbral" if start is eclipse.start else "partial"
            kind = "total" if _is_between(eclipse.total_start, t, eclipse.total_end) else kind
            moon, sun = Moon().geocentric(t), Sun().geocentric(t)
            return SeenEclipse(kind, t, span, max(_magnitude(moon, sun, UMBRA), 0))
    return None


def _is_between(first: Instant | None, t: Instant, last: Instant | None) -> bool:
    return bool(first and last and first <= t <= last)
