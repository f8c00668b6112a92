"""The bright planets' meetings, oppositions and greatest elongations, worded in 16 characters."""

from skypoint.almanac._longitude import east_of_the_sun
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.phenomena._listing import (
    BRIGHT_PLANETS,
    NEAR_A_PLANET,
    NEAR_THE_MOON,
    is_clear_of_the_sun,
    is_visible,
    occultation_instants,
)
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.phenomena.meetings import meetings
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.pocket._sun_and_moon_events import Happening

_ROUGH_ARCSEC, _MEETING_ARCSEC = 600, 30
# The most degrees that each moves along the ecliptic in a day.
_FASTEST = {"Moon": 15.4, "Mercury": 2.3, "Venus": 1.3, "Mars": 0.8, "Jupiter": 0.3, "Saturn": 0.2}
# Each is always farther than this from the Sun at its greatest elongation.
_LEAST_ELONGATION = {"Mercury": 17, "Venus": 45}
_MOST_GAIN_ON_THE_SUN = 1.4  # Degrees a day, at opposition or near the greatest elongation.


def planet_events(observer: Observer, start: Instant, end: Instant) -> "Iterator[list[Happening]]":
    """Those of an interval of a week or two, in batches that are each quick to find."""
    # One rough look at each body rules out most of the searches.
    middle, days = start + (end - start) // 2, (end - start) / 2 / 86400
    elongations = {name: east_of_the_sun(find(name), middle, _ROUGH_ARCSEC) for name in _FASTEST}
    for index, name in enumerate(BRIGHT_PLANETS):
        yield _aspects(name, abs(elongations[name]) + days * _MOST_GAIN_ON_THE_SUN, start, end)
        for other in ("Moon",) + BRIGHT_PLANETS[:index]:
            apart = abs(wrap180(elongations[name] - elongations[other]))
            if apart < NEAR_THE_MOON + days * (_FASTEST[name] + _FASTEST[other]):
                yield _meetings(observer, find(other), find(name), start, end)


def _aspects(name: str, farthest: float, start: Instant, end: Instant) -> "list[Happening]":
    """Those of a planet that gets no farther than this from the Sun."""
    if farthest < _LEAST_ELONGATION.get(name, 180):
        return []
    if name not in _LEAST_ELONGATION:
        return [(t, False, name + " opposite") for t in oppositions(find(name), start, end)]
    found = greatest_elongations(find(name), start, end)
    return [(t, False, "%s %d %s" % (name, round(angle), side)) for side, t, angle in found]


def _meetings(
    observer: Observer, nearer: Body, planet: Body, start: Instant, end: Instant
) -> "list[Happening]":
    is_moon = nearer.name == "Moon"
    within = NEAR_THE_MOON if is_moon else NEAR_A_PLANET
    found = []  # type: list[Happening]
    for each in meetings(observer, nearer, planet, start, end, within, _MEETING_ARCSEC):
        if not is_clear_of_the_sun(planet, each.peak):
            continue
        hidden = occultation_instants(each)
        if is_visible(observer, nearer, hidden):
            found.append((hidden[0], True, planet.name + " occulted"))
        elif is_moon:
            found.append((each.peak, True, "Moon-%s %.1f" % (planet.name, each.separation)))
        else:
            pair = "%s-%s" % (nearer.name[:5], planet.name[:5])
            found.append((each.peak, False, "%s %.1f" % (pair, each.separation)))
    return found
