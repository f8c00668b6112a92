"""The Moon."""

from skypoint.bodies._scene import scene_at
from skypoint.bodies._series import ecliptic_place
from skypoint.bodies.body import Body
from skypoint.bodies.data._moon import TABLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.geometry.vectors import Vector

_GM_WITH_EARTH = 8.99701e-10
_SUN_GM = 2.95913e-4


class Moon(Body):
    """The Moon's centre of mass from 1900 to 2100, from a series fitted to JPL's DE423."""

    name = "Moon"
    radius_km = 1737.4
    _apsides_step_days, _apsides_are_of_the_earth = 4, True

    def geocentric(self, t: "Instant", tolerance_arcsec: float = 0) -> "Vector":
        """The apparent position. Light-time is already in the series."""
        scene = scene_at(t, tolerance_arcsec)
        lon, lat, distance = ecliptic_place(TABLE, scene, tolerance_arcsec)
        return scene.to_equator(lon, lat, distance)

    def _gravity(self) -> tuple[float, float] | None:
        # A subclass may move quite differently.
        return (_GM_WITH_EARTH, _SUN_GM) if type(self) is Moon else None
