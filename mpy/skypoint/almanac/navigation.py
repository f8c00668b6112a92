"""Where on the Earth a clock and a meridian altitude put you. Angles are in degrees."""

from math import cos, radians

from skypoint._shared.checks import check_finite, check_range
from skypoint.bodies.small_sun import SmallSunPlace
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180


def longitude_from_time(local_hours: float, greenwich_hours: float) -> float:
    """East longitude from local and Greenwich times of one kind: mean, true or sidereal.

    With sextant sights, prefer `position_fix`.
    """
    check_finite("local_hours", local_hours)
    check_finite("greenwich_hours", greenwich_hours)
    return wrap180(15 * (local_hours - greenwich_hours))


def meridian_fix(alt: float, bears: str, dec: float, gha: float) -> tuple[float, float]:
    """(lat, lon) from the geocentric altitude of any body at upper culmination.

    It `bears` `"north"` or `"south"` of the zenith, and `gha` is its Greenwich hour angle then.
    With sextant sights, prefer `position_fix`.
    """
    check_range("alt", alt, -90, 90)
    check_range("dec", dec, -90, 90)
    check_finite("gha", gha)
    if bears not in ("north", "south"):
        raise ValueError("bears must be 'north' or 'south', not %r" % (bears,))
    lat = dec + (90 - alt if bears == "south" else alt - 90)
    if abs(lat) > 90:
        raise ValueError("no latitude has dec %.2f at alt %.2f to the %s" % (dec, alt, bears))
    return lat, wrap180(-gha)


def noon_sight(t: Instant, alt: float, bears: str) -> tuple[float, float]:
    """(lat, lon) from the instant at which the Sun crosses the meridian, and its altitude then.

    The altitude is of the centre, without refraction: take off dip, then refraction with
    `unrefract`, and add the semi-diameter for a lower limb. Parallax is allowed for. Each 4 s of
    error in the instant is 1′ of longitude. Prefer `Sight` and `position_fix`, which take any body
    at any time.
    """
    check_range("alt", alt, -90, 90)
    sun = SmallSunPlace(t)
    return meridian_fix(min(alt + sun.parallax * cos(radians(alt)), 90), bears, sun.dec, sun.gha)
