"""What depends on the instant alone, worked out once for all bodies."""

from math import cos, radians, sin

from skypoint._shared.checks import check_range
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
        self._meridian = None  # type: tuple[float, float, float, float] | None

    def sidereal_time(self, lon: float) -> float:
        """Local apparent sidereal time."""
        return self.meridian(lon)[1]

    def meridian(self, lon: float) -> tuple[float, float, float, float]:
        """(lon, sidereal time, its cosine, its sine), kept for the next body from that place."""
        kept = self._meridian
        if kept is None or kept[0] != lon:
            time = mean_sidereal_time(self.t, lon + self.nutation_lon * self.cos_obliquity)
            angle = radians(time)
            kept = self._meridian = lon, time, cos(angle), sin(angle)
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
            # Imported here, to save their heap. The solar system's tables need no precession.
            from skypoint.corrections.precession import ecliptic_of_date_matrix
            from skypoint.geometry.rotations import multiply, rotation_x, rotation_z

            self._from_icrs = multiply(
                rotation_x(-self.obliquity),
                rotation_z(-self.nutation_lon),
                ecliptic_of_date_matrix(self.t),
            )
        return self._from_icrs


# Two serve a second body over the same day, as its search asks about the same start and end.
_SCENES_KEPT = 2
_recent = []  # type: list[tuple[object, Scene]]


def scene_at(t: "Instant", tolerance_arcsec: float = 0) -> Scene:
    """The scene of an instant. The latest are kept, for other bodies at the same moment."""
    wanted = t._utc, t._settings, tolerance_arcsec  # pyright: ignore[reportPrivateUsage]
    for key, scene in _recent:
        if key == wanted:
            return scene
    scene = Scene(t, tolerance_arcsec)
    _recent.insert(0, (wanted, scene))
    if len(_recent) > _SCENES_KEPT:
        _recent.pop()
    return scene
