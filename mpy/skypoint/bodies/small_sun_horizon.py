"""The Sun's place in the least code, for a calculator with too little memory for `look`."""

from skypoint._shared.checks import check_range
from skypoint.bodies._small_sun_sky import FIRST_YEAR, LAST_YEAR, apparent, greenwich_hour_angle
from skypoint.bodies.small_sun_series import orbit_terms, parabolic_delta_t
from skypoint.clock.calendar import day_number
from skypoint.frames.horizon import hour_to_horizon


def small_sun_alt_az(
    lat: float, lon: float, year: int, month: int, day: int, ut_hours: float
) -> tuple[float, float]:
    """The unrefracted (alt, az) of the Sun's centre in degrees, within 1′ over 1900–2100.

    `ut_hours` may run a day either side of the date, so a zone can simply be subtracted. The
    perturbations and parallax are left out, and ΔT is `parabolic_delta_t`.
    Where it fits, prefer `Observer.look`.
    """
    check_range("lon", lon, -360, 360)
    hour_angle, dec, _ = small_sun_hour_angle(year, month, day, ut_hours)
    return hour_to_horizon(hour_angle + lon, dec, lat)


def small_sun_hour_angle(
    year: int, month: int, day: int, ut_hours: float
) -> tuple[float, float, float]:
    """The Sun's (Greenwich hour angle, declination, distance in au), as for `small_sun_alt_az`.

    Where it fits, prefer `Observer.hour_angle`.
    """
    check_range("year", year, FIRST_YEAR, LAST_YEAR)
    check_range("ut_hours", ut_hours, -24, 48)
    ut = day_number(year, month, day), ut_hours / 24 - 0.5
    tt = ut[0], ut[1] + parabolic_delta_t(ut) / 86400
    mean, correction, distance_au = orbit_terms(tt)
    _, _, ra, dec = apparent(tt, mean + correction)
    return greenwich_hour_angle(ut, ra), dec, distance_au
