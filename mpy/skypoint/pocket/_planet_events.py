"""The bright planets' oppositions and greatest elongations, worded in 16 characters."""

from skypoint.almanac._longitude import east_of_the_sun
from skypoint.clock.instant import Instant
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.pocket._sun_and_moon_events import Happening

_ROUGH_ARCSEC = 600
# Each is always farther than this from the Sun at its greatest elongation.
_LEAST_ELONGATION = {"Mercury": 17, "Venus": 45}
_MOST_GAIN_ON_THE_SUN = 1.4  # Degrees a day, at opposition or near the greatest elongation.


def planet_events(start: Instant, end: Instant) -> "Iterator[list[Happening]]":
    """Those of an interval of a week or two, in batches that are each quick to find."""
    # One rough look at each planet rules out most of the searches.
    middle, days = start + (end - start) // 2, (end - start) / 2 / 86400
    for name in "Mercury", "Venus", "Mars", "Jupiter", "Saturn":
        elongation = abs(east_of_the_sun(find(name), middle, _ROUGH_ARCSEC))
        yield _aspects(name, elongation + days * _MOST_GAIN_ON_THE_SUN, start, end)


def _aspects(name: str, farthest: float, start: Instant, end: Instant) -> "list[Happening]":
    """Those of a planet that gets no farther than this from the Sun."""
    if farthest < _LEAST_ELONGATION.get(name, 180):
        return []
    if name not in _LEAST_ELONGATION:
        return [(t, False, name + " opposite") for t in oppositions(find(name), start, end)]
    found = greatest_elongations(find(name), start, end)
    return [(t, False, "%s %d %s" % (name, round(angle), side)) for side, t, angle in found]
