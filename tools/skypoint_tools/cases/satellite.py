"""Earth satellites, against the verification cases of Vallado and others, and Skyfield."""

from skypoint import Instant, Observer
from skypoint.satellites.satellite import Satellite
from skypoint_tools.cases._judging import case, exactly, in_degrees, near

ISS = (
    "1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998",
    "2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848",
)
VANGUARD = (
    "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
    "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
)


@case("satellite-on-an-ellipse")
def _() -> None:
    vanguard = Satellite.find(VANGUARD)
    exactly("epoch", vanguard.epoch.utc()[:2], (178, 67819))
    north_km = vanguard.geocentric(vanguard.epoch + 720 * 60)[2] * 149597870.7
    near("north", north_km, 3260.272, 0.1)


@case("look-at-the-space-station")
def _() -> None:
    seen = Observer(51.5, -0.1, 0, 0).look(Satellite.find(ISS), Instant(2025, 12, 26, 5, 33))
    in_degrees("alt", seen.alt, 20.9357, 0.005)
    in_degrees("az", seen.az, 102.4035, 0.005)
    near("range rate", seen.range_rate_km_s, 6.43558, 0.001)  # pyright: ignore
