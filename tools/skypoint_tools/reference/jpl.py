"""Reference places from Skyfield, for tests, generators and the accuracy table.

JPL's DE421 covers 1900 to 2050 and is independent of the tables, which are fitted to DE423
(1800 to 2200). Both come from installed packages, so nothing is downloaded. A body is a
lower-case name such as "sun", or a `skypoint.Star`.
"""

# Skyfield has no type annotations.
# ruff: noqa: ANN401

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any, NamedTuple

import de423
import numpy as np
from jplephem.ephem import Ephemeris
from numpy.typing import ArrayLike, NDArray
from skyfield import api
from skyfield.constants import AU_KM
from skyfield.vectorlib import VectorFunction

if TYPE_CHECKING:
    from skypoint import Instant, Star

J2000 = 2451545.0
# NAIF codes. From Jupiter outwards, a planet is the barycentre of its system.
CODES = {
    "sun": 10,
    "moon": 301,
    "earth": 399,
    "mercury": 1,
    "venus": 2,
    "mars": 4,
    "jupiter": 5,
    "saturn": 6,
    "uranus": 7,
    "neptune": 8,
}
_LAST_DE421_DAY = 18627  # The end of 2050, in days from J2000.

Floats = NDArray[np.float64]


class Places(NamedTuple):
    """What `Observer.look` gives without refraction, as arrays."""

    alt: Floats
    az: Floats
    ra: Floats
    dec: Floats
    distance_au: Floats


class _De423Body(VectorFunction):
    """Lets Skyfield use the `de423` package, which is not in the kernel format that it reads."""

    center = 0

    def __init__(self, name: str, source: Any, ephemeris: dict[Any, Any]) -> None:
        self.target, self.ephemeris = CODES[name], ephemeris
        self._name, self._source = name, source

    def _at(self, t: Any) -> tuple[Floats, Floats, None, None]:
        def state(name: str) -> Floats:
            found = np.array(self._source.position_and_velocity(name, t.whole, t.tdb_fraction))
            return found.reshape(2, 3, *t.shape) / AU_KM

        if self._name in ("earth", "moon"):
            share = self._source.moon_share if self._name == "moon" else -self._source.earth_share
            position, velocity = state("earthmoon") + share * state("moon")
        else:
            position, velocity = state(self._name)
        return position, velocity, None, None


@cache
def de421_kernel() -> Any:
    """DE421 as Skyfield's own kernel, for use with `skyfield.almanac`."""
    return api.load_file(str(files("skyfield_data") / "data" / "de421.bsp"))


@cache
def ephemeris(name: str = "de421") -> dict[Any, Any]:
    """Skyfield's barycentric bodies of "de421" or "de423", by lower-case name and by NAIF code."""
    bodies: dict[Any, Any] = {}
    source = Ephemeris(de423) if name == "de423" else None
    for body, code in CODES.items():
        bodies[body] = _De423Body(body, source, bodies) if source else de421_kernel()[code]
        bodies[code] = bodies[body]
    return bodies


@cache
def _timescale() -> Any:
    return api.load.timescale()


def times_from_tt(days: ArrayLike) -> Any:
    """Skyfield times from days of TT since J2000.0."""
    return _timescale().tt_jd(J2000, np.asarray(days, float))


def times(instants: Iterable[Instant]) -> Any:
    """Skyfield times with exactly the TT and UT1 of each instant."""
    days, fractions, delta_t = np.array([(*t.tt(), t.delta_t()) for t in instants]).T
    found = _timescale().tt_jd(J2000 + days, fractions)
    found.delta_t = delta_t
    found.ut1_fraction = fractions - delta_t / 86400
    return found


def _bodies_for(when: Any, source: str | None) -> dict[Any, Any]:
    days = when.tt - J2000
    return ephemeris(source or ("de421" if days.max() <= _LAST_DE421_DAY else "de423"))


def _target(body: str | Star, bodies: dict[Any, Any]) -> Any:
    if isinstance(body, str):
        return bodies[body]
    return api.Star(
        ra_hours=body.ra / 15,
        dec_degrees=body.dec,
        ra_mas_per_year=body.pm_ra_mas,
        dec_mas_per_year=body.pm_dec_mas,
        parallax_mas=body.parallax_mas,
    )


def geocentric(body: str | Star, instants: Iterable[Instant], source: str | None = None) -> Any:
    """Skyfield's apparent position from the Earth's centre.

    `source` is "de421" or "de423"; by default DE421 where it covers all of the instants.
    """
    when = times(instants)
    bodies = _bodies_for(when, source)
    return bodies["earth"].at(when).observe(_target(body, bodies)).apparent()


def look(
    body: str | Star,
    instants: Iterable[Instant],
    lat: ArrayLike,
    lon: ArrayLike,
    height_m: ArrayLike = 0,
    source: str | None = None,
) -> Places:
    """Topocentric places without refraction, from one place or from one for each instant."""
    when = times(instants)
    bodies = _bodies_for(when, source)
    lat, lon, height_m = (np.broadcast_to(value, when.shape) for value in (lat, lon, height_m))
    site = api.wgs84.latlon(lat, lon, height_m)  # pyright: ignore[reportArgumentType]
    seen = (bodies["earth"] + site).at(when).observe(_target(body, bodies)).apparent()
    alt, az, distance = seen.altaz()
    ra, dec, _ = seen.radec("date")
    return Places(alt.degrees, az.degrees, ra.hours * 15, dec.degrees, distance.au)
