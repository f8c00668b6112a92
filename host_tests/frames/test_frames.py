import erfa
import numpy as np
import pytest

from skypoint.frames.ecliptic import (
    OBLIQUITY_J2000,
    ecliptic_to_equatorial,
    equatorial_to_ecliptic,
)
from skypoint.frames.galactic import b1950_matrix, equatorial_to_galactic, galactic_to_equatorial
from skypoint.frames.horizon import (
    azimuth_from_south,
    azimuth_to_south,
    equatorial_to_horizon,
    horizon_to_equatorial,
    horizon_to_hour,
    hour_to_horizon,
)
from skypoint.frames.origin import from_origin, to_origin
from support.samples import directions, in_radians, latitudes, rows, uniform, worst_on_sky

PLACES = directions(1)


def swapped(pairs):
    return [(second, first) for first, second in pairs]


def test_hour_and_horizon_match_erfa(compute):
    cases = rows(PLACES, latitudes(2))
    found = swapped(compute(hour_to_horizon, cases))
    assert worst_on_sky(found, erfa.hd2ae(*in_radians(cases))) < compute.arcsec
    found = compute(horizon_to_hour, rows(swapped(PLACES), latitudes(2)))
    assert worst_on_sky(found, erfa.ae2hd(*in_radians(cases))) < compute.arcsec


def test_equatorial_and_horizon_match_erfa(compute):
    site = latitudes(3), uniform(4, 0, 360)
    first, second, lat, sidereal = in_radians(rows(PLACES, *site))
    found = swapped(compute(equatorial_to_horizon, rows(PLACES, *site)))
    assert worst_on_sky(found, erfa.hd2ae(sidereal - first, second, lat)) < compute.arcsec
    hour_angle, dec = erfa.ae2hd(first, second, lat)
    found = compute(horizon_to_equatorial, rows(swapped(PLACES), *site))
    assert worst_on_sky(found, (sidereal - hour_angle, dec)) < compute.arcsec


def test_azimuth_from_the_south_runs_through_the_west():
    assert [azimuth_to_south(az) for az in (180, 270, 0, 90)] == [0, 90, 180, 270]
    assert [azimuth_from_south(az) for az in (0, 90, 180, 270)] == [180, 270, 0, 90]


def test_ecliptic_matches_erfa(compute):
    cases = rows(PLACES, [OBLIQUITY_J2000] * len(PLACES))
    frame_bias = 0.025
    found = compute(equatorial_to_ecliptic, cases)
    expected = erfa.eqec06(erfa.DJ00, 0, *in_radians(PLACES))
    assert worst_on_sky(found, expected) < frame_bias + compute.arcsec
    found = compute(ecliptic_to_equatorial, cases)
    expected = erfa.eceq06(erfa.DJ00, 0, *in_radians(PLACES))
    assert worst_on_sky(found, expected) < frame_bias + compute.arcsec


def test_galactic_j2000_matches_erfa(compute):
    cases = rows(PLACES, ["J2000"] * len(PLACES))
    found = compute(equatorial_to_galactic, cases)
    assert worst_on_sky(found, erfa.icrs2g(*in_radians(PLACES))) < compute.arcsec
    found = compute(galactic_to_equatorial, cases)
    assert worst_on_sky(found, erfa.g2icrs(*in_radians(PLACES))) < compute.arcsec


def test_galactic_b1950_matches_erfa_but_for_the_e_terms(compute):
    cases, epoch, e_terms = rows(PLACES, ["B1950"] * len(PLACES)), 1950, 0.4
    expected = erfa.icrs2g(*erfa.fk45z(*in_radians(PLACES), epoch))
    assert worst_on_sky(compute(equatorial_to_galactic, cases), expected) < e_terms + compute.arcsec
    expected = erfa.fk54z(*erfa.g2icrs(*in_radians(PLACES)), epoch)[:2]
    assert worst_on_sky(compute(galactic_to_equatorial, cases), expected) < e_terms + compute.arcsec


def test_the_b1950_matrix_matches_erfa_but_for_the_e_terms():
    found = erfa.s2c(*in_radians(PLACES)) @ np.transpose(b1950_matrix())
    expected = erfa.s2c(*erfa.fk54z(*in_radians(PLACES), 1950)[:2])
    assert np.degrees(erfa.sepp(found, expected)).max() * 3600 < 0.4


def test_galactic_coordinates_need_their_equinox_named():
    with pytest.raises(TypeError):
        equatorial_to_galactic(10, 20)
    with pytest.raises(ValueError, match="equinox must be 'B1950' or 'J2000', not 1950"):
        galactic_to_equatorial(10, 20, 1950)


@pytest.mark.parametrize("ecliptic", [False, True])
@pytest.mark.parametrize("centre", ["Sun", "barycentre"])
def test_change_of_origin_matches_erfa_for_mars(compute, centre, ecliptic):
    days = np.array(uniform(5, -36000, 36000))
    from_sun, from_barycentre = (pv["p"] for pv in erfa.epv00(erfa.DJ00, days))
    earth = from_sun if centre == "Sun" else from_barycentre
    mars = erfa.plan94(erfa.DJ00, days, 4)["p"] + (earth - from_sun)

    def spherical(vectors):
        lon, lat, distance = erfa.p2s(vectors @ erfa.ecm06(erfa.DJ00, 0).T if ecliptic else vectors)
        return [tuple(row) for row in np.transpose([*np.degrees([lon, lat]), distance]).tolist()]

    geocentric, centred, origin = spherical(mars - earth), spherical(mars), spherical(-earth)
    for move, start, end in ((to_origin, geocentric, centred), (from_origin, centred, geocentric)):
        found = np.array(compute(move, list(zip(start, origin, strict=True))))
        assert worst_on_sky(found[:, :2], in_radians(end)[:2]) < 3 * compute.arcsec
        assert found[:, 2] == pytest.approx(np.array(end)[:, 2], abs=compute.arcsec * 1e-5)
