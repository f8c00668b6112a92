"""The instants that epochs such as J2005.5 and B1950 name.

Epochs are of Terrestrial Time, so these instants have ΔT set to 0.
"""

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant


def julian_epoch(year: float) -> Instant:
    """The instant of a Julian epoch: years of 365.25 days from 2000-01-01 12:00."""
    return _years_from(Instant(2000, 1, 1, 12, delta_t=0), 2000, year, 21600)


def besselian_epoch(year: float) -> Instant:
    """The instant of a Besselian epoch: tropical years from 1900 January 0.81352."""
    return _years_from(Instant(1899, 12, 31, 19, 31, 28.128, delta_t=0), 1900, year, 20925.974678)


def _years_from(start: Instant, start_year: int, year: float, over_365_days_s: float) -> Instant:
    check_range("year", year, -9998, 9998)
    whole, rest = int(year) - start_year, year - int(year)
    return start + whole * 31536000 + (rest * 31536000 + (whole + rest) * over_365_days_s)
