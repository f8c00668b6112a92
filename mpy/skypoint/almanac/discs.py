"""How the Sun and the Moon are turned towards the Earth's centre at an instant, in 1900–2100."""

from math import degrees

from skypoint._shared.linear_angle import linear_angle
from skypoint.almanac.heliographic import SolarDisc, carrington_number
from skypoint.almanac.selenographic import colongitude, pole_position_angle, sub_point, terminators
from skypoint.bodies._earth import earth_state
from skypoint.bodies._scene import scene_at
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM
from skypoint.geometry.angles import wrap180, wrap360
from skypoint.geometry.offsets import position_angle
from skypoint.geometry.rotations import multiply, rotate, rotation_x, rotation_z, transpose
from skypoint.geometry.vectors import Vector, lon_lat, norm, scale, subtract

_TOLERANCE_ARCSEC = 4  # Finer than any feature can be placed.
_LIGHT_DAYS_AN_AU = 0.0057755


def solar_disc(t: Instant) -> SolarDisc:
    """The Sun's P, B0 and L0, within 0.003° of SunPy's; its `spot` places a sunspot.

    It uses the IAU's axis and rate, from which Carrington's L0 drifts by 0.1° a century.
    """
    return _IauSolarDisc(t)


class _IauSolarDisc(SolarDisc):
    def __init__(self, t: Instant) -> None:
        scene = scene_at(t, _TOLERANCE_ARCSEC)
        earth = earth_state(scene, _TOLERANCE_ARCSEC)[0]
        distance, radius = norm(earth), Sun.radius_km / AU_KM
        self.semidiameter = degrees(radius / distance)
        # Rows are the Sun's node, the direction 90° on from it, and its pole, all of date.
        axes = multiply(rotation_x(26.13), rotation_z(16.13), transpose(scene.from_icrs()))
        lon, self.b0 = lon_lat(rotate(axes, earth))
        left_surface = scene.tt[0], scene.tt[1] - (distance - radius) * _LIGHT_DAYS_AN_AU
        self.l0 = wrap360(lon - linear_angle(left_surface, 84.176, 518085, 0.21))
        self.p = wrap180(position_angle(*(lon_lat(scale(earth, -1)) + lon_lat(axes[2]))))


def carrington_rotation(t: Instant) -> float:
    """The Carrington rotation and the fraction of it that has passed, as L0 defines them."""
    fraction = 1 - solar_disc(t).l0 / 360
    # Half-way through a rotation, the mean period cannot mistake its number.
    return carrington_number(t + (0.5 - fraction) * 27.2753 * 86400) + fraction


class LunarDisc:
    """The Moon's libration and lighting, in degrees, within 0.05° of the real Moon's.

    `sub_earth` and `sub_solar` are selenographic (lon, lat), and `pole_angle` is the position angle
    of the north pole. It also has the Sun's `colongitude`, and the (morning, evening) longitudes of
    the `terminators`.
    """

    def __init__(self, t: Instant) -> None:
        # Imported here, to save the heap of the Moon's table in work on the Sun.
        from skypoint.bodies.moon import Moon

        moon = Moon().geocentric(t, _TOLERANCE_ARCSEC)
        lon, lat = _on_ecliptic(t, moon)
        self.sub_earth = sub_point(t, lon, lat)
        self.pole_angle = pole_position_angle(t, lon, lat, scene_at(t, _TOLERANCE_ARCSEC).obliquity)
        lon, lat = _on_ecliptic(t, subtract(moon, Sun().geocentric(t, _TOLERANCE_ARCSEC)))
        self.sub_solar = sub_point(t, lon, lat)
        self.colongitude = colongitude(self.sub_solar[0])
        self.terminators = terminators(self.sub_solar[0])


def _on_ecliptic(t: Instant, position: Vector) -> tuple[float, float]:
    """Ecliptic (lon, lat) from the mean equinox, which the Moon's node is counted from."""
    scene = scene_at(t, _TOLERANCE_ARCSEC)
    lon, lat = lon_lat(rotate(rotation_x(scene.obliquity), position))
    return lon - scene.nutation_lon, lat
