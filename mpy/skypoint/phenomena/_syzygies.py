"""The new and full moons that fall near enough to a node for an eclipse."""

from math import radians, sin

from skypoint.almanac._longitude import mean_quarter, next_quarter_number
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.phenomena._encounter import Encounter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.sky.observer import Observer

NEW, FULL = 0, 2  # As quarters.
# The Sun's radius in published predictions: 959.63″ at 1 au.
SUN_RADIUS_KM = 696000
PENUMBRA, UMBRA = 1, -1  # How the Sun's radius counts in that of each shadow.
_ROUGH_ARCSEC = 60

# The mean Moon's angle from its node at quarter 0, its gain in a quarter, and the most that its
# sine can be at an eclipse (Meeus, Astronomical Algorithms, chapter 54, with a margin).
_FROM_NODE, _GAIN, _MOST_SINE = 160.7108, 97.66762571, 0.38
# A true syzygy is within 15 hours of the mean one, and parallax adds 2.
_SPAN_S = 20 * 3600


def syzygies(
    phase: int, start: Instant, end: Instant, observer: "Observer | None" = None
) -> "Iterator[tuple[Encounter, float]]":
    """For each that may peak in the interval, a rough encounter and its peak."""
    first, last = next_quarter_number(start - 86400), next_quarter_number(end + 86400)
    for number in range(first + (phase - first) % 4, last, 4):
        if abs(sin(radians((_FROM_NODE + _GAIN * number) % 360))) < _MOST_SINE:
            rough = Encounter(Sun(), mean_quarter(number, start), _SPAN_S, observer, _ROUGH_ARCSEC)
            peak = rough.closest(-_SPAN_S, _SPAN_S, is_opposed=phase == FULL)
            if peak is not None:
                yield rough, peak
