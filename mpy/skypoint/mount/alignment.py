"""How a mount's base stands, solved from sighted stars, and sky to axes and back.

A mount has two axes, given in degrees as (tilt, turn). The turn axis is fixed to the base, and
carries the tilt axis. On a level alt-azimuth base that faces north they read (alt, az); on a
well set equatorial one, (dec, hour angle). A tilt beyond ±90° is the mount flipped over.
"""

from skypoint._checks import check_finite, check_range
from skypoint.frames.horizon import horizon_matrix
from skypoint.geometry.angles import wrap180, wrap360
from skypoint.geometry.rotations import IDENTITY, Matrix, rotate, transpose
from skypoint.geometry.vectors import Vector, angle_between, lon_lat, unit
from skypoint.mount._axes import axes_vector
from skypoint.mount._fit import best_rotation, best_tilt_zero, level_rotation, widest_pair
from skypoint.mount._limits import LEAST_SPREAD

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence


class Alignment:
    """The orientation of a base at any attitude, fitted to stars by least squares.

    Each of `stars` is (alt, az, tilt, turn): where a star appeared, and what the axes read with
    it centred. With none the base is taken as set up perfectly, and with one as nearly so as that
    star allows, facing any way. Two or more fix it wholly. For an equatorial mount, give
    `equatorial_lat`, its latitude.

    `fit_tilt_zero` is for a tilt axis whose zero was set by eye: from four stars on, what it
    reads too much is solved too, and kept as `tilt_zero`.

    `residuals` holds how far the fit misses each star, and `residual` their RMS, in degrees.
    Stars that all lie within 10° of one line of sight are a `ValueError`. So is a miss of more
    than `tolerance` degrees, which names the star to blame where the others can tell.
    """

    def __init__(
        self,
        stars: "Sequence[Sequence[float]]" = (),
        equatorial_lat: float | None = None,
        tolerance: float = 0.5,
        fit_tilt_zero: bool = False,
    ) -> None:
        check_range("tolerance", tolerance, 0, 180)
        self.stars = [_checked(star) for star in stars]
        self.tilt_zero = 0.0
        self._to_base = IDENTITY  # type: Matrix
        if equatorial_lat is not None:
            check_range("equatorial_lat", equatorial_lat, -90, 90)
            self._to_base = horizon_matrix(equatorial_lat)
        sky = [unit(star[1], star[0]) for star in self.stars]
        readings = [(star[2], star[3]) for star in self.stars]
        if len(sky) == 1:
            self._to_base = level_rotation(self._to_base, sky[0], axes_vector(*readings[0]))
        elif sky:
            if widest_pair(sky)[0] < LEAST_SPREAD:
                raise ValueError(
                    "stars must be %d degrees or more apart, and not opposite" % LEAST_SPREAD
                )
            if fit_tilt_zero and len(sky) > 3:  # With three, it could hide a wrong star.
                self.tilt_zero = best_tilt_zero(sky, readings, tolerance)
        seen = [axes_vector(tilt - self.tilt_zero, turn) for tilt, turn in readings]
        if len(sky) > 1:
            self._to_base = best_rotation(sky, seen)
        self.residuals = _misses(self._to_base, sky, seen)
        self.residual = (sum([miss * miss for miss in self.residuals]) / max(len(sky), 1)) ** 0.5
        if len(sky) > 1 and max(self.residuals) > tolerance:
            raise ValueError(_diagnosis(sky, seen, tolerance))

    def to_axes(self, alt: float, az: float, flipped: bool = False) -> tuple[float, float]:
        """The (tilt, turn) that points at an altitude and azimuth; the turn is from 0° to 360°.

        `flipped` gives the other way to point there, over the top: for a German equatorial
        mount, the other side of the pier.
        """
        check_range("alt", alt, -90, 90)
        check_finite("az", az)
        turn, tilt = lon_lat(rotate(self._to_base, unit(az, alt)))
        if flipped:
            tilt, turn = wrap180(180 - tilt), wrap360(turn + 180)
        return tilt + self.tilt_zero, turn

    def to_sky(self, tilt: float, turn: float) -> tuple[float, float]:
        """The (alt, az) at which the axes point, flipped or not."""
        check_finite("tilt", tilt)
        check_finite("turn", turn)
        seen = axes_vector(tilt - self.tilt_zero, turn)
        az, alt = lon_lat(rotate(transpose(self._to_base), seen))
        return alt, az


def _checked(star: "Sequence[float]") -> tuple[float, float, float, float]:
    if len(star) != 4:
        raise ValueError("each star must be (alt, az, tilt, turn), not %r" % (star,))
    alt, az, tilt, turn = star
    check_range("alt", alt, -90, 90)
    for name, angle in (("az", az), ("tilt", tilt), ("turn", turn)):
        check_finite(name, angle)
    return alt, az, tilt, turn


def _misses(to_base: Matrix, sky: list[Vector], seen: list[Vector]) -> list[float]:
    return [angle_between(rotate(to_base, a), b) for a, b in zip(sky, seen)]


def _agree(sky: list[Vector], seen: list[Vector], tolerance: float) -> bool:
    return max(_misses(best_rotation(sky, seen), sky, seen)) <= tolerance


def _diagnosis(sky: list[Vector], seen: list[Vector], tolerance: float) -> str:
    """Why stars do not fit, as nearly as they can tell."""
    if _agree(sky, [(x, -y, z) for x, y, z in seen], tolerance):
        return "stars fit only in a mirror: one axis turns backwards"
    culprits = [
        i
        for i in range(len(sky))
        if len(sky) > 2 and _agree(sky[:i] + sky[i + 1 :], seen[:i] + seen[i + 1 :], tolerance)
    ]
    if len(culprits) == 1:
        return "star %d disagrees with the others: is it misidentified?" % (culprits[0] + 1)
    worst = max(_misses(best_rotation(sky, seen), sky, seen))
    return "stars miss by %.1f degrees: is one misidentified?" % worst
