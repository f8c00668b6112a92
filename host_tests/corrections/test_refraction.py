"""Refraction against ERFA high up, and a ray traced through the standard atmosphere low down."""

from functools import cache

import erfa
import numpy as np
import pytest
from scipy.integrate import quad

from skypoint.corrections.refraction import refract, unrefract
from support.samples import rows, uniform

EARTH_M = 6378120
LAPSE_K_PER_M, TROPOPAUSE_M = 0.0065, 11000
GRAVITY_OVER_GAS = 9.784 * 28.9644 / 8314.32


def refractivity(height):
    """n − 1 of dry air for yellow light, and its gradient, above ground at 1010 hPa and 10 °C."""
    kelvin = 283.15 - LAPSE_K_PER_M * min(height, TROPOPAUSE_M)
    power = GRAVITY_OVER_GAS / LAPSE_K_PER_M - 1
    excess = 78.97e-6 * 1010 / 283.15 * (kelvin / 283.15) ** power
    if height < TROPOPAUSE_M:
        return excess, -excess * power * LAPSE_K_PER_M / kelvin
    excess *= np.exp(-GRAVITY_OVER_GAS * (height - TROPOPAUSE_M) / kelvin)
    return excess, -excess * GRAVITY_OVER_GAS / kelvin


@cache
def traced(seen_alt):
    """The total bending in degrees, from Snell's law in spherical layers."""
    invariant = (1 + refractivity(0)[0]) * EARTH_M * np.cos(np.radians(seen_alt))

    def bending(root):  # Integrating over √height removes the singularity of a level ray.
        excess, gradient = refractivity(root**2)
        reach = (1 + excess) * (EARTH_M + root**2)
        return -2 * root * gradient / (1 + excess) * invariant / np.sqrt(reach**2 - invariant**2)

    return np.degrees(quad(bending, 0, 300, points=[TROPOPAUSE_M**0.5], epsabs=1e-9)[0])


@pytest.mark.parametrize(("low", "high", "arcsec"), [(0, 10, 3), (10, 90, 0.3)])
def test_it_follows_a_ray_trace(compute, low, high, arcsec):
    seen = np.linspace(low, high, 41)
    found = compute(refract, [(alt - traced(alt),) for alt in seen])
    assert abs(found - seen).max() * 3600 < arcsec + compute.arcsec / 10


@pytest.mark.parametrize(("pressure", "temperature"), [(1010, 10), (620, -5), (1030, 35)])
def test_it_matches_erfa_in_other_weather(pressure, temperature):
    a, b = erfa.refco(pressure, temperature, 0, 0.574)
    for seen in range(20, 91, 5):
        tangent = np.tan(np.radians(90 - seen))
        airless = seen - np.degrees(a * tangent + b * tangent**3)
        assert refract(airless, pressure, temperature) == pytest.approx(seen, abs=0.5 / 3600)


def test_the_two_directions_undo_each_other(compute):
    def there_and_back(alt, pressure, temperature):
        return unrefract(refract(alt, pressure, temperature), pressure, temperature)

    alts = [-90, -5, -1, 0, 90, *uniform(1, -6, 6, 95), *uniform(2, -90, 90, 50)]
    found = compute(there_and_back, rows(alts, uniform(3, 0, 1100), uniform(4, -40, 45)))
    assert abs(np.subtract(found, alts)).max() * 3600 < compute.arcsec


def test_it_is_smooth_through_the_horizon_and_absent_without_air():
    alts = np.arange(-8, 8, 0.002)
    slope = np.diff(list(map(refract, alts))) / 0.002
    assert slope.min() > 0.5
    assert abs(np.diff(slope)).max() < 0.002
    assert refract(1, pressure_hpa=0) == unrefract(1, pressure_hpa=0) == 1
