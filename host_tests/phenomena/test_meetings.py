"""Each search is repeated on JPL's DE421 with Skyfield's own."""

from functools import cache

import erfa
import numpy as np
import pytest
from skyfield import almanac, searchlib

from skypoint import Instant, Observer, find
from skypoint.bodies.body import Body
from skypoint.phenomena.apsides import apsides
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.phenomena.meetings import meetings
from skypoint_tools.reference import jpl

T = Instant(2026, 1, 1)


def days(t):
    return t.tt()


def span(first_year, end_year):
    return Instant(first_year, 1, 1), Instant(end_year, 1, 1)


def worst_s(found_days, times):
    assert len(found_days) == len(times.tt) > 0
    worst = abs(np.sum(found_days, axis=1) - (times.tt - jpl.J2000)).max() * 86400
    print(f"worst of {len(times.tt)}: {worst:.0f} s")
    return worst


def extremes(search, function, years, step_days):
    function.step_days = step_days
    return search(
        *jpl.times(span(*years)), function, epsilon=step_days * 2e-6 * max(step_days / 10, 1)
    )


def separation_of(first, second):
    bodies = jpl.ephemeris()

    def separation(t):
        earth = bodies["earth"].at(t)
        a, b = (earth.observe(bodies[name]).apparent(()) for name in (first, second))
        return a.separation_from(b).degrees

    return separation


def widened(limit_s, compute):
    return limit_s * (4 if compute.bits == 30 else 1)


def approaches(first, second, *years):
    found = meetings(None, find(first), find(second), *span(*years))
    return [(days(each.peak), each.separation) for each in found]


@cache
def jpl_approaches(first, second, *years):
    return extremes(searchlib.find_minima, separation_of(first, second), years, 5)


@pytest.mark.parametrize(
    ("asked", "limit_s"),
    [
        (("moon", "saturn", 2024, 2025), 3),
        (("venus", "mercury", 2025, 2027), 400),
        (("jupiter", "saturn", 2020, 2021), 4000),
    ],
)
def test_closest_approaches(compute, asked, limit_s):
    peaks, separations = zip(*compute(approaches, [asked])[0], strict=True)
    times, expected = jpl_approaches(*asked)
    assert worst_s(peaks, times) < widened(limit_s, compute)
    assert separations == pytest.approx(expected, abs=(1 + compute.arcsec / 2) / 3600)


def with_the_moon(name, lat, lon, year):
    found = meetings(Observer(lat, lon), find(name), find("moon"), *span(year, year + 1), 8)
    times = ((each.disappearance, each.peak, each.reappearance) for each in found)
    return [[t and t - Instant(year, 1, 1) for t in each] for each in times]


@pytest.mark.parametrize(
    ("name", "lat", "lon", "year"), [("saturn", 51.5, 0, 2024), ("Antares", -33.9, 151.2, 2025)]
)
def test_occultations_and_misses_for_a_place(compute, name, lat, lon, year):
    (found,) = compute(with_the_moon, [(name, lat, lon, year)])

    def outside_limb(seconds):
        instants = [Instant(year, 1, 1) + float(each) for each in seconds]
        moon = jpl.look("moon", instants, lat, lon)
        other = jpl.look(name if name.islower() else find(name), instants, lat, lon)
        apart = erfa.seps(*np.radians([moon.ra, moon.dec, other.ra, other.dec]))
        return np.degrees([apart, apart - 1738.09 / 149597870.7 / moon.distance_au]) * 3600

    peaks = np.array([each[1] for each in found])
    contacts = [seconds for each in found if each[0] for seconds in each[::2]]
    apart, outside = outside_limb([*peaks - 60, *peaks, *peaks + 60, *contacts])
    before, at, after = apart[: 3 * len(peaks)].reshape(3, -1)
    assert len(peaks) == 13 and len(contacts) >= 2
    assert (at < np.minimum(before, after)).all()
    assert list(outside[len(peaks) : 2 * len(peaks)] < 0) == [bool(each[0]) for each in found]
    # Narrow floats hold these seconds of the year only to 2 s, or 8 s.
    assert abs(outside[3 * len(peaks) :]).max() < 1 + compute.arcsec / 2


def opposed(name, *years):
    return [days(t) for t in oppositions(find(name), *span(*years))]


@cache
def jpl_oppositions(name, *years):
    side = almanac.oppositions_conjunctions(jpl.de421_kernel(), jpl.ephemeris()[name])
    times, kinds = searchlib.find_discrete(*jpl.times(span(*years)), side, epsilon=1e-5)
    return times[kinds == 1]


@pytest.mark.parametrize("asked", [("mars", 2024, 2028), ("neptune", 2026, 2028)])
def test_oppositions(compute, asked):
    assert worst_s(compute(opposed, [asked])[0], jpl_oppositions(*asked)) < widened(10, compute)


def elongations(name, *years):
    return [
        (side, days(t), far) for side, t, far in greatest_elongations(find(name), *span(*years))
    ]


