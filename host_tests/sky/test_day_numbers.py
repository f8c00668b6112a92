from functools import cache

import erfa
import numpy as np
import pytest

from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.sky.day_numbers import Reduction, StarConstants, deflection_correction
from skypoint.sky.day_numbers_of_date import (
    day_numbers_at,
    mid_year_place,
    reduce_orbit,
    reduce_planet,
    reduce_star,
)
from skypoint.sky.observer import Observer
from skypoint_tools.reference import jpl
from support.samples import dates, directions, in_radians, julian_dates, rows, uniform, worst_on_sky

MAS = erfa.DMAS2R


@cache
def stars(highest):
    """(ra, dec, pm_ra_mas, pm_dec_mas, parallax_mas), as fast and near as stars come."""
    motions = uniform(2, -4000, 4000), uniform(3, -4000, 4000)
    return rows(directions(1, highest=highest), *motions, uniform(4, 0, 770))


def erfa_catalogue(some_stars):
    ra, dec = in_radians(some_stars)[:2]
    pm_ra, pm_dec, parallax = np.transpose(some_stars)[2:]
    return ra, dec, pm_ra * MAS / np.cos(dec), pm_dec * MAS, parallax / 1000, 0


def erfa_mid_year(some_dates):
    return erfa.epj2jd([date[0] + 0.5 for date in some_dates])


def numbers(*date):
    n = day_numbers_at(Instant(*date, delta_t=0))
    return n.a, n.b, n.c, n.d, n.e, n.tau_years, n.earth_x_au, n.earth_y_au


def test_the_printed_numbers_of_2005_january_1(compute):
    def the_rest():
        n = day_numbers_at(Instant(2005, 1, 1, delta_t=0))
        return n.second_order(219.99473, -60.85773) + (n.m_over_n, n.tan_obliquity)

    ((a, b, c, d, e, tau, x, y),) = compute(numbers, [(2005, 1, 1)])
    ((j, j_prime, m_over_n, tan_obliquity),) = compute(the_rest, [()])
    assert (a, b) == pytest.approx((-12.956, -7.596), abs=0.005)
    assert (c, d) == pytest.approx((-3.541, 20.470), abs=0.005)
    assert (e / 15, tau, j_prime) == pytest.approx((-0.0010, -0.4993, -0.0015), abs=0.0001)
    # The almanac's Earth is on the axes of J2000.
    at_j2000 = erfa.trxp(erfa.pmat06(*erfa.epj2jd(2005.5)), [x, y, y * tan_obliquity])
    assert at_j2000[:2] == pytest.approx((-0.177, 0.887), abs=0.001)
    assert (j / 15, m_over_n, tan_obliquity) == pytest.approx((0.00018, 2.30139, 0.43354), abs=1e-5)


@pytest.mark.filterwarnings("ignore:ERFA function")
@pytest.mark.parametrize(
    ("first", "last", "arcsec", "au"), [(1900, 2099, 0.06, 0.001), (1000, 3000, 0.1, 0.001)]
)
def test_day_numbers_match_erfa(compute, first, last, arcsec, au):
    some = dates(5, first, last)
    jd, middle = julian_dates(some), erfa_mid_year(some)
    a, b, c, d, e, tau, x, y = np.transpose(compute(numbers, some))
    to_middle = erfa.pmat06(*middle)
    turn = erfa.pnm06a(*jd) @ erfa.tr(to_middle) / erfa.DAS2R
    earth = erfa.epv00(*jd)[1]
    velocity = erfa.rxp(to_middle, earth["v"]).T / erfa.DC / erfa.DAS2R
    m_over_n = [day_numbers_at(Instant(*date)).m_over_n for date in some]
    found = a, b, a * m_over_n + e, c, d
    expected = turn[:, 2, 0], turn[:, 1, 2], turn[:, 1, 0], velocity[1], -velocity[0]
    assert abs(np.subtract(found, expected)).max() < arcsec
    assert abs([x, y] - erfa.rxp(to_middle, earth["p"]).T[:2]).max() < au
    assert tau == pytest.approx(erfa.epj(*jd) - erfa.epj(*middle), abs=1e-6)


def test_the_mid_year_place_matches_erfa(compute):
    def place(*row):
        return mid_year_place(Star(*row[:5]), Instant(*row[5:]))

    def erfa_place(years_on):
        years = erfa.epj(*middle) - 2000 + years_on
        moved = erfa.pmpx(*erfa_catalogue(stars(90)), years, np.zeros(3))
        return erfa.c2s(erfa.rxp(erfa.pmat06(*middle), moved))

    some = dates(6)
    middle = erfa_mid_year(some)
    found = np.array(compute(place, rows(stars(90), some)))
    assert worst_on_sky(found[:, :2], erfa_place(0)) < compute.arcsec
    ends = *erfa_place(0), *erfa_place(1)
    heading, speed = erfa.pas(*ends), erfa.seps(*ends) / MAS
    assert (
        abs(found[:, 2:].T - speed * [np.sin(heading), np.cos(heading)]).max() < 1 + compute.arcsec
    )


def test_the_reduction_matches_look(compute):
    def both(*row):
        star, t = Star(*row[:5]), Instant(*row[5:])
        reduced, seen = reduce_star(star, t), Observer(0, 0).look(star, t)
        return reduced.ra, reduced.dec, seen.ra, seen.dec

    found = np.array(compute(both, rows(stars(85), dates(7))))
    assert worst_on_sky(found[:, :2], in_radians(found[:, 2:])) < max(1, compute.arcsec)


