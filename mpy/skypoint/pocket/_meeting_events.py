"""The meetings of the Moon and the bright planets, worded in 16 characters."""

from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import angle_between
from skypoint.phenomena._seen_meetings import (
    BRIGHT_PLANETS,
    NEAR_THE_MOON,
    SeenMeeting,
    seen_meetings,
)
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator
    from skypoint.pocket._sun_and_moon_events import Happening

_ROUGH_ARCSEC = 30
# The most degrees that each moves in a day.
_FASTEST = {"Moon": 15.4, "Mercury": 2.3, "Venus": 1.3, "Mars": 0.8, "Jupiter": 0.3, "Saturn": 0.2}


def meeting_events(
    observer: Observer, start: Instant, end: Instant, earliest: Instant
) -> "Iterator[list[Happening]]":
    """Those of an interval of a week or two, in batches that are each quick to find."""
    # One far rougher look at each body rules out most of the searches.
    middle, days = start + (end - start) // 2, (end - start) / 2 / 86400
    places = {name: find(name).geocentric(middle, 20 * _ROUGH_ARCSEC) for name in _FASTEST}
    for index, planet in enumerate(BRIGHT_PLANETS):
        for nearer in ("Moon",) + BRIGHT_PLANETS[:index]:
            reach = NEAR_THE_MOON + 1 + days * (_FASTEST[planet] + _FASTEST[nearer])  # 1: parallax.
            if angle_between(places[planet], places[nearer]) < reach:
                pair = find(nearer), find(planet)
                found = seen_meetings(
                    observer, pair[0], pair[1], start, end, _ROUGH_ARCSEC, earliest
                )
                yield [_worded(nearer, planet, seen) for seen in found]


def _worded(nearer: str, planet: str, seen: SeenMeeting) -> "Happening":
    """At the time to look, and as far apart as the two are then."""
    if seen.span and seen.is_occultation:
        return seen.span[0], True, planet + " occulted"
    pair = "Moon-" + planet if nearer == "Moon" else "%s-%s" % (nearer[:5], planet[:5])
    when = True if seen.span else "glare" if seen.is_ever_high else "low"
    return seen.t, when, "%s %.1f" % (pair, seen.separation)
