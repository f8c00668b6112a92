"""The same questions put to skypoint, Astronomy Engine and PyMeeus, each in its own terms.

Times go in as days of UT from J2000.0. Each adapter turns them into its own type beforehand.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import astronomy
from pymeeus import Coordinates
from pymeeus.Angle import Angle
from pymeeus.Epoch import JDE2000, Epoch
from pymeeus.Moon import Moon
from pymeeus.Sun import Sun

from skypoint import Instant, Observer, Star, Tracker, events, find

LAT, LON = 47.6, -122.3
STAR_RA, STAR_DEC = 279.2347, 38.7837
_DELTA_T = 69.2

Look = Callable[[Any], tuple[float, float]]


class Adapter:
    """One library behind the calls that are timed. A body is a lower-case name, or "star"."""

    name = ""

    def time(self, days: float) -> Any:
        raise NotImplementedError

    def look_function(self, body: str) -> Look:
        """A function from a time to the refracted (alt, az)."""
        raise NotImplementedError

    def tracker(self, body: str) -> Look:
        """The same, for times close together."""
        return self.look_function(body)

    def day_of_events(self, body: str, start: Any) -> object:
        """Rise, transit and set in the 24 hours from a time."""
        raise NotImplementedError


class Skypoint(Adapter):
    name = "skypoint"
    _here = Observer(LAT, LON)

    def time(self, days: float) -> Instant:
        return Instant(2000, 1, 1, 12) + days * 86400

    def look_function(self, body: str) -> Look:
        target = Star(STAR_RA, STAR_DEC) if body == "star" else find(body)

        def look(t: Instant) -> tuple[float, float]:
            seen = self._here.look(target, t)
            return seen.alt, seen.az

        return look

    def tracker(self, body: str) -> Look:
        return Tracker(self._here, find(body)).at

    def day_of_events(self, body: str, start: Instant) -> object:
        return list(events(self._here, find(body), start, start + 86400))


class AstronomyEngine(Adapter):
    name = "Astronomy Engine"
    _here = astronomy.Observer(LAT, LON)

    def time(self, days: float) -> Any:
        return astronomy.Time(days)

    def look_function(self, body: str) -> Look:
        astronomy.DefineStar(astronomy.Body.Star1, STAR_RA / 15, STAR_DEC, 1000)
        target = astronomy.Body["Star1" if body == "star" else body.title()]

        def look(t: Any) -> tuple[float, float]:
            place = astronomy.Equator(target, t, self._here, ofdate=True, aberration=True)
            seen = astronomy.Horizon(
                t, self._here, place.ra, place.dec, astronomy.Refraction.Normal
            )
            return seen.altitude, seen.azimuth

        return look

    def day_of_events(self, body: str, start: Any) -> object:
        target = astronomy.Body[body.title()]
        return (
            astronomy.SearchRiseSet(target, self._here, astronomy.Direction.Rise, start, 1),
            astronomy.SearchHourAngle(target, self._here, 0, start),
            astronomy.SearchRiseSet(target, self._here, astronomy.Direction.Set, start, 1),
        )


class PyMeeus(Adapter):
    """It has the book's steps but no one call for any job, so they are joined here."""

    name = "PyMeeus"

    def time(self, days: float) -> Any:
        return Epoch(2451545 + days + _DELTA_T / 86400)

    def look_function(self, body: str) -> Look:
        def look(t: Any) -> tuple[float, float]:
            ra, dec = self._geocentric(body, t)
            hour_angle = self._sidereal_time(t) + LON - ra
            from_south, alt = Coordinates.equatorial2horizontal(hour_angle, dec, Angle(LAT))
            return float(Coordinates.refraction_true2apparent(alt)), (float(from_south) + 180) % 360

        return look

    def day_of_events(self, body: str, start: Any) -> object:
        places = [angle for day in (-1, 0, 1) for angle in self._geocentric(body, start + day)]
        altitude = Angle(0.125 if body == "moon" else -0.8333)
        sidereal = self._sidereal_time(start)
        arguments = [Angle(-LON), Angle(LAT), *places, altitude, _DELTA_T, sidereal]
        return Coordinates.times_rise_transit_set(*arguments)

    def _geocentric(self, body: str, t: Any) -> Any:
        if body == "sun":
            lon, lat, _ = Sun.apparent_geocentric_position(t)
            return Coordinates.ecliptical2equatorial(lon, lat, Coordinates.true_obliquity(t))
        if body == "moon":
            return Moon.apparent_equatorial_pos(t)[:2]
        if body == "star":
            mean = Coordinates.precession_equatorial(JDE2000, t, Angle(STAR_RA), Angle(STAR_DEC))
            return Coordinates.apparent_position(t, *mean, Sun.true_longitude_coarse(t)[0])
        planet = getattr(import_module(f"pymeeus.{body.title()}"), body.title())
        return planet.geocentric_position(t)[:2]

    def _sidereal_time(self, t: Any) -> Any:
        tilt, nutation = Coordinates.true_obliquity(t), Coordinates.nutation_longitude(t)
        return Angle(360 * (t - _DELTA_T / 86400).apparent_sidereal_time(tilt, nutation))


ADAPTERS = (Skypoint(), AstronomyEngine(), PyMeeus())
