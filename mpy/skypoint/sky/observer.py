"""A place on the Earth, and where things appear from it."""

from math import cos, radians, sin, sqrt

from skypoint._shared.checks import check_range, check_type
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM, geocentric_site
from skypoint.corrections.refraction import air_density, standard_refraction
from skypoint.geometry.angles import wrap360
from skypoint.geometry.vectors import lon_lat

_EQUATOR_SPEED_C = 1.55141e-6


class Sighting:
    """Where a body appears, in degrees.

    `alt` and `az` include refraction. `ra` and `dec` are topocentric, apparent, of date and
    without refraction. `distance_au` is from the observer.
    """

    def __init__(self, alt: float, az: float, ra: float, dec: float, distance_au: float) -> None:
        self.alt, self.az = alt, az
        self.ra, self.dec = ra, dec
        self.distance_au = distance_au

    def __repr__(self) -> str:
        return "<alt %.4f az %.4f ra %.4f dec %.4f>" % (self.alt, self.az, self.ra, self.dec)


class Observer:
    """A place on WGS84, with longitude east-positive. Pressure 0 means no refraction.

    The pressure is that at the place, not reduced to sea level. The arguments are kept as
    attributes, to read and not to change: make a new observer for a new place or new weather.
    """

    def __init__(
        self,
        lat: float,
        lon: float,
        height_m: float = 0,
        pressure_hpa: float = 1010,
        temperature_c: float = 10,
    ) -> None:
        from_axis, from_equator = geocentric_site(lat, height_m)
        check_range("lon", lon, -360, 360)
        self._air_density = air_density(pressure_hpa, temperature_c)
        self.lat, self.lon, self.height_m = lat, lon, height_m
        self.pressure_hpa, self.temperature_c = pressure_hpa, temperature_c
        radius_au = EARTH_RADIUS_KM / AU_KM
        self._site = from_axis * radius_au, from_equator * radius_au, from_axis * _EQUATOR_SPEED_C
        self._cos_sin_lat = cos(radians(lat)), sin(radians(lat))

    def look(self, body: Body, t: Instant, tolerance_arcsec: float = 0) -> Sighting:
        """Where a body appears at an instant.

        A tolerance above 0 allows that much more error, in return for speed.
        """
        if getattr(body, "_is_fast", False):  # `is_satellite`, without the time of a call.
            # A satellite works in the Earth's own axes, and adds its range rate.
            return body._seen_from(self, t)  # pyright: ignore[reportPrivateUsage]
        try:
            x, y, z = body.geocentric(t, tolerance_arcsec)
        except AttributeError:  # Checking only now costs a good call nothing.
            check_type("body", body, Body)
            check_type("t", t, Instant)
            raise
        _, _, c, s = scene_at(t, tolerance_arcsec).meridian(self.lon)
        from_axis, from_equator, speed_c = self._site

        # Parallax, in axes that turn with the Earth.
        meridian, east = c * x + s * y - from_axis, c * y - s * x
        pole = z - from_equator
        distance = sqrt(meridian * meridian + east * east + pole * pole)
        east += speed_c * distance  # Diurnal aberration.
        ra, dec = lon_lat((c * meridian - s * east, s * meridian + c * east, pole))

        cos_lat, sin_lat = self._cos_sin_lat
        north, up = cos_lat * pole - sin_lat * meridian, sin_lat * pole + cos_lat * meridian
        az, alt = lon_lat((north, east, up))
        if self._air_density:
            alt += self._air_density * standard_refraction(alt)
        return Sighting(alt, az, ra, dec, distance)

    def sidereal_time(self, t: Instant) -> float:
        """Local apparent sidereal time in degrees: the right ascension that is on the meridian."""
        check_type("t", t, Instant)
        return scene_at(t).sidereal_time(self.lon)

    def hour_angle(self, body: Body, t: Instant) -> float:
        """How far west of the meridian a body is, 0° to 360°; topocentric, without refraction."""
        return wrap360(self.sidereal_time(t) - self.look(body, t).ra)

    def __repr__(self) -> str:
        return "Observer(%s, %s, %s)" % (self.lat, self.lon, self.height_m)
