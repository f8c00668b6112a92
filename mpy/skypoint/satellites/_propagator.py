"""An orbit over the turning Earth, and the limits within which its model is trusted."""

from math import radians

from skypoint._shared.checks import check_type
from skypoint._shared.constants import SPIN_RAD_S
from skypoint._shared.exact import ONE, SteadyAngle
from skypoint.bodies._scene import scene_at
from skypoint.clock.instant import Instant
from skypoint.clock.sidereal_1982 import mean_sidereal_time_1982
from skypoint.satellites._sgp4 import Decayed, Orbit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.geometry.vectors import Vector
    from skypoint.satellites._elements import Elements

_NEAR_EARTH_DAYS = 30
# Within these, what is left out of the deep-space model costs under 0.1°.
_DEEP_SPACE_DAYS = 10
_DEEP_SPACE_TURNS_A_DAY = 6.405  # A period of 225 minutes, with room for the model's own measure.
_DEEP_SPACE_ECCENTRICITY = 0.03
_FEWEST_TURNS_A_DAY = 0.9
_MOST_TURNS_A_DAY = 17  # Any faster orbit is wholly underground.
_MOST_ECCENTRICITY = 0.5  # And so is the perigee of a near-Earth one beyond this.
_SIDEREAL_TURNS_A_DAY = 1002737909351  # Exact.


class Propagator:
    """A named satellite's motion. Whatever the model cannot answer is a `ValueError`."""

    def __init__(self, name: str, elements: "Elements") -> None:
        self._name, self._epoch = name, elements.epoch
        self._epoch_utc = elements.epoch.utc()
        self._orbit = self._served_orbit(elements)
        sidereal = mean_sidereal_time_1982(elements.epoch)
        self._deep_space = None
        if self._orbit.is_deep_space:
            # Imported here, to save its heap for a satellite near the Earth.
            from skypoint.satellites._deep_space import DeepSpace

            self._deep_space = DeepSpace(elements, sidereal)
        self.max_age_days = max_age_days(elements)
        self._max_age_s = self.max_age_days * 86400
        self._greenwich = SteadyAngle(int(sidereal * ONE), _SIDEREAL_TURNS_A_DAY)
        self.equinox_lead = equinox_lead(elements.epoch)  # It changes by under 2″ in a month.

    def over_meridian(self, t: Instant, lon: float) -> "tuple[float, Vector, Vector]":
        """(mean sidereal time, position, velocity), in axes turned to a longitude. In radians."""
        microseconds = self.microseconds(t)
        sidereal = self._greenwich.at(microseconds) + (lon + SPIN_RAD_S * t.dut1())
        position, velocity = self._state(t, microseconds, sidereal)
        return sidereal, position, velocity

    def position_of_date(self, t: Instant) -> "Vector":
        """The position from the true equinox."""
        return self._state(t, self.microseconds(t), -radians(equinox_lead(t)))[0]

    def microseconds(self, t: Instant) -> int:
        """The time from the epoch to an instant, which must be near enough."""
        check_type("t", t, Instant)
        day, second, microsecond = t.utc()
        first_day, first_second, first_microsecond = self._epoch_utc
        seconds = (day - first_day) * 86400 + second - first_second
        if abs(seconds) > self._max_age_s:
            raise ValueError(
                "%s is more than %d days from the epoch of the elements of %s, %s: "
                "check the date, or get newer elements"
                % (t, self.max_age_days, self._name, self._epoch)
            )
        return seconds * 1000000 + microsecond - first_microsecond

    def _state(self, t: Instant, microseconds: int, turned: float) -> "tuple[Vector, Vector]":
        try:
            position, velocity = self._orbit.state(microseconds, turned)
        except Decayed:
            pass
        else:
            if self._deep_space:
                return self._deep_space.apply(position, velocity, microseconds, turned)
            return position, velocity
        if microseconds < 0:
            raise ValueError("the orbit of %s cannot be traced back to %s" % (self._name, t))
        raise ValueError("%s has decayed by %s, according to its elements" % (self._name, t))

    def _served_orbit(self, elements: "Elements") -> Orbit:
        turns, e = elements.turns_a_day / ONE, elements.eccentricity
        if not elements.is_for_sgp4:
            why = "its elements are for a model other than SGP4"
        elif turns < _FEWEST_TURNS_A_DAY:
            why = "at %.3f turns a day, its deep-space orbit is far above geostationary" % turns
        elif is_deep_space(elements) and e > _DEEP_SPACE_ECCENTRICITY:
            why = "a deep-space orbit needs an eccentricity of at most %g, not %.4f"
            why %= _DEEP_SPACE_ECCENTRICITY, e
        elif turns > _MOST_TURNS_A_DAY or e > _MOST_ECCENTRICITY:
            why = "its orbit runs underground, so it has decayed"
        else:
            return Orbit(elements)
        raise ValueError("%s cannot be followed: %s" % (self._name, why))


def max_age_days(elements: "Elements") -> int:
    """How far either side of their epoch the elements may be used."""
    return _DEEP_SPACE_DAYS if is_deep_space(elements) else _NEAR_EARTH_DAYS


def is_deep_space(elements: "Elements") -> bool:
    """Whether the orbit is so high that the Sun and the Moon matter."""
    return elements.turns_a_day / ONE < _DEEP_SPACE_TURNS_A_DAY


def equinox_lead(t: Instant) -> float:
    """The right ascension of the model's mean equinox, in degrees from the true one."""
    scene = scene_at(t)
    return scene.nutation_lon * scene.cos_obliquity
