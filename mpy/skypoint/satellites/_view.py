"""A satellite from a place, in axes that turn with the Earth.

They point to the meridian on the equator, to the east, and to the pole. Lengths and times are in
the model's units. Places are geometric: the 5″ that light-time would add is left out.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.constants import SPIN_RAD_S
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM, geocentric_site
from skypoint.corrections.refraction import air_density, standard_refraction
from skypoint.geometry.angles import wrap360
from skypoint.satellites._sgp4 import RADIUS_KM, TIME_UNIT_S
from skypoint.sky.observer import Observer, Sighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.satellites._propagator import Propagator

SPIN = SPIN_RAD_S * TIME_UNIT_S
_KM_S = RADIUS_KM / TIME_UNIT_S


class Station:
    """What a view needs of an observer."""

    def __init__(self, observer: Observer) -> None:
        self.observer = observer
        from_axis, from_equator = geocentric_site(observer.lat, observer.height_m)
        to_model = EARTH_RADIUS_KM / RADIUS_KM
        self.from_axis, self.from_equator = from_axis * to_model, from_equator * to_model
        self.cos_sin_lat = cos(radians(observer.lat)), sin(radians(observer.lat))
        self.lon = radians(observer.lon)
        self.density = air_density(observer.pressure_hpa, observer.temperature_c)


class Topocentric:
    """One instant. `position` and `velocity` are from the Earth's centre and against the stars.

    `offset` is from the site, and `drift` is how that changes as the site sees it.
    """

    def __init__(self, propagator: "Propagator", site: Station, t: "Instant") -> None:
        self.propagator, self.site, self.t = propagator, site, t
        self.sidereal, self.position, self.velocity = propagator.over_meridian(t, site.lon)
        x, east, z = self.position
        dx, dy, d_pole = self.velocity
        meridian, pole = x - site.from_axis, z - site.from_equator
        d_meridian, d_east = dx + SPIN * east, dy - SPIN * x
        self.offset, self.drift = (meridian, east, pole), (d_meridian, d_east, d_pole)
        self.distance = sqrt(meridian * meridian + east * east + pole * pole)
        self.recession = (meridian * d_meridian + east * d_east + pole * d_pole) / self.distance

    def alt_az(self) -> tuple[float, float]:
        """Without refraction, in degrees."""
        meridian, east, pole = self.offset
        c, s = self.site.cos_sin_lat
        north, up = c * pole - s * meridian, s * pole + c * meridian
        alt = degrees(atan2(up, sqrt(north * north + east * east)))
        return alt, wrap360(degrees(atan2(east, north)))

    def motion(self) -> tuple[float, float, float, float]:
        """Refracted (alt, az) and their rates, in degrees and seconds."""
        # Imported here, to save its heap in a program with no `Tracker`.
        from skypoint.sky._course import horizon_motion

        site = self.site
        alt, az, alt_rate, az_rate = horizon_motion(
            self.offset, self.drift, site.cos_sin_lat, site.density
        )
        return alt, az, alt_rate / TIME_UNIT_S, az_rate / TIME_UNIT_S


class SatelliteSighting(Sighting):
    """A sighting with `distance_km` and `range_rate_km_s`, which is positive as it recedes."""

    def __init__(self, view: Topocentric) -> None:
        alt, az = view.alt_az()
        if view.site.density:
            alt += view.site.density * standard_refraction(alt)
        meridian, east, pole = view.offset
        ra = degrees(view.sidereal + atan2(east, meridian)) + view.propagator.equinox_lead
        dec = degrees(atan2(pole, sqrt(meridian * meridian + east * east)))
        self.distance_km = view.distance * RADIUS_KM
        self.range_rate_km_s = view.recession * _KM_S
        super().__init__(alt, az, wrap360(ra), dec, self.distance_km / AU_KM)
