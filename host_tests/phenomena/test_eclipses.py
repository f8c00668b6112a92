from functools import cache

import astronomy
import erfa
import numpy as np
import pytest
from skyfield import eclipselib

from skypoint import Instant, Observer
from skypoint.phenomena.lunar_eclipses import lunar_eclipses
from skypoint.phenomena.solar_eclipses import solar_eclipses
from skypoint_tools.reference import jpl
from support.remote import Compute

AU_KM, EARTH_KM, SUN_KM = 149597870.7, 6378.137, 696000
J2000 = Instant(2000, 1, 1, 12)
# Under the central paths of 2024, 2027, 2023 and 2028, near both poles, and on the date line.
PLACES = [(41.03, -83.65), (25.5, 33.2), (35.1, -106.6), (-33.9, 151.2), (78.2, 15.6), (-90, 0)]
PLACES += [(-16.8, 180), (51.5, 0), (0, -78.5), (-45, -70), (67, 100), (20, 80)]


def exactly(t):
    return t and t.utc()


def instant(parts):
    return Instant(2000, 1, 1) + parts[0] * 86400 + parts[1] + parts[2] / 1e6


def solar(lat, lon, first_year, end_year):
    found = solar_eclipses(Observer(lat, lon), Instant(first_year, 1, 1), Instant(end_year, 1, 1))
    return [
        {
            "kind": e.kind,
            "times": [exactly(t) for t in (e.start, e.central_start, e.peak, e.central_end, e.end)],
            "altitudes": e.altitudes,
            "magnitude": e.magnitude,
            "obscuration": e.obscuration,
        }
        for e in found
    ]


def discs(instants, lat, lon):
    """By JPL, in arcseconds: the separation, the Sun's radius, and the Moon's parallax."""
    sun, moon = (jpl.look(body, instants, lat, lon) for body in ("sun", "moon"))
    apart = erfa.seps(*np.radians([sun.ra, sun.dec, moon.ra, moon.dec]))
    sizes = SUN_KM / AU_KM / sun.distance_au, EARTH_KM / AU_KM / moon.distance_au
    return *(np.degrees([apart, *sizes]) * 3600), sun.alt


def test_solar_contacts_are_those_of_the_same_geometry_on_de421(compute, sweep):
    places, years = PLACES[: sweep(6, 12)], sweep((2021, 2029), (1900, 2050))
    found = compute(solar, [(*place, *years) for place in places])
    moments = [
        (instant(time) + shift, *place, index, eclipse)
        for place, eclipses in zip(places, found, strict=True)
        for eclipse in eclipses
        for index, time in enumerate(eclipse["times"])
        for shift in (-10, 0, 10)
        if time
    ]
    instants, lat, lon, index, eclipses = (np.array(c) for c in zip(*moments, strict=True))
    apart, sun, parallax, alt = discs(instants, lat.astype(float), lon.astype(float))
    is_inner = np.isin(index, (1, 3))
    reach = np.where(is_inner, abs(0.272281 * parallax - sun), 0.2725076 * parallax + sun)
    gap = (apart - reach)[1::3]
    index, eclipses, is_contact = index[1::3], eclipses[1::3], index[1::3] != 2
    print(f"{is_contact.sum()} contacts: worst {abs(gap[is_contact]).max():.2f}″")
    assert {e["kind"] for e in eclipses} == {"partial", "annular", "total"}
    assert abs(gap[is_contact]).max() < (2 if compute.bits == 30 else 0.7)

    before, at, after = (apart**2).reshape(-1, 3).T
    peak_error_s = abs(5 * (after - before) / (after + before - 2 * at))[~is_contact]
    print(f"peaks: worst {peak_error_s.max():.1f} s")
    assert peak_error_s.max() < (6 if compute.bits == 30 else 3)
    altitudes = [e["altitudes"][i] for e, i in zip(eclipses, index, strict=True)]
    assert altitudes == pytest.approx(alt[1::3], abs=0.001)

    for eclipse, *geometry in zip(eclipses, apart[1::3], sun[1::3], parallax[1::3], index):  # noqa: B905
        if geometry[3] == 2:
            assert_depth(eclipse, *geometry[:3])


