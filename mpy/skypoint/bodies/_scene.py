"""What depends on the instant alone, worked out once for all bodies."""

from math import cos, radians, sin

from skypoint._checks import check_range
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.corrections._axis import nutation_at, obliquity_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.geometry.rotations import Matrix
    from skypoint.geometry.vectors import Vector


class Scene:
    """The true equator and equinox of one instant. Angles are in degrees."""

    def __init__(self, t: "Instant", tolerance_arcsec: float) -> None:
        check_range("tolerance_arcsec", tolerance_arcsec, 0, 3600)
        self.t = t
        self.tolerance_arcsec = tolerance_arcsec
        days, fraction = self.tt = t.tt()
        centuries = self.centuries = (fraction + days) / 36525
        self.nutation_lon, nutation_obliquity = nutation_at(centuries, tolerance_arcsec / 10)
        self.obliquity = obliquity_at(centuries) + nutation_obliquity
        tilt = radians(self.obliquity)
        self.cos_obliquity, self.sin_obliquity = cos(tilt), sin(tilt)
        self.earth_states = {}  # type: dict[float, tuple[Vector, Vector]]
        self._from_icrs = None  # type: Matrix | None
        self._meridian = None  # type: tuple[float, float, float] | None

    def sidereal_time(self, lon: float) -> float:
        """Local apparent sidereal time."""
        return mean_sidereal_time(self.t, lon + self.nutation_lon * self.cos_obliquity)

    def meridian(self, lon: float) -> tuple[float, float, float]:
        """(lon, cosine, sine) of its sidereal time, kept for the next body from the same place."""
        kept = self._meridian
        if kept is None or kept[0] != lon:
            angle = radians(self.sidereal_time(lon))
            kept = self._meridian = lon, cos(angle), sin(angle)
        return kept

    def to_equator(self, lon: float, lat: float, distance: float) -> "Vector":
        """The vector to a place given in radians on the mean ecliptic and equinox of date."""
        lon += radians(self.nutation_lon)
        across = distance * cos(lat)
        y, z = across * sin(lon), distance * sin(lat)
        c, s = self.cos_obliquity, self.sin_obliquity
        return across * cos(lon), c * y - s * z, s * y + c * z

    def from_icrs(self) -> "Matrix":
        """The rotation from the ICRS to the true equator and equinox."""
        if self._from_icrs is None:
            # Only stars need precession: the solar system's tables are already of date.
            from skypoint.corrections.precession import ecliptic_of_date_matrix
            from skypoint.geometry.rotations import multiply, rotation_x, rotation_z

            self._from_icrs = multiply(
                rotation_x(-self.obliquity),
                rotation_z(-self.nutation_lon),
                ecliptic_of_date_matrix(self.t),
            )
        return self._from_icrs


_latest = [None]  # type: list[Scene | None]


def scene_at(t: "Instant", tolerance_arcsec: float = 0) -> Scene:
    """The scene of an instant; the latest is kept, for the next body at the same one."""
    scene = _latest[0]
    if scene is None or scene.t is not t or scene.tolerance_arcsec != tolerance_arcsec:
        scene = _latest[0] = Scene(t, tolerance_arcsec)
    return scene
