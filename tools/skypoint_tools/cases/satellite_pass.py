"""A pass of the space station over London, against Skyfield."""

from skypoint import Instant, Observer
from skypoint.satellites.passes import passes
from skypoint.satellites.satellite import Satellite
from skypoint_tools.cases._judging import case, exactly, in_degrees, near

ISS = (
    "1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998",
    "2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848",
)


@case("pass-of-the-space-station")
def _() -> None:
    start = Instant(2025, 12, 26, 5)
    (found,) = passes(Observer(51.5, -0.1), Satellite.find(ISS), start, start + 3600)
    near("rise", found.rise - start, 1649, 1)
    near("set", found.set - start, 2055, 1)
    in_degrees("peak", found.peak_alt, 84.94, 0.02)
    near("sunlit", (found.leaves_shadow or start) - start, 1891.4, 1)
    exactly("visible", found.visible, True)
