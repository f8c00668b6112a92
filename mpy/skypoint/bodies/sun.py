"""The Sun."""

from skypoint.bodies._scene import scene_at
from skypoint.bodies._series import ecliptic_place
from skypoint.bodies.body import Body
from skypoint.bodies.data._earth import TABLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.geometry.vectors import Vector

_ABERRATION_AT_1_AU = 9.93509e-5  # radians
_GM = 2.95913e-4


class Sun(Body):
    """The Sun from 1900 to 2100, from a series fitted to JPL's DE423."""

    name = "Sun"
    radius_km = 695700.0
    _apsides_step_days = 40

    def geocentric(self, t: "Instant", tolerance_arcsec: float = 0) -> "Vector":
        """The apparent position, with aberration."""
        scene = scene_at(t, tolerance_arcsec)
        lon, lat, distance = ecliptic_place(TABLE, scene, tolerance_arcsec)
        return scene.to_equator(lon - _ABERRATION_AT_1_AU / distance, lat, -distance)

    def _gravity(self) -> tuple[float, float] | None:
        # A subclass may move quite differently.
        return (_GM, 0) if type(self) is Sun else None
