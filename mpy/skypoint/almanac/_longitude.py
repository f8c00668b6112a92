"""Apparent ecliptic longitudes, when one reaches a given value, and a first guess for the Moon.

The mean Moon's quarters are numbered from the first new moon of 2000. A true quarter is always
within a day of the mean one.
"""

from math import atan2, degrees

from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

_ROUGH_ARCSEC = 300
# A mean month is 29.530588861 days, and mean new moon fell 5.5977 days into 2000 (Meeus,
# Astronomical Algorithms, chapter 49).
_FIRST_NEW_MOON = 5.5977
_QUARTER_DAYS = 7.382647215


def ecliptic_longitude(body: Body, t: Instant, tolerance_arcsec: float) -> float:
    """The geocentric longitude from the true equinox of date, from −180° to 180°."""
    x, y, z = body.geocentric(t, tolerance_arcsec)
    scene = scene_at(t, tolerance_arcsec)
    return degrees(atan2(y * scene.cos_obliquity + z * scene.sin_obliquity, x))


def east_of_the_sun(body: Body, t: Instant, tolerance_arcsec: float = 0) -> float:
    """The elongation in ecliptic longitude, from −180° to 180°."""
    longitude = ecliptic_longitude(body, t, tolerance_arcsec)
    return wrap180(longitude - ecliptic_longitude(Sun(), t, tolerance_arcsec))


def time_of(
    angle: "Callable[[Instant, float], float]",
    target: float,
    guess: Instant,
    seconds_per_degree: float,
) -> Instant:
    """When `angle(t, tolerance_arcsec)`, which always grows, reaches a target near a guess."""
    t = guess
    for tolerance in (_ROUGH_ARCSEC, 0):
        # Each precision has its own secants, as a slope between the two would be false.
        previous = None  # type: tuple[Instant, float] | None
        for _ in range(12):
            short = wrap180(target - angle(t, tolerance))
            if previous and abs(previous[1] - short) > 0.02:
                seconds_per_degree = (t - previous[0]) / (previous[1] - short)
            previous = t, short
            t += short * seconds_per_degree
            if abs(short) < (0.2 if tolerance else 0.005):
                break
    return t


def next_quarter_number(t: Instant) -> int:
    """The number of the next mean quarter."""
    day, second, _ = t.utc()
    return int((day + second / 86400 - _FIRST_NEW_MOON) // _QUARTER_DAYS) + 1


def mean_quarter(number: int, like: Instant) -> Instant:
    """The hour of a numbered mean quarter, with the `dut1` and `delta_t` of another instant."""
    # No other trace of that instant is left, so two intervals that meet cannot both claim it.
    day, second, microsecond = like.utc()
    hours = int((_FIRST_NEW_MOON + number * _QUARTER_DAYS) * 24) - day * 24
    return like - microsecond / 1000000 + (hours * 3600 - second)
