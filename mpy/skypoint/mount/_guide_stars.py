"""The stars that are easy to align on."""

from skypoint.bodies.catalogue import objects_within
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.frames.horizon import equatorial_to_horizon
from skypoint.geometry.vectors import separation
from skypoint.mount._limits import LEAST_SPREAD

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.bodies.star import Star
    from skypoint.clock.instant import Instant
    from skypoint.mount._fit import Stars
    from skypoint.sky.observer import Observer

_FAINTEST = 2.3
# Lower ones are behind trees, and higher ones move too fast in azimuth to centre.
_LOWEST, _HIGHEST = 15, 78


def guide_stars(
    observer: "Observer", t: "Instant", used: "Stars"
) -> "list[tuple[Star, float, float]]":
    """Each bright star away from those used, brightest first, with its rough alt and az."""
    sidereal = mean_sidereal_time(t, observer.lon)
    found = []  # type: list[tuple[Star, float, float]]
    for star in objects_within(sidereal, observer.lat, 90 - _LOWEST, _FAINTEST):
        # Precession is left out: half a degree does not change the choice.
        alt, az = equatorial_to_horizon(star.ra, star.dec, observer.lat, sidereal)
        is_new = all([separation(each[1], each[0], az, alt) > LEAST_SPREAD for each in used])
        if star.kind == "star" and alt <= _HIGHEST and is_new:
            found.append((star, alt, az))
    return found
