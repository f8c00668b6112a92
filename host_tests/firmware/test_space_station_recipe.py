"""The ISS recipe on 32-bit MicroPython, against Skyfield."""

from skyfield.api import wgs84

from skypoint import Instant
from skypoint_tools.paths import EXAMPLES
from support.orbits import ISS, in_skyfield, skyfield_times, tle


def run(f32, tmp_path, t):
    path = tmp_path / "stations.txt"
    path.write_text("ISS (NAUKA)\n" + tle(15, 0, 0) + ISS, newline="\r\n")
    source = (EXAMPLES / "recipes/space_station.py").read_text("utf-8")
    source = source.replace('"stations.txt"', repr(str(path)))
    return f32.run(source.replace("time.gmtime()", repr(t.to_gmtime())), heap="200K").splitlines()


def test_it_points_and_lists_the_visible_passes(f32, tmp_path):
    t = Instant(2025, 12, 26, 3, 52)
    alt, az, _ = (in_skyfield(ISS) - wgs84.latlon(51.48, -0.1)).at(skyfield_times([t])[0]).altaz()
    now, *alerts = run(f32, tmp_path, t)
    assert now.strip() == f"alt {alt.degrees:.0f} az {az.degrees:.0f}"
    # Skyfield has it leave the shadow at 05:31:31 and 07:04:26.
    assert alerts == ["look at 05:31 - it peaks at 85", "look at 07:04 - it peaks at 33"]
    assert run(f32, tmp_path, t + 9 * 86400)[0].endswith("(stale elements)")
