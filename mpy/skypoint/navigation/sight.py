"""A sextant sight, worked step by step as on a form.

The corrections are those of Bowditch's *The American Practical Navigator* and *The Nautical
Almanac*, except that refraction is the library's own.
"""

from math import asin, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_range
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.refraction import unrefract
from skypoint.geometry.angles import wrap360
from skypoint.geometry.vectors import lon_lat
from skypoint.navigation._dip import dip
from skypoint.navigation.nautical_almanac import AlmanacEntry

_FLATTENING = 1 / 298.257


class Sight:
    """One altitude of a body, as read from the sextant in degrees.

    `limb` is `"lower"`, `"upper"` or, for the centre, `None`. The index correction is added to the
    reading. The horizon is the sea's, unless it is a waterline `shore_distance_nm` away, or an
    `artificial_horizon`, whose reading is twice the altitude.

    The working is in attributes, in degrees, with each correction signed as it is added:
    `sextant_alt` (Hs), `index_correction` and `dip` give `apparent_alt` (Ha); `refraction`,
    `semi_diameter` (augmented) and `parallax` give `observed_alt` (Ho). `almanac` is the body's
    `AlmanacEntry`.
    """

    def __init__(
        self,
        body: Body,
        t: Instant,
        sextant_alt: float,
        limb: str | None = None,
        index_correction_arcmin: float = 0,
        eye_height_m: float = 0,
        pressure_hpa: float = 1010,
        temperature_c: float = 10,
        artificial_horizon: bool = False,
        shore_distance_nm: float | None = None,
    ) -> None:
        if limb not in ("lower", "upper", None):
            raise ValueError("limb must be 'lower', 'upper' or None, not %r" % (limb,))
        if artificial_horizon and shore_distance_nm is not None:
            raise ValueError("give artificial_horizon or shore_distance_nm, not both")
        check_range("sextant_alt", sextant_alt, -1, 180 if artificial_horizon else 91)
        check_range("index_correction_arcmin", index_correction_arcmin, -60, 60)
        self.body, self.t, self.limb, self.sextant_alt = body, t, limb, sextant_alt
        self.almanac = AlmanacEntry(body, t)

        self.index_correction = index_correction_arcmin / 60
        alt = sextant_alt + self.index_correction
        self.dip = 0 if artificial_horizon else -dip(eye_height_m, shore_distance_nm)
        self.apparent_alt = alt = alt / 2 if artificial_horizon else alt + self.dip

        # A reading near the zenith may carry past it, where refraction is nothing.
        self.refraction = unrefract(alt, pressure_hpa, temperature_c) - alt if alt < 90 else 0
        alt += self.refraction
        sin_parallax = sin(radians(self.almanac.horizontal_parallax))
        to_centre = {"lower": 1, "upper": -1, None: 0}[limb] * self.almanac.semi_diameter
        self.semi_diameter = to_centre * _augmentation(alt + to_centre, sin_parallax)
        alt += self.semi_diameter
        self.parallax = degrees(asin(sin_parallax * cos(radians(alt))))
        alt += self.parallax
        self.observed_alt = min(alt, 180 - alt)

    def reduce(self, lat: float, lon: float) -> "LineOfPosition":
        """The sight compared with what would be seen from an assumed position."""
        return LineOfPosition(self, lat, lon)

    def __repr__(self) -> str:
        return "<%s at %s>" % (self.body.name or "sight", self.t)


class LineOfPosition:
    """A line that lies `intercept_nm` towards the `azimuth` (Zn), or away if that is negative.

    `lha` and `computed_alt` (Hc) are in degrees. The intercept is Ho + `oblateness` − Hc. That last
    correction, for the Earth's shape, reaches 0.2′ for the Moon and is nothing for other bodies.
    """

    def __init__(self, sight: Sight, lat: float, lon: float) -> None:
        check_range("lat", lat, -90, 90)
        check_range("lon", lon, -360, 360)
        self.lha = wrap360(sight.almanac.gha + lon)
        lha, dec, lat = radians(self.lha), radians(sight.almanac.dec), radians(lat)
        meridian, east = cos(dec) * cos(lha), -cos(dec) * sin(lha)
        north = cos(lat) * sin(dec) - sin(lat) * meridian
        up = sin(lat) * sin(dec) + cos(lat) * meridian
        self.azimuth, self.computed_alt = lon_lat((north, east, up))

        alt = radians(sight.observed_alt)
        lean = sin(2 * lat) * cos(radians(self.azimuth)) * sin(alt) - sin(lat) ** 2 * cos(alt)
        self.oblateness = _FLATTENING * sight.almanac.horizontal_parallax * lean
        self.intercept_nm = 60 * (sight.observed_alt - self.computed_alt + self.oblateness)


def _augmentation(alt: float, sin_parallax: float) -> float:
    """How much nearer a body is to the observer than to the Earth's centre, as a factor."""
    aside, along = sin_parallax * cos(radians(alt)), sin_parallax * sin(radians(alt))
    return 1 / (sqrt(1 - aside * aside) - along)
