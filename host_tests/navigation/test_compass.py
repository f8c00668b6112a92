from functools import cache

import numpy as np
import pytest
from pygeomag import GeoMag

from skypoint import Instant, Observer, find
from skypoint.navigation.compass import compass_error, compass_error_by_amplitude
from skypoint.navigation.magnetic import magnetic_declination
from skypoint_tools.generate import magnetic as generator
from skypoint_tools.reference import jpl
from support.samples import dates, directions, rows, uniform, worst_angle

LONDON = Observer(51.5, 0)
WMM_2020 = generator.packaged_coefficients(2020).splitlines()


def declination(lon, lat, height_m, *date):
    return magnetic_declination(Observer(lat, lon, height_m), Instant(*date))


@cache
def pygeomags(count):
    asked = rows(directions(1, count), uniform(2, 0, 9000, count), dates(3, 2025, 2029, count))
    model = GeoMag(base_year=2025)
    expected = []
    for lon, lat, height_m, *date in asked:
        year = date[0] + (Instant(*date) - Instant(date[0], 1, 1)) / (365.25 * 86400)
        expected.append(model.calculate(lat, lon, height_m / 1000, year).d)
    return asked, expected


def test_declination_is_pygeomags(compute, sweep):
    asked, expected = pygeomags(sweep(100, 3000))
    worst = worst_angle(compute(declination, asked), expected) / 3600
    print(f"worst of {len(asked)}: {worst:.5f}°")
    assert worst < 0.005


@pytest.mark.parametrize("t", [Instant(2024, 12, 31, 23), Instant(2030, 1, 1)])
def test_a_date_outside_the_model_is_refused(t):
    with pytest.raises(ValueError, match="2025 to 2029"):
        magnetic_declination(LONDON, t)


def from_a_file(lines):
    return magnetic_declination(Observer(-33, 18), Instant(2022, 1, 1), lines)


def test_another_model_can_be_given_as_an_untidy_file(compute):
    lines = [chr(0xFEFF) + WMM_2020[0], "", *(line + "\r\n" for line in WMM_2020[1:])]
    expected = GeoMag(base_year=2020).calculate(-33, 18, 0, 2022).d
    assert compute(from_a_file, [(lines,)]) == [pytest.approx(expected, abs=0.001)]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "end before the line with the model's year"),
        (["<html>"], "line 1 .* the model's year"),
        (WMM_2020[:40], "end before the line with 8, 4 and"),
        (WMM_2020[:3] + WMM_2020[4:], "line 4 .* 2, 0 and four numbers"),
    ],
)
def test_a_bad_file_of_coefficients_is_named(lines, message):
    with pytest.raises(ValueError, match=message):
        from_a_file(lines)


def test_the_table_is_what_the_generator_writes():
    assert generator.TABLE.read_text() == generator.table_text(generator.packaged_coefficients())


def error_by_azimuth(bearing):
    return compass_error(Observer(33, -140), find("sun"), Instant(2026, 5, 4, 17), bearing)


def test_compass_error_is_east_when_the_compass_reads_least(compute):
    (true,) = jpl.look("sun", [Instant(2026, 5, 4, 17)], 33, -140).az
    found = compute(error_by_azimuth, [(true - 3,), (true + 365,)])
    assert found == pytest.approx([3, -5], abs=0.001)


def error_by_amplitude(name, lat, seconds, bearing, visible):
    t = Instant.from_seconds(seconds)
    return compass_error_by_amplitude(Observer(lat, 20), find(name), t, bearing, visible)


@cache
def on_the_horizon(name, lat, alt):
    """(Unix seconds, azimuth) as the centre passes a topocentric altitude, by JPL."""
    seconds = Instant(2026, 6, 10).to_seconds() + np.arange(0, 90000, 300)
    seen = jpl.look(name, [Instant.from_seconds(int(each)) for each in seconds], lat, 20)
    (steps,) = np.nonzero(np.diff(seen.alt > alt))
    share = (alt - seen.alt[steps]) / np.diff(seen.alt)[steps]
    azimuths = seen.az[steps] + share * np.diff(seen.az)[steps]
    return list(zip(seconds[steps].tolist(), azimuths, strict=True))


@pytest.mark.parametrize(
    ("name", "lat", "alt"), [("sun", 51, 0), ("sun", -40, -0.7), ("moon", 55, -0.7)]
)
def test_compass_error_by_amplitude_with_a_time_minutes_out(compute, name, lat, alt):
    asked = [(name, lat, t, az - 2, alt < 0) for t, az in on_the_horizon(name, lat, alt)]
    assert compute(error_by_amplitude, asked) == pytest.approx([2, 2], abs=0.04)


def test_a_body_that_never_sets_has_no_amplitude():
    with pytest.raises(ValueError, match="must rise and set"):
        compass_error_by_amplitude(LONDON, find("Polaris"), Instant(2026, 1, 1), 0)
