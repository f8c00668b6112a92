"""A satellite's course between two views, as functions of seconds for a search."""

from skypoint._shared.search import crossings, turning_point
from skypoint.satellites._sgp4 import TIME_UNIT_S
from skypoint.satellites._view import Topocentric

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.clock.instant import Instant
    from skypoint.satellites._propagator import Propagator
    from skypoint.satellites._sunlight import Sunlight
    from skypoint.satellites._view import Station

    Curve = Callable[["Moment"], tuple[float, float]]

_TOLERANCE_S = 0.05
_FLAT_SUMMIT_DISTANCE = 0.5  # Earth radii.
_SUMMIT_REACH_S = 35  # At one Earth radius. Less drowns in rounding, and more bends too much.


class PassSearch:
    """What stays the same throughout a search."""

    def __init__(
        self, propagator: "Propagator", site: "Station", sin_altitude: float, sun: "Sunlight"
    ) -> None:
        self.propagator, self.site = propagator, site
        self.sin_altitude, self.sun = sin_altitude, sun


class Moment(Topocentric):
    """A view with three curves. Each is (value, slope), and is positive while its name is true."""

    def __init__(self, search: PassSearch, t: "Instant") -> None:
        super().__init__(search.propagator, search.site, t)
        self.search = search
        c, s = search.site.cos_sin_lat
        up, d_up = c * self.offset[0] + s * self.offset[2], c * self.drift[0] + s * self.drift[2]
        # These have the signs of the altitude's excess and slope, and curve far more gently.
        self._up = (
            up - search.sin_altitude * self.distance,
            (d_up * self.distance - up * self.recession) * self.distance,
        )
        self._lighting = None  # type: tuple[float, float, float, float] | None

    def up(self) -> tuple[float, float]:
        return self._up

    def sine_and_rate(self) -> tuple[float, float]:
        """The sine of the altitude, less that of the one asked for, and its rate a second."""
        excess, slope = self._up
        return excess / self.distance, slope / (self.distance**3 * TIME_UNIT_S)

    def sunlit(self) -> tuple[float, float]:
        return self._light()[:2]

    def dark(self) -> tuple[float, float]:
        return self._light()[2:]

    def _light(self) -> tuple[float, float, float, float]:
        if self._lighting is None:
            self._lighting = self.search.sun.lighting(self)
        return self._lighting


class Stretch:
    """The time between two moments, short enough that each curve turns at most once."""

    def __init__(self, first: Moment, last: Moment) -> None:
        self._first, self._length_s = first, last.t - first.t
        self._known = {0: first, self._length_s: last}  # type: dict[float, Moment]

    def changes(self, curve: "Curve") -> list[Moment]:
        """The moments at which a curve changes sign."""
        found = crossings(self._value(curve), self._slope(curve), 0, self._length_s, _TOLERANCE_S)
        return [self._at(seconds) for seconds in found]

    def summit(self) -> Moment | None:
        """The moment at which the altitude stops rising, if there is one."""
        if self._first.up()[1] <= 0:
            return None
        seconds = turning_point(self._slope(Moment.up), 0, self._length_s, _TOLERANCE_S)
        if seconds is None:
            return None
        if self._at(seconds).distance > _FLAT_SUMMIT_DISTANCE:
            seconds = min(max(seconds + self._summit_lag(seconds), 0), self._length_s)
        return self._at(seconds)

    def _summit_lag(self, seconds: float) -> float:
        """How much later the altitude tops out than its slope says.

        The model's velocity is not quite the rate of its position, and on a flat top that shows.
        The slope's bias is the true climb across the top, less its own by Simpson's rule.
        """
        top = self._at(seconds)
        reach_s = _SUMMIT_REACH_S * top.distance * top.distance
        try:
            low, rising = self._at(seconds - reach_s).sine_and_rate()
            high, falling = self._at(seconds + reach_s).sine_and_rate()
        except ValueError:
            return 0  # The elements end within the reach.
        middle = top.sine_and_rate()[1]
        climb = high - low - reach_s * (rising + falling - 2 * middle) / 3
        return climb / (rising - falling) if rising > falling else 0

    def _value(self, curve: "Curve") -> "Callable[[float], float]":
        return lambda seconds: curve(self._at(seconds))[0]

    def _slope(self, curve: "Curve") -> "Callable[[float], float]":
        return lambda seconds: curve(self._at(seconds))[1]

    def _at(self, seconds: float) -> Moment:
        if seconds not in self._known:
            self._known[seconds] = Moment(self._first.search, self._first.t + seconds)
        return self._known[seconds]
