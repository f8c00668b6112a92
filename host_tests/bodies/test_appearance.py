"""Sizes, phases and magnitudes against Skyfield, PyEphem and Astronomy Engine."""

from copy import copy
from functools import cache

import astronomy
import ephem
import erfa
import numpy as np
import pytest
from skyfield.magnitudelib import planetary_magnitude

from skypoint import Instant, Star, find
from skypoint.bodies.appearance import appearance
from skypoint.bodies.body import Body
from skypoint.bodies.small_sun import SmallSun
from skypoint_tools.reference import jpl
from skypoint_tools.reference.trials import SOLAR_SYSTEM
from support.samples import dates, worst_angle

# Past these, Skyfield jumps by 0.02 to a law meant for spacecraft, or gives NaN.
LAST_SHARED_PHASE_ANGLE = {"uranus": 3.09, "neptune": 1.89}
# Equatorial, from the IAU's report on cartographic coordinates for 2015.
IAU_RADII_KM = dict(
    zip(
        SOLAR_SYSTEM,
        (695700, 1737.4, 2440.53, 6051.8, 3396.19, 71492, 60268, 25559, 24764),
        strict=True,
    )
)
BACKLIT_VENUS = [(2020, 6, 1), (2020, 5, 28), (2012, 6, 3)]
RINGS_EDGE_ON = [(2025, 3, 23), (2025, 4, 10), (1995, 6, 20)]
DATES = dates(12, 1900, 2049, 100) + BACKLIT_VENUS + RINGS_EDGE_ON
INSTANTS = [Instant(*date) for date in DATES]
FIELDS = ["distance", "diameter", "elongation", "phase_angle", "lit", "bright_limb", "magnitude"]


def described(target, date, tolerance_arcsec):
    body = find(target) if isinstance(target, str) else Star(*target)
    seen = appearance(body, Instant(*date), tolerance_arcsec)
    return (
        seen.distance_au,
        seen.angular_diameter,
        seen.elongation,
        seen.phase_angle,
        seen.lit_fraction,
        seen.bright_limb_angle,
        seen.magnitude,
    )


def described_on_all_dates(compute, target, tolerance_arcsec=0):
    found = compute(described, [(target, date, tolerance_arcsec) for date in DATES])
    return np.rec.fromrecords(found, names=FIELDS)


@cache
def skyfield(name):
    return jpl.geocentric(name, INSTANTS)


@cache
def astrometric(name):
    bodies = jpl.ephemeris()
    return bodies["earth"].at(jpl.times(INSTANTS)).observe(bodies[name])


@cache
def skyfield_magnitudes(name):
    # Skyfield lights the planets from the barycentre, which costs Mercury 0.1, so move the origin.
    bodies, when = jpl.ephemeris(), jpl.times(INSTANTS)
    position = copy(astrometric(name))
    position.center_barycentric = bodies["earth"].at(when) - bodies["sun"].at(when)
    return planetary_magnitude(position)


def of_date(name):
    ra, dec, _ = skyfield(name).radec("date")
    return ra.radians, dec.radians


def diameters(name):
    return 2 * np.degrees(np.arcsin(IAU_RADII_KM[name] / skyfield(name).distance().km))


@cache
def engine_magnitudes(name):
    body = astronomy.Body[name.title()]
    return [astronomy.Illumination(body, astronomy.Time(sum(t.ut1()))).mag for t in INSTANTS]


@pytest.mark.parametrize("name", SOLAR_SYSTEM[1:])
def test_the_moon_and_planets(compute, name):
    found = described_on_all_dates(compute, name)
    sun = jpl.ephemeris()["sun"]
    assert found.distance == pytest.approx(skyfield(name).distance().au, rel=2e-4)
    elongation = skyfield(name).separation_from(skyfield("sun"))
    assert worst_angle(found.elongation, elongation.degrees) <= 3 + compute.arcsec
    assert found.phase_angle == pytest.approx(astrometric(name).phase_angle(sun).degrees, abs=0.02)
    assert found.lit == pytest.approx(astrometric(name).fraction_illuminated(sun), abs=0.0002)
    # Near the Sun or opposite to it, a small error in place swings the direction to it.
    swing = erfa.anpm(np.radians(found.bright_limb) - erfa.pas(*of_date(name), *of_date("sun")))
    assert abs(swing * np.sin(elongation.radians)).max() * erfa.DR2AS <= 3 + compute.arcsec
    assert np.all((found.bright_limb >= 0) & (found.bright_limb < 360))
    assert found.diameter == pytest.approx(diameters(name), rel=2e-4)

    if name == "moon":
        assert found.magnitude == pytest.approx(engine_magnitudes(name), abs=0.01)
    else:
        expected = skyfield_magnitudes(name)
        compared = found.phase_angle < LAST_SHARED_PHASE_ANGLE.get(name, 180)
        assert compared.mean() > 0.8 and np.all(np.isfinite(found.magnitude))
        assert found.magnitude[compared] == pytest.approx(expected[compared], abs=0.01)


