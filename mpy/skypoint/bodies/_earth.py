"""The Earth's heliocentric position and any planet's velocity, on the true equator of date."""

from skypoint.bodies._scene import Scene
from skypoint.bodies._series import ecliptic_place
from skypoint.bodies.data._earth import ORBIT, TABLE
from skypoint.geometry.vectors import Vector

TYPE_CHECKING = False
if TYPE_CHECKING:
    Orbit = tuple[float, float, float, float, float, float]

# Where direction · position is above this, a body is about 25° or more from the Sun, and its light
# is bent by under 0.02″.
NEAR_SUN = -0.89


def earth_state(scene: Scene, tolerance_arcsec: float) -> tuple[Vector, Vector]:
    """The position in au and the velocity in units of c, kept for the scene's other bodies."""
    state = scene.earth_states.get(tolerance_arcsec)
    if state is None:
        state = scene.earth_states[tolerance_arcsec] = _state(scene, tolerance_arcsec)
    return state


def _state(scene: Scene, tolerance_arcsec: float) -> tuple[Vector, Vector]:
    lon, lat, distance = ecliptic_place(TABLE, scene, tolerance_arcsec)
    position = scene.to_equator(lon, lat, distance)
    return position, orbital_velocity(ORBIT, position, distance)


def orbital_velocity(orbit: "Orbit", position: Vector, distance: float) -> Vector:
    """The velocity in units of c, on the equator of date, to 0.3″ for Mercury and 0.1″ otherwise.

    On a Kepler ellipse it is a steady speed at right angles to the Sun, plus a constant drift.
    `orbit` holds the orbit's pole, scaled to that speed, and then the drift.
    """
    pole_x, pole_y, pole_z, drift_x, drift_y, drift_z = orbit
    x, y, z = position
    return (
        (pole_y * z - pole_z * y) / distance + drift_x,
        (pole_z * x - pole_x * z) / distance + drift_y,
        (pole_x * y - pole_y * x) / distance + drift_z,
    )
