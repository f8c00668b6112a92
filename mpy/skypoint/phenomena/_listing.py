"""What a list of coming events holds, and what counts as visible from a place.

`skypoint events` and the pocket almanac both go by this, so that they agree.
"""

from skypoint._shared.constants import SUNRISE_ALTITUDE
from skypoint.bodies.body import Body
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import angle_between
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence
    from skypoint.phenomena.lunar_eclipses import LunarEclipse
    from skypoint.phenomena.meetings import Meeting

BRIGHT_PLANETS = "Mercury", "Venus", "Mars", "Jupiter", "Saturn"
# In degrees: how close a pair must be to be worth a look, and how far from the Sun to be seen.
NEAR_THE_MOON, NEAR_A_PLANET, _CLEAR_OF_THE_SUN = 5, 2, 10
_ROUGH_ARCSEC = 60


def is_clear_of_the_sun(body: Body, t: Instant) -> bool:
    sun = Sun().geocentric(t, _ROUGH_ARCSEC)
    return angle_between(body.geocentric(t, _ROUGH_ARCSEC), sun) > _CLEAR_OF_THE_SUN


def eclipse_instants(eclipse: "LunarEclipse") -> list[Instant]:
    """The start, the peak and the end of what the eye can notice: the partial phase, if any."""
    return [
        eclipse.partial_start or eclipse.start,
        eclipse.peak,
        eclipse.partial_end or eclipse.end,
    ]


def occultation_instants(meeting: "Meeting") -> list[Instant]:
    """The start, the peak and the end, or none if nothing is hidden."""
    first, last = meeting.disappearance, meeting.reappearance
    return [first, meeting.peak, last] if first and last else []


def altitudes(observer: Observer, body: Body, instants: "Sequence[Instant]") -> list[float | None]:
    """Its altitude at each, without refraction, or `None` while it is below the horizon."""
    without_air = Observer(observer.lat, observer.lon, observer.height_m, 0)
    found = [without_air.look(body, t, _ROUGH_ARCSEC).alt for t in instants]
    return [alt if alt > SUNRISE_ALTITUDE else None for alt in found]


def is_visible(observer: Observer, body: Body, instants: "Sequence[Instant]") -> bool:
    """Whether it is up at any of them."""
    return any([alt is not None for alt in altitudes(observer, body, instants)])
