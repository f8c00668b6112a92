"""Published sextant sights, and a magnetic declination."""

from skypoint import Instant, Observer, find
from skypoint.navigation.fix import position_fix
from skypoint.navigation.magnetic import magnetic_declination
from skypoint.navigation.sight import Sight
from skypoint_tools.cases._judging import case, in_degrees, near


@case("sight-of-deneb")
def _() -> None:
    # The American Practical Navigator (2019). The line is recomputed with PyEphem.
    t = Instant(2016, 3, 9, 8, 58, 27)
    sight = Sight(find("Deneb"), t, 50 + 34.4 / 60, None, 0.2, 68 * 0.3048)
    in_degrees("Ho", sight.observed_alt, 50 + 25.8 / 60, 0.05 / 60)
    line = sight.reduce(39, -45 - 26 / 60)
    near("intercept", line.intercept_nm, 4.4, 0.1)
    in_degrees("Zn", line.azimuth, 62.8, 0.05)


@case("running-fix")
def _() -> None:
    # The Nautical Almanac (2020), whose altitudes are already Ho. Recomputed with PyEphem.
    sights = [
        Sight(find("Regulus"), Instant(2020, 7, 6, 20, 39, 23), 24.9810, pressure_hpa=0),
        Sight(find("Antares"), Instant(2020, 7, 6, 20, 45, 47), 26.8969, pressure_hpa=0),
        Sight(find("Kochab"), Instant(2020, 7, 6, 21, 10, 34), 47.4869, pressure_hpa=0),
    ]
    fix = position_fix(sights, 32, -15, Instant(2020, 7, 6, 21), 325, 20)
    in_degrees("lat", fix.lat, 31 + 37.2 / 60, 0.1 / 60)
    in_degrees("lon", fix.lon, -15 - 1.7 / 60, 0.1 / 60)


@case("fix-with-no-guess")
def _() -> None:
    # A public challenge, from mctoon.net.
    sights = [
        Sight(find(name), Instant(2018, 11, 15, 8, minute, second), alt, None, 0.3, 2, 975, 12)
        for name, minute, second, alt in (
            ("Regulus", 28, 15, 70 + 48.7 / 60),
            ("Arcturus", 30, 30, 27 + 9 / 60),
            ("Dubhe", 32, 15, 55 + 18.4 / 60),
        )
    ]
    fix = position_fix(sights, speed_knots=12)
    in_degrees("lat", fix.lat, 29 + 40.5 / 60, 0.7 / 60)
    in_degrees("lon", fix.lon, -36 - 57 / 60, 0.8 / 60)


@case("magnetic-declination")
def _() -> None:
    # From pygeomag, with WMM2025.
    found = magnetic_declination(Observer(47.6, -122.3), Instant(2027, 1, 1))
    in_degrees("declination", found, 14.8362, 0.001)
