"""Rising and setting of a fixed object, in closed form. `events` follows one that moves.

Angles are in degrees, and places are of date. `shift` lowers the horizon: refraction is usually
taken as 34′, which is `REFRACTION_SHIFT`.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_finite, check_range
from skypoint._shared.constants import STANDARD_ALTITUDE
from skypoint.almanac.culmination import culmination_altitudes
from skypoint.frames.horizon import hour_to_horizon
from skypoint.geometry.angles import wrap360

REFRACTION_SHIFT = -STANDARD_ALTITUDE


class Rising:
    """Where and when a fixed object crosses the horizon.

    `status` is `"rises and sets"`, `"circumpolar"` or `"never rises"`. `hour_angle` is that of
    setting: 180 and 0 in the last two cases. `azimuths` and the local `sidereal_times` are (rise,
    set), or `None` if there are none; `next_sidereal_time` turns the latter into instants.
    For clock times, prefer `events` or `next_event`.
    """

    def __init__(self, ra: float, dec: float, lat: float, shift: float = 0) -> None:
        check_finite("ra", ra)
        check_range("shift", shift, -90, 90)
        self.hour_angle = half = crossing_hour_angle(dec, lat, -shift)
        self.sidereal_times = None  # type: tuple[float, float] | None
        self.azimuths = None  # type: tuple[float, float] | None
        self.status = "circumpolar" if half else "never rises"
        if 0 < half < 180:
            self.status = "rises and sets"
            self.sidereal_times = wrap360(ra - half), wrap360(ra + half)
            az = hour_to_horizon(-half, dec, lat)[1]
            self.azimuths = az, wrap360(-az)


def crossing_hour_angle(dec: float, lat: float, alt: float = 0) -> float:
    """The hour angle at which a declination sinks through an altitude.

    It is half the arc spent above it: 0 for what never gets that high, 180 for what stays above.
    For clock times, prefer `events` with an `altitude`.
    """
    check_range("alt", alt, -90, 90)
    upper, lower = culmination_altitudes(dec, lat)
    if upper <= alt:
        return 0
    if lower >= alt:
        return 180
    # The half-angle form: acos would lose an object that barely rises or barely sets.
    return 2 * degrees(atan2(_root_of_sine_gap(upper, alt), _root_of_sine_gap(alt, lower)))


def rising_shift_seconds(dec: float, lat: float, shift: float = REFRACTION_SHIFT) -> float:
    """How much earlier a shift makes rising, and later setting, in sidereal seconds.

    This is the first-order formula, poor for an object that skims the horizon, and 0 for one that
    does not cross it. The difference of two `crossing_hour_angle` values is exact.
    For clock times, prefer `events`, which allows for refraction.
    """
    check_range("shift", shift, -90, 90)
    half = crossing_hour_angle(dec, lat)
    if not 0 < half < 180:
        return 0
    return 240 * shift / (cos(radians(lat)) * cos(radians(dec)) * sin(radians(half)))


def _root_of_sine_gap(high: float, low: float) -> float:
    return sqrt(abs(cos(radians(high + low) / 2) * sin(radians(high - low) / 2)))
