"""Mercury to Neptune."""

from skypoint.bodies._earth import NEAR_SUN, earth_state, orbital_velocity
from skypoint.bodies._planet_tables import planet_tables
from skypoint.bodies._scene import scene_at
from skypoint.bodies._series import ecliptic_place
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.aberration import aberrate
from skypoint.corrections.deflection import deflect
from skypoint.geometry.vectors import Vector, add, dot, norm, scale, subtract

_RADII_KM = {
    "mercury": 2440.5,
    "venus": 6051.8,
    "mars": 3396.2,
    "jupiter": 71492.0,
    "saturn": 60268.0,
    "uranus": 25559.0,
    "neptune": 24764.0,
}
# From this tolerance up, the 2″ by which the Sun can bend light do not matter.
_ROUGH_ARCSEC = 40
_LONGEST_STEP_DAYS = 600  # The outermost planets also feel Jupiter's pull on the Sun.


class Planet(Body):
    """A planet from 1900 to 2100, by name in any letter case, from series fitted to JPL's DE423.

    It loads only its own table. From Jupiter outwards the place is that of the barycentre of the
    planet and its moons, which is within 0.1″ of the planet.
    """

    def __init__(self, name: str) -> None:
        key = name.lower()
        if key not in _RADII_KM:
            raise ValueError("name must be a planet other than the Earth, not %r" % name)
        self.name = key[0].upper() + key[1:]
        self.radius_km = _RADII_KM[key]
        self._table, self._orbit, self._shares = planet_tables(key)
        period_days = 360 * 36525 // self._table[1]  # From its degrees a century.
        self._apsides_step_days = min(period_days // 6, _LONGEST_STEP_DAYS)

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> Vector:
        """The apparent position, with light-time, deflection and aberration."""
        scene = scene_at(t, tolerance_arcsec)
        earth_share, own_share = self._shares
        earth, earth_velocity = earth_state(scene, tolerance_arcsec * earth_share)
        lon, lat, from_sun = ecliptic_place(self._table, scene, tolerance_arcsec * own_share)
        planet = scene.to_equator(lon, lat, from_sun)
        velocity = orbital_velocity(self._orbit, planet, from_sun)
        offset = subtract(planet, earth)
        if tolerance_arcsec >= _ROUGH_ARCSEC:
            # Light-time and aberration together are the relative motion while the light travels.
            return add(offset, subtract(earth_velocity, velocity), norm(offset))
        offset = add(offset, velocity, -norm(offset))
        distance = norm(offset)
        direction = scale(offset, 1 / distance)
        if dot(direction, earth) < NEAR_SUN:
            direction = deflect(direction, earth, scale(planet, 1 / from_sun))
        return scale(aberrate(direction, earth_velocity), distance)

    def _apsides_distance_au(self, t: Instant) -> float:
        return ecliptic_place(self._table, scene_at(t), 0)[2]
