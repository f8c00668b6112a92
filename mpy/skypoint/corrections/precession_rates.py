"""Precession by yearly rates: the short method, for a few decades and away from the poles.

Rates are (m, n) in arcseconds a year. At 30° of declination the error reaches 7″ in 50 years and
grows with the square of the time.
"""

from math import cos, sin

from skypoint._shared.checks import check_finite, check_range
from skypoint.geometry._directions import checked_radians
from skypoint.geometry._first_order import shifted
from skypoint.geometry.angles import wrap360

RATES_J2000_ARCSEC = (46.125, 20.043)


def newcomb_rates_arcsec(year: float) -> tuple[float, float]:
    """Newcomb's rates at an epoch, which go with catalogues of B1900 and B1950.

    To move a place between epochs, prefer `precess`.
    """
    check_range("year", year, 1000, 3000)
    c = (year - 1900) / 100
    return 46.0851 + 0.0279 * c, 20.0468 - 0.0085 * c


def precess_by_rates(
    ra: float, dec: float, years: float, rates_arcsec: tuple[float, float] = RATES_J2000_ARCSEC
) -> tuple[float, float]:
    """A mean (ra, dec) in degrees some years later or earlier, by the rates at its epoch.

    Prefer `precess`, which is rigorous and holds at the poles.
    """
    alpha, delta = checked_radians(ra, dec)
    check_range("years", years, -1000, 1000)
    m, n = rates_arcsec
    check_finite("rates_arcsec", m + n)
    tilt = n * years / 3600
    ra, dec = shifted(ra, dec, tilt * sin(alpha) * sin(delta), tilt * cos(alpha))
    return wrap360(ra + m * years / 3600), dec
