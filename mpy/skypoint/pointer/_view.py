"""The sky as the axes see it: poses for bodies and the Sun, from one place and one alignment."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.corrections.refraction import unrefract
from skypoint.frames.horizon import horizon_to_equatorial, horizon_to_hour, hour_to_horizon
from skypoint.geometry.angles import wrap180
from skypoint.mount._axes import Pose
from skypoint.mount.alignment import Alignment
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

_SUN_IS_GONE = -4  # Even from a mountain top, which sees 3° below the level.
_SHORT_DRIFT = 0.25  # A minute.
_SUN_LASTS_S, _SUN_ARCSEC = 4, 30  # Together, an arcminute and a half.


class MountView:
    """Make a new one for a new place, and `align` it."""

    def __init__(self, observer: Observer, settings: "dict[str, Any]", north_az: float) -> None:
        self.observer, self._north_az = observer, north_az
        self.horizon = settings["min_altitude"]  # type: float
        self.sun_radius = settings["sun_radius"]  # type: float
        self.is_equatorial = settings["mount"] == "equatorial"  # type: bool
        self._tolerance = settings["star_tolerance"]  # type: float
        self._sun = None if settings["allow_sun"] else find("sun")
        self._sun_pose = None  # type: Pose | None

    def fit(self, stars: list[list[float]]) -> Alignment:
        """What these stars make of the mount; `ValueError` if they do not agree."""
        lat = self.observer.lat if self.is_equatorial else None
        return Alignment(stars, lat, self._tolerance, fit_mount=True, north_az=self._north_az)

    def align(self, alignment: Alignment) -> None:
        """It needs no heap after the first time."""
        self.alignment = alignment
        self.model = alignment._model  # pyright: ignore[reportPrivateUsage]
        self._sun_seen_at = None  # type: Instant | None
        self._nadir = None  # type: Pose | None

    def nadir(self) -> Pose:
        """Straight down, in the base's frame."""
        self._nadir = self._nadir or self.model.in_base(-90, 0)
        return self._nadir

    def sun(self, t: Instant) -> Pose | None:
        """Where the Sun stands in the base's frame, if it is to be kept away from."""
        if self._sun and not (self._sun_seen_at and abs(t - self._sun_seen_at) < _SUN_LASTS_S):
            seen = self.observer.look(self._sun, t, _SUN_ARCSEC)
            is_up = seen.alt > _SUN_IS_GONE
            self._sun_pose = self.model.in_base(seen.alt, seen.az) if is_up else None
            self._sun_seen_at = t
        return self._sun_pose

    def poses(self, place: tuple[float, float], north: float = 0, east: float = 0) -> list[Pose]:
        """Upright and flipped, for an (alt, az) or for so far from it in dec and RA."""
        alt, az = place
        if north or east:
            lat = self.observer.lat
            hour_angle, dec = horizon_to_hour(alt, az, lat)
            alt, az = hour_to_horizon(hour_angle - east, max(-90, min(dec + north, 90)), lat)
        return [self.alignment.to_axes(alt, az, flipped) for flipped in (False, True)]

    def drift(self, pose: Pose) -> Pose:
        """How far each axis must move, to follow the sky from a pose for a short while."""
        from_tilt, from_turn = self.model.shafts(pose)
        upright, flipped = self.poses(self.alignment.to_sky(*pose), 0, -_SHORT_DRIFT)
        tilt, turn = self.model.shafts(flipped if abs(wrap180(from_tilt)) > 90 else upright)
        return wrap180(tilt - from_tilt), wrap180(turn - from_turn)

    def ra_dec(self, pose: Pose, t: Instant) -> tuple[float, float]:
        """The apparent place of date that a pose points at."""
        here = self.observer
        alt, az = self.alignment.to_sky(*pose)
        alt = unrefract(alt, here.pressure_hpa, here.temperature_c)
        return horizon_to_equatorial(alt, az, here.lat, apparent_sidereal_time(t, here.lon))

    def alt_az(self, body: Body, t: Instant) -> tuple[float, float]:
        """Where a body appears; `ValueError` if that is below the horizon."""
        seen = self.observer.look(body, t)
        return self.if_up(body, seen.alt, seen.az)

    def if_up(self, body: Body, alt: float, az: float) -> tuple[float, float]:
        """The same place, unless it is below the horizon."""
        if alt < self.horizon:
            raise ValueError("%s is below the horizon" % (body.name or "the target"))
        return alt, az
