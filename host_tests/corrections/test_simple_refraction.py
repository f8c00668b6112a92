import erfa
import numpy as np
import pytest

from skypoint.corrections.refracted_place import refract_equatorial, unrefract_equatorial
from skypoint.corrections.simple_refraction import simple_refract, simple_unrefract
from support.samples import in_radians, latitudes, rows, uniform, worst_angle, worst_on_sky


def erfa_lift(seen_alt):
    a, b = erfa.refco(1010, 10, 0, 0.574)
    return np.degrees(a / np.tan(seen_alt) + b / np.tan(seen_alt) ** 3)


def test_both_formulae_match_erfa_down_to_10_degrees(compute):
    seen = uniform(1, 10, 90) + [15.06, 90]
    found = compute(simple_unrefract, rows(seen))
    assert worst_angle(found, seen - erfa_lift(np.radians(seen))) < 6


def test_refraction_at_the_horizon_is_34_minutes():
    assert simple_unrefract(0) * 60 == pytest.approx(-34, abs=0.2)


@pytest.mark.parametrize("weather", [(1010, 10), (1200, -100), (0, 10)])
def test_the_inverse_holds_at_every_altitude(compute, weather):
    def there_and_back(alt, pressure, temperature):
        seen = simple_refract(alt, pressure, temperature)
        return seen, simple_unrefract(seen, pressure, temperature)

    alts = sorted(uniform(2, -8, 20) + [-90, -5, -1, 0, 14.999, 15, 15.001, 90])
    seen, back = np.transpose(compute(there_and_back, rows(alts, [weather] * len(alts))))
    assert np.all(np.diff(seen) > 0)
    assert worst_angle(back, alts) < compute.arcsec


@pytest.mark.parametrize(("simple", "arcsec"), [(False, 0.5), (True, 6)])
def test_an_equatorial_place_is_lifted_as_erfa_lifts_it(compute, simple, arcsec):
    az, alt = in_radians(rows(uniform(3, 0, 360), uniform(4, 15, 90)[1:] + [90]))
    site = latitudes(5), uniform(6, 0, 360)
    lat, sidereal = np.radians(site)
    airless, seen = (erfa.ae2hd(az, each, lat) for each in (alt - np.radians(erfa_lift(alt)), alt))
    airless, seen = ((sidereal - hour_angle, dec) for hour_angle, dec in (airless, seen))
    for move, start, end in (
        (refract_equatorial, airless, seen),
        (unrefract_equatorial, seen, airless),
    ):
        cases = rows(*np.degrees(start).tolist(), *site, [(1010, 10, simple)] * len(az))
        assert worst_on_sky(compute(move, cases), end) < arcsec + 1.5 * compute.arcsec
