"""Bare coordinates as something to follow, and coordinates of date back to J2000."""

from skypoint.bodies._scene import scene_at
from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.geometry.rotations import rotate, transpose
from skypoint.geometry.vectors import add, lon_lat, normalized, subtract, unit


def star_at(ra: float, dec: float, t: Instant) -> Star:
    """The star that appears at an apparent place of date; its `ra` and `dec` are of J2000."""
    to_icrs = transpose(scene_at(t).from_icrs())
    wanted = unit(ra, dec)
    guess = rotate(to_icrs, wanted)
    # Aberration barely changes over its own 20″, so one correction leaves 0.002″.
    seen = normalized(Star(*lon_lat(guess)).geocentric(t))
    return Star(*lon_lat(add(guess, rotate(to_icrs, subtract(wanted, seen)))))
