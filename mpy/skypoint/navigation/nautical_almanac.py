"""What a nautical almanac tabulates, for any instant.

An almanac's argument is UT1, so give the instant its `dut1` if the time is UTC: each second is a
quarter of a minute in hour angle.
"""

from math import asin, degrees

from skypoint._shared.checks import check_type
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM
from skypoint.geometry.angles import wrap360
from skypoint.geometry.vectors import lon_lat, norm

# In the almanacs' order, so that a star's number is its index + 1.
NAVIGATIONAL_STARS = (
    "Alpheratz", "Ankaa", "Schedar", "Diphda", "Achernar", "Hamal", "Acamar", "Menkar", "Mirfak",
    "Aldebaran", "Rigel", "Capella", "Bellatrix", "Elnath", "Alnilam", "Betelgeuse", "Canopus",
    "Sirius", "Adhara", "Procyon", "Pollux", "Avior", "Suhail", "Miaplacidus", "Alphard", "Regulus",
    "Dubhe", "Denebola", "Gienah", "Acrux", "Gacrux", "Alioth", "Spica", "Alkaid", "Hadar",
    "Menkent", "Arcturus", "Rigil Kentaurus", "Zubenelgenubi", "Kochab", "Alphecca", "Antares",
    "Atria", "Sabik", "Shaula", "Rasalhague", "Eltanin", "Kaus Australis", "Vega", "Nunki",
    "Altair", "Peacock", "Deneb", "Enif", "Alnair", "Fomalhaut", "Markab",
)  # fmt: skip


class AlmanacEntry:
    """A body's geocentric `gha`, `sha`, `dec`, `semi_diameter` and `horizontal_parallax`.

    All are in degrees, and within 0.05′ of JPL's DE421 from 1900 to 2050. The place is that of the
    centre of the disc, where a printed almanac moves Venus up to 0.5′ towards its lit side.
    """

    def __init__(self, body: Body, t: Instant) -> None:
        check_type("body", body, Body)
        check_type("t", t, Instant)
        position = body.geocentric(t)
        ra, self.dec = lon_lat(position)
        self.sha = wrap360(-ra)
        self.gha = wrap360(gha_aries(t) - ra)
        distance_km = norm(position) * AU_KM
        self.semi_diameter = degrees(asin(body.radius_km / distance_km))
        self.horizontal_parallax = degrees(asin(min(EARTH_RADIUS_KM / distance_km, 1)))


def gha_aries(t: Instant) -> float:
    """The Greenwich hour angle of the first point of Aries, in degrees."""
    check_type("t", t, Instant)
    return wrap360(scene_at(t).sidereal_time(0))