@cache
def jpl_elongations(name, *years):
    return extremes(searchlib.find_maxima, separation_of(name, "sun"), years, 15)


@pytest.mark.parametrize("asked", [("mercury", 2026, 2027), ("venus", 2025, 2027)])
def test_greatest_elongations(compute, asked):
    sides, peaks, angles = zip(*compute(elongations, [asked])[0], strict=True)
    times, expected = jpl_elongations(*asked)
    assert worst_s(peaks, times) < widened(500, compute)
    assert angles == pytest.approx(expected, abs=(1 + compute.arcsec / 2) / 3600)
    earth, bodies = jpl.ephemeris()["earth"].at(times), jpl.ephemeris()
    planet, sun = (earth.observe(bodies[name]).radec()[0].hours for name in (asked[0], "sun"))
    assert list(sides) == ["east" if lead % 24 < 12 else "west" for lead in planet - sun]


def turning(name, *years):
    return [(kind, days(t), au) for kind, t, au in apsides(find(name), *span(*years))]


@cache
def jpl_apsides(search, name, *years):
    bodies = jpl.ephemeris()
    path = bodies[name] - bodies["earth" if name in ("sun", "moon") else "sun"]
    step_days = {"moon": 5, "jupiter": 200, "saturn": 400}.get(name, 20)
    return extremes(search, lambda t: path.at(t).distance().au, years, step_days)


@pytest.mark.parametrize(
    ("asked", "kinds", "limit_s"),
    [
        (("moon", 2026, 2027), ("perigee", "apogee"), 1500),
        (("sun", 2024, 2030), ("perihelion", "aphelion"), 3000),
        (("mercury", 2026, 2027), ("perihelion", "aphelion"), 100),
        (("venus", 2026, 2028), ("perihelion", "aphelion"), 800),
        (("mars", 2026, 2030), ("perihelion", "aphelion"), 300),
        (("jupiter", 2000, 2030), ("perihelion", "aphelion"), 11000),
        (("saturn", 2000, 2040), ("perihelion", "aphelion"), 2 * 86400),
    ],
)
def test_apsides(compute, asked, kinds, limit_s):
    (found,) = compute(turning, [asked])
    for kind, search in zip(kinds, (searchlib.find_minima, searchlib.find_maxima), strict=True):
        peaks, distances = zip(*(each[1:] for each in found if each[0] == kind), strict=True)
        times, expected = jpl_apsides(search, *asked)
        assert worst_s(peaks, times) < widened(limit_s, compute)
        assert distances == pytest.approx(expected, rel=2.5e-5)


def test_intervals_that_meet_share_nothing():
    whole = list(apsides(find("moon"), T, T + 60 * 86400))
    cut = whole[1][1]
    halves = [*apsides(find("moon"), T, cut), *apsides(find("moon"), cut, T + 60 * 86400)]
    assert halves == whole


def test_the_first_and_last_days_of_the_tables_can_be_searched():
    assert next(apsides(find("sun"), *span(1900, 1901)))[1].iso()[:10] == "1900-01-02"
    assert len(list(apsides(find("jupiter"), *span(2089, 2101)))) == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: meetings(None, find("mars"), find("mars"), T, T), "different bodies"),
        (lambda: meetings(None, "mars", find("moon"), T, T), "use find"),
        (lambda: oppositions(find("venus"), T, T), "opposite the Sun"),
        (lambda: greatest_elongations(find("mars"), T, T), "Mercury or Venus"),
        (lambda: apsides(find("vega"), T, T), "a planet"),
        (lambda: apsides(find("moon"), T, T - 1), "in order"),
    ],
)
def test_what_cannot_be_searched_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_apsides_go_by_the_kind_of_body_and_not_its_name():
    year, mercury = span(2026, 2027), find("mercury")
    expected = list(apsides(mercury, *year))
    mercury.name = "Hermes"
    assert list(apsides(mercury, *year)) == expected and len(expected) == 9


def test_a_model_of_ones_own_has_the_apsides_of_its_namesake():
    class Model(Body):
        def __init__(self, name):
            self.name = name

        def geocentric(self, t, tolerance_arcsec=0):
            return find(self.name).geocentric(t - 86400)

    def first(body):
        return next(apsides(body, *span(2026, 2028)))

    assert first(Model("Mars")) == first(find("mars"))
    (kind, late, _), (same, real, _) = first(Model("Moon")), first(find("moon"))
    assert kind == same and late - real == pytest.approx(86400, abs=120)


def test_a_subclass_may_have_private_names_of_its_own():
    class Mars(Body):
        name, _is_satellite, _period_days, _orbit_radius_au = "Mars", True, 687, 1.52

        def geocentric(self, t, tolerance_arcsec=0):
            return find("mars").geocentric(t)

    years = span(2026, 2028)
    assert list(apsides(Mars(), *years)) == list(apsides(find("mars"), *years))
    assert Observer(0, 0).look(Mars(), T).alt == Observer(0, 0).look(find("mars"), T).alt
