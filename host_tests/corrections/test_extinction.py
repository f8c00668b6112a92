import numpy as np
import pytest

from skypoint.corrections.extinction import air_mass, extinction_mag, secant_extinction_mag
from support.samples import rows


def integrated_air_mass(alt):
    """The column along a refracted ray through a standard atmosphere, over the vertical one."""
    root = np.linspace(1e-4, 300, 30000)  # Steps in √height tame the singularity at the horizon.
    height = root**2
    density = (1 - np.minimum(height, 11000) / 44331) ** 4.256
    density *= np.exp(-np.maximum(height - 11000, 0) / 6342)
    index_radius = (1 + 0.000276 * density) * (6371000 + height)
    sine = np.cos(np.radians(alt)) * 1.000276 * 6371000 / index_radius
    return np.sum(density * root / np.sqrt(1 - sine**2)) / np.sum(density * root)


def test_air_mass_matches_an_integration_down_to_the_horizon(compute):
    alts = [0, 0.5, 1, 2, 5, 15, 30, 60, 90]
    expected = [integrated_air_mass(alt) for alt in alts]
    assert compute(air_mass, rows(alts)) == pytest.approx(expected, rel=0.01)


def test_below_the_horizon_is_as_dim_as_on_it():
    assert extinction_mag(-10) == extinction_mag(0) == pytest.approx(7.6, abs=0.05)


def test_the_secant_law_agrees_high_up_and_is_refused_where_it_fails():
    assert secant_extinction_mag(30, 0.3) == pytest.approx(extinction_mag(30, 0.3), rel=0.004)
    with pytest.raises(ValueError, match="alt must be from 5 to 90"):
        secant_extinction_mag(0)
