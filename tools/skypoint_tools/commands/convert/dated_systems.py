"""The five coordinate systems, each tied to an equinox, and the way from one to another."""

import re
from dataclasses import dataclass

from skypoint.bodies._direction import star_at
from skypoint.bodies.star import Star
from skypoint.clock.epochs import besselian_epoch, julian_epoch
from skypoint.clock.instant import Instant
from skypoint.corrections.equinoxes import precession_between
from skypoint.corrections.nutation import mean_obliquity, true_obliquity
from skypoint.frames.conversion import Conversion
from skypoint.frames.galactic import b1950_matrix
from skypoint.geometry.rotations import IDENTITY, Matrix, rotate, transpose
from skypoint.geometry.vectors import lon_lat, unit

Pair = tuple[float, float]


@dataclass(frozen=True)
class Equinox:
    """Equatorial axes. With no matrix from the ICRS, they hold apparent places of date."""

    name: str
    obliquity: float
    from_icrs: Matrix | None


def parse_equinox(text: str, t: Instant) -> Equinox:
    """From `J2000`, `B1950`, another such epoch, an ISO date, `date` or `apparent`."""
    text = text.strip().upper()
    if text == "APPARENT":
        return Equinox("apparent", true_obliquity(t), None)
    if epoch := re.fullmatch(r"([BJ])(-?\d+(?:\.\d+)?)", text):
        year = float(epoch[2])
        t = (julian_epoch if epoch[1] == "J" else besselian_epoch)(year)
        if (epoch[1], year) == ("B", 1950):
            return Equinox("B1950", mean_obliquity(t), b1950_matrix())
    elif re.match(r"[-+]?\d{4}-", text):
        t = Instant.from_iso(text)
    elif text == "DATE":
        text = t.iso()
    else:
        raise ValueError(
            f"equinox must be like J2000, B1950 or 1979-06-01, or date or apparent, not {text!r}"
        )
    return Equinox(text, mean_obliquity(t), precession_between(julian_epoch(2000), t))


@dataclass(frozen=True)
class DatedSystem:
    """One of the five systems. Galactic goes with J2000, and hour and horizon with apparent."""

    name: str
    equinox: Equinox


def convert_position(
    pair: Pair,
    source: DatedSystem,
    target: DatedSystem,
    t: Instant,
    lat: float | None,
    sidereal_time: float | None,
) -> Pair:
    """A fixed object's coordinates in another system, in degrees and without refraction."""

    def turned(pair: Pair, start: str, end: str, equinox: Equinox) -> Pair:
        return Conversion(start, end, lat, sidereal_time, equinox.obliquity, IDENTITY).apply(*pair)

    if source.equinox == target.equinox:
        return turned(pair, source.name, target.name, source.equinox)
    pair = turned(pair, source.name, "equatorial", source.equinox)
    if source.equinox.from_icrs:
        pair = lon_lat(rotate(transpose(source.equinox.from_icrs), unit(*pair)))
    else:
        star = star_at(*pair, t)
        pair = star.ra, star.dec
    if target.equinox.from_icrs:
        pair = lon_lat(rotate(target.equinox.from_icrs, unit(*pair)))
    else:
        pair = lon_lat(Star(*pair).geocentric(t))
    return turned(pair, "equatorial", target.name, target.equinox)
