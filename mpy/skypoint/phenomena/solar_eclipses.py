"""Eclipses of the Sun, as seen from one place.

The times are no guide to eye safety. The Moon's mountains move a contact by a second or two, and
by far more near the edge of the central path; each second of error in ΔT adds about 1.5 s.
"""

from math import atan2, pi, sqrt

from skypoint._shared.checks import check_type
from skypoint._shared.constants import SUNRISE_ALTITUDE
from skypoint._shared.search import turning_point
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import EARTH_RADIUS_KM
from skypoint.geometry.vectors import Vector, angle_between
from skypoint.phenomena._encounter import MOON_RADIUS_KM, Encounter, semi_diameter
from skypoint.phenomena._scan import check_years
from skypoint.phenomena._syzygies import NEW, SUN_RADIUS_KM, syzygies
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# Light shines down the Moon's valleys, so the central phase is reckoned from their floors.
_VALLEYS_RADIUS_KM = 0.272281 * EARTH_RADIUS_KM
_DEEP_NIGHT = -25  # Near the horizon an eclipse lasts two hours, so from here the Sun cannot rise.
_SPAN_S = 3 * 3600  # More than from any peak to a contact.
_ROUGH_ERROR = 0.05  # Degrees.


class SolarEclipse:
    """An eclipse whose `kind` at this place is `"partial"`, `"annular"` or `"total"`.

    `start`, `central_start`, `peak`, `central_end` and `end` are instants; the central ones are
    `None` in a partial eclipse. Any may fall below the horizon: `altitudes` holds the Sun's at each
    of the five, without refraction. At the peak, `obscuration` is the part of the Sun's disc that
    is hidden, and `magnitude` that of its diameter or, in a central eclipse, the Moon's diameter
    divided by the Sun's.
    """

    def __init__(self, encounter: Encounter, peak: float, outer: tuple[float, float]) -> None:
        inner = encounter.contacts(peak, _depth_within)
        first, last = inner or (None, None)
        times = outer[0], first, peak, last, outer[1]
        self.start, self.peak, self.end = [encounter.middle + s for s in (outer[0], peak, outer[1])]
        self.central_start = None if first is None else encounter.middle + first
        self.central_end = None if last is None else encounter.middle + last
        self.altitudes = tuple(None if s is None else encounter.altitude(s) for s in times)

        moon, sun = encounter.positions(peak)
        sun_radius = semi_diameter(SUN_RADIUS_KM, sun)
        size = semi_diameter(_VALLEYS_RADIUS_KM if inner else MOON_RADIUS_KM, moon) / sun_radius
        if inner:
            self.kind = "total" if size > 1 else "annular"
            self.magnitude, self.obscuration = size, min(size * size, 1.0)
        else:
            apart = angle_between(moon, sun) / sun_radius
            self.kind = "partial"
            self.magnitude, self.obscuration = (1 + size - apart) / 2, _hidden(size, apart)

    def __repr__(self) -> str:
        return "<%s solar eclipse %s>" % (self.kind, self.peak)


def solar_eclipses(observer: Observer, start: Instant, end: Instant) -> "Iterator[SolarEclipse]":
    """Each eclipse that peaks from `start` to just before `end` and is seen with the Sun up.

    In 32-bit floats, contacts are within 3 s of the same geometry on JPL's DE421, or the time that
    the Moon takes to close 1″ if that is longer.
    """
    check_type("observer", observer, Observer)
    check_years(start, end)
    found = (_seen(rough, peak) for rough, peak in syzygies(NEW, start, end, observer))
    return (eclipse for eclipse in found if eclipse and start <= eclipse.peak < end)


def _seen(rough: Encounter, rough_peak: float) -> SolarEclipse | None:
    if _overlap(*rough.positions(rough_peak)) < -_ROUGH_ERROR:
        return None
    if rough.altitude(rough_peak) < _DEEP_NIGHT:
        return None

    encounter = Encounter(Sun(), rough.middle + round(rough_peak), _SPAN_S, rough.observer)
    peak = encounter.closest(-_SPAN_S, _SPAN_S) or 0
    outer = encounter.contacts(peak, _overlap)
    if outer is None or _highest(encounter, *outer) < SUNRISE_ALTITUDE:
        return None
    return SolarEclipse(encounter, peak, outer)


def _highest(encounter: Encounter, first: float, last: float) -> float:
    # In a polar winter the Sun may show only between the two.
    altitude = encounter.altitude
    noon = turning_point(lambda s: altitude(s + 600) - altitude(s - 600), first, last, 60)
    return max(altitude(first), altitude(last), -90 if noon is None else altitude(noon))


def _overlap(moon: Vector, sun: Vector) -> float:
    reach = semi_diameter(MOON_RADIUS_KM, moon) + semi_diameter(SUN_RADIUS_KM, sun)
    return reach - angle_between(moon, sun)


def _depth_within(moon: Vector, sun: Vector) -> float:
    """How far the smaller disc is inside the larger."""
    spare = semi_diameter(_VALLEYS_RADIUS_KM, moon) - semi_diameter(SUN_RADIUS_KM, sun)
    return abs(spare) - angle_between(moon, sun)


def _hidden(size: float, apart: float) -> float:
    """The part of a unit disc under one of radius `size`, where their edges cross."""
    to_chord = (apart * apart + (1 - size) * (1 + size)) / (2 * apart)
    half_chord = sqrt(max(1 - to_chord * to_chord, 0))
    sectors = atan2(half_chord, to_chord) + size * size * atan2(half_chord, apart - to_chord)
    return min(max((sectors - apart * half_chord) / pi, 0), 1)