def assert_depth(eclipse, apart, sun, parallax):
    """The hidden area is added up in strips, square to the line of the centres."""
    moon, x = 0.2724 * parallax, np.linspace(-sun, sun, 4001)
    sun_height = np.sqrt(np.maximum(sun**2 - x**2, 0))
    moon_height = np.sqrt(np.maximum(moon**2 - (x - apart) ** 2, 0))
    hidden = np.minimum(sun_height, moon_height).sum() / sun_height.sum()
    assert eclipse["obscuration"] == pytest.approx(hidden, abs=0.002)
    magnitude = (sun + moon - apart) / (2 * sun) if eclipse["kind"] == "partial" else moon / sun
    assert eclipse["magnitude"] == pytest.approx(magnitude, abs=0.002)


def engine_time(year):
    return astronomy.Time.Make(year, 1, 1, 0, 0, 0)


def by_day(instant):
    return (instant - J2000) / 86400


def assert_same_list(ours, theirs):
    """Each is (day, kind, whether it is so marginal that the two may differ)."""
    for these, those in ((ours, theirs), (theirs, ours)):
        for day, kind, is_marginal in these:
            matches = [other for other in those if abs(other[0] - day) < 0.01]
            assert is_marginal or len(matches) == 1, (day, kind)
            assert all(is_marginal or other[2] or other[1] == kind for other in matches), day


def test_no_solar_eclipse_is_missed_or_invented(f32, sweep):
    places, years = PLACES[3 : sweep(5, 8)], sweep((2014, 2029), (1900, 2100))
    total = 0
    found = Compute(f32)(solar, [(*place, *years) for place in places])
    for place, eclipses in zip(places, found, strict=True):
        ours = [(by_day(instant(e["times"][2])), e["kind"], is_marginal(e)) for e in eclipses]
        theirs, site = [], astronomy.Observer(*place)
        e = astronomy.SearchLocalSolarEclipse(engine_time(years[0]), site)
        while e.peak.time.ut < engine_time(years[1]).ut:
            is_low = max(e.partial_begin.altitude, e.partial_end.altitude) < 0.5
            theirs.append((e.peak.time.ut, e.kind.name.lower(), is_low or e.obscuration < 0.002))
            e = astronomy.NextLocalSolarEclipse(e.peak.time, site)
        assert_same_list(ours, theirs)
        total += len(ours)
    print(f"{total} solar eclipses")
    assert total > 10


def is_marginal(eclipse):
    start, first, _, last, _ = (time and instant(time) for time in eclipse["times"])
    is_low = max(eclipse["altitudes"][0], eclipse["altitudes"][4]) < 0.5
    is_at_an_edge = last - first < 60 if first else eclipse["magnitude"] > 0.995
    return is_low or is_at_an_edge or eclipse["magnitude"] < 0.015


def test_an_eclipse_in_progress_at_sunrise_keeps_its_first_contact():
    # New York saw the Sun rise eclipsed on 10 June 2021.
    (eclipse,) = solar_eclipses(Observer(40.7, -74), Instant(2021, 1, 1), Instant(2022, 1, 1))
    assert eclipse.altitudes[0] < -5 and eclipse.altitudes[4] > 5 and eclipse.central_start is None


def test_the_eclipse_of_2027_lasts_as_espenak_predicts():
    eclipse = next(solar_eclipses(Observer(25.5, 33.2), Instant(2027, 1, 1), Instant(2100, 1, 1)))
    assert eclipse.central_end - eclipse.central_start == pytest.approx(383, abs=1)


def test_intervals_that_meet_share_no_eclipse():
    start, end = Instant(2025, 1, 1), Instant(2025, 6, 1)
    (eclipse,) = lunar_eclipses(start, end)
    assert [
        len(list(lunar_eclipses(*span))) for span in ((start, eclipse.peak), (eclipse.peak, end))
    ] == [0, 1]