@pytest.mark.parametrize(("lowest", "highest"), [(0, 85), (85, 90)])
def test_the_reduction_matches_erfa(lowest, highest):
    decs = np.multiply(uniform(8, lowest, highest), [1, -1] * 75)
    some_stars = [(s[0], dec, *s[2:]) for s, dec in zip(stars(90), decs, strict=True)]
    some = dates(9)
    ra, dec, origins = erfa.atci13(*erfa_catalogue(some_stars), *julian_dates(some))
    reduced = [
        reduce_star(Star(*star), Instant(*date, delta_t=0))
        for star, date in zip(some_stars, some, strict=True)
    ]
    assert worst_on_sky([(each.ra, each.dec) for each in reduced], (ra - origins, dec)) < 0.1


@pytest.mark.parametrize("dec", [90, -90])
def test_a_star_at_the_pole_is_an_ordinary_result(compute, dec):
    def at_pole(dec):
        place = Reduction(40, dec, day_numbers_at(Instant(2026, 2, 1, delta_t=0)))
        return place.ra, place.dec

    jd = erfa.cal2jd(2026, 2, 1)
    icrs = erfa.c2s(erfa.trxp(erfa.pmat06(*erfa.epj2jd(2026.5)), erfa.s2c(0, np.radians(dec))))
    ra, seen_dec, origins = erfa.atci13(*icrs, 0, 0, 0, 0, *jd)
    assert worst_on_sky(compute(at_pole, [(dec,)]), (ra - origins, seen_dec)) < 0.1 + compute.arcsec


def test_both_short_cuts_for_parallax_match_the_full_correction(compute):
    def three_ways(ra, dec, *date):
        n = day_numbers_at(Instant(*date))
        full = Reduction(ra, dec, n, parallax_mas=200)
        in_numbers = Reduction(ra, dec, n.with_parallax(200)).first_order
        in_constants = StarConstants(ra, dec, n.m_over_n, n.tan_obliquity, 200).correction(n)
        return full.first_order, full.parallax, in_numbers, in_constants

    places = directions(10, highest=80)
    found = np.transpose(compute(three_ways, rows(places, dates(11))), (1, 2, 0))
    found[:, 0] *= np.cos(in_radians(places)[1])
    first_order, parallax, in_numbers, in_constants = found
    assert abs(first_order + parallax - in_numbers).max() < 0.001
    assert abs(first_order + parallax - in_constants).max() < 0.01


def test_deflection_matches_erfa_up_to_the_limb(compute):
    places = [(30 + east, 50 + north) for east, north in ((0.5, 0), (0, -0.3), (-3, 2), (170, -80))]
    seen = erfa.c2s(erfa.ldsun(erfa.s2c(*in_radians(places)), -erfa.s2c(*np.radians([30, 50])), 1))
    expected = erfa.anpm(seen - in_radians(places)).T / erfa.DAS2R
    found = compute(deflection_correction, rows(places, [(30, 50)] * 4))
    assert found == pytest.approx(expected, abs=0.001 + compute.arcsec / 50)


def apparent_by_jpl(name, some_dates):
    """Skyfield's (ra, dec) of date in radians, and which of them are clear of the Sun."""
    instants = [Instant(*date, delta_t=0) for date in some_dates]
    seen = jpl.geocentric(name, instants)
    ra, dec, _ = seen.radec("date")
    clear = seen.separation_from(jpl.geocentric("sun", instants)).degrees > 5
    return np.array([ra.radians, dec.radians]), clear


@pytest.mark.parametrize("name", ["mercury", "mars", "neptune"])
def test_a_planet_by_day_numbers_matches_jpl(compute, name):
    def place(name, *date):
        found = reduce_planet(name, Instant(*date, delta_t=0))
        return found.ra, found.dec, sum(map(abs, found.proper_motion + found.parallax))

    some = dates(12, count=30)
    expected, clear = apparent_by_jpl(name, some)
    found = np.array(compute(place, [(name, *date) for date in some]))
    assert worst_on_sky(found[clear, :2], expected[:, clear]) < 0.6 + compute.arcsec
    assert not found[:, 2].any()


@pytest.mark.parametrize(("name", "arcsec"), [("sun", 0.3), ("venus", 0.5)])
def test_any_orbit_by_day_numbers_matches_jpl(name, arcsec):
    def position_at(t):
        bodies, when = jpl.ephemeris("de423"), jpl.times([t])
        ra, dec, distance = erfa.p2s((bodies[name].at(when) - bodies["sun"].at(when)).xyz.au[:, 0])
        return np.degrees(ra), np.degrees(dec), distance

    some = dates(13, count=20)
    expected, clear = apparent_by_jpl(name, some)
    clear |= name == "sun"
    reduced = [reduce_orbit(position_at, Instant(*date, delta_t=0)) for date in some]
    found = np.array([(each.ra, each.dec) for each in reduced])
    assert worst_on_sky(found[clear], expected[:, clear]) < arcsec


@pytest.mark.parametrize(("name", "cause"), [("earth", "from the Earth"), ("vega", "a planet")])
def test_only_another_planet_is_reduced_as_one(name, cause):
    with pytest.raises(ValueError, match=cause):
        reduce_planet(name, Instant(2026, 1, 1))


def test_a_year_with_no_known_error_is_refused():
    with pytest.raises(ValueError, match="year must be from 1000 to 3000"):
        day_numbers_at(Instant(999, 12, 31))
