import itertools

import erfa
import numpy as np
import pytest

from skypoint.clock.instant import Instant
from skypoint.corrections.precession import precession_matrix
from skypoint.frames.conversion import SYSTEMS, Conversion
from skypoint.geometry.handedness import changes_handedness
from support.samples import directions, worst_on_sky

LAT, SIDEREAL_TIME, JD = -33.87, 301.5, (2462502.5, 0)
OBLIQUITY = float(np.degrees(erfa.obl06(*JD)))


def in_every_system(ra, dec):
    """One ICRS direction in each system of date, by ERFA, in radians and longitude first."""
    of_date = erfa.c2s(erfa.pmat06(*JD) @ erfa.s2c(ra, dec))
    hour = np.radians(SIDEREAL_TIME) - of_date[0], of_date[1]
    return {
        "horizon": erfa.hd2ae(*hour, np.radians(LAT)),
        "hour": hour,
        "equatorial": of_date,
        "ecliptic": erfa.eqec06(*JD, ra, dec),
        "galactic": erfa.icrs2g(ra, dec),
    }


def test_any_system_to_any_other_matches_erfa(compute):
    def convert(source, target, lon, lat, site):
        equinox = precession_matrix(Instant(2030, 1, 1, delta_t=0))
        conversion = Conversion(source, target, site[0], site[1], site[2], equinox)
        found = conversion.apply(lat, lon) if source == "horizon" else conversion.apply(lon, lat)
        return (found[1], found[0]) if target == "horizon" else found

    cases, expected = [], []
    for place in directions(1, 36):
        known = in_every_system(*np.radians(place))
        for source, target in itertools.product(SYSTEMS, repeat=2):
            lon, lat = np.degrees(known[source]).tolist()
            cases.append((source, target, lon, lat, (LAT, SIDEREAL_TIME, OBLIQUITY)))
            expected.append(known[target])
    assert worst_on_sky(compute(convert, cases), np.transpose(expected)) < 1.5 * compute.arcsec


def test_only_the_local_systems_are_left_handed():
    equinox = precession_matrix(Instant(2030, 1, 1))
    mirrored = [
        system
        for system in SYSTEMS
        if changes_handedness(Conversion("equatorial", system, 10, 20, 23, equinox).matrix)
    ]
    assert mirrored == ["horizon", "hour"]


def test_a_conversion_asks_only_for_what_it_needs():
    assert Conversion("hour", "horizon", lat=52).apply(0, 22) == pytest.approx((60, 180))
    assert Conversion("horizon", "horizon").apply(10, 20) == pytest.approx((10, 20))
    pole = Conversion("galactic", "equatorial", equinox="B1950").apply(0, 90)
    assert pole == pytest.approx((192.25, 27.4))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("equatorial", "horizon", 52), "equatorial to horizon needs sidereal_time"),
        (("horizon", "hour"), "needs lat"),
        (("ecliptic", "equatorial"), "needs obliquity"),
        (("galactic", "equatorial"), "equinox must be 'B1950' or 'J2000'"),
        (("galactic", "horizon", 52, 10, None, "J2000"), "equinox must be of date"),
        (("altaz", "hour"), "source must be one of horizon, hour, equatorial"),
    ],
)
def test_what_is_missing_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        Conversion(*arguments)
