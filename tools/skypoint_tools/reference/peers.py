"""Two desktop libraries' answers to a trial, each given its best chance.

PyEphem's ΔT cannot be set, so everyone gets that one: pass trials through `with_pyephem_delta_t`.
"""

from math import degrees, radians
from unittest.mock import patch

import astronomy
import ephem
import erfa

from skypoint_tools.reference.trials import Trial

Answer = tuple[float, float, float, float]

_MAS_LIGHT_YEARS = 3261.564


def with_pyephem_delta_t(trial: Trial) -> Trial:
    return trial._replace(delta_t=ephem.delta_t(_pyephem_date(trial)))


def pyephem(trial: Trial) -> Answer:
    """Unrefracted (alt, az, ra, dec). PyEphem's stars have proper motion, but no parallax."""
    site = ephem.Observer()
    site.lat, site.lon, site.elevation = radians(trial.lat), radians(trial.lon), trial.height_m
    site.date, site.pressure = _pyephem_date(trial), 0
    if isinstance(trial.target, str):
        body = getattr(ephem, trial.target.title())()
    else:
        body = ephem.FixedBody()
        body._ra, body._dec = map(radians, trial.target[:2])
        body._pmra, body._pmdec = trial.target[2:4]
    body.compute(site)
    return degrees(body.alt), degrees(body.az), degrees(body.ra), degrees(body.dec)


def astronomy_engine(trial: Trial) -> Answer:
    """Unrefracted (alt, az, ra, dec). Its stars have no proper motion, so ERFA moves them."""
    days = sum(trial.instant().ut1())
    if isinstance(trial.target, str):
        body = astronomy.Body[trial.target.title()]
    else:
        ra, dec, pm_ra_mas, pm_dec_mas, parallax_mas = trial.target
        east, north = (mas * erfa.DMAS2R * days / erfa.DJY for mas in (pm_ra_mas, pm_dec_mas))
        ra, dec = map(degrees, erfa.tpsts(east, north, radians(ra), radians(dec)))
        body = astronomy.Body.Star1
        astronomy.DefineStar(body, ra / 15, dec, _MAS_LIGHT_YEARS / parallax_mas)
    site = astronomy.Observer(trial.lat, trial.lon, trial.height_m)
    # A time can be given its TT, but the steps back for light-time would use the built-in ΔT.
    with patch("astronomy.astronomy._DeltaT", lambda _: trial.delta_t):
        time = astronomy.Time(days)
        place = astronomy.Equator(body, time, site, ofdate=True, aberration=True)
    seen = astronomy.Horizon(time, site, place.ra, place.dec, astronomy.Refraction.Airless)
    return seen.altitude, seen.azimuth, place.ra * 15, place.dec


def _pyephem_date(trial: Trial) -> float:
    # Both peers take the time that they are given as UT1.
    return ephem.J2000 + sum(trial.instant().ut1())
