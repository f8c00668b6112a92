"""Day and twilight lengths in closed form, for a Sun held at one declination, in degrees.

Altitudes are of the Sun's centre, without refraction. The default horizon is the geometric one; an
almanac's is −50′. Hours are solar.
"""

from math import cos, radians, sin, tan

from skypoint._shared.checks import check_finite, check_range
from skypoint.almanac.rising import crossing_hour_angle
from skypoint.geometry.angles import wrap180

_TWILIGHTS = ("civil", "nautical", "astronomical")
_BAND = 6


def day_length_hours(sun_dec: float, lat: float, horizon: float = 0) -> float:
    """The time that the Sun is up: 0 in polar night and 24 in polar day.

    For a real day, prefer `DayTable`.
    """
    check_range("horizon", horizon, -90, 90)
    return crossing_hour_angle(sun_dec, lat, horizon) / 7.5


def day_length_change_minutes(sun_dec: float, lat: float, dec_change: float) -> float:
    """How much longer the geometric day grows for a small change in the Sun's declination.

    For real days, prefer `DayTable` for each.
    """
    check_finite("dec_change", dec_change)
    half = crossing_hour_angle(sun_dec, lat)
    if not 0 < half < 180:
        return 0
    return 8 * dec_change * tan(radians(lat)) / (sin(radians(half)) * cos(radians(sun_dec)) ** 2)


def twilight_minutes(sun_dec: float, lat: float, kind: str = "civil", horizon: float = 0) -> float:
    """The length of one evening's `"civil"`, `"nautical"` or `"astronomical"` twilight.

    These end at −6°, −12° and −18°, each starting where the last ends. One that lasts all night is
    counted to midnight, and one that is never reached is 0.
    For a real evening, prefer `DayTable`.
    """
    if kind not in _TWILIGHTS:
        raise ValueError("kind must be one of %s, not %r" % (", ".join(_TWILIGHTS), kind))
    check_range("horizon", horizon, -_BAND, 90)
    top = -_BAND * _TWILIGHTS.index(kind)
    end = crossing_hour_angle(sun_dec, lat, top - _BAND)
    return 4 * (end - crossing_hour_angle(sun_dec, lat, top or horizon))


def daylight_kind(sun_alt: float) -> str:
    """`"day"`, `"civil"`, `"nautical"`, `"astronomical"` or `"night"`, by the Sun's altitude.

    For when each starts and ends, prefer `events` with `kinds`.
    """
    check_range("sun_alt", sun_alt, -90, 90)
    if sun_alt > 0:
        return "day"
    return (_TWILIGHTS + ("night",))[min(int(-sun_alt / _BAND), 3)]


def is_up_at_night(
    ra: float, dec: float, sun_ra: float, sun_dec: float, lat: float, sun_alt: float = 0
) -> bool:
    """Whether a fixed object is above the horizon at any time that the Sun is below `sun_alt`.

    For a real night, prefer `events` for the body and for the Sun.
    """
    check_finite("ra", ra)
    check_finite("sun_ra", sun_ra)
    half, sun_half = crossing_hour_angle(dec, lat), crossing_hour_angle(sun_dec, lat, sun_alt)
    return half > 0 and sun_half < 180 and abs(wrap180(ra - sun_ra)) + half > sun_half
