"""The small Sun: B. Emerson's "Approximate Solar Coordinates" (NAO Technical Note 47, 1978).

It needs no tables, and covers the years −4000 to 4000. ΔT is the instant's; for the note's own,
give the instant `delta_t=parabolic_delta_t(t.ut1())`.
"""

from math import cos, radians

from skypoint._shared.checks import check_range
from skypoint.bodies._small_sun_sky import FIRST_YEAR, LAST_YEAR, apparent, greenwich_hour_angle
from skypoint.bodies.body import Body
from skypoint.bodies.small_sun_series import geometric_sun, mean_arguments
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import Vector, scale, unit


class SmallSunPlace:
    """The geocentric Sun at an instant, in degrees.

    `geometric_lon` is of the mean equinox of date. `apparent_lon`, `obliquity`, `ra` and `dec` are
    of the true one, and `gha` is the Greenwich hour angle. It also has `distance_au`,
    `semidiameter` and the horizontal `parallax`.
    From 1900 to 2100, prefer `Observer.look` at `find("sun")`.
    """

    def __init__(self, t: Instant) -> None:
        check_range("year", t.to_gmtime()[0], FIRST_YEAR, LAST_YEAR)
        tt = t.tt()
        self.geometric_lon, self.distance_au = geometric_sun(tt)
        self.apparent_lon, self.obliquity, self.ra, self.dec = apparent(tt, self.geometric_lon)
        self.gha = greenwich_hour_angle(t.ut1(), self.ra)
        self.semidiameter = 0.267 / (1 - 0.017 * cos(radians(mean_arguments(tt)[1])))
        self.parallax = 0.002443 / self.distance_au


class SmallSun(Body):
    """The small Sun as a body for `look` and `events`. `docs/sources.md` has its error by era.

    From 1900 to 2100, prefer `find("sun")`.
    """

    name = "Sun"
    radius_km = 695700.0

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> Vector:
        """The apparent position from the Earth's centre, in au, on the true equator of date."""
        place = SmallSunPlace(t)
        return scale(unit(place.ra, place.dec), place.distance_au)