def lunar(first_year, end_year):
    return [
        {
            "kind": e.kind,
            "peak": exactly(e.peak),
            "contacts": [
                [exactly(e.start), exactly(e.end)],
                [exactly(e.partial_start), exactly(e.partial_end)],
                [exactly(e.total_start), exactly(e.total_end)],
            ],
            "magnitudes": (e.penumbral_magnitude, e.umbral_magnitude),
        }
        for e in lunar_eclipses(Instant(first_year, 1, 1), Instant(end_year, 1, 1))
    ]


def all_lunar(compute, first_year, end_year):
    """A decade at a time, as one answer for them all would not fit the heap."""
    decades = [(year, min(year + 10, end_year)) for year in range(first_year, end_year, 10)]
    return [eclipse for decade in compute(lunar, decades) for eclipse in decade]


@cache
def skyfields_lunar(first_year, end_year):
    span = jpl.times([Instant(first_year, 1, 1), Instant(end_year, 1, 1)])
    return eclipselib.lunar_eclipses(span[0], span[1], jpl.de421_kernel())


def test_lunar_magnitudes_are_skyfields(compute, sweep):
    years = sweep((2021, 2029), (1900, 2050))
    found = all_lunar(compute, *years)
    times, _, details = skyfields_lunar(*years)
    peaks = jpl.times([instant(e["peak"]) for e in found]).tt
    nearest = [np.argmin(abs(peaks - tt)) for tt in times.tt]
    assert abs(peaks[nearest] - times.tt).max() * 86400 < 10
    theirs = np.transpose([details["penumbral_magnitude"], details["umbral_magnitude"]])
    # Skyfield takes other radii for the Sun and the Moon.
    assert np.array([found[i]["magnitudes"] for i in nearest]) == pytest.approx(theirs, abs=0.003)


def test_lunar_contacts_are_those_of_danjons_shadow_on_de421(compute, sweep):
    found = all_lunar(compute, *sweep((2021, 2029), (1900, 2050)))
    moments = [
        (instant(time), phase)
        for eclipse in found
        for phase, pair in enumerate(eclipse["contacts"])
        for time in filter(None, pair)
    ]
    instants, phase = zip(*moments, strict=True)
    moon, sun = (jpl.geocentric(body, instants) for body in ("moon", "sun"))
    parallax, far = EARTH_KM / moon.distance().km, sun.distance().km
    sun_sign, moon_sign = np.array([(1, 1), (-1, 1), (-1, -1)])[list(phase)].T
    reach = (1.01 + moon_sign * 0.2725076) * parallax + (EARTH_KM + sun_sign * SUN_KM) / far
    worst = np.degrees(abs(np.pi - moon.separation_from(sun).radians - reach)).max() * 3600
    print(f"{len(moments)} contacts: worst {worst:.2f}″")
    assert set(phase) == {0, 1, 2}
    assert worst < (1.5 if compute.bits == 30 else 0.7)


def test_no_lunar_eclipse_is_missed_or_invented(f32, sweep):
    years = sweep((2090, 2101), (1900, 2101))
    found = all_lunar(Compute(f32), *years)
    ours = [
        (by_day(instant(e["peak"])), e["kind"], min(map(abs, (p, u, u - 1))) < 0.02)
        for e in found
        for p, u in [e["magnitudes"]]
    ]
    theirs, e = [], astronomy.SearchLunarEclipse(engine_time(years[0]))
    while e.peak.ut < engine_time(years[1]).ut:
        theirs.append((e.peak.ut, e.kind.name.lower(), e.sd_penum < 25))
        e = astronomy.NextLunarEclipse(e.peak)
    print(f"{len(ours)} lunar eclipses, and {len(theirs)} of theirs")
    assert_same_list(ours, theirs)
    assert len(ours) > 20


def test_years_outside_the_tables_are_refused_at_once():
    with pytest.raises(ValueError, match="1900 to 2100"):
        lunar_eclipses(Instant(2090, 1, 1), Instant(2102, 1, 1))
    with pytest.raises(ValueError, match="observer"):
        solar_eclipses((51, 0), Instant(2026, 1, 1), Instant(2027, 1, 1))
