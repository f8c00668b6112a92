"""A local day's almanac in one call."""

from math import atan2, degrees, sqrt

from skypoint._shared.checks import check_range
from skypoint._shared.constants import STANDARD_ALTITUDE
from skypoint.almanac._arc import Arc, arcs
from skypoint.almanac._horizon import Horizon
from skypoint.almanac._interval import check_slow_body
from skypoint.bodies.body import Body
from skypoint.bodies.moon import Moon
from skypoint.bodies.sun import Sun
from skypoint.clock.calendar import calendar_date, day_number
from skypoint.clock.zone import Zone
from skypoint.corrections.geodesy import EARTH_RADIUS_KM
from skypoint.sky.observer import Observer


def horizon_dip(height_m: float) -> float:
    """The geometric dip of a sea horizon, in degrees. It is 1.93′ × √(height in metres)."""
    check_range("height_m", height_m, -12000, 100000)
    height = max(height_m, 0) / (1000 * EARTH_RADIUS_KM)
    return degrees(atan2(sqrt(height * (2 + height)), 1))


class Passage:
    """What one body does in one local day, as a `DayTable` gives it.

    `events` is a list of `(kind, Instant, alt, az)` in order; `alt` is the centre's, without
    refraction. `rise`, `transit` and `set` are the first instant of each kind, or `None`. `up_s` is
    the seconds spent up. `status` is `"up all day"`, `"down all day"` or `"rises or sets"`.
    """

    def __init__(self, horizon: Horizon, day: list[Arc]) -> None:
        self.events = [
            (kind, arc.instant(u)) + horizon.alt_az(arc, u)
            for arc in day
            for u, kind in horizon.events(arc)
        ]
        first = {kind: when for kind, when, _, _ in reversed(self.events)}
        self.rise, self.transit, self.set = (first.get(k) for k in ("rise", "transit", "set"))
        # A zone that moves across the date line may have a day of no length.
        up = bool(day) and horizon.starts_up(day[0])
        self.status = "up all day" if up else "down all day"
        self.up_s = 0  # type: float
        for kind, when, _, _ in self.events:
            if kind != "transit":
                self.status, up = "rises or sets", kind == "rise"
                self.up_s += (when - day[0].start) * (-1 if up else 1)
        if up:
            self.up_s += sum(arc.length_s for arc in day)


class DayTable:
    """The Sun, the Moon and twilight from one local midnight, `start`, to the next, `end`.

    `zone` is a `Zone`, hours east of UTC or a POSIX TZ rule. `sun` and `moon` are each a `Passage`.
    So are `civil`, `nautical` and `astronomical`, whose `rise` is dawn and `set` is dusk.
    `day_length_s` is the time that the Sun is up. With `dip`, rising and setting are over a sea
    horizon, `observer.height_m` below. Times are as good as those of `events`.
    """

    def __init__(
        self,
        observer: Observer,
        year: int,
        month: int,
        day: int,
        zone: Zone | str | float = 0,
        dip: bool = False,
    ) -> None:
        self.observer = observer
        self.zone = zone if isinstance(zone, Zone) else Zone(zone)
        self.start = self.zone.instant(year, month, day)
        self.end = self.zone.instant(*calendar_date(day_number(year, month, day) + 1))
        self._altitude = STANDARD_ALTITUDE - (horizon_dip(observer.height_m) if dip else 0)
        sun = Sun()
        sun_arcs = self._arcs(sun)
        self.sun = Passage(Horizon(observer, self._altitude, sun.radius_km), sun_arcs)
        self.day_length_s = self.sun.up_s
        self.civil, self.nautical, self.astronomical = (
            Passage(Horizon(observer, altitude), sun_arcs) for altitude in (-6, -12, -18)
        )
        self.moon = self.passage(Moon())

    def passage(self, body: Body) -> Passage:
        """The same day's `Passage` of any other body."""
        check_slow_body(body)
        return Passage(Horizon(self.observer, self._altitude, body.radius_km), self._arcs(body))

    def _arcs(self, body: Body) -> list[Arc]:
        return list(arcs(body, self.observer.lon, self.start, self.end))
