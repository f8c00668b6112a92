"""ΔT, the lead of Terrestrial Time over the Earth's rotation (TT − UT1)."""

from skypoint._shared.checks import check_finite
from skypoint.clock._delta_t_table import RECENT


def delta_t(year: float) -> float:
    """ΔT in seconds at a decimal year such as 2026.5.

    From 1900 to the end of the table it is within 0.3 s of the observed value, and from −700 it
    follows Morrison, Stephenson, Hohenkerk and Zawilski (2021). Beyond either end it grows as
    their long-term parabola does. That is a forecast, and may be a minute out by 2100.
    """
    check_finite("year", year)
    spans = RECENT
    if year < RECENT[0][0]:
        # Imported here, as only years before 1990 need heap for this table.
        from skypoint.clock._delta_t_history import HISTORY

        spans = HISTORY
    for first_year, step, tenths in spans:
        if year >= first_year:
            steps = (year - first_year) / step
            row, last = int(steps), len(tenths) - 1
            if row < last:
                return ((steps - row) * (tenths[row + 1] - tenths[row]) + tenths[row]) / 10
            # ΔT has been level since 2020, so the forecast starts from the bottom of the parabola.
            return tenths[last] / 10 + _parabola(year - (first_year + step * last))
    first_year, _, tenths = spans[-1]
    return tenths[0] / 10 + _parabola(year - 1825) - _parabola(first_year - 1825)


def _parabola(years: float) -> float:
    return 0.00325 * years * years
