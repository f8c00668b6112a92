import erfa
import numpy as np
import pytest

from skypoint.geometry.great_circles import (
    destination,
    great_circle_km,
    initial_bearing,
    nearest_to_pole,
)
from skypoint.geometry.handedness import MIRROR_X, MIRROR_Y, MIRROR_Z, changes_handedness
from skypoint.geometry.offsets import offset, position_angle
from skypoint.geometry.rotations import multiply, rotate, rotation_x, rotation_y
from skypoint.geometry.vectors import separation
from support.samples import directions, in_radians, rows, uniform, worst_angle, worst_on_sky


def test_position_angle_matches_erfa(compute):
    pairs = rows(directions(1), directions(2, highest=85))
    error = np.array(compute(position_angle, pairs)) - np.degrees(erfa.pas(*in_radians(pairs)))
    lever = np.sin(erfa.seps(*in_radians(pairs)))
    assert worst_angle(((error + 180) % 360 - 180) * lever, 0) < compute.arcsec


def test_position_angle_of_a_close_pair_survives_narrow_floats(compute):
    step = 2**-12  # 0.9″, and exact in every float width.
    pair = 200, 60, 200 + 2 * step, 60 + step
    expected = np.degrees(erfa.pas(*np.radians(pair)))
    assert compute(position_angle, [pair])[0] == pytest.approx(expected, abs=0.001)


def test_offset_matches_astropy(compute):
    from astropy.coordinates import offset_by
    from astropy.units import rad

    moves = rows(directions(3, highest=89), uniform(4, -360, 360), uniform(5, 0, 180))
    lon, lat = offset_by(*in_radians(moves) * rad)
    assert worst_on_sky(compute(offset, moves), (lon.radian, lat.radian)) < compute.arcsec


def test_offset_undoes_position_angle_even_from_a_pole(compute):
    def there(*pair):
        return offset(pair[0], pair[1], position_angle(*pair), separation(*pair))

    ends = directions(7)
    assert (
        worst_on_sky(compute(there, rows(directions(6), ends)), in_radians(ends)) < compute.arcsec
    )


def test_separation_is_sound_near_0_and_180(compute):
    gap = 2**-12
    found = compute(separation, [(40, 30, 40, 30 + gap), (0, 30, 180, gap - 30), (0, 30, 180, -30)])
    assert worst_angle(found, [gap, 180 - gap, 180]) < compute.arcsec / 2


def test_a_route_ends_where_it_was_aimed(compute):
    def flown(lon1, lat1, lon2, lat2):
        route = lat1, lon1, lat2, lon2
        km = great_circle_km(*route)
        return destination(lat1, lon1, initial_bearing(*route), km) + (km,)

    routes = rows(directions(8), directions(9))
    lat, lon, km = np.transpose(compute(flown, routes))
    assert np.all((lon >= -180) & (lon < 180))
    assert worst_on_sky(np.transpose([lon % 360, lat]), in_radians(routes)[2:]) < compute.arcsec
    assert km == pytest.approx(6371 * erfa.seps(*in_radians(routes)), abs=compute.arcsec * 0.031)


@pytest.mark.parametrize("south", [False, True])
def test_nearest_to_pole_is_the_top_of_the_great_circle(compute, south):
    starts = [(lat, lon) for lon, lat in directions(10, highest=89)]
    routes = rows(starts, uniform(11, 0, 360), [south] * 150)
    lat, lon, bearing, _ = in_radians(routes)
    north = erfa.s2c(lon, lat + np.pi / 2) * np.cos(bearing)[:, None]
    heading = north + erfa.s2c(lon + np.pi / 2, 0) * np.sin(bearing)[:, None]
    axis = np.cross(erfa.s2c(lon, lat), heading)
    top = np.cross(axis, np.cross([0, 0, -1 if south else 1], axis))
    found = [(lon % 360, lat) for lat, lon in compute(nearest_to_pole, routes)]
    assert worst_on_sky(found, erfa.c2s(top)) < 2 * compute.arcsec


def test_each_mirror_reverses_one_axis_and_the_handedness():
    mirrors = MIRROR_X, MIRROR_Y, MIRROR_Z
    assert [rotate(m, (1, 2, 3)) for m in mirrors] == [(-1, 2, 3), (1, -2, 3), (1, 2, -3)]
    assert all(changes_handedness(multiply(m, rotation_x(70))) for m in mirrors)
    assert not changes_handedness(multiply(MIRROR_X, rotation_y(200), MIRROR_Z))
