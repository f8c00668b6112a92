import erfa
import numpy as np
import pytest

from skypoint.corrections.circular_aberration import aberrate_ecliptic, aberrate_equatorial
from support.samples import dates, directions, in_radians, julian_dates, rows, worst_on_sky


@pytest.mark.parametrize("form", [aberrate_ecliptic, aberrate_equatorial])
def test_aberration_matches_erfa_right_up_to_the_poles(compute, form):
    places, jd = directions(1), julian_dates(dates(2))
    from_sun, from_barycentre = erfa.epv00(*jd)
    columns = [np.degrees(erfa.c2s(erfa.rxp(erfa.ecm06(*jd), -from_sun["p"]))[0]).tolist()]
    axes = erfa.ecm06(*jd)
    if form is aberrate_equatorial:
        columns.append(np.degrees(erfa.obl06(*jd)).tolist())
        axes = erfa.pmat06(*jd)
    velocity = erfa.rxp(axes, from_barycentre["v"]) / erfa.DC
    lorentz = np.sqrt(1 - erfa.pm(velocity) ** 2)
    expected = erfa.c2s(erfa.ab(erfa.s2c(*in_radians(places)), velocity, 1, lorentz))
    assert worst_on_sky(compute(form, rows(places, *columns)), expected) < 0.5 + compute.arcsec
