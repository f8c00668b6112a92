"""The satellite jobs on CPython, beside the pure-Python `sgp4` package.

That gives a position and no more. So for a look it is turned to the horizon here, with no
refraction or range rate, and for passes it is searched by Skyfield, with no shadows.
"""

from collections.abc import Callable
from math import atan2, cos, degrees, hypot, radians, sin
from typing import Any

from sgp4.model import Satrec
from sgp4.propagation import gstime
from skyfield.api import EarthSatellite, load, wgs84

from skypoint import Instant, Observer, Satellite, passes

NAMES = ("skypoint", "pure-Python sgp4")

_LAT, _LON = 47.6, -122.3
_ISS = (
    "1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998",
    "2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848",
)
_START, _START_JD = Instant(2025, 12, 26), 2461035.5

# A call, and the times to make it at.
Entry = tuple[Callable[[Any], object], list[Any]]


def workloads() -> dict[str, list[Entry]]:
    """By label, an entry for each of `NAMES`."""
    here, iss, model = Observer(_LAT, _LON), Satellite.find(_ISS), Satrec.twoline2rv(*_ISS)
    scale, site = load.timescale(), wgs84.latlon(_LAT, _LON)
    searched = EarthSatellite.from_satrec(model, scale)
    hours, days = range(100), range(5)
    return {
        "look at the ISS": [
            (lambda t: here.look(iss, t), [_START + 3600 * hour for hour in hours]),
            (_look_function(model), [hour / 24 for hour in hours]),
        ],
        "passes of the ISS, one day": [
            (lambda t: list(passes(here, iss, t, t + 86400)), [_START + 86400 * d for d in days]),
            (
                lambda t: searched.find_events(site, t, t + 1, 10),
                [scale.ut1_jd(_START_JD + day) for day in days],
            ),
        ],
    }


def _look_function(model: Any) -> Callable[[float], tuple[float, float]]:
    from_axis, _, from_equator = map(float, wgs84.latlon(_LAT, 0).itrs_xyz.km)  # pyright: ignore
    cos_lat, sin_lat = cos(radians(_LAT)), sin(radians(_LAT))

    def look(days: float) -> tuple[float, float]:
        x, y, z = model.sgp4(_START_JD, days)[1]
        turned = gstime(_START_JD + days) + radians(_LON)
        c, s = cos(turned), sin(turned)
        meridian, east, pole = c * x + s * y - from_axis, c * y - s * x, z - from_equator
        north, up = cos_lat * pole - sin_lat * meridian, sin_lat * pole + cos_lat * meridian
        return degrees(atan2(up, hypot(north, east))), degrees(atan2(east, north)) % 360

    return look
