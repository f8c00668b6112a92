import erfa
import numpy as np
import pytest

from skypoint.geometry.angles import wrap180, wrap360
from skypoint.geometry.rotations import (
    multiply,
    rotate,
    rotation_x,
    rotation_y,
    rotation_z,
    transpose,
)
from skypoint.geometry.vectors import (
    angle_between,
    cross,
    lon_lat,
    norm,
    normalized,
    scale,
    separation,
    unit,
)
from support.samples import directions, in_radians, rows, uniform, worst_angle, worst_on_sky


def test_wrapping_never_reaches_the_top(compute):
    for angle in compute(wrap360, [(-1e-6,), (-1e-20,), (360,), (720.0,), (-360,)]):
        assert 0 <= angle < 360
    assert compute(wrap180, [(180,), (-180,), (270,), (-(2**-20),)]) == [-180, -180, -90, -(2**-20)]


def test_separation_matches_erfa_near_0_and_180_too(compute):
    places = directions(1)
    close = [(lon + 0.001, lat * 0.99999) for lon, lat in places]
    opposite = [(lon - 180, -lat) for lon, lat in close]
    cases = rows(places * 3, directions(2) + close + opposite)
    expected = np.degrees(erfa.seps(*in_radians(cases)))
    assert worst_angle(compute(separation, cases), expected) < compute.arcsec


@pytest.mark.parametrize("length", [1e-7, 2e14, 1e19])
def test_directions_do_not_depend_on_length(compute, length):
    def measures(length, *angles):
        a, b = scale(unit(*angles[:2]), length), scale(unit(*angles[2:]), length)
        pole = cross(a, b)
        return angle_between(a, b), norm(pole) / length / length, lon_lat(pole), normalized(pole)

    cases = rows(*(uniform(seed, -90, 90) for seed in (7, 8, 9, 10)))
    a, b = erfa.s2c(*in_radians(cases)[:2]), erfa.s2c(*in_radians(cases)[2:])
    angle, area, pole, direction = zip(
        *compute(measures, rows([length] * len(cases), cases)), strict=True
    )
    expected_area, expected_pole = erfa.pn(erfa.pxp(a, b))
    assert worst_angle(angle, np.degrees(erfa.sepp(a, b))) < compute.arcsec
    assert area == pytest.approx(expected_area, abs=1e-5)
    assert worst_on_sky(pole, erfa.c2s(expected_pole)) < 3 * compute.arcsec
    assert np.array(direction) == pytest.approx(expected_pole, abs=1e-4)


def test_rotations_match_erfa_and_undo(compute):
    def turned(lon, lat, x, y, z):
        matrix = multiply(rotation_z(z), rotation_y(y), rotation_x(x))
        vector = rotate(matrix, unit(lon, lat))
        return lon_lat(vector), lon_lat(rotate(transpose(matrix), vector))

    cases = rows(directions(3), *(uniform(seed, -180, 180) for seed in (4, 5, 6)))
    lon, lat, x, y, z = in_radians(cases)
    matrix = erfa.rz(z, erfa.ry(y, erfa.rx(x, np.eye(3))))
    there, back = zip(*compute(turned, cases), strict=True)
    assert worst_on_sky(there, erfa.c2s(erfa.rxp(matrix, erfa.s2c(lon, lat)))) < compute.arcsec
    assert worst_on_sky(back, (lon, lat)) < compute.arcsec
