"""The sky as the axes see it: poses for bodies and the Sun, from one place and one alignment."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.nutation import apparent_sidereal_time
from skypoint.corrections.refraction import unrefract
from skypoint.frames.horizon import horizon_to_equatorial
from skypoint.geometry.vectors import separation
from skypoint.mount._axes import Pose
from skypoint.mount._limits import LEAST_SPREAD, MOST_STARS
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
        self, observer: Observer, settings: "dict[str, Any]", stars: list[list[float]]
    ) -> None:
        self.observer = observer
        lat = observer.lat if settings["mount"] == "equatorial" else None
        self.alignment = Alignment(stars, lat, settings["star_tolerance"], True)
        self._settings = settings
        self._sun = None if settings["allow_sun"] else Tracker(observer, find("sun"))
        self._body = None  # type: Body | None
        self._tracker = None  # type: Tracker | None

    def sun(self, t: Instant) -> Pose | None:
        """The pose to keep away from, if there is one."""
        if self._sun is None:
            return None
        alt, az = self._sun.at(t)
        return self.alignment.to_axes(alt, az) if alt > _SUN_IS_GONE else None

    def poses(self, body: Body, t: Instant) -> list[Pose]:
        """Both ways of pointing at a body, upright and flipped."""
        alt, az = self._alt_az(body, t)
        return [self.alignment.to_axes(alt, az, flipped) for flipped in (False, True)]

    def ra_dec(self, pose: Pose, t: Instant) -> tuple[float, float]:
        """The apparent place of date that a pose points at."""
        here = self.observer
        alt, az = self.alignment.to_sky(*pose)
        alt = unrefract(alt, here.pressure_hpa, here.temperature_c)
        return horizon_to_equatorial(alt, az, here.lat, apparent_sidereal_time(t, here.lon))

    def stars_with(self, body: Body, pose: Pose, t: Instant) -> list[list[float]]:
        """The alignment's stars with one more, which replaces any near it, or else the oldest."""
        alt, az = self._alt_az(body, t)
        kept = [s for s in self.alignment.stars if separation(s[1], s[0], az, alt) > LEAST_SPREAD]
        return [list(star) for star in kept[1 - MOST_STARS :]] + [[alt, az, pose[0], pose[1]]]

    def _alt_az(self, body: Body, t: Instant) -> tuple[float, float]:
        if self._tracker is None or body is not self._body:
            self._body, self._tracker = body, Tracker(self.observer, body)
        alt, az = self._tracker.at(t)
        if alt < self._settings["min_altitude"]:
            raise ValueError("%s is below the horizon" % (body.name or "the target"))
        return alt, az
