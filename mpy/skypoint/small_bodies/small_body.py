"""A comet or an asteroid, on a fixed orbit round the Sun."""

from math import exp, log, radians, tan

from skypoint._shared.checks import check_finite, check_range, check_type
from skypoint._shared.exact import DAY_US, ONE, exact
from skypoint._shared.lines import fault
from skypoint.bodies._earth import NEAR_SUN, earth_state
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.aberration import aberrate
from skypoint.corrections.deflection import deflect
from skypoint.geometry.rotations import rotate
from skypoint.geometry.vectors import Vector, dot, norm, normalized, scale, subtract
from skypoint.small_bodies._conic import Conic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator
    from skypoint.small_bodies._mpc import OrbitLine

_LIGHT_DAYS_AN_AU = 0.00577551833
# An error in the Earth's place looks ten times as large from 0.1 au as from the Sun.
_EARTH_SHARE = 0.05
_USUAL_COMET_SLOPE, _USUAL_ASTEROID_SLOPE = 4, 0.15


class SmallBody(Body):
    """A body on an ellipse, a parabola or a hyperbola, from elements as a comet's are given.

    The angles are on the ecliptic of J2000. Give a number as text to keep more digits than a
    board's float has. Published times are in TT, which is an `Instant` with `delta_t=0`.
    `appearance` gives it the magnitude `absolute_magnitude` + 5 log Δ + 2.5 `slope` log r.

    Beyond 0.1 au it is within 3″ of the same orbit worked exactly, in 32-bit floats. The planets
    pull a real body off that orbit, by arcminutes within a year or two, so keep the elements fresh.
    """

    def __init__(
        self,
        name: str,
        perihelion_au: float | str,
        eccentricity: float | str,
        inclination: float | str,
        node: float | str,
        perihelion_argument: float | str,
        perihelion_time: Instant,
        absolute_magnitude: float | None = None,
        slope: float | None = None,
    ) -> None:
        check_type("perihelion_time", perihelion_time, Instant)
        for label, value in (("absolute_magnitude", absolute_magnitude), ("slope", slope)):
            check_finite(label, value or 0)
        self.name = name
        self._conic = Conic(
            _exact("perihelion_au", perihelion_au, 0.0001, 10000),
            _exact("eccentricity", eccentricity, 0, 100),
            _exact("inclination", inclination, 0, 180),
            _exact("node", node, -360, 360),
            _exact("perihelion_argument", perihelion_argument, -360, 360),
        )
        self._perihelion_us = _tt_us(perihelion_time)
        self._absolute_magnitude, self._slope, self._is_comet = absolute_magnitude, slope, True

    @staticmethod
    def from_mean_anomaly(
        name: str,
        semi_major_axis_au: float | str,
        eccentricity: float | str,
        inclination: float | str,
        node: float | str,
        perihelion_argument: float | str,
        mean_anomaly: float | str,
        epoch: Instant,
        absolute_magnitude: float | None = None,
        slope: float | None = None,
    ) -> "SmallBody":
        """From elements as an asteroid's are given. The last two are the IAU's H and G."""
        check_type("epoch", epoch, Instant)
        axis = _exact("semi_major_axis_au", semi_major_axis_au, 0.01, 100000)
        perihelion = axis * (ONE - _exact("eccentricity", eccentricity, 0, 0.99999)) // ONE
        shape = "%dE-12" % perihelion, eccentricity, inclination, node, perihelion_argument
        body = SmallBody(name, *(shape + (epoch, absolute_magnitude, slope)))
        past_perihelion = _exact("mean_anomaly", mean_anomaly, -360, 360)
        body._perihelion_us -= body._conic.period_us * past_perihelion // (360 * ONE)
        body._is_comet = False
        return body

    @staticmethod
    def read(lines: "Iterable[str]") -> "Iterator[SmallBody]":
        """Each comet and asteroid in an open file, a list of lines or one string.

        They are in the Minor Planet Center's one-line formats. A fault is a `ValueError` that names
        its line, raised when the reading reaches it.
        """
        # Imported here, so that a gadget can unload it.
        from skypoint.small_bodies._mpc import records_in

        return (_from_record(record) for record in records_in(lines))

    @staticmethod
    def find(lines: "Iterable[str]", name: str | int | None = None) -> "SmallBody":
        """The one called `Ceres`, `1`, `1P`, `Hale-Bopp` or `C/1995 O1`; or the only one there is.

        Letter case and spaces are ignored. Memory does not grow with the file.
        """
        # Imported here, so that a gadget can unload it.
        from skypoint.small_bodies._mpc import find_record

        return _from_record(find_record(lines, name))

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> Vector:
        """The apparent position, with light-time, deflection and aberration."""
        scene = scene_at(t, tolerance_arcsec)
        earth, earth_velocity = earth_state(scene, tolerance_arcsec * _EARTH_SHARE)
        elapsed_us, period_us = _tt_us(t) - self._perihelion_us, self._conic.period_us
        if period_us:  # Whole orbits are dropped in integers.
            elapsed_us = (elapsed_us + period_us // 2) % period_us - period_us // 2
        whole_days, rest_us = divmod(elapsed_us + DAY_US // 2, DAY_US)
        part_day = (rest_us - DAY_US // 2) / DAY_US

        def from_sun(days_before: float) -> Vector:
            return rotate(
                scene.from_icrs(), self._conic.position(whole_days + (part_day - days_before))
            )

        position = from_sun(0)
        for _ in range(2):  # A sungrazer moves so fast that once would leave arcseconds.
            position = from_sun(norm(subtract(position, earth)) * _LIGHT_DAYS_AN_AU)
        offset = subtract(position, earth)
        direction = normalized(offset)
        if dot(direction, earth) < NEAR_SUN:
            direction = deflect(direction, earth, normalized(position))
        return scale(aberrate(direction, earth_velocity), norm(offset))

    def _magnitude_law(self, sun_au: float, earth_au: float, phase_angle: float) -> float | None:
        if self._absolute_magnitude is None:
            return None
        if self._is_comet:
            fading = sun_au ** (_USUAL_COMET_SLOPE if self._slope is None else self._slope)
        else:
            slope = _USUAL_ASTEROID_SLOPE if self._slope is None else self._slope
            fading = sun_au**2 / _phase_function(phase_angle, slope)
        return self._absolute_magnitude + 2.5 * log(earth_au**2 * fading) / log(10)


def _phase_function(phase_angle: float, slope: float) -> float:
    """The share of its full brightness that an asteroid shows (Bowell and others, 1989)."""
    tangent = abs(tan(radians(phase_angle) / 2))
    share = (1 - slope) * exp(-3.33 * tangent**0.63) + slope * exp(-1.87 * tangent**1.22)
    return max(share, 1e-12)


def _from_record(record: "OrbitLine") -> SmallBody:
    try:
        if record.is_comet:
            return SmallBody(*record.elements())
        return SmallBody.from_mean_anomaly(*record.elements())
    except ValueError as error:
        cause = str(error)
    raise fault(record.number, cause)


def _exact(name: str, value: float | str, low: float, high: float) -> int:
    if isinstance(value, str):
        number = exact(name, value.strip())
        check_range(name, number / ONE if abs(number) < ONE * ONE else high + 1, low, high)
        return number
    check_range(name, value, low, high)
    return int(value * 2**40) * ONE >> 40  # A power of two scales a float without rounding.


def _tt_us(t: Instant) -> int:
    day, second, microsecond = t.utc()
    return day * DAY_US + second * 1000000 + microsecond + round(1e6 * (t.dut1() + t.delta_t()))