@pytest.mark.parametrize("name", SOLAR_SYSTEM)
def test_diameters_agree_with_pyephem_as_far_as_its_older_radii_allow(name):
    found = [appearance(find(name), t).angular_diameter * 3600 for t in INSTANTS]
    expected = [getattr(ephem, name.title())(date).size for date in DATES]
    assert found == pytest.approx(expected, rel=0.002 if name in ("sun", "moon") else 0.03)


def test_the_sun(compute):
    found = described_on_all_dates(compute, "sun")
    assert found.distance == pytest.approx(skyfield("sun").distance().au, rel=1e-5)
    assert found.diameter == pytest.approx(diameters("sun"), rel=1e-5)
    assert found.magnitude == pytest.approx(engine_magnitudes("sun"), abs=0.01)
    assert {row[2:6] for row in found.tolist()} == {(0, 0, 1, 0)}


@pytest.mark.parametrize("parallax_mas", [0, 130])
def test_a_star_is_a_lit_point_of_its_own_magnitude(compute, parallax_mas):
    # Its name does not make it a planet.
    star = (279.23, 38.78, 201, 286, parallax_mas, "Mars", 0.5)
    found = described_on_all_dates(compute, star)
    elongation = jpl.geocentric(Star(*star), INSTANTS).separation_from(skyfield("sun"))
    assert worst_angle(found.elongation, elongation.degrees) <= 1 + compute.arcsec
    assert np.all(found.phase_angle <= (parallax_mas + 1) * 1.02 / 3_600_000)
    assert found.lit == pytest.approx(1)
    assert set(found.diameter) == {0} and set(found.magnitude) == {0.5}


@pytest.mark.parametrize("name", SOLAR_SYSTEM)
def test_a_rough_look_is_enough_for_phase_and_magnitude(name):
    for t in INSTANTS:
        exact, rough = (appearance(find(name), t, tolerance) for tolerance in (0, 120))
        assert rough.lit_fraction == pytest.approx(exact.lit_fraction, abs=0.002)
        assert rough.magnitude == pytest.approx(exact.magnitude, abs=0.02)


def test_a_body_of_ones_own_has_a_size_and_a_phase_but_no_magnitude():
    class Balloon(Body):
        radius_km = erfa.DAU / 1000 / 2

        def geocentric(self, t, tolerance_arcsec=0):
            x, y, _ = find("sun").geocentric(t, tolerance_arcsec)
            return -y / np.hypot(x, y), x / np.hypot(x, y), 0

    # At this equinox the Sun is 1.004 au away, due west of the balloon and at right angles to it.
    seen = appearance(Balloon(), Instant(2024, 9, 22, 12, 44))
    found = seen.angular_diameter, seen.elongation, seen.phase_angle, seen.bright_limb_angle
    assert found == pytest.approx((60, 90, 45.1, 270), abs=0.02)
    assert seen.magnitude is None
    assert appearance(Star(10, 20), Instant(2024, 1, 1)).magnitude is None


@pytest.mark.parametrize("year", [2024, -500])
def test_any_model_of_the_sun_is_fully_lit(compute, year):
    def small_sun(year):
        seen = appearance(SmallSun(), Instant(year, 10, 13))
        return seen.lit_fraction, seen.phase_angle, seen.elongation, seen.magnitude

    assert compute(small_sun, [(year,)])[0] == pytest.approx((1, 0, 0, -26.74), abs=0.04)
