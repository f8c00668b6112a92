"""Stars, and anything else beyond the solar system."""

from math import cos, radians, sin

from skypoint._shared.checks import check_range
from skypoint.bodies._earth import NEAR_SUN, earth_state
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.deflection import deflect
from skypoint.geometry.rotations import rotate
from skypoint.geometry.vectors import Vector, add, dot, scale, subtract

_MAS = 4.848136811e-9  # radians
_GIGAPARSEC_MAS = 1e-6
# Parallax and deflection scale the Earth's position down so far that a rough one does.
_EARTH_TOLERANCE_ARCSEC = 60


class Star(Body):
    """A star at an ICRS position of epoch J2000, in degrees.

    Proper motions are per year, and `pm_ra_mas` includes cos δ. A star with no parallax is put
    a gigaparsec away. The arguments are kept as attributes, to read and not to change.
    """

    def __init__(
        self,
        ra: float,
        dec: float,
        pm_ra_mas: float = 0,
        pm_dec_mas: float = 0,
        parallax_mas: float = 0,
        name: str = "",
        magnitude: float | None = None,
    ) -> None:
        check_range("ra", ra, -360, 360)
        check_range("dec", dec, -90, 90)
        check_range("pm_ra_mas", pm_ra_mas, -100000, 100000)
        check_range("pm_dec_mas", pm_dec_mas, -100000, 100000)
        # Catalogues hold small negative parallaxes, which are noise around zero.
        check_range("parallax_mas", parallax_mas, -100, 10000)
        self.ra, self.dec = ra, dec
        self.pm_ra_mas, self.pm_dec_mas, self.parallax_mas = pm_ra_mas, pm_dec_mas, parallax_mas
        self.name, self.magnitude = name, magnitude
        self._set_out()

    def _set_out(self) -> None:
        """Turn the place and the motion into vectors."""
        distance = 1 / (max(self.parallax_mas, _GIGAPARSEC_MAS) * _MAS)
        ra, dec = radians(self.ra), radians(self.dec)
        cos_ra, sin_ra, cos_dec, sin_dec = cos(ra), sin(ra), cos(dec), sin(dec)
        across = distance * cos_dec
        at_j2000 = across * cos_ra, across * sin_ra, distance * sin_dec
        au_a_century = 100 * _MAS * distance
        east, north = self.pm_ra_mas * au_a_century, self.pm_dec_mas * au_a_century
        inward = north * sin_dec
        each_century = (
            -east * sin_ra - inward * cos_ra,
            east * cos_ra - inward * sin_ra,
            north * cos_dec,
        )
        self._course = at_j2000, each_century, distance

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> Vector:
        """The apparent position, with proper motion, parallax, deflection and aberration.

        Aberration stretches the distance, by up to 1 part in 10 000.
        """
        scene = scene_at(t, tolerance_arcsec)
        earth, velocity = earth_state(scene, _EARTH_TOLERANCE_ARCSEC)
        at_j2000, each_century, far = self._course
        moved = add(at_j2000, each_century, scene.centuries)
        seen = subtract(rotate(scene.from_icrs(), moved), earth)
        if dot(seen, earth) < NEAR_SUN * far:
            seen = scale(deflect(scale(seen, 1 / far), earth), far)
        return add(seen, velocity, far)
