"""How a body looks from the Earth's centre: its size, phase and brightness."""

from math import asin, atan2, cos, degrees, radians, sin

from skypoint._shared.checks import check_type, is_satellite
from skypoint.bodies._magnitude import visual_magnitude
from skypoint.bodies.body import Body
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM
from skypoint.geometry.angles import wrap360
from skypoint.geometry.vectors import Vector, angle_between, norm, scale


class Appearance:
    """What `appearance` returns. Angles are in degrees.

    `distance_au` is from the Earth's centre. `angular_diameter` is across the equator, without
    rings. `elongation` is the angle from the Sun and `phase_angle` is that between the Sun and
    the Earth at the body, both from 0° to 180°. `lit_fraction` is the part of the disc that is
    lit, and `bright_limb_angle` is the position angle of the middle of its lit edge, from north
    through east. `magnitude` is visual, with no dimming by the air, or `None` where it is not
    known.
    """

    def __init__(self, body: Body, t: Instant, position: Vector, sun: Vector) -> None:
        distance = self.distance_au = norm(position)
        direction = scale(position, 1 / distance)
        self.angular_diameter = 2 * degrees(asin(body.radius_km / AU_KM / distance))
        if _is_the_sun(body):
            self.elongation = self.phase_angle = self.bright_limb_angle = 0.0
        else:
            self.elongation = angle_between(direction, sun)
            self.phase_angle = _phase_angle(self.elongation, distance / norm(sun))
            self.bright_limb_angle = _position_angle(direction, sun)
        self.lit_fraction = (1 + cos(radians(self.phase_angle))) / 2
        self.magnitude = visual_magnitude(body, t, position, sun, self.phase_angle)

    def __repr__(self) -> str:
        return "<%.1f arcsec across, %.3f lit>" % (self.angular_diameter * 3600, self.lit_fraction)


def appearance(body: Body, t: Instant, tolerance_arcsec: float = 0) -> Appearance:
    """The distance, size, phase and magnitude of any body, from the Earth's centre.

    The Sun and the stars are fully lit, and a star has no diameter and its own `magnitude`.
    Eclipses are ignored. The tolerance is on the places of the body and the Sun, as in `look`.
    """
    if is_satellite(body):
        raise ValueError("body must not be an Earth satellite: use its is_sunlit, and look")
    if not hasattr(body, "geocentric"):
        check_type("body", body, Body)
    position = body.geocentric(t, tolerance_arcsec)
    sun = position if _is_the_sun(body) else Sun().geocentric(t, tolerance_arcsec)
    return Appearance(body, t, position, sun)


def _is_the_sun(body: Body) -> bool:
    """Any model of the Sun counts, as it does for the magnitude, and so does one renamed."""
    return body.radius_km > 0 if body.name == Sun.name else isinstance(body, Sun)


def _phase_angle(elongation: float, distance_over_suns: float) -> float:
    # Solving the triangle needs no difference of vectors, which a star's distance would swamp.
    elongation = radians(elongation)
    return degrees(atan2(abs(sin(elongation)), distance_over_suns - cos(elongation)))


def _position_angle(direction: Vector, towards: Vector) -> float:
    x, y, z = direction
    east = x * towards[1] - y * towards[0]
    north = (x * x + y * y) * towards[2] - z * (x * towards[0] + y * towards[1])
    return wrap360(degrees(atan2(east, north)))
