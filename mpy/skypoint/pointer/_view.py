"""The sky as the axes see it: poses for bodies and the Sun, from one place and one alignment."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.corrections.refraction import unrefract
from skypoint.frames.horizon import horizon_to_equatorial, horizon_to_hour, hour_to_horizon
from skypoint.mount._axes import Pose
from skypoint.mount.alignment import Alignment
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer
from skypoint.sky.tracker import Tracker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

_SUN_IS_GONE = -4  # Even from a mountain top, which sees 3° below the level.


class View:
    """Make a new one for a new place or new stars; `ValueError` if the stars do not agree."""

    def __init__(
        self,
        observer: Observer,
        settings: "dict[str, Any]",
        stars: list[list[float]],
        north_az: float,
    ) -> None:
        self.observer, self._north_az = observer, north_az
        self.horizon = settings["min_altitude"]  # type: float
        lat = observer.lat if settings["mount"] == "equatorial" else None
        self.alignment = Alignment(
            stars, lat, settings["star_tolerance"], fit_mount=True, north_az=north_az
        )
        self.model = self.alignment._model  # pyright: ignore[reportPrivateUsage]
        self._settings = settings
        self._sun = None if settings["allow_sun"] else Tracker(observer, find("sun"))
        self._body = None  # type: Body | None
        self._tracker = None  # type: Tracker | None

    def with_stars(self, stars: list[list[float]]) -> "View":
        """The same place, with another alignment."""
        return View(self.observer, self._settings, stars, self._north_az)

    def sun(self, t: Instant) -> Pose | None:
        """Where the Sun stands in the base's frame, if it is to be kept away from."""
        if self._sun is None:
            return None
        alt, az = self._sun.at(t)
        return self.model.in_base(alt, az) if alt > _SUN_IS_GONE else None

    def poses(self, body: Body, t: Instant, north: float = 0, east: float = 0) -> list[Pose]:
        """Both ways of pointing at a body, upright and flipped, or so far from it in dec and RA."""
        alt, az = self.alt_az(body, t)
        if north or east:
            lat = self.observer.lat
            hour_angle, dec = horizon_to_hour(alt, az, lat)
            alt, az = hour_to_horizon(hour_angle - east, max(-90, min(dec + north, 90)), lat)
        return [self.alignment.to_axes(alt, az, flipped) for flipped in (False, True)]

    def ra_dec(self, pose: Pose, t: Instant) -> tuple[float, float]:
        """The apparent place of date that a pose points at."""
        here = self.observer
        alt, az = self.alignment.to_sky(*pose)
        alt = unrefract(alt, here.pressure_hpa, here.temperature_c)
        return horizon_to_equatorial(alt, az, here.lat, apparent_sidereal_time(t, here.lon))

    def alt_az(self, body: Body, t: Instant) -> tuple[float, float]:
        """Where a body appears; `ValueError` if that is below the horizon."""
        if self._tracker is None or body is not self._body:
            self._body, self._tracker = body, Tracker(self.observer, body)
        alt, az = self._tracker.at(t)
        if alt < self.horizon:
            raise ValueError("%s is below the horizon" % (body.name or "the target"))
        return alt, az
