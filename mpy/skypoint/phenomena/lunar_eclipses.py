"""Eclipses of the Moon, which are the same wherever it is up.

The air enlarges the Earth's shadow. As in Espenak's predictions, that is allowed for by Danjon's
rule, which makes the Earth 1% larger. The shadow's edge is soft, so a contact is vague by a minute.
"""

from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import EARTH_RADIUS_KM
from skypoint.geometry.vectors import Vector, angle_between, scale
from skypoint.phenomena._encounter import MOON_RADIUS_KM, Encounter, semi_diameter
from skypoint.phenomena._scan import check_years
from skypoint.phenomena._syzygies import FULL, PENUMBRA, SUN_RADIUS_KM, UMBRA, syzygies

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator, Sequence

_ENLARGEMENT = 1.01
_SPAN_S = 4 * 3600
_ROUGH_ERROR = 0.1  # In magnitude.


class LunarEclipse:
    """An eclipse whose `kind` is `"penumbral"`, `"partial"` or `"total"`.

    `start`, `partial_start`, `total_start`, `peak`, `total_end`, `partial_end` and `end` are
    instants, or `None` for a phase that is not reached. `penumbral_magnitude` and
    `umbral_magnitude` are the depth in each shadow at the peak, in diameters of the Moon.
    """

    def __init__(self, encounter: Encounter, peak: float, outer: tuple[float, float]) -> None:
        def phase(least_magnitude: int) -> "Sequence[Instant | None]":
            found = encounter.contacts(peak, lambda m, s: _magnitude(m, s, UMBRA) - least_magnitude)
            return [encounter.middle + seconds for seconds in found] if found else (None, None)

        self.start, self.peak, self.end = [encounter.middle + s for s in (outer[0], peak, outer[1])]
        self.partial_start, self.partial_end = phase(0)
        self.total_start, self.total_end = phase(1)
        moon, sun = encounter.positions(peak)
        self.penumbral_magnitude = _magnitude(moon, sun, PENUMBRA)
        self.umbral_magnitude = _magnitude(moon, sun, UMBRA)
        self.kind = (
            "total" if self.total_start else "partial" if self.partial_start else "penumbral"
        )

    def __repr__(self) -> str:
        return "<%s lunar eclipse %s>" % (self.kind, self.peak)


def lunar_eclipses(start: Instant, end: Instant) -> "Iterator[LunarEclipse]":
    """Each eclipse that peaks from `start` to just before `end`, in order."""
    check_years(start, end)
    found = (_eclipse(rough, peak) for rough, peak in syzygies(FULL, start, end))
    return (eclipse for eclipse in found if eclipse and start <= eclipse.peak < end)


def _eclipse(rough: Encounter, rough_peak: float) -> LunarEclipse | None:
    if _magnitude(*rough.positions(rough_peak)) < -_ROUGH_ERROR:
        return None
    encounter = Encounter(Sun(), rough.middle + round(rough_peak), _SPAN_S)
    peak = encounter.closest(-_SPAN_S, _SPAN_S, is_opposed=True) or 0
    outer = encounter.contacts(peak, _magnitude)
    return outer and LunarEclipse(encounter, peak, outer)


def _magnitude(moon: Vector, sun: Vector, shadow: int = PENUMBRA) -> float:
    parallaxes = _ENLARGEMENT * semi_diameter(EARTH_RADIUS_KM, moon)
    parallaxes += semi_diameter(EARTH_RADIUS_KM, sun)
    shadow_radius = parallaxes + shadow * semi_diameter(SUN_RADIUS_KM, sun)
    radius, from_axis = semi_diameter(MOON_RADIUS_KM, moon), angle_between(moon, scale(sun, -1))
    return (shadow_radius + radius - from_axis) / (2 * radius)
