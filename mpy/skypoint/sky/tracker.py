"""Following one body, cheaply enough for a motor loop."""

# `at` reads the fields of an instant, as each method call would add a tenth to its time.
# pyright: reportPrivateUsage=false

from math import sqrt

from skypoint._shared.checks import check_type, is_satellite
from skypoint.bodies.body import Body
from skypoint.geometry.angles import wrap360
from skypoint.sky._course import Leg, Sample

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.sky.observer import Observer

_MICRO = 1000000
_FEWEST_LINES_A_LEG = 8
# A leg also serves this share of its length before its start, for a clock that is nudged back.
_REACH_BACK = 1 / 16


class Tracker:
    """Where a body appears from moment to moment, within 1″ of `observer.look`.

    It calls `look` every few minutes, and fits a straight line to each axis every few seconds.
    Instants may come in any order: a jump of more than a few minutes costs two calls of `look`.
    With 30-bit floats, the rounding in `look` itself puts the two up to 2″ apart.

    An Earth satellite keeps to no line for long, so each new instant costs as much as a `look`.
    """

    def __init__(self, observer: "Observer", body: Body) -> None:
        if not hasattr(body, "geocentric"):
            check_type("body", body, Body)
        self.observer, self.body = observer, body
        self._legs = []  # type: list[Leg]
        self._settings = None  # type: object
        # A straight line for each axis holds from this moment, for a number of microseconds.
        self._day = self._second = self._microsecond = self._length = 0
        self._alt = self._alt_slope = self._az = self._az_slope = 0.0

    def at(self, t: "Instant") -> tuple[float, float]:
        """(alt, az) in degrees, with refraction."""
        # One more local, and MicroPython would put each call's frame on the heap, which is slow.
        day, second, microsecond = t._utc
        x = (second - self._second) * _MICRO + microsecond - self._microsecond
        if not (0 <= x < self._length and day == self._day and t._settings == self._settings):
            self._fit(t)
            x = 0
        az = self._az + self._az_slope * x
        return self._alt + self._alt_slope * x, az if 0.0 <= az < 360.0 else wrap360(az)

    def rates(self, t: "Instant") -> tuple[float, float]:
        """How fast (alt, az) are growing, in degrees a second, with refraction."""
        self.at(t)
        fitted, alt_rate, alt_gain, az_rate, az_gain = self._rates
        seconds = t - fitted
        return alt_rate + alt_gain * seconds, az_rate + az_gain * seconds

    def refresh(self, t: "Instant") -> float:
        """Do the costly work now, and return the seconds from `t` for which none is left.

        That is at least 10 minutes, or 3 for the Moon. Call it whenever the loop can spare the time
        of one `look`: it returns at once if there is nothing to do. For an Earth satellite
        nothing can be done early, and the answer is 0.
        """
        if is_satellite(self.body):
            return 0
        leg = self._leg_at(t)
        if len(self._legs) == 1 and leg.last.t > t:
            self._legs.append(Leg(self.observer, self.body, leg.last))
        return sum(each.length_s for each in self._legs) - (t - leg.first.t)

    def _fit(self, t: "Instant") -> None:
        if is_satellite(self.body):
            self._fit_instant(t)
        else:
            self._fit_lines(t)
        self._day, self._second, self._microsecond = t._utc

    def _fit_instant(self, t: "Instant") -> None:
        alt, az, alt_rate, az_rate = self.body._motion_from(self.observer, t)
        self._alt, self._az = alt, az
        self._rates = t, alt_rate, 0.0, az_rate, 0.0
        self._settings, self._length = t._settings, 1

    def _fit_lines(self, t: "Instant") -> None:
        leg = self._leg_at(t)
        seconds = t - leg.first.t
        alt, az, alt_rate, az_rate = leg.motion(seconds)
        length_s = min(_straight_s(alt), leg.length_s / _FEWEST_LINES_A_LEG)
        # The rates halfway give the slopes, as rounding would blur a difference of positions.
        half_s = length_s / 2
        _, _, alt_slope, az_slope = leg.motion(seconds + half_s)
        self._alt, self._alt_slope = alt, alt_slope / _MICRO
        self._az, self._az_slope = az, az_slope / _MICRO
        alt_gain, az_gain = (alt_slope - alt_rate) / half_s, (az_slope - az_rate) / half_s
        self._rates = t, alt_rate, alt_gain, az_rate, az_gain
        self._length = int(length_s * _MICRO)

    def _leg_at(self, t: "Instant") -> Leg:
        """The leg that covers the instant, which is then the first of those kept."""
        legs = self._legs
        went_back = legs and legs[0].first.t - t > _REACH_BACK * legs[0].length_s
        if went_back or t._settings != self._settings:
            legs.clear()
            self._settings, self._length = t._settings, 0
        while legs and t - legs[0].first.t > legs[0].length_s:
            done = legs.pop(0)
            leads_on = done.first.t < done.last.t and t - done.last.t < done.length_s
            if leads_on and not legs:
                legs.append(Leg(self.observer, self.body, done.last))
        if not legs:
            legs.append(Leg(self.observer, self.body, Sample(self.observer, self.body, t)))
        return legs[0]


def _straight_s(alt: float) -> float:
    """For how long both axes stay within about 0.1″ of straight lines, from an altitude."""
    if -5 < alt < 5:
        return 6  # Refraction changes fast here.
    # They swing round near the zenith and the nadir, and a line must stop short of either.
    away = max(90 - abs(alt), 1e-7)
    return min(12, 3 * sqrt(away), 100 * away)
